/* Random primes between 2^30 and 2^31, and rational elements modulo them. */
#ifndef COMPUTE_RATIONAL_PRIMES_H
#define COMPUTE_RATIONAL_PRIMES_H

#include "compute/linalg/engine.h"

uint32_t prime_draw(struct random *random);

/* Makes the engine's primes depend on these elements too, so that knowing the seed is not enough to
 * build an input on which they are unlucky. */
void primes_absorb(const struct engine *engine, const struct elements *elements);

/* A copy of the engine over a new prime field, in which the elements keep their heads and have no
 * zero denominator, and their images there. */
void primes_reduce(struct engine *modular, struct elements *images, const struct elements *elements,
                   const struct engine *engine);

#endif
