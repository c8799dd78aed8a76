/* Taking a round's elements into the completion: their pairs, their leads and their series. */
#ifndef COMPUTE_GROEBNER_UPDATE_H
#define COMPUTE_GROEBNER_UPDATE_H

#include "compute/groebner/completion.h"

/* The elements must ascend, and be irreducible by those that the completion has. */
void completion_update(struct completion *completion, const struct elements *found, uint64_t sugar);

#endif
