/* Machine words as text, without a branch for each digit. Answers and certificates hold tens of
 * millions of them. Each function may scribble on DIGITS_ROOM bytes, and returns the true end. */
#ifndef COMPUTE_BASE_DIGITS_H
#define COMPUTE_BASE_DIGITS_H

#include <stdint.h>
#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the first digit is taken to be the lowest byte"
#endif

enum { DIGITS_ROOM = 16 };

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

/* The eight decimal digits of a value below 10^8, by halving in parallel. */
static inline uint64_t digits_spread_decimal(uint32_t value)
{
    uint64_t fours = value / 10000 | (uint64_t)(value % 10000) << 32;
    uint64_t high = (fours * 10486 >> 20) & 0x0000007f0000007fU;
    uint64_t twos = high | (fours - high * 100) << 16;
    high = (twos * 103 >> 10) & 0x000f000f000f000fU;
    return high | (twos - high * 10) << 8;
}

static inline uint64_t digits_spread_hex(uint32_t value)
{
    uint64_t x = value;
    x = (x | x << 16) & 0x0000ffff0000ffffU;
    x = (x | x << 8) & 0x00ff00ff00ff00ffU;
    return __builtin_bswap64((x | x << 4) & EACH_BYTE(15));
}

static inline uint64_t digits_spell(uint64_t digits)
{
    uint64_t letters = ((digits + EACH_BYTE(6)) >> 4) & EACH_BYTE(1);
    return digits + EACH_BYTE('0') + letters * ('a' - '0' - 10);
}

static inline char *digits_put_all(char *out, uint64_t digits)
{
    uint64_t text = digits_spell(digits);
    memcpy(out, &text, sizeof text);
    return out + sizeof text;
}

static inline char *digits_put_significant(char *out, uint64_t digits)
{
    int zeros = __builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    return digits_put_all(out, digits >> 8 * zeros) - zeros;
}

static inline char *digits_decimal(char *out, uint32_t value)
{
    if (value < 100000000)
        return digits_put_significant(out, digits_spread_decimal(value));
    uint32_t top = value / 100000000;
    *out = (char)('0' + top / 10);
    out += top >= 10;
    *out++ = (char)('0' + top % 10);
    return digits_put_all(out, digits_spread_decimal(value % 100000000));
}

static inline char *digits_hex(char *out, uint32_t value)
{
    return digits_put_significant(out, digits_spread_hex(value));
}

#endif
