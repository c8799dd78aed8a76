/* Up to 32 vectors modulo a prime, side by side in dense columns, and the way to take them
 * through panels of pivot rows. All columns of one plane lie together. Between uses every cell is
 * zero. */
#ifndef COMPUTE_LINALG_BLOCK_H
#define COMPUTE_LINALG_BLOCK_H

#include "compute/linalg/arithmetic.h"
#include "compute/linalg/ladder.h"

#include <string.h>

enum { WORK_A_PIVOT = 20, HAND_ROWS = 10 * KERNEL_ROWS };
enum { LINE_CELLS = CACHE_LINE / sizeof(int64_t) };

/* A pivot row that was subtracted, and in which lanes. */
struct use {
    uint32_t row, lanes;
};

struct block {
    const struct engine *engine;
    struct arithmetic arithmetic;
    size_t width, columns;
    struct cells cells;
    int64_t *hand_room;     /* for the multipliers of the rows in hand */
    uint8_t *touched;       /* by column: whether any cell may be other than zero */
    struct indices support; /* the columns that `block_find_support` found */
    uint64_t work;          /* in each plane */
    struct traffic traffic;

    bool logs_uses, logs_factors;
    struct ARRAY(struct use) uses;
    struct ARRAY(int32_t) factors; /* `width` for each use and plane: what the row was added with */

    int64_t *room; /* for the cells of the widest use so far */
    size_t capacity;
};

/* Planes lie an odd number of cache lines apart, so that a column's do not evict each other. */
static inline size_t plane_for(size_t cells)
{
    return ((cells + LINE_CELLS - 1) / LINE_CELLS | 1) * LINE_CELLS;
}

static inline int64_t *first_whole_line(int64_t *cells)
{
    return cells + -(uintptr_t)cells % CACHE_LINE / sizeof *cells;
}

void block_init(struct block *block, size_t columns, const struct engine *engine);
void block_clear(struct block *block);

size_t block_width_for(size_t lanes);

/* Makes room for so many cells in each plane, all zero. */
void block_reserve(struct block *block, size_t count);

/* Readies the block for at least `lanes` vectors, and empties its logs. */
void block_begin(struct block *block, size_t lanes);

static inline struct cells block_column(const struct block *block, size_t column)
{
    return cells_from(block->cells, column * block->width);
}

/* Reduces a column where it is, and returns the lanes that are not zero. */
static inline uint32_t block_reduce_column(const struct block *block, size_t column)
{
    struct cells cells = block_column(block, column);
    return arithmetic_reduce(cells, cells, block->width, 1, &block->arithmetic);
}

/* The value must be at most 2^30 in size. */
static inline void block_set_cell(struct block *block, size_t column, size_t lane, int32_t value)
{
    struct cells cells = block_column(block, column);
    for (size_t k = 0; k < block->arithmetic.planes; k++)
        cells.at[k * cells.plane + lane] = value;
}

static inline void block_clear_column(struct block *block, size_t column)
{
    struct cells cells = block_column(block, column);
    const size_t planes = block->arithmetic.planes, width = block->width;
    for (size_t k = 0; k < planes; k++, cells.at += cells.plane)
        for (size_t i = 0; i < width; i += NARROWEST)
            memset(cells.at + i, 0, NARROWEST * sizeof *cells.at);
    block->touched[column] = 0;
}

static inline uint32_t first_lanes(size_t count)
{
    return (uint32_t)(((uint64_t)1 << count) - 1);
}

/* Adds a row to one lane, or the row times the first of some factors. */
void block_add_row(struct block *block, size_t lane, const struct matrix_row *row);
void block_add_multiple(struct block *block, size_t lane, const struct matrix_row *row,
                        struct residue_row factor);

/* Cancels the pivots of the panels `first` ... `end` - 1, in every lane. */
void block_descend(struct block *block, const struct ladder *ladder, size_t first, size_t end);

/* Makes the first cells of each plane zero again, whatever has been written there. */
void block_wipe(struct block *block, size_t count);

/* Reduces the touched columns, and lists those that are not zero. */
void block_find_support(struct block *block);

#endif
