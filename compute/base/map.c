#include "compute/base/map.h"

#include <string.h>

enum { FIRST_BITS = 4 };

void map_clear(struct map *map)
{
    memory_free(map->slots);
    *map = (struct map){0};
}

static size_t home_slot(const struct map *map, uint64_t key)
{
    return ((key ^ key >> 29) * 0x9e3779b97f4a7c15U) >> (64 - map->bits);
}

void map_prefetch(const struct map *map, uint64_t key)
{
    if (map->slots)
        __builtin_prefetch(&map->slots[home_slot(map, key)]);
}

static struct map_slot *find_slot(const struct map *map, uint64_t key)
{
    size_t slot = home_slot(map, key);
    while (map->slots[slot].value != NONE && map->slots[slot].key != key)
        slot = (slot + 1) & (((size_t)1 << map->bits) - 1);
    return &map->slots[slot];
}

static void grow(struct map *map)
{
    struct map larger = {.count = map->count, .bits = map->slots ? map->bits + 1 : FIRST_BITS};
    larger.slots = NEW(struct map_slot, (size_t)1 << larger.bits);
    memset(larger.slots, 0xff, sizeof *larger.slots << larger.bits);
    for (size_t i = 0; map->slots && i < (size_t)1 << map->bits; i++)
        if (map->slots[i].value != NONE)
            *find_slot(&larger, map->slots[i].key) = map->slots[i];
    memory_free(map->slots);
    *map = larger;
}

uint32_t map_find(const struct map *map, uint64_t key)
{
    return map->slots ? find_slot(map, key)->value : NONE;
}

uint32_t map_intern(struct map *map, uint64_t key, uint32_t value)
{
    if (!map->slots || 2 * map->count >= (size_t)1 << map->bits)
        grow(map);
    struct map_slot *slot = find_slot(map, key);
    if (slot->value == NONE) {
        *slot = (struct map_slot){key, value};
        map->count++;
    }
    return slot->value;
}
