/* Adding and dropping the variable h. Neither changes the sequence of an element's terms, because h
 * is the last key of every order. The results share their coefficients with the originals. */
#ifndef COMPUTE_GROEBNER_HOMOGENISE_H
#define COMPUTE_GROEBNER_HOMOGENISE_H

#include "compute/groebner/completion.h"

/* In the total degree. The element must have a list of its own. */
struct element *homogenise(const struct element *element, struct monomials *table);
struct elements dehomogenise(const struct elements *elements, struct monomials *table);

/* A change of order by completing the homogenised elements of a basis. No reduction then raises the
 * degree, as reductions in lex otherwise do without bound, and the Hilbert series says how many
 * leads each degree lacks. It points into itself, so it must not be moved. */
struct homogenised_completion {
    struct engine engine;
    const struct elements *basis;
    struct elements raised;
    bool has_h;
    struct completion completion;
};

/* With the `leads`, which may be the elements themselves, they must be a basis in an order that
 * compares the grading's degrees first. The engine has the new order. Homogeneous elements may do
 * without `leads`, and are then completed without the series. */
void homogenised_init(struct homogenised_completion *h, const struct elements *basis,
                      const struct elements *leads, const struct grading *grading,
                      const struct engine *engine);

/* Once the completion has finished: its elements at h = 1. They are a Gröbner basis, but a minimal
 * one only if there was no h. Their steps lose h too, and start at the old basis. */
struct elements homogenised_finish(struct homogenised_completion *h);

#endif
