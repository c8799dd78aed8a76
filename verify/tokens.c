/* Spec 2: the tokens of a certificate, which is read once. */
#include "checker.h"

#define CHUNK 65536
#define MOST_DIGITS (1u << 24)

/* A hexadecimal digit is its value, with the bit DIGIT. */
enum { DIGIT = 0x10, SPACE = 0x20 };
static const uint8_t classes[256] = {
    ['0'] = 0x10, ['1'] = 0x11, ['2'] = 0x12,  ['3'] = 0x13,  ['4'] = 0x14,
    ['5'] = 0x15, ['6'] = 0x16, ['7'] = 0x17,  ['8'] = 0x18,  ['9'] = 0x19,
    ['a'] = 0x1a, ['b'] = 0x1b, ['c'] = 0x1c,  ['d'] = 0x1d,  ['e'] = 0x1e,
    ['f'] = 0x1f, [' '] = 0x20, ['\t'] = 0x20, ['\r'] = 0x20, ['\n'] = 0x20,
};
#define CLASS(c) classes[(uint8_t)(c)]

/* Adds to the buffer. The end of the file adds a line end, so that every scan stops. */
static void fetch(struct tokens *t)
{
    RESERVE(t->buffer, CHUNK);
    char *into = t->buffer.at + t->buffer.count;
    ssize_t count = read(t->file, into, CHUNK);
    check_io(count >= 0, "the certificate");
    if (t->digest)
        sha256_update(t->digest, (size_t)count, (const uint8_t *)into);
    t->bytes += (size_t)count;
    t->buffer.count += (size_t)count;
    if ((t->ended = !count))
        PUSH(t->buffer, '\n');
}

static void refill(struct tokens *t)
{
    if (t->whole) {
        t->buffer.count -= (size_t)(t->whole - t->buffer.at);
        memmove(t->buffer.at, t->whole, t->buffer.count);
    }
    for (size_t seen = t->buffer.count;; seen = t->buffer.count) {
        require(seen <= 2 * MOST_DIGITS, "limit", "a token is too long");
        fetch(t);
        t->at = t->buffer.at;
        for (t->whole = t->at + t->buffer.count; t->whole > t->at + seen; t->whole--)
            if (CLASS(t->whole[-1]) == SPACE)
                return;
    }
}

void tokens_drain(struct tokens *t)
{
    for (t->buffer.count = 0; !t->ended; t->buffer.count = 0)
        fetch(t);
}

bool tokens_remain(struct tokens *t)
{
    for (bool comment = false;; t->at++) {
        if (t->at == t->whole && t->ended)
            return false;
        if (t->at == t->whole)
            refill(t);
        comment = *t->at == '#' || (comment && *t->at != '\n');
        if (!comment && CLASS(*t->at) != SPACE)
            return true;
        t->line += *t->at == '\n';
    }
}

/* Once the file has ended, only a token without white space after it can be left. */
static inline const char *next_token(struct tokens *t)
{
    if (t->whole - t->at > 1 && *t->at == ' ' && CLASS(t->at[1]) & DIGIT)
        return ++t->at;
    require(tokens_remain(t) && !t->ended, "truncated", "the certificate stops before its end");
    return t->at;
}

bool tokens_accept(struct tokens *t, const char *word)
{
    const char *s = next_token(t);
    while (*word)
        if (*s++ != *word++)
            return false;
    t->at = CLASS(*s) == SPACE ? s : t->at;
    return t->at == s;
}

unsigned tokens_choice(struct tokens *t, const char *const *words, const char *what)
{
    unsigned i = 0;
    while (!tokens_accept(t, words[i]))
        require(words[++i], "malformed", "expected %s", what);
    return i;
}

int32_t tokens_decimal(struct tokens *t, bool is_signed)
{
    bool negative = *next_token(t) == '-' && is_signed;
    const char *start = t->at + negative, *s = start;
    uint64_t value = 0;
    for (; *s >= '0' && *s <= '9'; s++) {
        value = 10 * value + (uint64_t)(*s - '0');
        require(value <= LARGEST, "limit", "an index, count or weight is 2^31 or more");
    }
    require(s > start && CLASS(*s) == SPACE, "malformed", "expected decimal digits");
    t->at = s;
    return negative ? -(int32_t)value : (int32_t)value;
}

void tokens_number(struct tokens *t, mpz_t value)
{
    bool negative = *next_token(t) == '-';
    const char *start = t->at + negative, *s = start;
    while (CLASS(*s) & DIGIT)
        s++;
    require(s > start && CLASS(*s) == SPACE, "malformed", "expected a hexadecimal number");
    require(s - start <= MOST_DIGITS, "limit", "a number has more than 2^24 digits");
    t->at = s;
    const mp_size_t digits = GMP_NUMB_BITS / 4, size = (s - start + digits - 1) / digits;
    mp_limb_t *limbs = mpz_limbs_write(value, size);
    for (mp_size_t i = size; i--;) {
        mp_limb_t limb = 0;
        while (start < s - i * digits)
            limb = limb << 4 | CLASS(*start++) % DIGIT;
        limbs[i] = limb;
    }
    mpz_limbs_finish(value, negative ? -size : size);
}

void tokens_denominator(struct tokens *t, mpz_t value, const struct field *k)
{
    tokens_number(t, value);
    require(mpz_sgn(k->prime) ? mpz_cmp_ui(value, 1) == 0 : mpz_sgn(value) > 0, "bad-coefficient",
            "a denominator must be positive, and 1 modulo a prime");
}

/* A short residue takes the first path, and every other token the general one. */
void tokens_coefficients(struct tokens *t, struct numbers *into, size_t n, const struct field *k)
{
    INTEGER(value);
    while (n--) {
        const char *start = next_token(t), *s = start;
        uint32_t word = 0;
        for (uint8_t class; k->word && (class = CLASS(*s)) & DIGIT; s++)
            word = word << 4 | class % DIGIT;
        if (s - start <= 8 && CLASS(*s) == SPACE && word < k->word) {
            PUSH(into->words, word);
            t->at = s;
            continue;
        }
        tokens_number(t, value);
        bool residue = mpz_sgn(value) >= 0 && mpz_cmp(value, k->prime) < 0;
        require(!mpz_sgn(k->prime) || residue, "bad-coefficient", "a residue is out of range");
        numbers_push(into, value, k);
    }
}
