/* Sorting terms. Each key of an order is linear in the exponents, so where their ranges fit one
 * word together, that word is linear too and a radix sort needs no comparison. */
#include "compute/algebra/order.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_TO_PACK = 48, MOST_VARIABLES_TO_PACK = 64, DIGIT_BITS = 10, PREFETCH_TERMS = 12 };

struct ranges {
    uint32_t exponents[MOST_VARIABLES_TO_PACK];
    uint32_t degree, low_component, high_component;
};

/* The word of a term: smaller for a larger term, and below `span`. */
struct packing {
    uint64_t variables[MOST_VARIABLES_TO_PACK];
    uint64_t component, tag, offset, span;
};

struct packed {
    uint64_t word;
    uint32_t position;
};

/* A term's record says where its factors are, so it is fetched first. */
static inline void prefetch_after(const monomial *terms, size_t index, size_t count,
                                  const struct monomials *table)
{
    if (index + 2 * PREFETCH_TERMS < count) {
        __builtin_prefetch(monomial_record(table, terms[index + 2 * PREFETCH_TERMS]));
        __builtin_prefetch(monomial_factors(table, terms[index + PREFETCH_TERMS]).begin);
    }
}

static void measure(struct ranges *ranges, const monomial *terms, size_t count,
                    const struct monomials *table)
{
    *ranges = (struct ranges){.low_component = NONE};
    for (size_t i = 0; i < count; i++) {
        prefetch_after(terms, i, count, table);
        const struct monomial_record *record = monomial_record(table, terms[i]);
        if (record->degree > ranges->degree)
            ranges->degree = record->degree;
        if (record->component > ranges->high_component)
            ranges->high_component = record->component;
        if (record->component < ranges->low_component)
            ranges->low_component = record->component;
        struct factors factors = monomial_factors(table, terms[i]);
        for (const struct factor *f = factors.begin; f < factors.end; f++)
            if (f->exponent > ranges->exponents[f->variable])
                ranges->exponents[f->variable] = f->exponent;
    }
}

/* Makes a key, whose values lie in low ... high, the new most significant digit. The sums are
 * modulo 2^64, and the final word is in range. */
static bool widen(struct packing *packing, int64_t low, int64_t high)
{
    packing->offset += (uint64_t)high * packing->span;
    return !__builtin_mul_overflow(packing->span, (uint64_t)(high - low) + 1, &packing->span);
}

static bool pack_key(struct packing *packing, const struct order_key *key,
                     const struct ranges *ranges)
{
    if (key->kind == KEY_COMPONENT) {
        int64_t low = ranges->low_component, high = ranges->high_component;
        packing->component = (uint64_t)-key->sign * packing->span;
        return key->sign > 0 ? widen(packing, low, high) : widen(packing, -high, -low);
    }
    int64_t low = 0, high = 0;
    for (uint32_t i = 0; i < key->count; i++) {
        int64_t weight = key->weights ? key->weights[i] : key->sign;
        packing->variables[key->first + i] -= (uint64_t)weight * packing->span;
        low = weight < low ? weight : low;
        high = weight > high ? weight : high;
    }
    int64_t largest = key->kind == KEY_VARIABLE ? ranges->exponents[key->first] : ranges->degree;
    return widen(packing, low * largest, high * largest);
}

static bool find_packing(struct packing *packing, const monomial *terms, size_t count,
                         const struct order *order)
{
    if (count < FEWEST_TO_PACK || order->table->variable_count > MOST_VARIABLES_TO_PACK)
        return false;
    struct ranges ranges;
    measure(&ranges, terms, count, order->table);
    *packing = (struct packing){.span = 1};
    for (size_t k = order->keys.count; k-- > 0;)
        if (!pack_key(packing, &order->keys.items[k], &ranges))
            return false;
    packing->tag = packing->span;
    return ranges.high_component <= order->rank || widen(packing, -1, 0);
}

static uint64_t word_of(const struct packing *packing, monomial m, const struct order *order)
{
    uint32_t component = monomial_component(order->table, m);
    uint64_t word = packing->offset + packing->component * component;
    struct factors factors = monomial_factors(order->table, m);
    for (const struct factor *f = factors.begin; f < factors.end; f++)
        word += packing->variables[f->variable] * f->exponent;
    return component > order->rank ? word + packing->tag : word;
}

static void radix_pass(struct packed *to, const struct packed *from, size_t count, unsigned shift)
{
    enum { DIGITS = 1 << DIGIT_BITS };
    uint32_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i].word >> shift) % DIGITS + 1]++;
    for (size_t d = 0; d < DIGITS; d++)
        starts[d + 1] += starts[d];
    for (size_t i = 0; i < count; i++)
        to[starts[(from[i].word >> shift) % DIGITS]++] = from[i];
}

static void sort_packed(uint32_t *positions, const monomial *terms, size_t count,
                        const struct packing *packing, const struct order *order)
{
    struct packed *room = NEW(struct packed, 2 * count), *from = room, *to = room + count;
    for (size_t i = 0; i < count; i++) {
        prefetch_after(terms, i, count, order->table);
        from[i] = (struct packed){word_of(packing, terms[i], order), (uint32_t)i};
    }
    for (unsigned shift = 0; shift < 64 && (packing->span - 1) >> shift; shift += DIGIT_BITS) {
        radix_pass(to, from, count, shift);
        struct packed *sorted = to;
        to = from;
        from = sorted;
    }
    for (size_t i = 0; i < count; i++)
        positions[i] = from[i].position;
    memory_free(room);
}

struct sorting {
    const monomial *terms;
    const struct order *order;
};

static int compare_positions(const void *first, const void *second, void *context)
{
    const struct sorting *sorting = context;
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    int result = order_compare(sorting->order, sorting->terms[b], sorting->terms[a]);
    return result ? result : (a > b) - (a < b);
}

void order_sort(uint32_t *positions, const monomial *terms, size_t count, const struct order *order)
{
    struct packing packing;
    if (find_packing(&packing, terms, count, order)) {
        sort_packed(positions, terms, count, &packing, order);
        return;
    }
    for (size_t i = 0; i < count; i++)
        positions[i] = (uint32_t)i;
    qsort_r(positions, count, sizeof *positions, compare_positions,
            &(struct sorting){terms, order});
}
