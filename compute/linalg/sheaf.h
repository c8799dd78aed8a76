/* The values of linear forms on rows, a few rows at a time. */
#ifndef COMPUTE_LINALG_SHEAF_H
#define COMPUTE_LINALG_SHEAF_H

#include "compute/linalg/block.h"
#include "compute/linalg/window.h"

/* The forms that one block holds. They are only read once they are known, so they are kept as
 * residues, in half the room of cells. */
struct form_set {
    const struct arithmetic *arithmetic;
    int32_t *words; /* by plane, column and form */
    size_t plane, width;
    struct window window; /* they are zero beyond it, and not stored */
};

/* Up to KERNEL_ROWS rows over the same columns, and the entries that are yet to be added. */
struct sheaf {
    const uint32_t *columns;
    const int32_t *coefficients[KERNEL_ROWS];
    size_t plane; /* the words between two planes of a row */
    uint32_t from, to;
    uint32_t first, count; /* its rows */
};

static inline struct form_set form_set_in(const struct block *block, size_t width,
                                          struct window window)
{
    return (struct form_set){&block->arithmetic, (int32_t *)block->cells.at, 2 * block->cells.plane,
                             width, window};
}

static inline int32_t *form_set_column(const struct form_set *set, size_t plane, size_t column)
{
    return set->words + plane * set->plane + column * set->width;
}

/* Of its entries, for WIDEST forms in one plane. */
static inline uint64_t sheaf_work(const struct sheaf *sheaf)
{
    return (uint64_t)(sheaf->to - sheaf->from) * (sheaf->count + 1);
}

/* `sums` has a column of cells for each of the sheaf's rows. */
void sheaf_clear_sums(struct cells sums, const struct sheaf *sheaf, const struct form_set *set);

/* Adds the values on entries `from` ... `to` - 1. */
void sheaf_add_values(struct cells sums, const struct sheaf *sheaf, size_t from, size_t to,
                      const struct form_set *set);

/* Writes the residues of `sign` times one row's sums, with their planes `plane` words apart. */
void sheaf_put_residues(int32_t *words, size_t plane, struct cells sums, int64_t sign,
                        const struct form_set *set);

#endif
