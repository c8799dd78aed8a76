/* The loops of kernel.h, written once over a few vector operations. The including file defines
 * TARGET, the type `vec` of LANES 64-bit cells, the number of vectors STRIDE that its registers
 * hold for each of six rows, and the vec_ functions. Row and vector counts become constants by
 * inlining, so that at -O3 their loops unroll and the factors stay in registers. */
#ifndef COMPUTE_LINALG_KERNEL_LOOPS_H
#define COMPUTE_LINALG_KERNEL_LOOPS_H

#include "compute/base/memory.h"

/* Calls `body` with the row count as a constant. */
#define WITH_CONSTANT_ROWS(rows, body, ...)                                                        \
    switch (rows) {                                                                                \
    case 1:                                                                                        \
        body(1, __VA_ARGS__);                                                                      \
        break;                                                                                     \
    case 2:                                                                                        \
        body(2, __VA_ARGS__);                                                                      \
        break;                                                                                     \
    case 3:                                                                                        \
        body(3, __VA_ARGS__);                                                                      \
        break;                                                                                     \
    case 4:                                                                                        \
        body(4, __VA_ARGS__);                                                                      \
        break;                                                                                     \
    case 5:                                                                                        \
        body(5, __VA_ARGS__);                                                                      \
        break;                                                                                     \
    default:                                                                                       \
        body(KERNEL_ROWS, __VA_ARGS__);                                                            \
    }

/* Calls `body` with the vector count and the need to fold as constants too. */
#define WITH_CONSTANT_SHAPE(rows, width, folds, body, ...)                                         \
    if ((width) == WIDEST && (folds)) {                                                            \
        WITH_CONSTANT_ROWS(rows, body, WIDEST / LANES, true, __VA_ARGS__)                          \
    } else if ((width) == WIDEST) {                                                                \
        WITH_CONSTANT_ROWS(rows, body, WIDEST / LANES, false, __VA_ARGS__)                         \
    } else if ((width) == NARROWEST) {                                                             \
        WITH_CONSTANT_ROWS(rows, body, NARROWEST / LANES, true, __VA_ARGS__)                       \
    } else if ((width) == (size_t)3 * NARROWEST) {                                                 \
        WITH_CONSTANT_ROWS(rows, body, 3 * NARROWEST / LANES, true, __VA_ARGS__)                   \
    } else {                                                                                       \
        WITH_CONSTANT_ROWS(rows, body, 2 * NARROWEST / LANES, true, __VA_ARGS__)                   \
    }

/* Columns lie at random, so each is asked for LOOKAHEAD entries before its turn. */
enum { LONGEST_STRIDE = 8, LOOKAHEAD = 10 };

/* How many of a column's vectors one pass takes: as many as leave a register for each row's. Few
 * rows are bound by memory, and gain most from reading a column whole. */
INLINE size_t stride_for(size_t rows, size_t vectors)
{
    size_t fitting = KERNEL_ROWS * STRIDE / rows;
    size_t stride = fitting >= LONGEST_STRIDE ? LONGEST_STRIDE : fitting >= 4 ? 4 : 2;
    if (stride >= vectors)
        return vectors;
    return vectors % stride == 0 ? stride : 2;
}

/* Without the hint, GCC takes two jumps for each prefetch. */
INLINE bool has_lookahead(size_t t, size_t to)
{
    return __builtin_expect(t + LOOKAHEAD < to, 1);
}

INLINE void prefetch_lines(const void *start, size_t bytes)
{
    for (size_t offset = 0; offset < bytes; offset += CACHE_LINE)
        __builtin_prefetch((const char *)start + offset);
}

INLINE void scatter_lanes(size_t rows, size_t vectors, bool folds, const struct strip *strip,
                          size_t lane, const int64_t *factors, vec fold)
{
    const size_t to = strip->to, pitch = strip->pitch;
    const uint32_t *columns = strip->columns;
    int64_t *cells = strip->cells + lane;
    uint8_t *touched = strip->touched;
    const int32_t *coefficients[KERNEL_ROWS];
    vec x[KERNEL_ROWS][LONGEST_STRIDE];
    for (size_t i = 0; i < rows; i++) {
        coefficients[i] = strip->coefficients[i];
        for (size_t v = 0; v < vectors; v++) {
            x[i][v] = vec_load(factors + i * pitch + lane + v * LANES);
        }
    }
    for (size_t t = strip->from; t < to; t++) {
        int64_t *column = cells + columns[t] * pitch;
        touched[columns[t]] = 1;
        if (has_lookahead(t, to))
            prefetch_lines(cells + columns[t + LOOKAHEAD] * pitch, vectors * sizeof(vec));
        vec c[KERNEL_ROWS];
        for (size_t i = 0; i < rows; i++) {
            c[i] = vec_broadcast(coefficients[i][t]);
        }
        for (size_t v = 0; v < vectors; v++) {
            vec sum = vec_load(column + v * LANES);
            for (size_t i = 0; i < rows; i++) {
                sum = vec_add_product(sum, c[i], x[i][v]);
            }
            vec_store(column + v * LANES, folds ? vec_fold(sum, fold) : sum);
        }
    }
}

