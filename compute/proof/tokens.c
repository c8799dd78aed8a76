#include "compute/proof/tokens.h"

enum { WORDS_AT_ONCE = 256 };

void put_number(struct sink *sink, const mpz_t number)
{
    size_t limbs = mpz_size(number);
    char *out = sink_reserve(sink, (limbs + 1) * DIGITS_ROOM + 2);
    *out++ = ' ';
    if (mpz_sgn(number) < 0)
        *out++ = '-';
    uint64_t top = limbs ? mpz_getlimbn(number, (mp_size_t)limbs - 1) : 0;
    out = digits_hex(out, (uint32_t)(top >> 32 ? top >> 32 : top));
    if (top >> 32)
        out = digits_put_all(out, digits_spread_hex((uint32_t)top));
    for (size_t i = limbs ? limbs - 1 : 0; i-- > 0;) {
        uint64_t limb = mpz_getlimbn(number, (mp_size_t)i);
        out = digits_put_all(out, digits_spread_hex((uint32_t)(limb >> 32)));
        out = digits_put_all(out, digits_spread_hex((uint32_t)limb));
    }
    sink_advance(sink, out);
}

static void put_words(struct sink *sink, const int32_t *words, size_t count, int32_t prime)
{
    for (size_t i = 0; i < count;) {
        size_t stop = i + WORDS_AT_ONCE < count ? i + WORDS_AT_ONCE : count;
        char *out = sink_reserve(sink, (size_t)WORDS_AT_ONCE * DIGITS_ROOM);
        for (; i < stop; i++) {
            *out++ = ' ';
            out = digits_hex(out, (uint32_t)(words[i] < 0 ? words[i] + prime : words[i]));
        }
        sink_advance(sink, out);
    }
}

void put_entries(struct sink *sink, const struct vector *vector, size_t from, size_t to,
                 const struct field *field)
{
    if (vector->words) {
        put_words(sink, vector->words + from, to - from, field->prime);
        return;
    }
    mpz_t residue;
    mpz_init(residue);
    for (size_t i = from; i < to; i++) {
        bool wraps = field->kind == FIELD_LARGE && mpz_sgn(vector->numbers[i]) < 0;
        if (wraps)
            mpz_add(residue, vector->numbers[i], field->characteristic);
        put_number(sink, wraps ? residue : vector->numbers[i]);
    }
    mpz_clear(residue);
}

void put_denominator(struct sink *sink, const struct vector *vector)
{
    if (vector->words)
        put_index(sink, 1);
    else
        put_number(sink, vector->denominator);
}
