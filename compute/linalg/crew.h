/* The blocks that work on one matrix modulo a prime, one a thread. */
#ifndef COMPUTE_LINALG_CREW_H
#define COMPUTE_LINALG_CREW_H

#include "compute/base/parallel.h"
#include "compute/linalg/stages.h"

struct crew {
    const struct matrix *matrix;
    struct ladder ladder; /* the matrix's pivot rows */
    struct stages stages; /* of those rows, once a probe has needed them */
    struct block *blocks;
    unsigned size;
    bool *used; /* by pivot row, if the engine records */
};

/* The blocks get `extra_columns` after the matrix's. */
void crew_init(struct crew *crew, const struct matrix *matrix, size_t extra_columns);
void crew_clear(struct crew *crew);

/* How many of `count` rows a block should take, to spread them evenly. */
size_t crew_share(const struct crew *crew, size_t count);

/* Runs the job once for each of the first `count` blocks, and returns its work in a plane. */
uint64_t crew_run(struct crew *crew, size_t count, parallel_job *job, void *context);

/* Marks the pivot rows that the block has used in these lanes. */
void crew_note_uses(struct crew *crew, const struct block *block, uint32_t lanes);

/* Lists the marked rows in the step. */
void crew_record_pivots(struct step *step, const struct crew *crew);

#endif
