/* A place in a text, and the small steps that every reader takes from it. What a character means
 * depends on where it stands, so readers ask for what they expect instead of taking tokens. */
#ifndef COMPUTE_FORMATS_LEXER_H
#define COMPUTE_FORMATS_LEXER_H

#include "compute/formats/text.h"
#include "compute/formats/unicode.h"

struct lexer {
    const struct text *text;
    const char *at;
    const char *line; /* where the line of `at` starts */
};

void lexer_init(struct lexer *lexer, const struct text *text);

/* Skips spaces and a comment, but no line end. */
static inline void lexer_skip_spaces(struct lexer *lexer)
{
    while (*lexer->at == ' ')
        lexer->at++;
    if (*lexer->at == '#')
        while (*lexer->at && *lexer->at != '\n')
            lexer->at++;
}

/* Skips line ends too. */
static inline void lexer_skip_blanks(struct lexer *lexer)
{
    for (lexer_skip_spaces(lexer); *lexer->at == '\n'; lexer_skip_spaces(lexer))
        lexer->line = ++lexer->at;
}

/* These skip spaces, and then take the character, or the whole word, if it is next. */
bool lexer_accept(struct lexer *lexer, char c);
bool lexer_accept_word(struct lexer *lexer, const char *word);
void lexer_expect(struct lexer *lexer, char c);

/* As those, but they skip line ends too. */
bool lexer_seek(struct lexer *lexer, char c);
bool lexer_seek_word(struct lexer *lexer, const char *word);
void lexer_require(struct lexer *lexer, char c);
void lexer_require_end(struct lexer *lexer, const char *what);

/* Skips spaces, and tells whether the line ends there. */
bool lexer_at_line_end(struct lexer *lexer);

/* A whole number of at most `largest`, which is below 2^32. `what` names it in errors. */
uint32_t lexer_count(struct lexer *lexer, uint32_t largest, const char *what);

/* Fails with "expected WHAT, found ...". */
_Noreturn void lexer_expected(const struct lexer *lexer, const char *what);

/* The end of the name that starts here, without its groups. That is `at` if none starts. */
const char *word_end(const char *at);

/* The end of the group `[...]` or `(...)` of a name that starts here, or else `at`. */
const char *group_end(const char *at);

/* The end of a name with all its groups. */
const char *name_end(const char *at);

const char *digits_end(const char *at);

/* The end of `label:` if one starts here, and otherwise NULL. */
const char *label_end(const char *at);

#endif
