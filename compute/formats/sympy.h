/* SymPy's wrappers `GroebnerBasis([...], x, y, domain=..., order=...)` and `Poly(f, x, y, ...)`. */
#ifndef COMPUTE_FORMATS_SYMPY_H
#define COMPUTE_FORMATS_SYMPY_H

#include "compute/formats/dialect.h"

/* Reads what they say of the ring, and blanks all but the elements. */
void sympy_unwrap(struct dialect *dialect);

#endif
