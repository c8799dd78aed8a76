#include "compute/groebner/completion.h"

#include "compute/base/work.h"
#include "compute/groebner/reduction.h"

enum { WORK_A_ROUND = 2000 };

struct row completion_row(const struct completion *completion, uint32_t number, monomial lcm)
{
    struct element *element = completion->elements.items[number];
    return (struct row){monomial_divide(completion->engine->table, lcm, element->head), element};
}

static uint64_t sugar_at(const struct completion *c, uint32_t number, monomial lcm)
{
    const struct monomials *table = c->engine->table;
    return c->sugars.items[number] + monomial_degree(table, lcm) -
           monomial_degree(table, c->elements.items[number]->head);
}

static void add_element(struct completion *c, struct element *element, uint64_t sugar)
{
    struct monomials *table = c->engine->table;
    uint32_t number = (uint32_t)c->elements.count;
    uint64_t degree =
        c->uses_sugar ? element_degree(element, table) : monomial_degree(table, element->head);
    PUSH(c->elements, element);
    PUSH(c->sugars, c->uses_sugar && sugar > degree ? sugar : degree);
    pairs_drop_chained(&c->pairs, NULL, &c->elements, element->head, table);
    size_t first_new = c->pairs.count;
    pairs_add_new(&c->pairs, c->minimal.entries.items, c->minimal.entries.count, element->head,
                  number, c->coprime_is_free, table);
    for (size_t i = first_new; i < c->pairs.count; i++) {
        struct pair *pair = &c->pairs.items[i];
        uint64_t a = sugar_at(c, pair->first, pair->lcm), b = sugar_at(c, number, pair->lcm);
        pair->degree = a > b ? a : b;
    }
    divisors_add(&c->minimal, element, number);
    c->units += monomial_degree(table, element->head) == 0;
}

/* Generators wait among the pairs until their degree comes. Returns the last component in use. */
static uint32_t queue_generators(struct completion *c)
{
    const struct monomials *table = c->engine->table;
    uint32_t rank = c->engine->order->rank;
    for (uint32_t i = 0; i < c->generators->count; i++) {
        const struct element *f = c->generators->items[i];
        if (!element_is_zero(f))
            PUSH(c->pairs, (struct pair){i, NONE, f->head, 0, element_degree(f, table)});
        for (uint32_t t = element_first(f); t != NONE; t = element_next(f, t))
            if (monomial_component(table, element_term(f, t)) > rank)
                rank = monomial_component(table, element_term(f, t));
    }
    return rank;
}

/* Returns whether it found new elements. */
static bool run_round(struct completion *c, const struct strategy *strategy)
{
    struct pairs selected = {0};
    work_spend(WORK_A_ROUND + c->pairs.count);
    strategy->select(&selected, c);
    uint64_t sugar = selected.items[0].degree;
    struct progress *progress = &c->engine->workspace->progress;
    *progress = (struct progress){sugar, c->minimal.entries.count, c->pairs.count + selected.count,
                                  progress->primes};
    engine_report_progress(c->engine);

    struct elements found = strategy->reduce(&sugar, &selected, c);
    /* Largest first, so that no lead is a multiple of one that is already there. */
    elements_sort(&found, c->engine->order);
    for (size_t i = found.count; i-- > 0;)
        add_element(c, found.items[i], sugar);
    bool any = found.count > 0;
    CLEAR(found);
    CLEAR(selected);
    return any;
}

struct elements complete(const struct elements *generators, const struct watcher *watcher,
                         const struct engine *engine)
{
    const struct strategy *strategy =
        engine->algorithm == ALGORITHM_BUCHBERGER ? &strategy_buchberger : &strategy_f4;
    struct completion c = {.engine = engine, .generators = generators};
    divisors_init(&c.minimal, NULL, engine);
    uint32_t rank = queue_generators(&c);
    c.coprime_is_free = coprime_pairs_are_free(generators, engine->table);
    c.uses_sugar = strategy == &strategy_buchberger || rank > engine->order->rank ||
                   !order_is_graded(engine->order);

    while (c.pairs.count && c.units < rank)
        if (run_round(&c, strategy) && watcher && watcher->has_enough(watcher->context, &c.minimal))
            break;

    engine_shrink_rooms(engine);
    struct elements basis = divisors_elements(&c.minimal);
    divisors_clear(&c.minimal);
    CLEAR(c.elements);
    CLEAR(c.sugars);
    CLEAR(c.pairs);
    return basis;
}

struct elements reduced_basis(const struct elements *generators, const struct engine *engine)
{
    struct elements basis = complete(generators, NULL, engine);
    interreduce(&basis, engine);
    return basis;
}
