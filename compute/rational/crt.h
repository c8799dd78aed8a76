/* Chinese remaindering of many numbers modulo one set of word primes. */
#ifndef COMPUTE_RATIONAL_CRT_H
#define COMPUTE_RATIONAL_CRT_H

#include "compute/algebra/field.h"

#include <stddef.h>

struct crt_node;

/* The sum of c_i M / p_i, where M is the product of the primes, has residue r_i modulo p_i if
 * c_i = r_i * weight_i. */
struct crt {
    size_t count;
    struct field *fields;
    int32_t *weights;
    struct crt_node *root;
    mpz_t modulus, half;
};

/* The primes must be distinct. */
void crt_init(struct crt *crt, const uint32_t *primes, size_t count);
void crt_clear(struct crt *crt);

/* That sum, reduced to at most M / 2 in size. */
void crt_combine(mpz_t value, const int32_t *coefficients, const struct crt *crt);

#endif
