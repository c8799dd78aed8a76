#include "compute/algebra/monomial.h"

#include "compute/base/failure.h"
#include "compute/base/random.h"

#include <string.h>

struct monomial_slot {
    uint64_t key;
    uint32_t hash;
    monomial index;
};

struct variable_record {
    uint64_t key;
    uint32_t hash, mask_shift;
};

enum { FIRST_SLOT_BITS = 8, SMALLEST_USEFUL_RADIX = 4, PREFETCH_DISTANCE = 16 };

/* Odd, so that two terms with equal exponents and equal hashes have equal components. */
#define COMPONENT_HASH 0x9e3779b1U

/* The largest radix, up to 2^31, in which `digits` digits fit 64 bits. */
static uint32_t largest_radix(uint32_t digits)
{
    uint32_t radix = 0;
    for (uint32_t bit = 1U << 30; bit; bit >>= 1) {
        uint64_t power = 1;
        bool fits = true;
        for (uint32_t i = 0; fits && i < digits; i++)
            fits = !__builtin_mul_overflow(power, radix | bit, &power);
        if (fits)
            radix |= bit;
    }
    return radix < SMALLEST_USEFUL_RADIX ? 0 : radix;
}

static size_t home_slot(const struct monomials *table, uint64_t key, uint32_t hash)
{
    return ((key + ((uint64_t)hash << 32 | hash)) * 0x9e3779b97f4a7c15U) >> (64 - table->slot_bits);
}

static size_t next_slot(const struct monomials *table, size_t slot)
{
    return (slot + 1) & (((size_t)1 << table->slot_bits) - 1);
}

static void place(struct monomials *table, monomial m)
{
    const struct monomial_record *record = monomial_record(table, m);
    size_t slot = home_slot(table, record->key, record->hash);
    while (table->slots[slot].index != NONE)
        slot = next_slot(table, slot);
    table->slots[slot].key = record->key;
    table->slots[slot].hash = record->hash;
    __atomic_store_n(&table->slots[slot].index, m, __ATOMIC_RELAXED);
}

static void resize_slots(struct monomials *table, unsigned bits)
{
    table->slots = memory_replace(table->slots, (size_t)1 << bits, sizeof *table->slots);
    table->slot_bits = bits;
    memset(table->slots, 0xff, sizeof *table->slots << bits);
    for (monomial m = 0; m < table->count; m++) {
        if (m + PREFETCH_DISTANCE < table->count) {
            const struct monomial_record *soon = monomial_record(table, m + PREFETCH_DISTANCE);
            __builtin_prefetch(&table->slots[home_slot(table, soon->key, soon->hash)]);
        }
        place(table, m);
    }
}

void monomials_init(struct monomials *table, uint32_t variable_count)
{
    uint32_t all = variable_count + 2;
    *table = (struct monomials){.variable_count = all,
                                .t = variable_count,
                                .h = variable_count + 1,
                                .radix = largest_radix(all),
                                .variables = NEW(struct variable_record, all),
                                .scratch = NEW(struct factor, all)};
    /* t and h never occur together, so they share their mask bits. */
    uint32_t groups = variable_count < 64 ? variable_count + 1 : 64;
    table->mask_width = 64 / groups > 32 ? 32 : 64 / groups;
    struct random random = {0};
    uint64_t digit = 1;
    for (uint32_t v = 0; v < all; v++, digit *= table->radix) {
        struct variable_record *variable = &table->variables[v];
        variable->key = table->radix ? digit : random_next(&random);
        variable->hash = (uint32_t)random_next(&random) | 1;
        variable->mask_shift = (v == table->h ? table->t : v) % groups * table->mask_width;
        table->mask_starts |= (uint64_t)1 << variable->mask_shift;
    }
    RESERVE(table->factors, 1);
    PUSH(table->records, (struct monomial_record){0});
    resize_slots(table, FIRST_SLOT_BITS);
    monomial_make(table, table->scratch, 0, 0);
}

