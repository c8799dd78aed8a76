#include "compute/formats/names.h"

#include "compute/formats/limits.h"

#include <string.h>

#define EMPTY_HASH UINT64_C(0xcbf29ce484222325)

/* FNV-1a, which can go on from a prefix. */
static uint64_t extend_hash(uint64_t hash, const char *begin, const char *end)
{
    for (const char *c = begin; c < end; c++)
        if (*c != ' ')
            hash = (hash ^ (unsigned char)*c) * UINT64_C(0x100000001b3);
    return hash;
}

static bool spells(const char *name, const char *begin, const char *end)
{
    for (const char *c = begin; c < end; c++)
        if (*c != ' ' && *c != *name++)
            return false;
    return *name == '\0';
}

/* The slot that holds the name, or the empty one where it belongs. */
static uint32_t *find_slot(const struct names *names, uint64_t hash, const char *begin,
                           const char *end)
{
    for (size_t place = hash ^ hash >> 32;; place++) {
        uint32_t *slot = &names->slots[place & (names->slot_count - 1)];
        if (*slot == NONE || spells(names->list.items[*slot], begin, end))
            return slot;
    }
}

static uint32_t *slot_of_name(const struct names *names, const char *name)
{
    const char *end = name + strlen(name);
    return find_slot(names, extend_hash(EMPTY_HASH, name, end), name, end);
}

static void grow_slots(struct names *names)
{
    size_t count = names->slot_count ? 4 * names->slot_count : 32;
    names->slots = memory_resize(names->slots, count, sizeof *names->slots);
    names->slot_count = count;
    memset(names->slots, 0xff, count * sizeof *names->slots);
    for (uint32_t v = 0; v < names->list.count; v++)
        *slot_of_name(names, names->list.items[v]) = v;
}

bool names_add(struct names *names, char *name)
{
    if (2 * names->list.count >= names->slot_count)
        grow_slots(names);
    uint32_t *slot = slot_of_name(names, name);
    if (*slot != NONE)
        return false;
    *slot = (uint32_t)names->list.count;
    PUSH(names->list, name);
    return true;
}

void names_init(struct names *names, char *const *list, uint32_t count)
{
    *names = (struct names){0};
    for (uint32_t v = 0; v < count; v++)
        names_add(names, list[v]);
}

void names_clear(struct names *names)
{
    CLEAR(names->list);
    memory_free(names->slots);
    *names = (struct names){0};
}

uint32_t names_find(const struct names *names, const char *begin, const char *end)
{
    return names->slots ? *find_slot(names, extend_hash(EMPTY_HASH, begin, end), begin, end) : NONE;
}

uint32_t names_match(const char **end, const struct names *names, const char *at)
{
    uint32_t longest = NONE;
    uint64_t hash = EMPTY_HASH;
    for (const char *from = at, *to = word_end(at); to > from; from = to, to = group_end(to)) {
        hash = extend_hash(hash, from, to);
        uint32_t variable = *find_slot(names, hash, at, to);
        if (variable != NONE) {
            longest = variable;
            *end = to;
        }
    }
    return longest;
}

void names_declare(struct names *names, const char *begin, const char *end,
                   const struct lexer *place)
{
    if (names->list.count == MOST_VARIABLES)
        text_fail(place->text, place->at, "too many variables: the limit is %d", MOST_VARIABLES);
    char *name = NEW(char, (size_t)(end - begin) + 1), *out = name;
    for (const char *c = begin; c < end; c++)
        if (*c != ' ')
            *out++ = *c;
    *out = '\0';
    if (!names_add(names, name))
        text_fail(place->text, place->at, "the variable '%.*s' is declared twice",
                  text_quotable(name, out), name);
}

void names_read(struct names *names, struct lexer *lexer)
{
    lexer_skip_spaces(lexer);
    const char *end = name_end(lexer->at);
    if (end == lexer->at)
        lexer_expected(lexer, "the name of a variable");
    names_declare(names, lexer->at, end, lexer);
    lexer->at = end;
}
