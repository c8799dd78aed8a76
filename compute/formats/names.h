/* The names of a ring's variables, and how to find one in a text. */
#ifndef COMPUTE_FORMATS_NAMES_H
#define COMPUTE_FORMATS_NAMES_H

#include "compute/base/array.h"
#include "compute/formats/lexer.h"

/* A zeroed one is empty. It shares the strings. */
struct names {
    struct ARRAY(char *) list;
    uint32_t *slots;
    size_t slot_count;
};

void names_init(struct names *names, char *const *list, uint32_t count);
void names_clear(struct names *names);

/* Returns false if the name is there already. */
bool names_add(struct names *names, char *name);

/* The variable with this spelling, spaces apart, or NONE. */
uint32_t names_find(const struct names *names, const char *begin, const char *end);

/* The longest declared name that starts at `at`, and its end; or NONE. */
uint32_t names_match(const char **end, const struct names *names, const char *at);

/* Adds a copy of the spelling without its spaces. A repeat, or one too many, fails at `place`. */
void names_declare(struct names *names, const char *begin, const char *end,
                   const struct lexer *place);

/* Declares the name that is next. */
void names_read(struct names *names, struct lexer *lexer);

#endif