void monomials_clear(struct monomials *table)
{
    CLEAR(table->records);
    CLEAR(table->factors);
    memory_free(table->variables);
    memory_free(table->slots);
    memory_free(table->scratch);
}

uint64_t monomial_mask_of(const struct monomials *table, const struct factor *factors, size_t count)
{
    uint64_t mask = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = factors[i].exponent;
        if (bits > table->mask_width)
            bits = table->mask_width;
        mask |= (((uint64_t)1 << bits) - 1) << table->variables[factors[i].variable].mask_shift;
    }
    return mask;
}

bool monomials_have_room(const struct monomials *table)
{
    return 2 * table->count < (size_t)1 << table->slot_bits &&
           table->records.count < table->records.capacity &&
           table->factors.count + table->variable_count <= table->factors.capacity;
}

static void make_room(struct monomials *table)
{
    if (2 * table->count >= (size_t)1 << table->slot_bits)
        resize_slots(table, table->slot_bits + 1);
    RESERVE(table->records, table->records.count + 1);
    RESERVE(table->factors, table->factors.count + table->variable_count);
}

/* The record's `first` is there already, and a view may be reading it. */
static monomial append(struct monomials *table, struct monomial_record record,
                       const struct factor *factors, size_t count)
{
    if (table->count >= INT32_MAX || table->factors.count + count >= UINT32_MAX)
        fail(FAILURE_LIMIT, "there are too many monomials");
    if (!monomials_have_room(table))
        make_room(table);
    for (size_t i = 0; i < count; i++) {
        table->factors.items[table->factors.count++] = factors[i];
        if (factors[i].exponent > table->largest_exponent)
            table->largest_exponent = factors[i].exponent;
    }
    if (record.component > table->largest_component)
        table->largest_component = record.component;
    record.mask = monomial_mask_of(table, factors, count);
    monomial m = (monomial)table->count++;
    memcpy(&table->records.items[m], &record, offsetof(struct monomial_record, first));
    table->records.items[table->records.count++] =
        (struct monomial_record){.first = (uint32_t)table->factors.count};
    place(table, m);
    return m;
}

static bool has_factors(const struct monomials *table, monomial m, const struct factor *factors,
                        size_t count)
{
    struct factors own = monomial_factors(table, m);
    if ((size_t)(own.end - own.begin) != count)
        return false;
    for (size_t i = 0; i < count; i++)
        if (own.begin[i].variable != factors[i].variable ||
            own.begin[i].exponent != factors[i].exponent)
            return false;
    return true;
}

monomial monomial_make(struct monomials *table, const struct factor *factors, size_t count,
                       uint32_t component)
{
    struct monomial_record record = {.hash = component * COMPONENT_HASH, .component = component};
    uint64_t degree = 0;
    for (size_t i = 0; i < count; i++) {
        const struct variable_record *variable = &table->variables[factors[i].variable];
        record.key += variable->key * factors[i].exponent;
        record.hash += variable->hash * factors[i].exponent;
        degree += factors[i].exponent;
    }
    if (degree > DEGREE_LIMIT)
        fail(FAILURE_LIMIT, "an exponent or degree passed the limit of %d", DEGREE_LIMIT);
    record.degree = (uint32_t)degree;
    size_t slot = home_slot(table, record.key, record.hash);
    for (; table->slots[slot].index != NONE; slot = next_slot(table, slot)) {
        const struct monomial_slot *found = &table->slots[slot];
        if (found->key == record.key && found->hash == record.hash &&
            has_factors(table, found->index, factors, count))
            return found->index;
    }
    return append(table, record, factors, count);
}

monomial monomial_power(struct monomials *table, uint32_t variable, uint32_t exponent)
{
    return monomial_make(table, &(struct factor){variable, exponent}, exponent > 0, 0);
}

