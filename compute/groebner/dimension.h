/* The size of a quotient, read from the leading terms of a Gröbner basis. */
#ifndef COMPUTE_GROEBNER_DIMENSION_H
#define COMPUTE_GROEBNER_DIMENSION_H

#include "compute/algebra/element.h"

/* Whether the quotient has finite dimension over the field. The basis must be minimal. */
bool quotient_is_finite(const struct elements *basis, const struct order *order);

/* Its Krull dimension, or -1 if it is zero. */
long quotient_dimension(const struct elements *basis, const struct order *order);

/* The dimension of a finite quotient over the field. */
void quotient_count(mpz_t count, const struct elements *basis, const struct order *order);

#endif
