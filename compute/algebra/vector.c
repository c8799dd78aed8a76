#include "compute/algebra/vector.h"

#include "compute/base/failure.h"
#include "compute/base/memory.h"

#include <string.h>

void vector_init(struct vector *vector, size_t count, const struct field *field)
{
    if (count > INT32_MAX)
        fail(FAILURE_LIMIT, "an element has too many terms");
    *vector = (struct vector){.count = (uint32_t)count};
    if (field->kind == FIELD_WORD) {
        vector->words = NEW_ZEROED(int32_t, count);
        return;
    }
    vector->numbers = NEW(mpz_t, count);
    for (size_t i = 0; i < count; i++)
        mpz_init(vector->numbers[i]);
    mpz_init_set_ui(vector->denominator, 1);
}

void vector_clear(struct vector *vector)
{
    if (vector->numbers) {
        for (size_t i = 0; i < vector->count; i++)
            mpz_clear(vector->numbers[i]);
        mpz_clear(vector->denominator);
    }
    memory_free(vector->numbers);
    memory_free(vector->words);
    *vector = (struct vector){0};
}

void vector_copy(struct vector *copy, const struct vector *vector, const struct field *field)
{
    vector_init(copy, vector->count, field);
    if (copy->words) {
        memcpy(copy->words, vector->words, vector->count * sizeof *copy->words);
        return;
    }
    for (size_t i = 0; i < vector->count; i++)
        mpz_set(copy->numbers[i], vector->numbers[i]);
    mpz_set(copy->denominator, vector->denominator);
}

void vector_init_fractions(struct vector *vector, const mpq_srcptr *values, size_t count,
                           const struct field *field)
{
    vector_init(vector, count, field);
    if (vector->words) {
        for (size_t i = 0; i < count; i++)
            vector->words[i] = (int32_t)mpz_get_si(mpq_numref(values[i]));
        return;
    }
    for (size_t i = 0; i < count; i++)
        if (!mpz_divisible_p(vector->denominator, mpq_denref(values[i])))
            mpz_lcm(vector->denominator, vector->denominator, mpq_denref(values[i]));
    for (size_t i = 0; i < count; i++) {
        mpz_divexact(vector->numbers[i], vector->denominator, mpq_denref(values[i]));
        mpz_mul(vector->numbers[i], vector->numbers[i], mpq_numref(values[i]));
    }
}

void vector_get(mpq_t value, const struct vector *vector, size_t index)
{
    if (vector->words) {
        mpq_set_si(value, vector->words[index], 1);
        return;
    }
    mpq_set_num(value, vector->numbers[index]);
    mpq_set_den(value, vector->denominator);
    mpq_canonicalize(value);
}

static void cancel_common_factor(struct vector *vector)
{
    mpz_t common;
    mpz_init(common);
    mpz_abs(common, vector->denominator);
    for (size_t i = 0; i < vector->count && mpz_cmp_ui(common, 1) != 0; i++)
        if (!mpz_divisible_p(vector->numbers[i], common))
            mpz_gcd(common, common, vector->numbers[i]);
    if (mpz_sgn(vector->denominator) < 0)
        mpz_neg(common, common);
    if (mpz_cmp_ui(common, 1) != 0) {
        for (size_t i = 0; i < vector->count; i++)
            mpz_divexact(vector->numbers[i], vector->numbers[i], common);
        mpz_divexact(vector->denominator, vector->denominator, common);
    }
    mpz_clear(common);
}

void vector_normalise(struct vector *vector, const struct field *field)
{
    if (field->kind == FIELD_RATIONAL) {
        cancel_common_factor(vector);
        return;
    }
    mpz_invert(vector->denominator, vector->denominator, field->characteristic);
    for (size_t i = 0; i < vector->count; i++) {
        mpz_mul(vector->numbers[i], vector->numbers[i], vector->denominator);
        field_centre(vector->numbers[i], field);
    }
    mpz_set_ui(vector->denominator, 1);
}

void vector_negate(struct vector *vector, const struct field *field)
{
    for (size_t i = 0; i < vector->count; i++)
        if (vector->words)
            vector->words[i] = word_reduce(-vector->words[i], field);
        else
            mpz_neg(vector->numbers[i], vector->numbers[i]);
}

void vector_make_monic(struct vector *vector, size_t index, const struct field *field)
{
    if (vector->words) {
        int32_t scale = word_inverse(vector->words[index], field->prime);
        for (size_t i = 0; i < vector->count; i++)
            vector->words[i] = word_multiply(vector->words[i], scale, field);
        return;
    }
    mpz_set(vector->denominator, vector->numbers[index]);
    vector_normalise(vector, field);
}

bool vector_init_image(struct vector *image, const struct vector *vector, const struct field *field)
{
    unsigned long p = (unsigned long)field->prime;
    int32_t denominator = (int32_t)mpz_fdiv_ui(vector->denominator, p);
    if (denominator == 0)
        return false;
    int32_t scale = word_inverse(denominator, field->prime);
    vector_init(image, vector->count, field);
    for (size_t i = 0; i < vector->count; i++)
        image->words[i] = word_multiply((int32_t)mpz_fdiv_ui(vector->numbers[i], p), scale, field);
    return true;
}

size_t vector_size(const struct vector *vector)
{
    size_t size = vector->count;
    for (size_t i = 0; vector->numbers && i < vector->count; i++)
        size += mpz_size(vector->numbers[i]);
    return size;
}
