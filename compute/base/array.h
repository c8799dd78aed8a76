/* Growable arrays. A zeroed one is empty. */
#ifndef COMPUTE_BASE_ARRAY_H
#define COMPUTE_BASE_ARRAY_H

#include "compute/base/memory.h"

#include <stddef.h>
#include <stdint.h>

/* The absent index, monomial or column. */
#define NONE UINT32_MAX

#define ARRAY(type)                                                                                \
    {                                                                                              \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

struct indices ARRAY(uint32_t);

static inline void *array_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    size_t larger = needed > 2 * *capacity ? needed + 4 : 2 * *capacity;
    items = memory_resize(items, larger, size);
    *capacity = larger;
    return items;
}

#define RESERVE(array, needed)                                                                     \
    ((array).items =                                                                               \
         array_grow((array).items, &(array).capacity, (needed), sizeof((array).items[0])))

/* The value must not read the array's count. */
#define PUSH(array, ...)                                                                           \
    (RESERVE(array, (array).count + 1), (array).items[(array).count++] = __VA_ARGS__)

#define CLEAR(array)                                                                               \
    (memory_free((array).items), (array).items = NULL, (array).count = (array).capacity = 0)

/* Makes them ascend. */
void indices_sort(uint32_t *indices, size_t count);

/* Extends a table of indices with NONE until it has `count` entries. */
static inline void indices_cover(struct indices *table, size_t count)
{
    RESERVE(*table, count);
    while (table->count < count)
        table->items[table->count++] = NONE;
}

#endif
