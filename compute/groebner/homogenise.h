/* Adding and dropping the variable h. Neither changes the sequence of an element's terms, because h
 * is the last key of every order. The results share their coefficients with the originals. */
#ifndef COMPUTE_GROEBNER_HOMOGENISE_H
#define COMPUTE_GROEBNER_HOMOGENISE_H

#include "compute/linalg/engine.h"

/* The element must have a list of its own. */
struct element *homogenise(const struct element *element, struct monomials *table);
struct elements dehomogenise(const struct elements *elements, struct monomials *table);

/* The reduced basis, by completing the homogenised generators. No reduction then raises the degree,
 * as reductions in lex otherwise do without bound. It pays if the generators are a basis in a
 * graded order, since they then bring nothing at infinity. The steps are recorded without h. */
struct elements reduced_basis_by_degree(const struct elements *generators,
                                        const struct engine *engine);

#endif
