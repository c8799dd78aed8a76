/* Word arithmetic and every kernel that this processor runs, against 128-bit sums. */
#include "tests/unit/engine/fixture.h"

enum { LENGTH = 29, ROUNDS = 5, WIDTHS = WIDEST / NARROWEST };

/* 2^32 is nearly half of 1717986953 modulo it, which is the worst case for folding. */
static const int32_t primes[] = {2, 3, 32003, 65521, 65537, 1073741827, 1717986953, 2147483647};

__extension__ typedef __int128 wide;

struct sample {
    struct modulus modulus;
    int32_t words[KERNEL_ROWS][LENGTH];
    const int32_t *rows[KERNEL_ROWS];
    uint32_t columns[LENGTH];
    uint8_t touched[LENGTH];
    int64_t cells[LENGTH * WIDEST], factors[KERNEL_ROWS * WIDEST];
    struct strip strip;
};

static void draw_sample(struct sample *s, int32_t prime, size_t rows, size_t width, bool extreme)
{
    modulus_init(&s->modulus, prime);
    for (size_t t = 0; t < LENGTH; t++)
        s->columns[t] = (uint32_t)(t * 7 % LENGTH);
    for (size_t i = 0; i < KERNEL_ROWS; i++) {
        s->rows[i] = s->words[i];
        for (size_t t = 0; t < LENGTH; t++)
            s->words[i][t] = extreme ? prime / 2 : draw_residue(prime);
    }
    for (size_t i = 0; i < COUNT(s->cells); i++)
        s->cells[i] = extreme ? (i % 2 ? prime / 2 : -(prime - 1) / 2) : draw_residue(prime);
    for (size_t i = 0; i < COUNT(s->factors); i++)
        s->factors[i] = s->cells[i];
    memset(s->touched, 0, sizeof s->touched);
    s->strip = (struct strip){s->cells, s->touched, s->columns, s->rows, rows,
                              draw(3),  LENGTH,     width,      width};
}

static void check_scatter(const struct kernel *kernel, struct sample *s)
{
    size_t used = s->strip.width, width = s->strip.pitch = draw(2) ? used : WIDEST;
    wide expected[LENGTH * WIDEST];
    for (size_t i = 0; i < COUNT(expected); i++)
        expected[i] = s->cells[i];
    for (size_t t = s->strip.from; t < LENGTH; t++)
        for (size_t i = 0; i < s->strip.rows; i++)
            for (size_t lane = 0; lane < used; lane++)
                expected[s->columns[t] * width + lane] +=
                    (wide)ROUNDS * s->words[i][t] * s->factors[i * width + lane];
    for (int round = 0; round < ROUNDS; round++)
        kernel->scatter(&s->strip, s->factors, &s->modulus);
    for (size_t t = 0; t < LENGTH; t++)
        assert_int_equal(s->touched[s->columns[t]], t >= s->strip.from);
    for (size_t c = 0; c < LENGTH; c++) {
        int64_t residues[WIDEST];
        uint32_t lanes = kernel->reduce(residues, s->cells + c * width, width, -1, &s->modulus);
        for (size_t lane = 0; lane < width; lane++) {
            assert_int_equal(residues[lane],
                             residue_of(-expected[c * width + lane], s->modulus.prime));
            assert_int_equal(lanes >> lane & 1, residues[lane] != 0);
        }
    }
}

static void check_gather(const struct kernel *kernel, struct sample *s)
{
    size_t width = s->strip.width;
    int64_t sums[KERNEL_ROWS * WIDEST] = {0};
    int32_t residues[LENGTH * WIDEST];
    for (size_t i = 0; i < COUNT(residues); i++)
        residues[i] = (int32_t)s->cells[i];
    for (int round = 0; round < ROUNDS; round++)
        kernel->gather(sums, residues, &s->strip, &s->modulus);
    for (size_t k = 0; k < s->strip.rows * width; k++) {
        wide expected = 0;
        for (size_t t = s->strip.from; t < LENGTH; t++)
            expected +=
                (wide)ROUNDS * s->words[k / width][t] * s->cells[s->columns[t] * width + k % width];
        assert_int_equal(residue_of(sums[k], s->modulus.prime),
                         residue_of(expected, s->modulus.prime));
    }
}

static void check_add_multiple(const struct kernel *kernel, struct sample *s)
{
    int64_t cells[LENGTH] = {0};
    for (int round = 0; round < 20; round++)
        kernel->add_multiple(cells, s->words[0], s->words[1][0], LENGTH, &s->modulus);
    for (size_t t = 0; t < LENGTH; t++)
        assert_int_equal(residue_of(cells[t], s->modulus.prime),
                         residue_of((wide)20 * s->words[0][t] * s->words[1][0], s->modulus.prime));
}

