#include "compute/audit/solver_command.h"

#include "compute/base/array.h"
#include "compute/base/failure.h"
#include "compute/base/sink.h"

#include <string.h>

static const char blanks[] = " \t\r\n";

struct splitter {
    const char *at, *path;
    bool path_used;
    struct sink word;
};

/* A `{}` within a longer quotation stays as it is: that is how scripts are passed to `sh -c`, which
 * would read the path as code. */
static bool take_placeholder(struct splitter *splitter)
{
    static const char *const forms[] = {"{}", "'{}'", "\"{}\""};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        if (strncmp(splitter->at, forms[i], strlen(forms[i])) == 0) {
            splitter->at += strlen(forms[i]);
            splitter->path_used = true;
            sink_text(&splitter->word, splitter->path);
            return true;
        }
    return false;
}

static void take_quotation(struct splitter *splitter)
{
    char quote = *splitter->at;
    const char *at = splitter->at + 1;
    for (; *at != quote; at++) {
        if (!*at)
            fail(FAILURE_INPUT, "--with: the quote %c is not closed", quote);
        if (quote == '"' && at[0] == '\\' && at[1] && strchr("\"\\$`", at[1]))
            at++;
        sink_char(&splitter->word, *at);
    }
    splitter->at = at + 1;
}

static void take_character(struct splitter *splitter)
{
    if (strchr("|&;<>", *splitter->at))
        fail(FAILURE_INPUT,
             "--with uses no shell, so '%c' has no meaning: quote it, or write "
             "sh -c '... \"$1\" ...' sh {}",
             *splitter->at);
    if (*splitter->at == '\\' && !*++splitter->at)
        fail(FAILURE_INPUT, "--with: the command ends in a backslash");
    sink_char(&splitter->word, *splitter->at++);
}

static const char *take_word(struct splitter *splitter)
{
    sink_init_memory(&splitter->word);
    while (*splitter->at && !strchr(blanks, *splitter->at)) {
        if (take_placeholder(splitter))
            continue;
        if (*splitter->at == '\'' || *splitter->at == '"')
            take_quotation(splitter);
        else
            take_character(splitter);
    }
    return sink_string(&splitter->word);
}

/* A backslash at the end of a line counts as a blank between words. Returns whether more follows.
 */
static bool skip_blanks(struct splitter *splitter)
{
    for (;; splitter->at++) {
        splitter->at += strspn(splitter->at, blanks);
        if (strncmp(splitter->at, "\\\n", 2) != 0)
            return *splitter->at;
    }
}

const char *const *solver_arguments(const char *command, const char *path)
{
    struct splitter splitter = {.at = command, .path = path};
    struct ARRAY(const char *) words = {0};
    while (skip_blanks(&splitter)) {
        PUSH(words, take_word(&splitter));
        if (words.count == 1 && splitter.path_used)
            fail(FAILURE_INPUT, "--with needs a program before {}");
    }
    if (!words.count)
        fail(FAILURE_INPUT, "--with needs a command");
    if (!splitter.path_used)
        PUSH(words, path);
    PUSH(words, NULL);
    return words.items;
}
