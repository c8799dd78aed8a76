/* The pivot rows that a block has *in hand*: their multipliers are known, and some of their entries
 * are still to be added. Rows of one panel form a *group*. */
#ifndef COMPUTE_LINALG_HAND_H
#define COMPUTE_LINALG_HAND_H

#include "compute/linalg/block.h"

struct group {
    const struct panel *panel;
    uint32_t first, count; /* its rows in the hand */
    uint32_t from;         /* the first entry that is still to be added */
};

struct hand {
    const struct block *block;
    struct cells factors; /* a column for each row */
    const int32_t *coefficients[HAND_ROWS];
    uint32_t starts[HAND_ROWS], lanes[HAND_ROWS];
    struct group groups[HAND_ROWS];
    size_t row_count, group_count;
    uint64_t work; /* of the groups, as if they filled a block: narrow ones wait for memory */
};

void hand_init(struct hand *hand, const struct block *block);

/* Makes a group of the rows from `first` on, and adds their entries in the columns before `end`, or
 * all if they are few. It returns the work of all their entries, in each plane. */
uint64_t hand_add_group(struct hand *hand, const struct panel *panel, size_t first, uint32_t end);

/* Adds all that is left. Threads share that by columns. */
void hand_empty(struct hand *hand);

#endif
