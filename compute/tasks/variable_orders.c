#include "compute/tasks/variable_orders.h"

#include <stdlib.h>
#include <string.h>

struct census {
    const struct monomials *table;
    uint32_t count;   /* of variables */
    uint64_t *weight; /* by variable: the sum of the degrees of the terms that have it */
};

static void take_census(struct census *census, const struct elements *generators)
{
    const struct monomials *table = census->table;
    census->weight = NEW_ZEROED(uint64_t, table->variable_count);
    for (size_t i = 0; i < generators->count; i++) {
        const struct element *f = generators->items[i];
        for (uint32_t t = element_first(f); t != NONE; t = element_next(f, t)) {
            struct factors factors = monomial_factors(table, element_term(f, t));
            for (const struct factor *x = factors.begin; x < factors.end; x++)
                census->weight[x->variable] += monomial_degree(table, element_term(f, t));
        }
    }
    census->count = table->t + (census->weight[table->t] > 0);
}

static int compare_by_weight(const void *first, const void *second, void *context)
{
    const uint64_t *weight = context;
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    if (weight[a] != weight[b])
        return weight[a] < weight[b] ? -1 : 1;
    return (a > b) - (a < b);
}

/* Adds 1, or -1, to each variable's tally for each term of f that has it. */
static void tally(uint32_t *terms, const struct element *f, uint32_t step,
                  const struct monomials *table)
{
    for (uint32_t t = element_first(f); t != NONE; t = element_next(f, t)) {
        struct factors factors = monomial_factors(table, element_term(f, t));
        for (const struct factor *x = factors.begin; x < factors.end; x++)
            terms[x->variable] += step;
    }
}

/* A variable that f defines: one that is a term of its own and in no other. Of those, the rarest.
 */
static uint32_t defined_variable(const struct element *f, uint32_t *terms, const bool *taken,
                                 const struct census *census)
{
    uint32_t best = NONE;
    tally(terms, f, 1, census->table);
    for (uint32_t t = element_first(f); t != NONE; t = element_next(f, t)) {
        if (monomial_degree(census->table, element_term(f, t)) != 1)
            continue;
        uint32_t v = monomial_factors(census->table, element_term(f, t)).begin->variable;
        if (terms[v] == 1 && !taken[v] &&
            (best == NONE || census->weight[v] < census->weight[best]))
            best = v;
    }
    tally(terms, f, (uint32_t)-1, census->table);
    return best;
}

/* Hypotheses often just name a quantity. With those names above all else, they are substituted
 * away. Later definitions tend to use earlier ones, so they come first. */
static const struct order *substituting_order(const struct elements *generators,
                                              const uint32_t *rest, const struct census *census,
                                              const struct order *base)
{
    uint32_t *terms = NEW_ZEROED(uint32_t, census->count);
    bool *taken = NEW_ZEROED(bool, census->count);
    struct order *order = NEW(struct order, 1);
    order_init(order, base->table, base->rank);
    for (size_t i = generators->count; i-- > 0;) {
        uint32_t v = defined_variable(generators->items[i], terms, taken, census);
        if (v != NONE) {
            taken[v] = true;
            order_add_variable(order, v, 1);
        }
    }
    memory_free(terms);
    memory_free(taken);
    if (order->keys.count == 0)
        return NULL;
    order_add_grevlex(order, rest, census->count);
    order_finish(order, base->spec, base->positions);
    return order;
}

static void reverse(uint32_t *to, const uint32_t *from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        to[i] = from[count - 1 - i];
}

size_t suggest_orders(const struct order *orders[MOST_ORDERS], const struct elements *generators,
                      const struct engine *engine)
{
    enum { GIVEN, RARE_FIRST, REVERSED, COMMON_FIRST, SEQUENCES };
    struct census census = {.table = engine->table};
    take_census(&census, generators);
    size_t n = census.count, found = 0;
    uint32_t *sequences = NEW(uint32_t, SEQUENCES * n);
    for (uint32_t v = 0; v < n; v++)
        sequences[GIVEN * n + v] = sequences[RARE_FIRST * n + v] = v;
    qsort_r(sequences + RARE_FIRST * n, n, sizeof *sequences, compare_by_weight, census.weight);
    reverse(sequences + REVERSED * n, sequences + GIVEN * n, n);
    reverse(sequences + COMMON_FIRST * n, sequences + RARE_FIRST * n, n);

    for (size_t s = 0; s < SEQUENCES; s++) {
        bool is_new = true;
        for (size_t earlier = 0; earlier < s; earlier++)
            is_new &=
                memcmp(sequences + earlier * n, sequences + s * n, n * sizeof *sequences) != 0;
        if (s == GIVEN && n == engine->table->t && order_is_graded(engine->order))
            orders[found++] = engine->order;
        else if (is_new)
            orders[found++] = order_new_grevlex(engine->order, sequences + s * n, census.count);
    }
    orders[found] =
        substituting_order(generators, sequences + RARE_FIRST * n, &census, engine->order);
    memory_free(sequences);
    memory_free(census.weight);
    return found + (orders[found] != NULL);
}
