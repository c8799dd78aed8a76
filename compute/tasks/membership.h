/* Decides which goals lie in a module. It stops as soon as all reduce to zero, and it races several
 * orders, since the answer does not depend on them and the cost does, enormously. */
#ifndef COMPUTE_TASKS_MEMBERSHIP_H
#define COMPUTE_TASKS_MEMBERSHIP_H

#include "compute/tasks/basis.h"
#include "compute/tasks/goal_search.h"

struct membership {
    struct elements residues; /* one a goal */
    struct basis basis;       /* complete if some goal is no member, and else perhaps empty */
};

void membership_find(struct membership *membership, const struct elements *generators,
                     const struct elements *goals, enum aim aim, const struct engine *engine);

bool membership_holds(const struct membership *membership, size_t goal);

/* Adds the verdicts for the goals that are no members, and what they rest on. */
void prove_non_members(struct proof *proof, const struct membership *membership,
                       const struct elements *generators, const struct elements *goals);

#endif
