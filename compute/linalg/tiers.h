/* The echelon form of a matrix's reduced sources modulo a prime, as it grows. Each block of
 * sources leaves a *tier* of new pivot rows, reduced by each other and by all earlier tiers, which
 * joins the crew's ladder as one more panel.
 *
 * To record combinations, the j-th independent source carries a 1 in the j-th column after the
 * matrix's, its *tag*. */
#ifndef COMPUTE_LINALG_TIERS_H
#define COMPUTE_LINALG_TIERS_H

#include "compute/linalg/crew.h"
#include "compute/linalg/slab.h"

struct tiers {
    struct crew crew;
    bool tags;
    struct ARRAY(struct slab) slabs; /* the tails of each tier's rows */
    struct indices sources, heads;   /* of the rows, in sequence */
};

void tiers_init(struct tiers *tiers, const struct matrix *matrix);

/* Takes a block whose lanes hold these sources, reduced by the panels before `first_panel`. */
void tiers_absorb(struct tiers *tiers, struct block *block, const uint32_t *sources, size_t count,
                  size_t first_panel);

/* Reduces each tier by the later ones, returns the rows as elements, and clears the tiers. */
struct elements tiers_finish(struct tiers *tiers);

#endif
