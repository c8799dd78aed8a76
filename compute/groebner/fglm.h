/* The change of order of Faugère, Gianni, Lazard and Mora, for a quotient of finite dimension. It
 * is made of ordinary steps, so it is certified and lifted to Q like any other. */
#ifndef COMPUTE_GROEBNER_FGLM_H
#define COMPUTE_GROEBNER_FGLM_H

#include "compute/linalg/engine.h"

/* From the reduced basis in the engine's order, over a finite field, to that in `target`. */
struct elements fglm(const struct elements *basis, const struct order *target,
                     const struct engine *engine);

#endif
