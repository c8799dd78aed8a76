/* What the search for independent sources should do next, by estimates of what each way costs. */
#ifndef COMPUTE_LINALG_PLAN_H
#define COMPUTE_LINALG_PLAN_H

#include "compute/linalg/search.h"

/* Either a probe with so many forms, or the reduction of so many sources from the queue's front. */
struct plan {
    bool probes;
    size_t lanes;
    struct window window; /* of a probe */
};

/* The indices of the sources, in the sequence in which to try them. */
uint32_t *plan_queue(const struct matrix *matrix);

struct plan plan_next(const struct search *search);

/* Of one lane through the whole matrix. */
double plan_sweep_cost(const struct matrix *matrix);

#endif
