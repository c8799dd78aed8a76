/* Writes a proof as a certificate, at the proof level of its settings. */
#ifndef COMPUTE_PROOF_WRITER_H
#define COMPUTE_PROOF_WRITER_H

#include "compute/base/sink.h"
#include "compute/proof/proof.h"

void proof_write(struct sink *sink, const struct proof *proof);

#endif
