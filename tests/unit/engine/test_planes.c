/* Residues in planes, and every kernel's reduction of them, against GMP. */
#include "compute/linalg/arithmetic.h"
#include "tests/unit/engine/fixture.h"

#include <stdlib.h>

enum { LARGEST_BITS = 638, SPECIAL_SUMS = 12 };

static gmp_randstate_t numbers;

static void prime_below(mpz_t prime, const mpz_t bound)
{
    mpz_sub_ui(prime, bound, 1);
    while (!mpz_probab_prime_p(prime, 2))
        mpz_sub_ui(prime, prime, 1);
}

static void check_prime(void (*check)(const struct field *), const mpz_t prime)
{
    struct field field;
    field_init(&field, prime);
    assert_non_null(field.large);
    check(&field);
    field_clear(&field);
}

/* The primes beside each limb's end, and for each number of planes the largest that it serves. */
static void for_every_edge(void (*check)(const struct field *))
{
    gmp_randinit_default(numbers);
    mpz_t prime, bound, product;
    mpz_inits(prime, bound, product, NULL);
    for (unsigned bits = 32; bits < LARGEST_BITS; bits += 32)
        for (unsigned less = 0; less < 2; less++) {
            mpz_ui_pow_ui(bound, 2, bits - less);
            mpz_nextprime(prime, bound);
            check_prime(check, prime);
            prime_below(prime, bound);
            if (bits - less > 31)
                check_prime(check, prime);
        }
    mpz_ui_pow_ui(bound, 2, LARGEST_BITS);
    prime_below(prime, bound);
    const struct planes *all = planes_new(prime);
    assert_int_equal(all->count, MOST_PLANES);
    mpz_set_ui(product, 1);
    for (size_t k = 0; k < MOST_PLANES; k++) {
        assert_true(INT32_MAX - all->moduli[k] < 1 << 9);
        mpz_mul_si(product, product, all->moduli[k]);
        mpz_fdiv_q_2exp(bound, product, SUMMAND_BITS);
        mpz_sqrt(bound, bound);
        if (k >= 2) {
            prime_below(prime, bound);
            check_prime(check, prime);
        }
    }
    mpz_nextprime(prime, bound);
    assert_null(planes_new(prime));
}

/* Sums of either sign: the largest allowed, multiples of p, and those that lie at p / 2. */
static void draw_sum(mpz_t sum, size_t kind, const mpz_t prime)
{
    mpz_t largest, half;
    mpz_inits(largest, half, NULL);
    mpz_fdiv_q_2exp(half, prime, 1);
    mpz_fdiv_q_2exp(largest, prime, 20);
    mpz_add(largest, largest, half);
    mpz_mul(largest, largest, largest);
    mpz_mul_2exp(largest, largest, SUMMAND_BITS);
    mpz_urandomm(sum, numbers, largest);
    if (kind / 2 == 0)
        mpz_set(sum, largest);
    else if (kind / 2 == 1)
        mpz_set_ui(sum, kind % 2);
    else if (kind < SPECIAL_SUMS) {
        mpz_fdiv_q(sum, sum, prime);
        mpz_mul(sum, sum, prime);
    }
    if (kind >= 6 && kind < SPECIAL_SUMS) {
        mpz_add(sum, sum, half);
        mpz_add_ui(sum, sum, kind / 2 % 2);
    }
    if (kind % 2)
        mpz_neg(sum, sum);
    mpz_clears(largest, half, NULL);
}

/* Any cell with the right image: often one at the end of the range. */
static int64_t draw_cell(const mpz_t sum, int64_t modulus)
{
    int64_t most = INT64_MAX / modulus - 1, multiple = draw(2) ? most : draw((uint32_t)most);
    return (int64_t)mpz_fdiv_ui(sum, (unsigned long)modulus) +
           (draw(2) ? multiple : -multiple) * modulus;
}

static void assert_residue_of(const mpz_t sum, struct cells cell, const struct field *field)
{
    int32_t words[MOST_PLANES];
    for (size_t k = 0; k < field->planes; k++) {
        assert_true(llabs(cell.at[k * cell.plane]) <= (1 << 30) + (1 << 21));
        words[k] = (int32_t)cell.at[k * cell.plane];
    }
    mp_limb_t limbs[MOST_LIMBS];
    mpz_t found, expected;
    planes_join(found, limbs, (struct residue_row){words, 1}, field->large);
    mpz_init_set(expected, sum);
    field_centre(expected, field);
    assert_int_equal(mpz_cmp(found, expected), 0);

    /* All planes hold one integer: the centred residue, or its twin across p / 2. */
    mpz_t twin;
    mpz_init(twin);
    (mpz_sgn(expected) > 0 ? mpz_sub : mpz_add)(twin, expected, field->characteristic);
    bool is_centred = true, is_twin = true;
    for (size_t k = 0; k < field->planes; k++) {
        unsigned long modulus = (unsigned long)field->large->moduli[k];
        unsigned long image = (unsigned long)(words[k] + (long)modulus);
        is_centred &= mpz_congruent_ui_p(expected, image, modulus) != 0;
        is_twin &= mpz_congruent_ui_p(twin, image, modulus) != 0;
    }
    mpz_add(expected, expected, twin);
    mpz_mul_2exp(expected, expected, 19);
    assert_true(is_centred || (is_twin && mpz_cmpabs(expected, field->characteristic) <= 0));
    mpz_clears(expected, twin, NULL);
}

