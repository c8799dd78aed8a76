/* Gauss-Jordan elimination among the lanes of one block. */
#ifndef COMPUTE_LINALG_JORDAN_H
#define COMPUTE_LINALG_JORDAN_H

#include "compute/linalg/block.h"

struct lane_pivots {
    uint32_t lanes;         /* those that are independent of the lanes before them */
    uint32_t heads[WIDEST]; /* by lane: its leading column, which is 1 there and 0 in other lanes */
};

/* Takes the first `count` lanes in turn. The block must have found its support. Only columns before
 * `end` can lead. Leaves residues, and clears each column that is zero in the independent lanes. */
void jordan_eliminate(struct lane_pivots *pivots, struct block *block, size_t count, size_t end);

#endif
