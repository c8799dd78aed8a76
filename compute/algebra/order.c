#include "compute/algebra/order.h"

#include <string.h>

void order_init(struct order *order, const struct monomials *table, uint32_t rank)
{
    *order = (struct order){.table = table, .rank = rank};
    order->key_of = NEW(uint32_t, table->variable_count);
    memset(order->key_of, 0xff, table->variable_count * sizeof *order->key_of);
}

void order_clear(struct order *order)
{
    CLEAR(order->keys);
    CLEAR(order->wide_keys);
    memory_free(order->key_of);
}

static void add_wide_key(struct order *order, struct order_key key)
{
    PUSH(order->wide_keys, (uint32_t)order->keys.count);
    PUSH(order->keys, key);
}

void order_add_weights(struct order *order, uint32_t first, uint32_t count, const int32_t *weights)
{
    if (count == 1 && !weights)
        order_add_variable(order, first, 1);
    else
        add_wide_key(order, (struct order_key){KEY_WEIGHTS, first, count, 1, weights});
}

void order_add_variable(struct order *order, uint32_t variable, int sign)
{
    if (order->key_of[variable] != NONE)
        return;
    order->key_of[variable] = (uint32_t)order->keys.count;
    PUSH(order->keys, (struct order_key){KEY_VARIABLE, variable, 1, sign, NULL});
}

void order_add_grevlex(struct order *order, const uint32_t *variables, uint32_t count)
{
    order_add_weights(order, 0, count, NULL);
    for (uint32_t i = count; i-- > 0;)
        order_add_variable(order, variables ? variables[i] : i, -1);
}

static void add_block(struct order *order, enum order_kind kind, uint32_t first, uint32_t size)
{
    if (kind != ORDER_LEX)
        order_add_weights(order, first, size, NULL);
    for (uint32_t i = 0; i < size; i++)
        if (kind == ORDER_GREVLEX)
            order_add_variable(order, first + size - 1 - i, -1);
        else
            order_add_variable(order, first + i, 1);
}

static void add_spec(struct order *order, const struct order_spec *spec)
{
    uint32_t n = order->table->t;
    if (spec->kind == ORDER_BLOCK) {
        for (uint32_t i = 0, first = 0; i < spec->count; first += spec->blocks[i++].size)
            add_block(order, spec->blocks[i].kind, first, spec->blocks[i].size);
    } else if (spec->kind == ORDER_WEIGHTS || spec->kind == ORDER_MATRIX) {
        for (size_t i = 0; i < spec->count; i++)
            order_add_weights(order, 0, n, spec->rows + i * n);
        add_block(order, spec->kind == ORDER_WEIGHTS ? ORDER_GREVLEX : ORDER_LEX, 0, n);
    } else {
        add_block(order, spec->kind, 0, n);
    }
}

void order_finish(struct order *order, const struct order_spec *spec, enum module_order positions)
{
    bool first = positions == MODULE_POT_FIRST || positions == MODULE_TOP_FIRST;
    bool pot = positions == MODULE_POT || positions == MODULE_POT_FIRST;
    struct order_key component = {.kind = KEY_COMPONENT, .sign = first ? -1 : 1};
    order->prefix = order->keys.count;
    order->spec = spec;
    order->positions = positions;
    if (pot)
        add_wide_key(order, component);
    add_spec(order, spec);
    order_add_variable(order, order->table->t, 1);
    order_add_variable(order, order->table->h, 1);
    if (!pot)
        add_wide_key(order, component);
}

struct order *order_new_grevlex(const struct order *base, const uint32_t *variables, uint32_t count)
{
    struct order *order = NEW(struct order, 1);
    order_init(order, base->table, base->rank);
    order_add_grevlex(order, variables, count);
    order_finish(order, base->spec, base->positions);
    return order;
}

struct order *order_new_eliminating(const struct order *base, uint32_t count)
{
    struct order *order = NEW(struct order, 1);
    order_init(order, base->table, base->rank);
    order_add_weights(order, 0, count, NULL);
    order_finish(order, base->spec, base->positions);
    return order;
}

bool order_is_graded(const struct order *order)
{
    const struct order_key *key = order->keys.items;
    if (key->kind == KEY_COMPONENT && order->rank == 1)
        key++;
    return key->kind != KEY_COMPONENT && !key->weights && key->first == 0 &&
           key->count >= order->table->t;
}

/* Degrees and weights are below 2^31, so the sum is below 2^62. */
int64_t order_key_value(const struct order *order, const struct order_key *key, monomial m)
{
    if (key->kind == KEY_COMPONENT)
        return key->sign * (int64_t)monomial_component(order->table, m);
    struct factors factors = monomial_factors(order->table, m);
    if (!key->weights && key->first == 0 &&
        (factors.begin == factors.end || factors.end[-1].variable < key->count))
        return monomial_degree(order->table, m);
    int64_t sum = 0;
    for (const struct factor *f = factors.begin; f < factors.end; f++) {
        uint32_t place = f->variable - key->first;
        if (place < key->count)
            sum += (int64_t)f->exponent * (key->weights ? key->weights[place] : 1);
    }
    return sum;
}

/* Finds the first variable key that differs, and returns the comparison under it. */
static int compare_variables(uint32_t *deciding, const struct order *order, monomial first,
                             monomial second)
{
    struct factors a = monomial_factors(order->table, first);
    struct factors b = monomial_factors(order->table, second);
    int result = 0;
    *deciding = NONE;
    while (a.begin < a.end || b.begin < b.end) {
        uint32_t x = a.begin < a.end ? a.begin->variable : NONE;
        uint32_t y = b.begin < b.end ? b.begin->variable : NONE;
        uint32_t e = x <= y ? a.begin++->exponent : 0, f = y <= x ? b.begin++->exponent : 0;
        uint32_t key = order->key_of[x < y ? x : y];
        if (e != f && key < *deciding) {
            *deciding = key;
            result = e > f ? 1 : -1;
        }
    }
    return result ? result * order->keys.items[*deciding].sign : 0;
}

int order_compare(const struct order *order, monomial a, monomial b)
{
    bool a_is_tag = monomial_component(order->table, a) > order->rank;
    bool b_is_tag = monomial_component(order->table, b) > order->rank;
    if (a_is_tag != b_is_tag)
        return a_is_tag ? -1 : 1;
    uint32_t deciding;
    int result = compare_variables(&deciding, order, a, b);
    for (size_t i = 0; i < order->wide_keys.count && order->wide_keys.items[i] < deciding; i++) {
        const struct order_key *key = &order->keys.items[order->wide_keys.items[i]];
        int64_t x = order_key_value(order, key, a), y = order_key_value(order, key, b);
        if (x != y)
            return x > y ? 1 : -1;
    }
    return result;
}
