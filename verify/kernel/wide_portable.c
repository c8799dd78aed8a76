/* The loops of wide.h in plain C. No sum has more than d + 2 terms below 2^116, so all fit 128
 * bits. */
#include "verify/kernel/wide.h"

/* The digit products that fall on place k. */
UNROLLED __uint128_t products_at(size_t k, const uint64_t *a, const uint64_t *b, size_t d)
{
    __uint128_t sum = 0;
    for (size_t i = k < d ? 0 : k - d + 1; i <= k && i < d; i++)
        sum += (__uint128_t)a[i] * b[k - i];
    return sum;
}

/* The factor is shifted to the top of its words. A sum of d products is then below d 2^116, its
 * lower word holds the digit of its place, and its upper word the carry, which is below d
 * 2^DIGIT_BITS. */
UNROLLED void add_with(uint64_t *restrict entries, const uint32_t *columns,
                       const uint64_t *restrict factor, const uint64_t *restrict numbers,
                       size_t count, size_t d)
{
    uint64_t shifted[MOST_DIGITS];
    for (size_t k = 0; k < d; k++)
        shifted[k] = factor[k] << NAILS;

    for (size_t i = 0; i < count; i++) {
        uint64_t *entry = entries + 2 * d * columns[i], carry = 0;
#pragma GCC unroll 16
        for (size_t k = 0; k < 2 * d; k++) {
            __uint128_t sum = products_at(k, shifted, numbers + d * i, d);
            entry[k] += ((uint64_t)sum >> NAILS) + carry;
            carry = (uint64_t)(sum >> 64);
        }
    }
}

static void add(uint64_t *entries, const uint32_t *columns, const uint64_t *factors,
                const uint64_t *numbers, size_t count, size_t digits){
    WITH_DIGITS(digits, add_with, entries, columns, factors, numbers, count)}

/* Subtracts the prime, unless that would leave less than zero. */
UNROLLED void try_subtracting(uint64_t *residue, const uint64_t *prime, size_t d)
{
    uint64_t difference[MOST_DIGITS], borrow = 0;
    for (size_t k = 0; k < d; k++) {
        difference[k] = residue[k] - prime[k] - borrow;
        borrow = difference[k] >> 63;
    }
    for (size_t k = 0; k < d; k++)
        residue[k] = borrow ? residue[k] : difference[k] & DIGIT_MASK;
}

/* Adds the multiple m p, with m < R, that clears the lower d digits. What is left is below 3 p. */
UNROLLED void reduce_with(uint64_t *residue, uint64_t *entry, const struct modulus *modulus,
                          size_t d)
{
    uint64_t m[MOST_DIGITS];
    __uint128_t sum = 0;
#pragma GCC unroll 8
    for (size_t k = 0; k < d; k++) {
        m[k] = 0;
        sum += entry[k] + products_at(k, m, modulus->prime, d);
        m[k] = (uint64_t)sum * modulus->minus_inverse & DIGIT_MASK;
        sum += (__uint128_t)m[k] * modulus->prime[0];
        sum >>= DIGIT_BITS;
    }
#pragma GCC unroll 8
    for (size_t k = d; k < 2 * d; k++) {
        sum += entry[k] + products_at(k, m, modulus->prime, d);
        residue[k - d] = (uint64_t)sum & DIGIT_MASK;
        sum >>= DIGIT_BITS;
    }
    try_subtracting(residue, modulus->prime, d);
    try_subtracting(residue, modulus->prime, d);
    memset(entry, 0, 2 * d * sizeof *entry);
}

static void reduce(uint64_t *residues, uint64_t *entry, const struct modulus *modulus)
{
    WITH_DIGITS(modulus->digits, reduce_with, residues, entry, modulus);
}

const struct wide_loops portable_loops = {1, add, reduce};
