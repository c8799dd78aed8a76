/* Flat cofactors. Generator i gets a tag, minus the unit vector in component rank + i, and the
 * steps of a run are repeated on the tagged generators. No tag is ever a pivot, so each element
 * comes out as before, with minus its cofactors in the tags. */
#ifndef COMPUTE_GROEBNER_COFACTORS_H
#define COMPUTE_GROEBNER_COFACTORS_H

#include "compute/linalg/engine.h"

struct elements tag_generators(const struct elements *generators, const struct engine *engine);

/* For zero remainders, whose steps were recorded: their sources' cofactors, in the tags. */
struct elements find_cofactors(const struct elements *remainders, const struct elements *generators,
                               const struct elements *tagged, const struct engine *engine);

#endif
