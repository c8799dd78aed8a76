/* Products a second in each kernel's inner loop, on data in the first cache, beside the rate at
 * which this processor issues that kernel's multiply instruction and nothing else. */
#include "compute/linalg/kernel.h"

#include <omp.h>
#include <stdio.h>
#include <string.h>

enum { COLUMNS = 128, ROUNDS = 200000, TRIES = 5 };

static double scatter_rate(const struct kernel *kernel, int32_t prime)
{
    static _Alignas(64) int64_t cells[COLUMNS * WIDEST], factors[KERNEL_ROWS * WIDEST];
    static int32_t words[KERNEL_ROWS][COLUMNS];
    uint32_t columns[COLUMNS];
    const int32_t *rows[KERNEL_ROWS];
    for (uint32_t t = 0; t < COLUMNS; t++)
        columns[t] = t;
    for (size_t i = 0; i < KERNEL_ROWS; i++)
        rows[i] = words[i];
    struct modulus modulus;
    modulus_init(&modulus, prime);
    double start = omp_get_wtime();
    for (int round = 0; round < ROUNDS / TRIES; round++)
        kernel->scatter(&(struct strip){cells, columns, rows, KERNEL_ROWS, WIDEST, 0, COLUMNS},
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

int main(void)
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
    return 0;
}
