/* Writes a vector out as a combination of rows: the coefficients that a compact proof leaves to the
 * checker, and that full proofs and cofactors need. */
#ifndef COMPUTE_LINALG_MULTIPLIERS_H
#define COMPUTE_LINALG_MULTIPLIERS_H

#include "compute/linalg/matrix.h"

/* The vector plus - minus - given, where `given` combines source rows. A row may have no element,
 * and `given` may be NULL. */
struct difference {
    struct row plus, minus;
    const struct combination *given;
};

/* Is told that difference `index` is this combination of the pivots, which it must not keep. */
typedef void multiplier_visitor(void *context, size_t index, const struct combination *found);

/* The pivot rows must reduce each difference to zero. Visits the differences in sequence. */
void find_multipliers(const struct difference *differences, size_t count,
                      const struct rows *sources, const struct rows *pivots,
                      const struct engine *engine, multiplier_visitor *visit, void *context);

#endif
