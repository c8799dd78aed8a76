/* The options of a problem, from its option lines or from flags. */
#ifndef COMPUTE_FORMATS_OPTIONS_H
#define COMPUTE_FORMATS_OPTIONS_H

#include "compute/formats/lexer.h"
#include "compute/tasks/problem.h"

enum option { OPTION_ORDER, OPTION_RANK, OPTION_MODULE_ORDER, OPTION_ELIMINATE, OPTION_COUNT };

extern const char *const option_names[OPTION_COUNT];

/* Values that win over a file's option lines, spelled as there. NULL leaves an option alone. */
struct overrides {
    const char *values[OPTION_COUNT];
};

/* What the lines before the elements say. */
struct header {
    struct ring ring;
    uint32_t eliminate;
    const char *stated[OPTION_COUNT]; /* where the text states each, or NULL */
};

/* Reads the option lines, up to the first element or `goals:`. The variables must be known. */
void options_read(struct header *header, struct lexer *lexer);

/* `overrides` may be NULL. */
void options_override(struct header *header, const struct overrides *overrides);

/* Fails at `place` unless the first entry that is not zero is positive, in each column. */
void order_check_admissible(const struct ring *ring, const struct lexer *place);

/* An integer of at most 2^31 - 1 in size, with an optional minus sign. */
int32_t order_entry_read(struct lexer *lexer);

#endif
