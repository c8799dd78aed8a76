/* Products a second in each kernel's inner loop, on data in the first cache, beside the rate at
 * which this processor issues that kernel's multiply instruction and nothing else. With the
 * argument `planes`, the same modulo large primes. */
#include "compute/linalg/block.h"

#include <omp.h>
#include <stdio.h>
#include <string.h>

enum { COLUMNS = 128, ROUNDS = 200000, TRIES = 5 };

static double scatter_rate(const struct kernel *kernel, int32_t prime)
{
    static _Alignas(64) int64_t cells[COLUMNS * WIDEST], factors[KERNEL_ROWS * WIDEST];
    static int32_t words[KERNEL_ROWS][COLUMNS];
    uint32_t columns[COLUMNS];
    uint8_t touched[COLUMNS];
    const int32_t *rows[KERNEL_ROWS];
    for (uint32_t t = 0; t < COLUMNS; t++)
        columns[t] = t;
    for (size_t i = 0; i < KERNEL_ROWS; i++)
        rows[i] = words[i];
    struct modulus modulus;
    modulus_init(&modulus, prime);
    double start = omp_get_wtime();
    for (int round = 0; round < ROUNDS / TRIES; round++)
        kernel->scatter(
            &(struct strip){cells, touched, columns, rows, KERNEL_ROWS, 0, COLUMNS, WIDEST, WIDEST},
            factors, &modulus);
    return (double)ROUNDS / TRIES * KERNEL_ROWS * WIDEST * COLUMNS / (omp_get_wtime() - start);
}

/* Eight independent multiplies, none of which waits for another. */
#define EIGHT_TIMES(instruction) __asm__ volatile(".rept 8\n" instruction "\n.endr" ::: "xmm0")

static double multiply_rate(const struct kernel *kernel)
{
#ifdef __x86_64__
    enum { LOOPS = 20000000 };
    int lanes = strcmp(kernel->name, "avx512") == 0 ? 8 : strcmp(kernel->name, "avx2") == 0 ? 4 : 0;
    double start = omp_get_wtime();
    for (int i = 0; lanes == 8 && i < LOOPS; i++)
        EIGHT_TIMES("vpmuldq %%zmm1, %%zmm2, %%zmm0");
    for (int i = 0; lanes == 4 && i < LOOPS; i++)
        EIGHT_TIMES("vpmuldq %%ymm1, %%ymm2, %%ymm0");
    return lanes ? 8.0 * LOOPS * lanes / (omp_get_wtime() - start) : 0;
#else
    (void)kernel;
    return 0;
#endif
}

static void keep_best(double *best, double rate)
{
    *best = rate > *best ? rate : *best;
}

/* Products modulo a large prime, as a block applies one dense panel: with the reduction of each
 * row's multipliers, and with columns that do not fit the first cache. */
static double panel_rate(const struct kernel *kernel, const struct field *field)
{
    enum { ROWS = 60, LENGTH = 512, SWEEPS = 20 };
    static int32_t words[ROWS][MOST_PLANES * LENGTH];
    uint32_t columns[LENGTH];
    struct word_row rows[ROWS];
    for (uint32_t t = 0; t < LENGTH; t++)
        columns[t] = ROWS + t;
    for (uint32_t i = 0; i < ROWS; i++) {
        memset(words[i], 1, sizeof words[i]);
        rows[i] = (struct word_row){words[i], i, 0};
    }
    struct panel panel = {.columns = columns, .to = LENGTH, .count = ROWS, .plane = LENGTH};
    struct ladder ladder = {{&panel, 1, 1}, {rows, ROWS, ROWS}};
    const struct engine engine = {
        .field = field, .settings = &(struct settings){.threads = 1}, .kernel = kernel};
    struct block block;
    block_init(&block, ROWS + LENGTH, &engine);
    block_begin(&block, WIDEST);
    double start = omp_get_wtime();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (size_t i = 0; i < (size_t)ROWS * WIDEST; i++) {
            block_set_cell(&block, i / WIDEST, i % WIDEST, 1);
            block.touched[i / WIDEST] = 1;
        }
        block_descend(&block, &ladder, 0, 1);
    }
    double seconds = omp_get_wtime() - start;
    block_clear(&block);
    return (double)SWEEPS * ROWS * LENGTH * WIDEST / seconds;
}

static void print_planes(const struct kernel *kernel, unsigned bits)
{
    mpz_t prime;
    mpz_init(prime);
    mpz_setbit(prime, bits);
    do
        mpz_sub_ui(prime, prime, 1);
    while (!mpz_probab_prime_p(prime, 20));
    struct field field;
    field_init(&field, prime);
    double rate = 0, peak = 0;
    for (int i = 0; i < TRIES; i++) {
        keep_best(&rate, panel_rate(kernel, &field));
        keep_best(&peak, multiply_rate(kernel));
    }
    printf("| %s | %u | %zu | %.2f |", kernel->name, bits, field.planes, rate / 1e9);
    if (peak > 0)
        printf(" %.0f%% |\n", 100 * rate * (double)field.planes / peak);
    else
        printf(" |\n");
    field_clear(&field);
    mpz_clear(prime);
}

static void print_large_primes(void)
{
    static const unsigned sizes[] = {64, 127, 254, 384};
    printf("| Kernel | Bits | Planes | 10⁹ products modulo p a second | Share of peak |\n"
           "| --- | --- | --- | --- | --- |\n");
    for (const struct kernel *const *k = kernels; *k; k++)
        for (size_t i = 0; (*k)->is_supported() && i < sizeof sizes / sizeof *sizes; i++)
            print_planes(*k, sizes[i]);
}

static void print_word_primes(void)
{
    printf(
        "| Kernel | 10⁹ products a second, p = 2³¹−1 | p = 32003 | Peak multiply rate | Share of "
        "peak |\n| --- | --- | --- | --- | --- |\n");
    for (const struct kernel *const *k = kernels; *k; k++) {
        if (!(*k)->is_supported())
            continue;
        double large = 0, small = 0, peak = 0;
        for (int i = 0; i < TRIES; i++) {
            keep_best(&large, scatter_rate(*k, INT32_MAX));
            keep_best(&small, scatter_rate(*k, 32003));
            keep_best(&peak, multiply_rate(*k));
        }
        printf("| %s | %.1f | %.1f |", (*k)->name, large / 1e9, small / 1e9);
        if (peak > 0)
            printf(" %.1f | %.0f%% and %.0f%% |\n", peak / 1e9, 100 * large / peak,
                   100 * small / peak);
        else
            printf(" | |\n");
    }
}

int main(int count, char **arguments)
{
    if (count > 1 && strcmp(arguments[1], "planes") == 0)
        print_large_primes();
    else
        print_word_primes();
    return 0;
}
