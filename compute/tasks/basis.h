/* Chooses the way to a reduced Gröbner basis. No one way is best: lex is easy on triangular input
 * and hopeless elsewhere, and homogenising is free on some systems and ruinous on others. So the
 * plausible ones race under growing budgets. */
#ifndef COMPUTE_TASKS_BASIS_H
#define COMPUTE_TASKS_BASIS_H

#include "compute/proof/criterion.h"

struct basis {
    struct elements elements;
    const struct order *order;
    const struct homogeneous
        *homogeneous; /* where the derivations start, if not at the generators */
};

/* In the engine's order. It can be proved if the engine records combinations. */
void basis_find(struct basis *basis, const struct elements *generators,
                const struct engine *engine);

/* The same without a change of order, which generators with tags need. */
void basis_find_in_place(struct basis *basis, const struct elements *generators,
                         const struct engine *engine);

/* Makes it the current basis of the proof, and proved. */
void basis_prove(struct proof *proof, const struct basis *basis, const struct elements *generators);

#endif
