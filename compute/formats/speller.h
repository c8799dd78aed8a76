/* The canonical spelling of elements (docs/files.md). */
#ifndef COMPUTE_FORMATS_SPELLER_H
#define COMPUTE_FORMATS_SPELLER_H

#include "compute/tasks/task.h"

/* Spells the elements of one ring, and remembers the spelling of each monomial. */
struct speller {
    const struct ring *ring;
    const struct monomials *table;
    uint32_t first_variable, first_component;
    struct indices places; /* by monomial: its offset in `spellings`, or NONE */
    struct sink spellings;
    mpq_t value; /* scratch space */
};

void speller_init(struct speller *speller, const struct ring *ring, const struct monomials *table);
void speller_init_answer(struct speller *speller, const struct answer *answer);
void speller_clear(struct speller *speller);

/* A polynomial, or a vector in brackets. */
void spell_element(struct sink *sink, const struct element *element, struct speller *speller);

/* One component, counted from 0, as a polynomial. */
void spell_component(struct sink *sink, const struct element *element, uint32_t component,
                     struct speller *speller);

#endif
