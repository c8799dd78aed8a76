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

/* Whether the sources should be tried by their depth. */
bool plan_wants_sorting(const struct matrix *matrix);

struct plan plan_next(const struct search *search);

/* Of one lane through the whole matrix. */
double plan_sweep_cost(const struct matrix *matrix);

#endif
