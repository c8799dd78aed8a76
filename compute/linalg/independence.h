/* Tells, vector by vector, which are linearly independent of those before, over a finite field. */
#ifndef COMPUTE_LINALG_INDEPENDENCE_H
#define COMPUTE_LINALG_INDEPENDENCE_H

#include "compute/linalg/engine.h"

struct independence {
    const struct engine *engine;
    struct modulus modulus;
    size_t length;
    struct ARRAY(struct vector) rows; /* each 1 at its lead, and 0 before it and at earlier leads */
    struct indices leads;
    int64_t *cells;
};

void independence_init(struct independence *independence, size_t length,
                       const struct engine *engine);
void independence_clear(struct independence *independence);

/* Returns whether the vector is independent, and if so keeps it. It is overwritten either way. */
bool independence_add(struct independence *independence, struct vector *vector);

#endif