/* The factors need no registers, since they are only read. */
INLINE void scatter_shape(size_t rows, size_t vectors, bool folds, const struct strip *strip,
                          const int64_t *factors, vec fold)
{
    const size_t width = vectors * LANES, stride = stride_for(1, vectors);
#pragma GCC unroll 1
    for (size_t lane = 0; lane < width; lane += stride * LANES)
        scatter_lanes(rows, stride, folds, strip, lane, factors, fold);
}

TARGET static void scatter(const struct strip *strip, const int64_t *factors,
                           const struct modulus *m)
{
    vec fold = vec_broadcast((int32_t)m->fold);
    WITH_CONSTANT_SHAPE(strip->rows, strip->width, m->folds, scatter_shape, strip, factors, fold)
}

INLINE void gather_column(size_t rows, size_t vectors, vec sum[KERNEL_ROWS][LONGEST_STRIDE],
                          const int32_t *const *coefficients, size_t t, const int32_t *column)
{
    vec y[LONGEST_STRIDE];
    for (size_t v = 0; v < vectors; v++) {
        y[v] = vec_widen(column + v * LANES);
    }
    for (size_t i = 0; i < rows; i++) {
        vec c = vec_broadcast(coefficients[i][t]);
        for (size_t v = 0; v < vectors; v++) {
            sum[i][v] = vec_add_product(sum[i][v], c, y[v]);
        }
    }
}

INLINE void fold_sums(size_t rows, size_t vectors, vec sum[KERNEL_ROWS][LONGEST_STRIDE], vec fold)
{
    for (size_t i = 0; i < rows; i++) {
        for (size_t v = 0; v < vectors; v++) {
            sum[i][v] = vec_fold(sum[i][v], fold);
        }
    }
}

INLINE void gather_lanes(size_t rows, size_t vectors, bool folds, const struct strip *strip,
                         size_t width, size_t lane, int64_t *sums, const int32_t *residues,
                         vec fold)
{
    const size_t to = strip->to;
    const uint32_t *columns = strip->columns;
    const int32_t *coefficients[KERNEL_ROWS];
    vec sum[KERNEL_ROWS][LONGEST_STRIDE];
    for (size_t i = 0; i < rows; i++) {
        coefficients[i] = strip->coefficients[i];
        for (size_t v = 0; v < vectors; v++) {
            sum[i][v] = vec_load(sums + i * width + lane + v * LANES);
        }
    }
    size_t t = strip->from;
    /* A lone row on a narrow block spends most on its loop, so it takes KERNEL_ROWS steps at once.
     */
    for (; rows == 1 && width == NARROWEST && t + KERNEL_ROWS <= to; t += KERNEL_ROWS) {
        for (size_t k = t; k < t + KERNEL_ROWS; k++)
            gather_column(rows, vectors, sum, coefficients, k, residues + columns[k] * width);
        fold_sums(rows, vectors, sum, fold);
    }
    while (t < to) {
        size_t stop = folds && t + KERNEL_ROWS < to ? t + KERNEL_ROWS : to;
        for (; t < stop; t++) {
            if (has_lookahead(t, to))
                prefetch_lines(residues + columns[t + LOOKAHEAD] * width,
                               vectors * LANES * sizeof *residues);
            gather_column(rows, vectors, sum, coefficients, t, residues + columns[t] * width);
        }
        fold_sums(rows, vectors, sum, fold);
    }
    for (size_t i = 0; i < rows; i++) {
        for (size_t v = 0; v < vectors; v++) {
            vec_store(sums + i * width + lane + v * LANES, sum[i][v]);
        }
    }
}

INLINE void gather_shape(size_t rows, size_t vectors, bool folds, const struct strip *strip,
                         int64_t *sums, const int32_t *residues, vec fold)
{
    const size_t width = vectors * LANES, stride = stride_for(rows, vectors);
#pragma GCC unroll 1
    for (size_t lane = 0; lane < width; lane += stride * LANES)
        gather_lanes(rows, stride, folds, strip, width, lane, sums, residues + lane, fold);
}

TARGET static void gather(int64_t *sums, const int32_t *residues, const struct strip *strip,
                          const struct modulus *m)
{
    vec fold = vec_broadcast((int32_t)m->fold);
    WITH_CONSTANT_SHAPE(strip->rows, strip->width, m->folds, gather_shape, strip, sums, residues,
                        fold)
}

/* The quotient is below 2^50, so a double finds it to within 1. */
INLINE int64_t centred(int64_t value, int64_t p, double reciprocal)
{
    int64_t r = value - (int64_t)((double)value * reciprocal) * p;
    r -= 2 * r > p ? p : 0;
    return r + (2 * r <= -p ? p : 0);
}

