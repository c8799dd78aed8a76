/* An explanation with its denominators cleared: identities whose coefficients are integers, so
 * that they hold in every commutative ring. */
#ifndef COMPUTE_EXPORT_DEDUCTION_H
#define COMPUTE_EXPORT_DEDUCTION_H

#include "compute/export/horner.h"
#include "compute/export/theory.h"

/* divisor * statement = the sum of cofactors[i] * premises[i]. */
struct inference {
    mpz_t divisor; /* positive */
    struct multiple statement;
    size_t count;
    struct multiple *cofactors;
    size_t *premises; /* the generators, then the earlier inferences */
};

/* The last inference states the power of the goal. */
struct deduction ARRAY(struct inference);

/* `form` is that in which the generators and the goal take part. */
struct deduction deduction_of(const struct explanation *explanation, size_t goal,
                              const struct theory *theory, enum formula_form form);

void inference_write_premise(struct theory *theory, const struct inference *inference,
                             size_t index);

#endif
