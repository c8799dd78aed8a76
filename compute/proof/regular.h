/* Proving a basis by its number of leading terms, without S-pairs (certs/SPEC.md, 4.6). */
#ifndef COMPUTE_PROOF_REGULAR_H
#define COMPUTE_PROOF_REGULAR_H

#include "compute/proof/proof.h"

/* For a basis that the proof has derived. Returns false, and adds nothing, if the rule does not
 * apply or would save little. */
bool prove_regular(struct proof *proof, const struct elements *basis, const struct order *order,
                   const struct elements *generators);

#endif
