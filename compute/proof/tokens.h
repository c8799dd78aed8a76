/* The tokens of a certificate. Each is written after a space. */
#ifndef COMPUTE_PROOF_TOKENS_H
#define COMPUTE_PROOF_TOKENS_H

#include "compute/algebra/vector.h"
#include "compute/base/digits.h"
#include "compute/base/sink.h"

static inline void put_index(struct sink *sink, size_t index)
{
    char *out = sink_reserve(sink, DIGITS_ROOM + 1);
    *out++ = ' ';
    sink_advance(sink, digits_decimal(out, (uint32_t)index));
}

void put_number(struct sink *sink, const mpz_t number);

/* Entries `from` ... `to` - 1: residues from 0 to p - 1, or numerators. */
void put_entries(struct sink *sink, const struct vector *vector, size_t from, size_t to,
                 const struct field *field);
void put_denominator(struct sink *sink, const struct vector *vector);

#endif
