/* One attempt at membership, in one order: completes the generators until all goals reduce to zero.
 */
#ifndef COMPUTE_TASKS_GOAL_SEARCH_H
#define COMPUTE_TASKS_GOAL_SEARCH_H

#include "compute/rational/lift.h"

enum aim {
    AIM_DECIDE,    /* only which residues are zero; over Q they may be left modulo a prime */
    AIM_PROVE,     /* also what a certificate needs */
    AIM_DERIVE,    /* the same, without the homogeneous rule */
    AIM_COFACTORS, /* for a member, its cofactors in the tags instead of the zero residue */
};

/* The inputs of the job: generators, goals and, for cofactors, the tagged generators. */
struct question {
    size_t generator_count, goal_count;
    enum aim aim;
};

/* The outputs are a residue for each goal, and then the reduced basis if a goal is no member. */
struct job goal_search_job(const struct question *question);

#endif
