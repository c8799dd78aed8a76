/* A key times an odd number is as exact as the key, and its top bits choose the bucket. So a slot
 * need only hold its other bits, which leaves room for the column plus one. */
#include "compute/linalg/column_cache.h"

#include "compute/base/parallel.h"

#include <string.h>

#define MIXER UINT64_C(0x9e3779b97f4a7c15)

enum {
    WORD_BITS = 64,
    FEWEST_COLUMNS = 128,
    SMALL_TABLE = 1 << 14,
    COLUMNS_A_JOB = 128,
    WORK_A_COLUMN = 20
};

void column_cache_clear(struct column_cache *cache)
{
    memory_free(cache->slots);
    *cache = (struct column_cache){0};
}

/* A small table stays near the processor even with twice the room, and then drops fewer columns. */
static size_t fewest_buckets(size_t count)
{
    return count + (count < SMALL_TABLE ? count : SMALL_TABLE);
}

static void start_again(struct column_cache *cache, size_t count)
{
    cache->bits = WORD_BITS - (unsigned)__builtin_clzll(fewest_buckets(count + count / 2));
    cache->slots = memory_replace(cache->slots, (size_t)2 << cache->bits, sizeof *cache->slots);
    memset(cache->slots, 0, 2 * sizeof *cache->slots << cache->bits);
    cache->count = 0;
}

struct covering {
    struct column_cache *cache;
    const monomial *terms;
    const struct monomials *table;
};

/* Two threads may take one slot at once. Then one column is dropped, as it may be anyway. */
static void take_in(void *context, size_t from, size_t to)
{
    const struct covering *c = context;
    const unsigned bits = c->cache->bits;
    const size_t first = c->cache->count + from, count = to - from;
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(monomial_record(c->table, c->terms[first + i]));
    uint64_t *buckets[COLUMNS_A_JOB], slots[COLUMNS_A_JOB];
    for (size_t i = 0; i < count; i++) {
        const struct monomial_record *record = monomial_record(c->table, c->terms[first + i]);
        uint64_t mixed = record->key * MIXER;
        buckets[i] = c->cache->slots + 2 * (mixed >> (WORD_BITS - bits));
        slots[i] = record->component == 1 ? mixed << bits | (first + i + 1) : 0;
        __builtin_prefetch(buckets[i], 1);
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t *slot = buckets[i] + (__atomic_load_n(buckets[i], __ATOMIC_RELAXED) != 0);
        if (!__atomic_load_n(slot, __ATOMIC_RELAXED))
            __atomic_store_n(slot, slots[i], __ATOMIC_RELAXED);
    }
}

void column_cache_cover(struct column_cache *cache, const monomial *terms, size_t count,
                        const struct engine *engine)
{
    const struct monomials *table = engine->table;
    if (count < FEWEST_COLUMNS || table->largest_exponent >= table->radix) {
        column_cache_clear(cache);
        return;
    }
    if (fewest_buckets(count) >> cache->bits)
        start_again(cache, count);
    size_t fresh = count - cache->count;
    parallel_ranges(fresh, COLUMNS_A_JOB, engine_threads(engine, WORK_A_COLUMN * fresh), take_in,
                    &(struct covering){cache, terms, table});
    cache->count = count;
}

/* The products that the cache must not be asked for: their keys may be others' too. */
static uint64_t find_ambiguous(const struct monomials *table, monomial multiplier,
                               const monomial *terms, size_t count)
{
    bool all_exact = monomial_keys_are_exact(table, multiplier);
    if (all_exact && table->largest_component <= 1)
        return 0;
    uint64_t ambiguous = 0;
    for (size_t t = 0; t < count; t++) {
        const struct monomial_record *term = monomial_record(table, terms[t]);
        bool is_exact =
            all_exact || monomial_degree(table, multiplier) + term->degree < table->radix;
        ambiguous |= (uint64_t)(!is_exact || term->component != 1) << t;
    }
    return ambiguous;
}

uint64_t column_cache_find(uint32_t *columns, const struct column_cache *cache,
                           const struct monomials *table, monomial multiplier,
                           const monomial *terms, size_t count)
{
    if (!cache->slots)
        return UINT64_MAX >> (CACHE_BATCH - count);
    const struct monomial_record *records = table->records.items;
    const uint64_t *slots = cache->slots, column_end = cache->count, by = records[multiplier].key;
    const unsigned bits = cache->bits;
    uint64_t missed = 0;
    for (size_t t = count; t-- > 0;) {
        uint64_t mixed = (by + records[terms[t]].key) * MIXER, rest = mixed << bits;
        const uint64_t *bucket = slots + 2 * (mixed >> (WORD_BITS - bits));
        uint64_t first = (bucket[0] ^ rest) - 1, second = (bucket[1] ^ rest) - 1;
        uint64_t column = first < second ? first : second;
        columns[t] = (uint32_t)column;
        missed = 2 * missed + (column >= column_end);
    }
    return missed | find_ambiguous(table, multiplier, terms, count);
}