static void check_reduction(const struct field *field)
{
    mpz_t sums[WIDEST];
    int64_t room[MOST_PLANES * WIDEST], results[MOST_PLANES * WIDEST];
    for (size_t lane = 0; lane < WIDEST; lane++) {
        mpz_init(sums[lane]);
        if (lane / NARROWEST != 2) /* eight lanes of zeros are passed over */
            draw_sum(sums[lane], lane, field->characteristic);
        for (size_t k = 0; k < field->planes; k++)
            room[k * WIDEST + lane] = draw_cell(sums[lane], field->large->moduli[k]);
    }
    for (int sign = 1; sign >= -1; sign -= 2) {
        for (const struct kernel *const *k = kernels; *k; k++) {
            if (!(*k)->is_supported())
                continue;
            memset(results, 1, sizeof results);
            uint32_t lanes =
                (*k)->reduce_planes((struct cells){results, WIDEST}, (struct cells){room, WIDEST},
                                    WIDEST, sign, field->large);
            for (size_t lane = 0; lane < WIDEST; lane++) {
                assert_residue_of(sums[lane], (struct cells){results + lane, WIDEST}, field);
                assert_int_equal(lanes >> lane & 1,
                                 !mpz_divisible_p(sums[lane], field->characteristic));
            }
        }
        for (size_t lane = 0; lane < WIDEST; lane++)
            mpz_neg(sums[lane], sums[lane]);
    }
    for (size_t lane = 0; lane < WIDEST; lane++)
        mpz_clear(sums[lane]);
}

TEST(each_kernel_reduces_sums_at_the_extremes)
{
    for_every_edge(check_reduction);
}

/* Zero, the ends of the range, and values with long runs of ones. */
static void draw_vector(struct vector *vector, size_t count, const struct field *field)
{
    vector_init(vector, count, field);
    mpz_fdiv_q_2exp(vector->numbers[1], field->characteristic, 1);
    mpz_neg(vector->numbers[2], vector->numbers[1]);
    for (size_t i = 3; i < count; i++) {
        mpz_rrandomb(vector->numbers[i], numbers, mpz_sizeinbase(field->characteristic, 2));
        field_centre(vector->numbers[i], field);
    }
}

static void assert_same_numbers(const struct vector *a, const struct vector *b)
{
    for (size_t i = 0; i < a->count; i++)
        assert_int_equal(mpz_cmp(a->numbers[i], b->numbers[i]), 0);
}

static void copy_through_planes(struct vector *copy, struct vector *vector,
                                const struct field *field)
{
    vector_prepare_planes(vector, field);
    memcpy(vector_init_planes(copy, vector->count, field), vector_residues(vector).words,
           field->planes * vector->count * sizeof(int32_t));
    vector_settle(copy, field);
}

static void check_vectors(const struct field *field)
{
    struct vector plain, packed, again;
    draw_vector(&plain, 9, field);
    copy_through_planes(&packed, &plain, field);
    assert_same_numbers(&packed, &plain);

    vector_make_monic(&plain, 1, field);
    vector_make_monic(&packed, 1, field);
    vector_negate(&plain, field);
    vector_negate(&packed, field);
    copy_through_planes(&again, &packed, field);
    assert_same_numbers(&again, &plain);
    vector_clear(&plain);
    vector_clear(&packed);
    vector_clear(&again);
}

TEST(vectors_keep_their_numbers_and_images_in_step)
{
    for_every_edge(check_vectors);
}

/* The kernels' bound on six products and a folded cell, with images at their largest. */
TEST(the_largest_images_do_not_overflow_a_cell)
{
    enum { LARGEST = (1 << 30) + (1 << 21), MODULUS = INT32_MAX - 510, ROUNDS = 3 };
    struct modulus modulus;
    modulus_init(&modulus, MODULUS);
    const int32_t word = LARGEST, *rows[KERNEL_ROWS];
    int64_t factors[KERNEL_ROWS * NARROWEST];
    for (size_t i = 0; i < COUNT(factors); i++) {
        rows[i / NARROWEST] = &word;
        factors[i] = i % 2 ? -LARGEST : LARGEST;
    }
    for (const struct kernel *const *k = kernels; *k; k++) {
        int64_t cells[NARROWEST] = {0};
        struct strip strip = {cells, &(uint8_t){0}, &(uint32_t){0}, rows, KERNEL_ROWS, 0,
                              1,     NARROWEST,     NARROWEST};
        for (int round = 0; (*k)->is_supported() && round < ROUNDS; round++)
            (*k)->scatter(&strip, factors, &modulus);
        for (size_t i = 0; (*k)->is_supported() && i < NARROWEST; i++)
            assert_int_equal(residue_of(cells[i], MODULUS),
                             residue_of((int64_t)residue_of(factors[i] * LARGEST, MODULUS) *
                                            ROUNDS * KERNEL_ROWS,
                                        MODULUS));
    }
}

RUN(CASE(each_kernel_reduces_sums_at_the_extremes),
    CASE(vectors_keep_their_numbers_and_images_in_step),
    CASE(the_largest_images_do_not_overflow_a_cell))
