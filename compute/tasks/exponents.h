/* Membership in the radical, and the least power that shows it. */
#ifndef COMPUTE_TASKS_EXPONENTS_H
#define COMPUTE_TASKS_EXPONENTS_H

#include "compute/tasks/membership.h"

/* For each goal, the least k with goal^k in the ideal, or 0 if there is none. */
struct indices least_exponents(const struct elements *generators, const struct elements *goals,
                               const struct engine *engine);

/* Asks whether 1 lies in the ideal of the generators and 1 - t goal, which it returns. */
struct element *ask_rabinowitsch(struct membership *membership, const struct elements *generators,
                                 const struct element *goal, enum aim aim,
                                 const struct engine *engine);

#endif
