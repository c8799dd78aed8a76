/* A proof's sugar: the bound D of a traced certificate, and the prime that a checker needs for it
 * (certs/SPEC.md, 8.1 and 8.5). */
#ifndef COMPUTE_PROOF_SUGAR_H
#define COMPUTE_PROOF_SUGAR_H

#include "compute/proof/proof.h"

/* The largest sugar of any row or residue. */
uint64_t proof_sugar(const struct proof *proof);

/* Whether no element's sugar is above the degree of its head. */
bool proof_keeps_degrees(const struct proof *proof, const struct elements *derived);

/* Whether a checker will take the proof in the form `traced`. */
bool traced_proof_fits(const struct proof *proof);

#endif
