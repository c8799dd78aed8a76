#include "compute/linalg/shard.h"

enum { ENOUGH_MISSES = 256, ROWS_AT_ONCE = 16, FIRST_CHUNK = 256, CHUNK_DOUBLINGS = 8 };

uint32_t *shard_room(struct shard *shard, size_t count)
{
    if (shard->chunks.count == 0 || count > shard->room) {
        size_t doublings =
            shard->chunks.count < CHUNK_DOUBLINGS ? shard->chunks.count : CHUNK_DOUBLINGS;
        shard->room = count + ((size_t)FIRST_CHUNK << doublings);
        shard->next_room = NEW(uint32_t, shard->room);
        PUSH(shard->chunks, shard->next_room);
    }
    shard->room -= count;
    shard->next_room += count;
    return shard->next_room - count;
}

void shard_close(struct shard *shard)
{
    CLEAR(shard->waiting);
    CLEAR(shard->open);
    map_clear(&shard->lists);
    map_clear(&shard->bundle_of);
}

void shard_clear(struct shard *shard)
{
    shard_close(shard);
    for (size_t i = 0; i < shard->chunks.count; i++)
        memory_free(shard->chunks.items[i]);
    CLEAR(shard->chunks);
    CLEAR(shard->bundles);
}

/* Entries that the cache has missed. They are looked up together, which hides the waits. */
struct misses {
    size_t count;
    uint32_t *entries[ENOUGH_MISSES + CACHE_BATCH];
    struct monomial_pair products[ENOUGH_MISSES + CACHE_BATCH];
};

static void look_up_misses(struct shard *shard, struct misses *misses, const struct placing *matrix)
{
    monomial found[ENOUGH_MISSES + CACHE_BATCH];
    monomial_find_products(found, &matrix->table, misses->products, misses->count);
    const struct indices known = matrix->columns;
    const uint32_t base = matrix->column_base;
    for (size_t i = 0; i < misses->count; i++)
        if (found[i] < known.count)
            __builtin_prefetch(&known.items[found[i]]);
    for (size_t i = 0; i < misses->count; i++) {
        uint32_t column =
            found[i] < known.count ? __atomic_load_n(&known.items[found[i]], __ATOMIC_RELAXED) : 0;
        if (column >= base)
            *misses->entries[i] = column - base;
        else
            PUSH(shard->open,
                 (struct open_entry){misses->entries[i], misses->products[i], found[i]});
    }
    misses->count = 0;
}

/* Extends the bundle to the start of the row's tail. */
static void find_columns(struct bundle *bundle, struct row row, struct shard *shard,
                         struct misses *misses, const struct placing *matrix)
{
    const struct element *element = row.element;
    while (bundle->from > element->start) {
        uint32_t count = bundle->from - element->start;
        count = count < CACHE_BATCH ? count : CACHE_BATCH;
        bundle->from -= count;
        shard->entries_found += count;

        uint32_t *columns = bundle->columns + bundle->from;
        const monomial *terms = element->list->terms + bundle->from;
        uint64_t missed = column_cache_find(columns, &matrix->cache, &matrix->table, row.multiplier,
                                            terms, count);
        for (; missed; missed &= missed - 1) {
            int t = __builtin_ctzll(missed);
            misses->entries[misses->count] = columns + t;
            misses->products[misses->count++] = (struct monomial_pair){row.multiplier, terms[t]};
        }
        if (misses->count >= ENOUGH_MISSES)
            look_up_misses(shard, misses, matrix);
    }
}

static struct matrix_row *waiting_row(const struct placing *matrix, uint32_t index)
{
    return index & SHARD_SOURCE ? &matrix->sources[index & ~SHARD_SOURCE] : &matrix->pivots[index];
}

/* Also asks for what placing the row will read. */
static uint64_t key_of_bundle(struct shard *shard, struct row row, const struct monomials *table)
{
    const struct list *list = row.element->list;
    uint64_t number = map_intern(&shard->lists, address_key(list), (uint32_t)shard->lists.count);
    uint64_t key = number << 32 | row.multiplier;
    map_prefetch(&shard->bundle_of, key);
    __builtin_prefetch(monomial_record(table, row.multiplier));
    __builtin_prefetch(list->terms + row.element->start);
    return key;
}

static uint32_t find_bundle(struct shard *shard, uint64_t key, const struct list *list)
{
    uint32_t fresh = (uint32_t)shard->bundles.count;
    uint32_t number = map_intern(&shard->bundle_of, key, fresh);
    if (number == fresh)
        PUSH(shard->bundles,
             (struct bundle){shard_room(shard, list->count), list->count, list->count});
    return number;
}

void shard_place_rows(const struct placing *matrix, size_t index)
{
    struct shard *shard = &matrix->shards[index];
    struct misses misses;
    misses.count = 0;
    for (size_t first = 0; first < shard->waiting.count; first += ROWS_AT_ONCE) {
        const uint32_t *waiting = shard->waiting.items + first;
        size_t count = shard->waiting.count - first;
        count = count < ROWS_AT_ONCE ? count : ROWS_AT_ONCE;
        uint64_t keys[ROWS_AT_ONCE];
        for (size_t i = 0; i < count; i++)
            keys[i] = key_of_bundle(shard, waiting_row(matrix, waiting[i])->row, &matrix->table);
        for (size_t i = 0; i < count; i++) {
            struct matrix_row *row = waiting_row(matrix, waiting[i]);
            uint32_t number = find_bundle(shard, keys[i], row->row.element->list);
            struct bundle *bundle = &shard->bundles.items[number];
            find_columns(bundle, row->row, shard, &misses, matrix);
            row->columns = bundle->columns;
            row->bundle = (uint32_t)(number * matrix->shard_count + index);
        }
    }
    look_up_misses(shard, &misses, matrix);
    shard->waiting.count = 0;
}
