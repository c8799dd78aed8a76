/* A term's *name* is its key times an odd number, turned so that the top bits come last and choose
 * the bucket. It is as exact as the key. A slot holds a name with the column added to those bits,
 * without carries. So taking that name off again leaves the column, and any other name of the
 * bucket leaves a larger number than any column. */
#include "compute/linalg/column_cache.h"

#include "compute/base/parallel.h"

#define MIXER UINT64_C(0x9e3779b97f4a7c15)

enum {
    WORD_BITS = 64,
    FEWEST_COLUMNS = 128,
    SMALL_TABLE = 1 << 14,
    COLUMNS_A_JOB = 128,
    BUCKETS_A_JOB = 1 << 14,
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

static uint64_t name_of(uint64_t key, unsigned bits)
{
    uint64_t mixed = key * MIXER;
    return mixed << bits | mixed >> (-bits % WORD_BITS);
}

/* For the one name that it fits, it gives a column that is too large. */
static uint64_t empty_slot(size_t bucket, unsigned bits)
{
    return bucket ^ (((uint64_t)1 << bits) - 1);
}

static void empty_slots(void *context, size_t from, size_t to)
{
    const struct column_cache cache = *(const struct column_cache *)context;
    for (size_t bucket = from; bucket < to; bucket++)
        cache.slots[2 * bucket] = cache.slots[2 * bucket + 1] = empty_slot(bucket, cache.bits);
}

static void start_again(struct column_cache *cache, size_t count, const struct engine *engine)
{
    cache->bits = WORD_BITS - (unsigned)__builtin_clzll(fewest_buckets(count + count / 2));
    size_t buckets = (size_t)1 << cache->bits;
    cache->slots = memory_replace(cache->slots, 2 * buckets, sizeof *cache->slots);
    parallel_ranges(buckets, BUCKETS_A_JOB, engine_threads(engine, buckets), empty_slots, cache);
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
    const uint64_t places = ((uint64_t)1 << bits) - 1;
    uint64_t names[COLUMNS_A_JOB];
    for (size_t i = 0; i < count; i++) {
        names[i] = name_of(monomial_record(c->table, c->terms[first + i])->key, bits);
        __builtin_prefetch(c->cache->slots + 2 * (names[i] & places), 1);
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t *slot = c->cache->slots + 2 * (names[i] & places);
        uint64_t empty = empty_slot(names[i] & places, bits);
        slot += __atomic_load_n(slot, __ATOMIC_RELAXED) != empty;
        if (__atomic_load_n(slot, __ATOMIC_RELAXED) == empty &&
            monomial_component(c->table, c->terms[first + i]) == 1)
            __atomic_store_n(slot, names[i] ^ (first + i), __ATOMIC_RELAXED);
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
        start_again(cache, count, engine);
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
    const uint64_t places = ((uint64_t)1 << bits) - 1;
    uint64_t missed = 0;
#pragma GCC unroll 2
    for (size_t t = count; t-- > 0;) {
        uint64_t name = name_of(by + records[terms[t]].key, bits);
        const uint64_t *bucket = slots + 2 * (name & places);
        uint64_t first = bucket[0] ^ name, second = bucket[1] ^ name;
        uint64_t column = first < second ? first : second;
        columns[t] = (uint32_t)column;
        missed = 2 * missed + (column >= column_end);
    }
    return missed | find_ambiguous(table, multiplier, terms, count);
}
