/* Writes the engine's polynomials with integer coefficients. Long ones get common factors pulled
 * out and shallow nesting, since a proof assistant pays for each symbol and each level. */
#ifndef COMPUTE_EXPORT_HORNER_H
#define COMPUTE_EXPORT_HORNER_H

#include "compute/export/page.h"

/* A polynomial times a fraction that leaves its coefficients whole. */
struct multiple {
    const struct element *polynomial;
    mpq_t factor;
};

void horner_write(struct page *page, const struct multiple *multiple,
                  const struct monomials *table);

#endif
