/* The blocks that work on one matrix modulo a prime, one for each thread. */
#ifndef COMPUTE_LINALG_CREW_H
#define COMPUTE_LINALG_CREW_H

#include "compute/base/parallel.h"
#include "compute/linalg/stages.h"

struct crew {
    const struct matrix *matrix;
    struct ladder ladder; /* the matrix's pivot rows */
    struct stages stages; /* of those rows, once a probe has needed them */
    unsigned threads;
    struct block *blocks;
    bool *used; /* by pivot row, if the engine records */
};

/* The blocks get `extra_columns` after the matrix's. */
void crew_init(struct crew *crew, const struct matrix *matrix, size_t extra_columns);
void crew_clear(struct crew *crew);

/* How many of `count` rows a block should take, to spread them evenly. */
size_t crew_share(const struct crew *crew, size_t count);

/* The block of a job. */
static inline struct block *crew_block(const struct crew *crew, size_t job)
{
    return &crew->blocks[job % crew->threads];
}

/* How many jobs to run at once: enough to keep the threads busy, and few enough that a budget or a
 * time limit is soon noticed. */
static inline size_t crew_batch(const struct crew *crew)
{
    return crew->threads > 1 ? (size_t)8 * crew->threads : 1;
}

/* Runs jobs in two parts, as a pipeline does, and spends their work. Each has its block to itself
 * until it has finished. `finish` may be NULL. */
void crew_run(struct crew *crew, size_t count, parallel_job *begin, parallel_job *finish,
              void *context);

/* Marks the pivot rows that the block has used in these lanes. */
void crew_note_uses(struct crew *crew, const struct block *block, uint32_t lanes);

/* Lists the marked rows in the step. */
void crew_record_pivots(struct step *step, const struct crew *crew);

#endif
