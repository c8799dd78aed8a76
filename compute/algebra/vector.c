#include "compute/algebra/vector.h"

#include "compute/base/failure.h"
#include "compute/base/memory.h"

#include <string.h>

/* The bytes of an entry's images, and enough more to align the limbs that may follow. */
static size_t image_bytes(const struct field *field)
{
    return (field->planes + 1) / 2 * 2 * sizeof(int32_t);
}

static int32_t *images_of(const struct vector *vector)
{
    return (void *)(vector->numbers + vector->count);
}

static mp_limb_t *packed_limbs(const struct vector *vector, size_t index, const struct field *field)
{
    mp_limb_t *limbs = (void *)((char *)images_of(vector) + vector->count * image_bytes(field));
    return limbs + index * field->large->limbs;
}

static void set_count(struct vector *vector, size_t count)
{
    if (count > INT32_MAX)
        fail(FAILURE_LIMIT, "an element has too many terms");
    *vector = (struct vector){.count = (uint32_t)count};
}

void vector_init(struct vector *vector, size_t count, const struct field *field)
{
    set_count(vector, count);
    if (field->kind == FIELD_WORD) {
        vector->words = NEW_ZEROED(int32_t, count);
        return;
    }
    vector->numbers = memory_allocate(count, sizeof(mpz_t) + image_bytes(field));
    for (size_t i = 0; i < count; i++)
        mpz_init(vector->numbers[i]);
    mpz_init_set_ui(vector->denominator, 1);
}

int32_t *vector_init_planes(struct vector *vector, size_t count, const struct field *field)
{
    if (field->kind == FIELD_WORD) {
        vector_init(vector, count, field);
        return vector->words;
    }
    set_count(vector, count);
    vector->has_images = vector->is_packed = true;
    vector->numbers = memory_zeroed(count, sizeof(mpz_t) + image_bytes(field) +
                                               field->large->limbs * sizeof(mp_limb_t));
    mpz_init_set_ui(vector->denominator, 1);
    return images_of(vector);
}

void vector_settle(struct vector *vector, const struct field *field)
{
    struct residue_row residues = vector_residues(vector);
    for (size_t i = 0; vector->is_packed && i < vector->count; i++) {
        mp_limb_t *limbs = packed_limbs(vector, i, field);
        if (residues_are_zero_at(residues, i, field->planes))
            mpz_roinit_n(vector->numbers[i], limbs, 0);
        else
            planes_join(vector->numbers[i], limbs, residues_from(residues, i), field->large);
    }
}

void vector_prepare_planes(struct vector *vector, const struct field *field)
{
    if (vector->words || vector->has_images)
        return;
    for (size_t i = 0; i < vector->count; i++)
        planes_split(images_of(vector) + i, vector->count, vector->numbers[i], field->large);
    vector->has_images = true;
}

void vector_clear(struct vector *vector)
{
    if (vector->numbers) {
        for (size_t i = 0; !vector->is_packed && i < vector->count; i++)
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
    if (mpz_cmp_ui(vector->denominator, 1) != 0)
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

static void set_number(struct vector *vector, size_t index, const mpz_t value,
                       const struct field *field)
{
    if (!vector->is_packed) {
        mpz_set(vector->numbers[index], value);
        return;
    }
    mp_limb_t *limbs = packed_limbs(vector, index, field);
    memcpy(limbs, mpz_limbs_read(value), mpz_size(value) * sizeof *limbs);
    mpz_roinit_n(vector->numbers[index], limbs, mpz_sgn(value) * (mp_size_t)mpz_size(value));
}

void vector_normalise(struct vector *vector, const struct field *field)
{
    if (field->kind == FIELD_RATIONAL) {
        cancel_common_factor(vector);
        return;
    }
    mpz_invert(vector->denominator, vector->denominator, field->characteristic);
    mpz_t product;
    mpz_init(product);
    for (size_t i = 0; i < vector->count; i++) {
        mpz_mul(product, vector->numbers[i], vector->denominator);
        field_centre(product, field);
        set_number(vector, i, product, field);
    }
    mpz_clear(product);
    mpz_set_ui(vector->denominator, 1);
    vector->has_images = false;
}

void vector_negate(struct vector *vector, const struct field *field)
{
    vector->has_images = false;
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
