/* A hash map from words or addresses to indices. A zeroed one is empty. */
#ifndef COMPUTE_BASE_MAP_H
#define COMPUTE_BASE_MAP_H

#include "compute/base/array.h"

struct map_slot {
    uint64_t key;
    uint32_t value; /* NONE in an empty slot */
};

struct map {
    struct map_slot *slots;
    size_t count;
    unsigned bits;
};

void map_clear(struct map *map);

/* The key's value, or NONE. */
uint32_t map_find(const struct map *map, uint64_t key);

/* Hides the cache miss of a later search for the key. */
void map_prefetch(const struct map *map, uint64_t key);

/* The key's value. An absent key first gets `value`. */
uint32_t map_intern(struct map *map, uint64_t key, uint32_t value);

static inline uint64_t address_key(const void *address)
{
    return (uintptr_t)address;
}

#endif
