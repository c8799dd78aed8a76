/* The backward sweep that makes linear forms vanish on a ladder's rows. */
#ifndef COMPUTE_LINALG_ASCENT_H
#define COMPUTE_LINALG_ASCENT_H

#include "compute/linalg/crew.h"

/* Fills in the columns of the crew's pivots, from the others. The crew must have its stages.
 * Returns the work in each plane. */
uint64_t ascend(const struct form_set *set, const struct crew *crew);

#endif
