/* The canonical spelling of answers and elements (docs/files.md). */
#ifndef COMPUTE_FORMATS_ANSWER_FILE_H
#define COMPUTE_FORMATS_ANSWER_FILE_H

#include "compute/base/map.h"
#include "compute/tasks/task.h"

/* Spells the elements of one ring, and remembers the spelling of each monomial. */
struct speller {
    const struct ring *ring;
    const struct monomials *table;
    uint32_t first_variable, first_component;
    struct map places; /* monomial to its offset in `spellings` */
    struct sink spellings;
    const struct list *list; /* the last one met, and the offset of each of its terms */
    struct indices list_places;
};

void speller_init(struct speller *speller, const struct ring *ring, const struct monomials *table);
void speller_init_answer(struct speller *speller, const struct answer *answer);
void speller_clear(struct speller *speller);

/* A polynomial, or a vector in brackets. */
void spell_element(struct sink *sink, const struct element *element, struct speller *speller);

/* One component, counted from 0, as a polynomial. */
void spell_component(struct sink *sink, const struct element *element, uint32_t component,
                     struct speller *speller);

/* The value of the `order` option. */
void spell_order(struct sink *sink, const struct ring *ring);

/* The variables, the characteristic and the option lines. */
void spell_header(struct sink *sink, const struct ring *ring);

/* An element a line, all but the last ending in a comma. */
void spell_elements(struct sink *sink, const struct elements *elements, struct speller *speller);

void answer_write(struct sink *sink, const struct answer *answer, unsigned threads);

#endif
