#include "base.h"

void (*stop_handler)(enum status status, const char *reason, const char *detail);

static void *granted(void *block)
{
    if (!block)
        stop_with(UNKNOWN, "memory", "out of memory");
    return block;
}

void *allocate(size_t count, size_t size)
{
    return granted(calloc(count ? count : 1, size));
}

void *grow(void *block, size_t *capacity, size_t needed, size_t size)
{
    *capacity = needed > 2 * *capacity ? needed : 2 * *capacity;
    return granted(reallocarray(block, *capacity, size));
}

void free_scoped(void *local)
{
    void *block;
    free(*(void **)memcpy(&block, local, sizeof block));
}

void *gmp_reallocate(void *block, size_t old_size __attribute__((unused)), size_t size)
{
    return granted(realloc(block, size));
}

void *gmp_allocate(size_t size)
{
    return granted(malloc(size));
}

void string_add(string *s, const char *bytes, size_t count)
{
    RESERVE(*s, count + 1);
    memcpy(s->at + s->count, bytes, count);
    s->count += count;
    s->at[s->count] = '\0';
}

char *formatted(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    gmp_vasprintf(&text, format, arguments);
    va_end(arguments);
    return text;
}

void string_take(string *s, char *text)
{
    string_add(s, text, strlen(text));
    free(text);
}

void table_grow(struct table *t)
{
    SCOPED struct table old = *t;
    t->size = old.size ? 2 * old.size : (size_t)4 << (63 - __builtin_clzll(old.expected | 4));
    t->slots = granted(old.count < LARGEST ? calloc(t->size, sizeof *t->slots) : NULL);
    for (size_t i = 0; i < old.size; i++)
        if (old.slots[i].number)
            *table_slot(t, old.slots[i].key) = old.slots[i];
}
