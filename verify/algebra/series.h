/* Hilbert series of monomial modules. */
#pragma once

#include "verify/algebra/monomial.h"

struct grading {
    uint32_t variables, components;
    uint32_t *weights; /* by variable, from 1; positive */
    uint32_t *shifts;  /* by component, from 1 */
};

void grading_clear(struct grading *grading);

/* Its weighted degree, plus its component's shift if it has one. */
uint64_t grading_height(const struct grading *grading, const struct monomial *m);

/* Whether the two sets of terms have equally many multiples in each height. Only the grading's
 * components count, and no term may be higher than LARGEST. */
bool series_equal(const terms *first, const terms *second, const struct grading *grading);
