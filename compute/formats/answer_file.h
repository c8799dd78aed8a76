/* The canonical spelling of answers (docs/files.md). */
#ifndef COMPUTE_FORMATS_ANSWER_FILE_H
#define COMPUTE_FORMATS_ANSWER_FILE_H

#include "compute/formats/speller.h"

/* The value of the `order` option. */
void spell_order(struct sink *sink, const struct ring *ring);

/* The variables, the characteristic and the option lines. */
void spell_header(struct sink *sink, const struct ring *ring);

/* An element a line, all but the last ending in a comma. */
void spell_elements(struct sink *sink, const struct elements *elements, struct speller *speller);

void answer_write(struct sink *sink, const struct answer *answer, unsigned threads);

#endif
