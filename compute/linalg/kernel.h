/* The inner loops over word fields, in one version for each instruction set.
 *
 * A block holds `width` vectors side by side: a column is `width` 64-bit cells, one a lane. Cells
 * are reduced late. With h = (p - 1) / 2 < 2^30, a product of centred residues is at most h^2, and
 * a cell is *folded* to (its high half) * (2^32 mod p) + (its low half), at most 2^31 h + 2^32.
 * Six more products then still fit 63 bits. Below 2^16 no cell can overflow, and none is folded. */
#ifndef COMPUTE_LINALG_KERNEL_H
#define COMPUTE_LINALG_KERNEL_H

#include "compute/algebra/planes.h"
#include "compute/linalg/bits.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { KERNEL_ROWS = 6, NARROWEST = 8, WIDEST = 32, PRIME_LANES = 16 };

struct modulus {
    int64_t prime, fold; /* fold is 2^32 mod p, centred */
    double reciprocal;
    bool folds;
};

/* Lane i of plane k is at[k * plane + i]. */
struct cells {
    int64_t *at;
    size_t plane;
};

static inline struct cells cells_from(struct cells cells, size_t first)
{
    return (struct cells){cells.at + first, cells.plane};
}

/* Up to KERNEL_ROWS rows, over entries `from` ... `to` - 1 of the columns that they share. */
struct strip {
    int64_t *cells;
    uint8_t *touched; /* by column */
    const uint32_t *columns;
    const int32_t *const *coefficients;
    size_t rows, from, to;
    size_t width; /* the lanes in use: a multiple of NARROWEST */
    size_t pitch; /* for `scatter`: the cells from a column to the next, and from a factor */
};

/* A different prime between 2^30 and 2^31 in each lane. */
struct prime_lanes {
    int64_t primes[PRIME_LANES], folds[PRIME_LANES];
    double reciprocals[PRIME_LANES];
};

/* Up to KERNEL_ROWS rows whose coefficients have a residue for each prime. */
struct prime_strip {
    int64_t *cells;
    uint8_t *touched;
    const uint32_t *columns;
    const int32_t *const *coefficients;
    size_t rows, from, to;
};

struct kernel {
    const char *name;
    bool (*is_supported)(void);

    /* Adds to each column its coefficient in row i times factors[i], which is `width` residues,
     * and marks it as touched. */
    void (*scatter)(const struct strip *strip, const int64_t *factors, const struct modulus *m);

    /* Adds to sums[i], which is `width` cells, the dot product of row i with its columns of
     * `residues`, which stand in for the strip's cells. */
    void (*gather)(int64_t *sums, const int32_t *residues, const struct strip *strip,
                   const struct modulus *m);

    /* Writes the centred residues of `sign` times a column. Returns the lanes that are not zero. */
    uint32_t (*reduce)(int64_t *residues, const int64_t *cells, size_t width, int64_t sign,
                       const struct modulus *m);

    /* The same modulo a large prime. The cells must hold a sum that its planes allow. */
    uint32_t (*reduce_planes)(struct cells residues, struct cells cells, size_t width, int64_t sign,
                              const struct planes *planes);

    /* cells += factor * row, along a row. */
    void (*add_multiple)(int64_t *cells, const int32_t *row, int32_t factor, size_t count,
                         const struct modulus *m);

    /* As `scatter`, with a prime a lane. */
    void (*scatter_primes)(const struct prime_strip *strip, const int64_t *factors,
                           const struct prime_lanes *lanes);

    /* Writes the centred residues of the cells, each times its factor unless `factors` is NULL.
     * Returns the lanes that are not zero. */
    uint32_t (*reduce_primes)(int64_t *residues, const int64_t *cells, const int64_t *factors,
                              const struct prime_lanes *lanes);

    /* Over GF(2), with a table of PATTERNS entries for each band. The first adds to each column the
     * entries that its patterns pick, and the second adds each column to those entries. */
    void (*scatter_bits)(const struct bit_strip *strip, struct bits *columns,
                         const struct bits *tables);
    void (*gather_bits)(struct bits *tables, const struct bit_strip *strip,
                        const struct bits *columns);

    /* Adds one lane of consecutive columns to the target lanes. */
    void (*add_bit_lane)(struct bits *columns, size_t count, size_t lane,
                         const struct bits *targets);
};

extern const struct kernel kernel_portable, kernel_avx2, kernel_avx512;

/* The kernels of this build, best first and ending in NULL. */
extern const struct kernel *const kernels[];

/* The named kernel, or for NULL the best. Fails with FAILURE_INPUT if this CPU cannot run it. */
const struct kernel *kernel_choose(const char *name);

void modulus_init(struct modulus *modulus, int32_t prime);
void prime_lanes_set(struct prime_lanes *lanes, size_t lane, int32_t prime);

#endif
