#include "base.h"
#include <sys/mman.h>

void (*stop_handler)(enum status status, const char *reason, const char *detail);

static void *granted(void *block)
{
    if (!block)
        stop_with(UNKNOWN, "memory", "out of memory");
    return block;
}

/* Large blocks are read at random, which costs far less in huge pages. The advice may fail. */
void *allocate(size_t count, size_t size)
{
    char *block = granted(calloc(count ? count : 1, size));
    if (count * size >= 1 << 21)
        madvise(block - (uintptr_t)block % 4096, count * size, MADV_HUGEPAGE);
    return block;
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

char *string_print(string *s, const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    gmp_vasprintf(&text, format, arguments);
    va_end(arguments);
    string_add(s, text, strlen(text));
    free(text);
    return s->at;
}

void table_grow(struct table *t)
{
    SCOPED struct table old = *t;
    t->size = old.size ? 2 * old.size : (size_t)4 << (63 - __builtin_clzll(old.expected | 4));
    t->slots = granted(old.count < LARGEST ? allocate(t->size, sizeof *t->slots) : NULL);
    for (size_t i = 0; i < old.size; i++)
        if (old.slots[i].number)
            *table_slot(t, old.slots[i].key) = old.slots[i];
}
