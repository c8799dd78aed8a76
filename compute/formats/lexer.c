#include "compute/formats/lexer.h"

#include <string.h>

void lexer_init(struct lexer *lexer, const struct text *text)
{
    *lexer = (struct lexer){text, text->begin, text->begin};
}

bool lexer_accept(struct lexer *lexer, char c)
{
    lexer_skip_spaces(lexer);
    if (*lexer->at != c)
        return false;
    lexer->at++;
    return true;
}

bool lexer_accept_word(struct lexer *lexer, const char *word)
{
    lexer_skip_spaces(lexer);
    size_t length = strlen(word);
    if (strncmp(lexer->at, word, length) != 0)
        return false;
    if (word_end(lexer->at + length - 1) > lexer->at + length)
        return false;
    lexer->at += length;
    return true;
}

void lexer_expect(struct lexer *lexer, char c)
{
    if (!lexer_accept(lexer, c))
        lexer_expected(lexer, (char[]){'\'', c, '\'', '\0'});
}

bool lexer_seek(struct lexer *lexer, char c)
{
    lexer_skip_blanks(lexer);
    return lexer_accept(lexer, c);
}

bool lexer_seek_word(struct lexer *lexer, const char *word)
{
    lexer_skip_blanks(lexer);
    return lexer_accept_word(lexer, word);
}

void lexer_require(struct lexer *lexer, char c)
{
    lexer_skip_blanks(lexer);
    lexer_expect(lexer, c);
}

void lexer_require_end(struct lexer *lexer, const char *what)
{
    lexer_skip_blanks(lexer);
    if (*lexer->at)
        lexer_expected(lexer, what);
}

bool lexer_at_line_end(struct lexer *lexer)
{
    lexer_skip_spaces(lexer);
    return *lexer->at == '\n' || *lexer->at == '\0';
}

uint32_t lexer_count(struct lexer *lexer, uint32_t largest, const char *what)
{
    lexer_skip_spaces(lexer);
    const char *start = lexer->at;
    if (!is_digit(*start))
        lexer_expected(lexer, what);
    uint64_t value = 0;
    while (is_digit(*lexer->at)) {
        value = 10 * value + (uint64_t)(*lexer->at++ - '0');
        if (value > largest)
            text_fail(lexer->text, start, "%.*s is too large for %s: the limit is %u",
                      text_quotable(start, digits_end(start)), start, what, largest);
    }
    return (uint32_t)value;
}

void lexer_expected(const struct lexer *lexer, const char *what)
{
    const struct text *text = lexer->text;
    const char *at = lexer->at;
    size_t length;
    uint32_t character = unicode_decode(&length, at, SIZE_MAX);
    if (character == UNICODE_INVALID)
        text_fail(text, at, "this byte is not UTF-8 text: save the file in the encoding UTF-8");
    if (character == '\0' || character == '\n')
        text_fail(text, at, "expected %s, found the end of the %s", what,
                  character ? "line" : "input");
    const char *end = is_digit(*at) ? digits_end(at) : word_end(at);
    if (end == at && (character < ' ' || character > '~'))
        text_fail(text, at, "expected %s, found the character U+%04X", what, character);
    text_fail(text, at, "expected %s, found '%.*s'", what, end > at ? text_quotable(at, end) : 1,
              at);
}

static const char *name_characters_end(const char *at)
{
    for (size_t length;; at += length) {
        length = 1;
        if (is_ascii_letter(*at) || is_digit(*at))
            continue;
        if (!unicode_continues_name(unicode_decode(&length, at, SIZE_MAX)))
            return at;
    }
}

const char *word_end(const char *at)
{
    size_t length;
    if (is_ascii_letter(*at) || unicode_starts_name(unicode_decode(&length, at, SIZE_MAX)))
        return name_characters_end(at);
    return at;
}

const char *group_end(const char *at)
{
    if (*at != '[' && *at != '(')
        return at;
    const char *end = name_characters_end(at + 1);
    while (*end == ',' || *end == '-' || *end == ' ')
        end = name_characters_end(end + 1);
    return *end == (*at == '[' ? ']' : ')') ? end + 1 : at;
}

const char *name_end(const char *at)
{
    const char *end = word_end(at);
    while (end > at && group_end(end) > end)
        end = group_end(end);
    return end;
}

const char *digits_end(const char *at)
{
    while (is_digit(*at))
        at++;
    return at;
}

const char *label_end(const char *at)
{
    const char *end = word_end(at);
    if (end == at)
        return NULL;
    while (*end == '-' && word_end(end + 1) > end + 1)
        end = word_end(end + 1);
    end += strspn(end, " ");
    return *end == ':' ? end + 1 : NULL;
}
