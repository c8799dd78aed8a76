/* Symbolic preprocessing. */
#ifndef COMPUTE_GROEBNER_PREPROCESS_H
#define COMPUTE_GROEBNER_PREPROCESS_H

#include "compute/groebner/divisors.h"
#include "compute/linalg/matrix.h"

/* Gives every reducible column a pivot row, those that this adds too, and finishes the matrix. */
void preprocess(struct matrix *matrix, struct divisors *divisors);

#endif