static void for_every_shape(void (*check)(const struct kernel *, struct sample *))
{
    static struct sample sample;
    for (const struct kernel *const *k = kernels; *k; k++)
        for (size_t p = 0; (*k)->is_supported() && p < COUNT(primes); p++)
            for (size_t shape = 0; shape < (size_t)KERNEL_ROWS * WIDTHS * 2; shape++) {
                draw_sample(&sample, primes[p], shape % KERNEL_ROWS + 1,
                            NARROWEST * (shape / KERNEL_ROWS % WIDTHS + 1),
                            shape >= (size_t)KERNEL_ROWS * WIDTHS);
                check(*k, &sample);
            }
}

TEST(scatter_adds_the_products)
{
    for_every_shape(check_scatter);
}

TEST(gather_sums_the_products)
{
    for_every_shape(check_gather);
}

/* Cells of every size that a prime allows, and on each side of a tie. */
TEST(reduce_centres_any_cell)
{
    for (const struct kernel *const *k = kernels; *k; k++)
        for (size_t round = 0; (*k)->is_supported() && round < 2000 * COUNT(primes); round++) {
            struct modulus modulus;
            modulus_init(&modulus, primes[round % COUNT(primes)]);
            int64_t p = modulus.prime, largest = modulus.folds ? INT64_MAX : p << 46;
            int64_t cells[WIDEST], residues[WIDEST], sign = draw(2) ? 1 : -1;
            for (size_t i = 0; i < WIDEST; i++) {
                int64_t multiple = ((largest >> draw(63)) / p - 1) * p;
                cells[i] = (draw(2) ? multiple : -multiple) + draw_residue((int32_t)p);
            }
            (*k)->reduce(residues, cells, WIDEST, sign, &modulus);
            for (size_t i = 0; i < WIDEST; i++)
                assert_int_equal(residues[i], residue_of((wide)sign * cells[i], p));
        }
}

TEST(add_multiple_adds_a_row)
{
    for_every_shape(check_add_multiple);
}

static void check_prime_lanes(const struct kernel *kernel, size_t rows)
{
    static int32_t words[KERNEL_ROWS][LENGTH * PRIME_LANES];
    struct prime_lanes lanes;
    int64_t cells[LENGTH * PRIME_LANES] = {0}, factors[KERNEL_ROWS * PRIME_LANES];
    const int32_t *coefficients[KERNEL_ROWS];
    uint32_t columns[LENGTH];
    uint8_t touched[LENGTH] = {0};
    for (size_t lane = 0; lane < PRIME_LANES; lane++)
        prime_lanes_set(&lanes, lane, primes[COUNT(primes) - 1 - lane % 3]);
    for (size_t i = 0; i < KERNEL_ROWS; i++) {
        coefficients[i] = words[i];
        for (size_t k = 0; k < COUNT(words[i]); k++)
            factors[i * PRIME_LANES + k % PRIME_LANES] = words[i][k] =
                draw_residue((int32_t)lanes.primes[k % PRIME_LANES]);
    }
    for (uint32_t t = 0; t < LENGTH; t++)
        columns[t] = t;
    for (int round = 0; round < ROUNDS; round++)
        kernel->scatter_primes(
            &(struct prime_strip){cells, touched, columns, coefficients, rows, 0, LENGTH}, factors,
            &lanes);
    for (size_t k = 0; k < COUNT(cells); k++) {
        size_t lane = k % PRIME_LANES;
        assert_true(touched[k / PRIME_LANES]);
        int64_t residues[PRIME_LANES];
        kernel->reduce_primes(residues, cells + k - lane, factors, &lanes);
        wide expected = 0;
        for (size_t i = 0; i < rows; i++)
            expected += (wide)ROUNDS * words[i][k] * factors[i * PRIME_LANES + lane];
        assert_int_equal(residues[lane], residue_of(expected * factors[lane], lanes.primes[lane]));
    }
}

TEST(each_lane_keeps_its_own_prime)
{
    for (const struct kernel *const *k = kernels; *k; k++)
        for (size_t rows = 1; (*k)->is_supported() && rows <= KERNEL_ROWS; rows++)
            check_prime_lanes(*k, rows);
}

TEST(words_multiply_and_invert)
{
    for (size_t p = 0; p < COUNT(primes); p++) {
        struct field field;
        field_init_word(&field, (uint32_t)primes[p]);
        for (int i = 0; i < 2000; i++) {
            int32_t a = draw_residue(primes[p]), b = draw_residue(primes[p]);
            assert_int_equal(word_multiply(a, b, &field), residue_of((wide)a * b, primes[p]));
            int32_t inverse = a ? word_inverse(a, primes[p]) : 0;
            assert_int_equal(inverse, residue_of(inverse, primes[p]));
            assert_int_equal(residue_of((wide)a * inverse, primes[p]), a != 0);
        }
    }
}

RUN(CASE(scatter_adds_the_products), CASE(gather_sums_the_products), CASE(reduce_centres_any_cell),
    CASE(add_multiple_adds_a_row), CASE(each_lane_keeps_its_own_prime),
    CASE(words_multiply_and_invert))
