/* Reducing rows and elements by a set of divisors. */
#ifndef COMPUTE_GROEBNER_REDUCTION_H
#define COMPUTE_GROEBNER_REDUCTION_H

#include "compute/groebner/divisors.h"
#include "compute/linalg/matrix.h"

/* Each source reduced, as a step of kind STEP_TAILS or STEP_REMAINDER. */
struct elements reduce_rows(enum step_kind kind, const struct rows *sources,
                            struct divisors *divisors);

struct elements normal_forms(const struct elements *elements, const struct elements *basis,
                             const struct engine *engine);

/* The elements whose leads are minimal, ascending. */
struct elements minimal_elements(const struct elements *elements, const struct engine *engine);

/* The positions of the elements of a minimal basis whose tails are reducible. */
struct indices unreduced_elements(const struct elements *basis, const struct engine *engine);

/* Makes a minimal Gröbner basis reduced. */
void interreduce(struct elements *basis, const struct engine *engine);

#endif