/* No sum of two exponents wraps. */
size_t factors_merge(struct factor *out, struct factors a, struct factors b, bool largest)
{
    const struct factor *start = out;
    while (a.begin < a.end && b.begin < b.end) {
        uint32_t x = a.begin->variable, y = b.begin->variable;
        uint32_t e = x <= y ? a.begin->exponent : 0, f = y <= x ? b.begin->exponent : 0;
        *out++ = (struct factor){x < y ? x : y, largest ? (e > f ? e : f) : e + f};
        a.begin += x <= y;
        b.begin += y <= x;
    }
    while (a.begin < a.end)
        *out++ = *a.begin++;
    while (b.begin < b.end)
        *out++ = *b.begin++;
    return (size_t)(out - start);
}

static monomial merge(struct monomials *table, monomial a, monomial b, bool largest,
                      uint32_t component)
{
    size_t count = factors_merge(table->scratch, monomial_factors(table, a),
                                 monomial_factors(table, b), largest);
    return monomial_make(table, table->scratch, count, component);
}

monomial monomial_lcm(struct monomials *table, monomial a, monomial b)
{
    return merge(table, a, b, true, monomial_component(table, a));
}

bool monomial_keys_are_exact(const struct monomials *table, monomial multiplier)
{
    if (monomial_degree(table, multiplier) + table->largest_exponent < table->radix)
        return true;
    uint32_t largest = 0;
    struct factors factors = monomial_factors(table, multiplier);
    for (const struct factor *f = factors.begin; f < factors.end; f++)
        largest = f->exponent > largest ? f->exponent : largest;
    return largest + table->largest_exponent < table->radix;
}

static bool is_product(const struct monomials *table, monomial m, monomial first, monomial second)
{
    struct factors a = monomial_factors(table, first), b = monomial_factors(table, second);
    struct factors product = monomial_factors(table, m);
    for (const struct factor *f = product.begin; f < product.end; f++) {
        uint32_t e = a.begin < a.end && a.begin->variable == f->variable ? a.begin++->exponent : 0;
        e += b.begin < b.end && b.begin->variable == f->variable ? b.begin++->exponent : 0;
        if (e != f->exponent)
            return false;
    }
    return a.begin == a.end && b.begin == b.end;
}

/* The first monomial with this key and hash. Another is so unlikely that a caller who finds the
 * wrong one may treat its own as absent, and make it. To a view, a newer monomial's slot is still
 * empty: no older one lies behind it. */
static inline monomial find_by_key(const struct monomials *table, uint64_t key, uint32_t hash)
{
    for (size_t slot = home_slot(table, key, hash);; slot = next_slot(table, slot)) {
        const struct monomial_slot *found = &table->slots[slot];
        monomial m = __atomic_load_n(&found->index, __ATOMIC_RELAXED);
        if (m >= table->count)
            return NONE;
        if (found->key == key && found->hash == hash)
            return m;
    }
}

/* Looks for each term times its multiplier to the power `sign`, by key and hash alone. */
static inline void find_by_keys(monomial *found, const struct monomials *table,
                                const struct monomial_pair *products, size_t count, int sign)
{
    struct monomial_slot wanted[PREFETCH_DISTANCE];
    for (size_t i = 0; i < count + PREFETCH_DISTANCE; i++) {
        struct monomial_slot *own = &wanted[i % PREFETCH_DISTANCE];
        if (i >= PREFETCH_DISTANCE)
            found[i - PREFETCH_DISTANCE] = find_by_key(table, own->key, own->hash);
        if (i >= count)
            continue;
        const struct monomial_record *term = monomial_record(table, products[i].term);
        const struct monomial_record *by = monomial_record(table, products[i].multiplier);
        own->key = term->key + (uint64_t)sign * by->key;
        own->hash = term->hash + (uint32_t)sign * by->hash;
        __builtin_prefetch(&table->slots[home_slot(table, own->key, own->hash)]);
    }
}

static bool has_exact_key(const struct monomials *table, struct monomial_pair product)
{
    uint32_t degree =
        monomial_degree(table, product.multiplier) + monomial_degree(table, product.term);
    return (degree < table->radix && table->largest_exponent < table->radix) ||
           monomial_keys_are_exact(table, product.multiplier);
}

