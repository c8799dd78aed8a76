#include "compute/groebner/homogenise.h"

#include "compute/algebra/sum.h"
#include "compute/base/failure.h"
#include "compute/groebner/ancestry.h"

#include <assert.h>

static monomial raise_to(monomial term, uint64_t height, const struct grading *grading,
                         struct monomials *table)
{
    uint32_t missing = (uint32_t)(height - grading_degree(grading, term));
    return monomial_multiply(table, monomial_power(table, table->h, missing), term);
}

static void check_height(uint64_t height)
{
    if (height > DEGREE_LIMIT)
        fail(FAILURE_LIMIT, "a weighted degree is above %d", DEGREE_LIMIT);
}

static struct element *raise(const struct element *element, const struct grading *grading,
                             struct monomials *table)
{
    struct element *result = element_like(element, element->coefficients);
    if (element_is_zero(element))
        return result;
    uint64_t height = element_height(element, grading);
    check_height(height);
    struct list *list = list_new(NULL, element->list->count);
    for (size_t t = 0; t < list->count; t++)
        list->terms[t] = raise_to(element->list->terms[t], height, grading, table);
    result->list = list;
    result->head = raise_to(element->head, height, grading, table);
    return result;
}

struct element *homogenise(const struct element *element, struct monomials *table)
{
    return raise(element, &(struct grading){.table = table, .is_standard = true}, table);
}

/* The lists met so far, without h. */
struct affine_lists {
    struct monomials *table;
    struct map places;
    struct ARRAY(struct list *) lists;
};

static void drop_h(struct element *element, struct affine_lists *known)
{
    struct monomials *table = known->table;
    uint32_t fresh = (uint32_t)known->lists.count;
    uint32_t place = map_intern(&known->places, address_key(element->list), fresh);
    if (place == fresh) {
        struct list *list = list_new(NULL, element->list->count);
        for (size_t t = 0; t < list->count; t++)
            list->terms[t] = monomial_without(table, element->list->terms[t], table->h);
        PUSH(known->lists, list);
    }
    assert(known->lists.items);
    element->list = known->lists.items[place];
    element->head = monomial_without(table, element->head, table->h);
}

static void affine_lists_clear(struct affine_lists *known)
{
    map_clear(&known->places);
    CLEAR(known->lists);
}

struct elements dehomogenise(const struct elements *elements, struct monomials *table)
{
    struct elements affine = {0};
    struct affine_lists known = {.table = table};
    for (size_t i = 0; i < elements->count; i++) {
        PUSH(affine, element_like(elements->items[i], elements->items[i]->coefficients));
        drop_h(affine.items[i], &known);
    }
    affine_lists_clear(&known);
    return affine;
}

static void drop_h_from_rows(struct rows *rows, struct monomials *table)
{
    for (struct row *row = rows->items; row < rows->items + rows->count; row++)
        row->multiplier = monomial_without(table, row->multiplier, table->h);
}

/* All terms of a step have one degree, so they stay distinct and in sequence without h. */
static void drop_h_from_run(const struct elements *basis, struct monomials *table)
{
    struct affine_lists known = {.table = table};
    struct ancestry ancestry;
    ancestry_init(&ancestry, basis, TRACE_WHOLE_STEPS, NULL);
    for (size_t s = 0; s < ancestry.steps.count; s++) {
        struct step *step = ancestry.steps.items[s];
        drop_h_from_rows(&step->sources, table);
        drop_h_from_rows(&step->pivots, table);
        for (size_t i = 0; i < step->outputs.count; i++)
            drop_h(step->outputs.items[i], &known);
    }
    for (size_t i = 0; i < basis->count; i++)
        if (!basis->items[i]->origin)
            drop_h(basis->items[i], &known);
    ancestry_clear(&ancestry);
    affine_lists_clear(&known);
}

/* Where components have shifts, h must not decide between two of them. */
static const struct order *with_h_last(const struct order *base)
{
    size_t last = base->keys.count - 1;
    if (base->keys.items[last].kind != KEY_COMPONENT)
        return base;
    struct order *order = NEW(struct order, 1);
    order_init(order, base->table, base->rank);
    for (const struct order_key *key = base->keys.items; key < base->keys.items + last - 1; key++)
        if (key->kind == KEY_VARIABLE)
            order_add_variable(order, key->first, key->sign);
        else
            order_add_weights(order, key->first, key->count, key->weights);
    PUSH(order->wide_keys, (uint32_t)order->keys.count);
    PUSH(order->keys, base->keys.items[last]);
    order_add_variable(order, base->table->h, 1);
    order->spec = base->spec;
    order->positions = base->positions;
    return order;
}

static bool is_homogeneous(const struct element *element, const struct grading *grading)
{
    uint64_t degree = grading_degree(grading, element->head);
    for (uint32_t t = element_first(element); t != NONE; t = element_next(element, t))
        if (grading_degree(grading, element_term(element, t)) != degree)
            return false;
    return true;
}

void homogenised_init(struct homogenised_completion *h, const struct elements *basis,
                      const struct elements *leads, const struct grading *grading,
                      const struct engine *engine)
{
    *h = (struct homogenised_completion){.engine = *engine, .basis = basis};
    for (size_t i = 0; i < basis->count; i++) {
        struct element *sorted = element_sorted(basis->items[i], engine->order, engine->field);
        h->has_h |= !is_homogeneous(sorted, grading);
        PUSH(h->raised, raise(sorted, grading, engine->table));
    }
    if (h->has_h)
        h->engine.order = with_h_last(engine->order);
    struct hilbert_series series = {.grading = grading};
    if (leads)
        series.numerator = hilbert_of_leads(leads, grading);
    completion_init(&h->completion, &h->raised, leads ? &series : NULL, &h->engine);
    CLEAR(series.numerator);
}

struct elements homogenised_finish(struct homogenised_completion *h)
{
    for (size_t i = 0; i < h->completion.elements.count; i++)
        check_height(grading_degree(&h->completion.grading, h->completion.elements.items[i]->head));
    struct elements whole = completion_finish(&h->completion);
    if (h->has_h)
        drop_h_from_run(&whole, h->engine.table);
    replace_inputs(&whole, &h->raised, h->basis);
    return whole;
}
