/* The homogeneous route over Q (certs/SPEC.md, section 5): the basis H of the homogenised
 * generators, derived modulo one prime only. */
#ifndef COMPUTE_RATIONAL_HOMOGENEOUS_H
#define COMPUTE_RATIONAL_HOMOGENEOUS_H

#include "compute/rational/lift.h"

struct homogeneous {
    const struct order *order;
    struct elements generators; /* homogenised */
    struct modular_run run;     /* its outputs are the witnesses */
    struct elements basis;      /* H */
    struct elements affine;     /* H at h = 1: a Gröbner basis, seldom a minimal one */
};

/* Finds H modulo a prime. */
struct homogeneous *homogeneous_start(const struct elements *generators,
                                      const struct engine *engine);

/* Lifts it to Q. Fails with FAILURE_UNLUCKY if the prime was. */
void homogeneous_finish(struct homogeneous *h, const struct engine *engine);

/* The job that returns the reduced basis of its inputs, and asks for it to be proved. */
extern const struct job reduced_basis_job;

#endif
