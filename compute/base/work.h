/* A count of the work done, in units of very roughly a nanosecond. It lets the engine try a route
 * for a while and give up on it, in the same way on every machine. */
#ifndef COMPUTE_BASE_WORK_H
#define COMPUTE_BASE_WORK_H

#include "compute/base/failure.h"

#include <stddef.h>
#include <stdint.h>

#define WORK_UNLIMITED (UINT64_MAX / 2)

/* Fails with FAILURE_BUDGET if a trial has used up its work. */
void work_spend(uint64_t units);
uint64_t work_done(void);

/* A team's jobs count apart from their threads, and no budget stops them. The caller spends their
 * sum, so a trial ends at the same count whichever thread ran a job. */
struct work_account {
    uint64_t done, limit;
};

struct work_account work_set_aside(void);

/* Returns what was spent since. */
uint64_t work_take_up(struct work_account account);

/* Runs `body`, and returns false if it needs more than `budget`, outgrows a limit or is unlucky.
 * If an enclosing trial runs out first, that one ends. */
bool work_try(uint64_t budget, action *body, void *context);

/* Runs the first part of a trial, and ends the trial if that takes more than 1/`share` of what it
 * has left. */
void work_within_share(unsigned share, action *body, void *context);

/* A way to reach a result. Its trials get the race's budget divided by `handicap`. */
struct route {
    action *body;
    void *context;
    unsigned handicap;
};

/* Tries the routes in turn with ever larger budgets, and returns the first to finish. That costs a
 * constant factor more than knowing the best one. A route that outgrows a limit or the memory
 * drops out, and if the last does, its failure is the race's. */
size_t work_race(const struct route *routes, size_t count, uint64_t first_budget);

#endif