static monomial confirm_product(const struct monomials *table, monomial found,
                                struct monomial_pair product)
{
    bool holds = found == NONE || has_exact_key(table, product) ||
                 is_product(table, found, product.multiplier, product.term);
    return holds ? found : NONE;
}

void monomial_find_products(monomial *found, const struct monomials *table,
                            const struct monomial_pair *products, size_t count)
{
    find_by_keys(found, table, products, count, 1);
    if (2 * table->largest_exponent < table->radix)
        return;
    for (size_t i = 0; table->largest_exponent >= table->radix && i < count; i++)
        if (found[i] != NONE)
            __builtin_prefetch(monomial_factors(table, found[i]).begin);
    for (size_t i = 0; i < count; i++)
        found[i] = confirm_product(table, found[i], products[i]);
}

void monomial_find_quotients(monomial *found, const struct monomials *table,
                             const struct monomial_pair *quotients, size_t count)
{
    find_by_keys(found, table, quotients, count, -1);
    for (size_t i = 0; table->largest_exponent >= table->radix && i < count; i++)
        if (found[i] != NONE &&
            !is_product(table, quotients[i].term, found[i], quotients[i].multiplier))
            found[i] = NONE;
}

void monomial_prefetch_product(const struct monomials *table, struct monomial_pair product)
{
    const struct monomial_record *x = monomial_record(table, product.multiplier);
    const struct monomial_record *y = monomial_record(table, product.term);
    __builtin_prefetch(&table->slots[home_slot(table, x->key + y->key, x->hash + y->hash)], 1);
    __builtin_prefetch(table->factors.items + x->first);
    __builtin_prefetch(table->factors.items + y->first);
}

monomial monomial_multiply(struct monomials *table, monomial a, monomial b)
{
    if (a == MONOMIAL_ONE)
        return b;
    const struct monomial_record *x = monomial_record(table, a), *y = monomial_record(table, b);
    monomial product =
        confirm_product(table, find_by_key(table, x->key + y->key, x->hash + y->hash),
                        (struct monomial_pair){a, b});
    if (product != NONE)
        return product;
    return merge(table, a, b, false, x->component + y->component);
}

size_t factors_excess(struct factor *out, struct factors a, struct factors b)
{
    size_t count = 0;
    for (const struct factor *f = a.begin; f < a.end; f++) {
        while (b.begin < b.end && b.begin->variable < f->variable)
            b.begin++;
        uint32_t shared =
            b.begin < b.end && b.begin->variable == f->variable ? b.begin->exponent : 0;
        if (f->exponent > shared)
            out[count++] = (struct factor){f->variable, f->exponent - shared};
    }
    return count;
}

monomial monomial_divide(struct monomials *table, monomial a, monomial b)
{
    size_t count =
        factors_excess(table->scratch, monomial_factors(table, a), monomial_factors(table, b));
    return monomial_make(table, table->scratch, count, 0);
}

static monomial copy_except(struct monomials *table, monomial m, uint32_t variable,
                            uint32_t component)
{
    size_t count = 0;
    struct factors factors = monomial_factors(table, m);
    for (const struct factor *f = factors.begin; f < factors.end; f++)
        if (f->variable != variable)
            table->scratch[count++] = *f;
    return monomial_make(table, table->scratch, count, component);
}

monomial monomial_with_component(struct monomials *table, monomial m, uint32_t component)
{
    return copy_except(table, m, NONE, component);
}

monomial monomial_without(struct monomials *table, monomial m, uint32_t variable)
{
    return copy_except(table, m, variable, monomial_component(table, m));
}

uint32_t monomial_exponent(const struct monomials *table, monomial m, uint32_t variable)
{
    struct factors factors = monomial_factors(table, m);
    for (const struct factor *f = factors.begin; f < factors.end; f++)
        if (f->variable == variable)
            return f->exponent;
    return 0;
}