/* The same for a vector. A kernel with a faster way defines its own. */
#ifndef HAS_VEC_CENTRE
INLINE vec vec_centre(vec value, const int64_t *primes, const double *reciprocals)
{
    int64_t cells[LANES];
    vec_store(cells, value);
    for (size_t i = 0; i < LANES; i++)
        cells[i] = centred(cells[i], primes[i], reciprocals[i]);
    return vec_load(cells);
}
#endif

TARGET static uint32_t reduce(int64_t *residues, const int64_t *cells, size_t width, int64_t sign,
                              const struct modulus *m)
{
    int64_t primes[LANES];
    double reciprocals[LANES];
    for (size_t i = 0; i < LANES; i++) {
        primes[i] = m->prime;
        reciprocals[i] = m->reciprocal;
    }
    uint32_t lanes = 0;
    for (size_t i = 0; i < width; i += LANES) {
        vec value = vec_load(cells + i);
        value = vec_centre(sign < 0 ? -value : value, primes, reciprocals);
        vec_store(residues + i, value);
        lanes |= vec_nonzero(value) << i;
    }
    return lanes;
}

TARGET static void add_multiple(int64_t *cells, const int32_t *row, int32_t factor, size_t count,
                                const struct modulus *m)
{
    vec x = vec_broadcast(factor), fold = vec_broadcast((int32_t)m->fold);
    size_t i = 0;
    for (; i + LANES <= count; i += LANES)
        vec_store(cells + i,
                  vec_fold(vec_add_product(vec_load(cells + i), vec_widen(row + i), x), fold));
    for (; i < count; i++)
        cells[i] = centred(cells[i] + (int64_t)row[i] * factor, m->prime, m->reciprocal);
}

enum { PRIME_STRIDE = PRIME_LANES / LANES < 4 ? PRIME_LANES / LANES : 4 };

INLINE void scatter_prime_lanes(size_t rows, const struct prime_strip *strip, size_t lane,
                                const int64_t *factors, const struct prime_lanes *lanes)
{
    const size_t to = strip->to;
    const uint32_t *columns = strip->columns;
    int64_t *cells = strip->cells + lane;
    uint8_t *touched = strip->touched;
    const int32_t *coefficients[KERNEL_ROWS];
    vec x[KERNEL_ROWS][PRIME_STRIDE], fold[PRIME_STRIDE];
    for (size_t v = 0; v < PRIME_STRIDE; v++) {
        fold[v] = vec_load(lanes->folds + lane + v * LANES);
        for (size_t i = 0; i < rows; i++) {
            coefficients[i] = strip->coefficients[i] + lane;
            x[i][v] = vec_load(factors + i * PRIME_LANES + lane + v * LANES);
        }
    }
    for (size_t t = strip->from; t < to; t++) {
        int64_t *column = cells + (size_t)columns[t] * PRIME_LANES;
        touched[columns[t]] = 1;
        for (size_t v = 0; v < PRIME_STRIDE; v++) {
            vec sum = vec_load(column + v * LANES);
            for (size_t i = 0; i < rows; i++) {
                vec c = vec_widen(coefficients[i] + t * PRIME_LANES + v * LANES);
                sum = vec_add_product(sum, c, x[i][v]);
            }
            vec_store(column + v * LANES, vec_fold(sum, fold[v]));
        }
    }
}

/* The coefficients come from far memory, so one pass takes as much of each as it can. */
TARGET static void scatter_primes(const struct prime_strip *strip, const int64_t *factors,
                                  const struct prime_lanes *lanes)
{
    for (size_t lane = 0; lane < PRIME_LANES; lane += (size_t)PRIME_STRIDE * LANES) {
        WITH_CONSTANT_ROWS(strip->rows, scatter_prime_lanes, strip, lane, factors, lanes)
    }
}

TARGET static uint32_t reduce_primes(int64_t *restrict residues, const int64_t *cells,
                                     const int64_t *factors, const struct prime_lanes *lanes)
{
    uint32_t nonzero = 0;
    for (size_t i = 0; i < PRIME_LANES; i += LANES) {
        const int64_t *primes = lanes->primes + i;
        vec value = vec_centre(vec_load(cells + i), primes, lanes->reciprocals + i);
        if (factors)
            value = vec_centre(vec_add_product(vec_broadcast(0), value, vec_load(factors + i)),
                               primes, lanes->reciprocals + i);
        vec_store(residues + i, value);
        nonzero |= vec_nonzero(value) << i;
    }
    return nonzero;
}

#include "compute/linalg/kernel_bits.h"
#include "compute/linalg/kernel_planes.h"

#define KERNEL_NAMED(name)                                                                         \
    {                                                                                              \
        name, is_supported, scatter, gather, reduce, reduce_planes, add_multiple, scatter_primes,  \
            reduce_primes, scatter_bits, gather_bits, add_bit_lane                                 \
    }

#endif
