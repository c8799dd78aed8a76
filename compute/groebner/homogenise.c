#include "compute/groebner/homogenise.h"

#include "compute/algebra/sum.h"
#include "compute/groebner/ancestry.h"
#include "compute/groebner/completion.h"
#include "compute/groebner/reduction.h"

#include <assert.h>

static monomial raise_to(monomial term, uint32_t degree, struct monomials *table)
{
    uint32_t missing = degree - monomial_degree(table, term);
    return monomial_multiply(table, monomial_power(table, table->h, missing), term);
}

struct element *homogenise(const struct element *element, struct monomials *table)
{
    struct element *result = element_like(element, element->coefficients);
    if (element_is_zero(element))
        return result;
    uint32_t degree = element_degree(element, table);
    struct list *list = list_new(NULL, element->list->count);
    for (size_t t = 0; t < list->count; t++)
        list->terms[t] = raise_to(element->list->terms[t], degree, table);
    result->list = list;
    result->head = raise_to(element->head, degree, table);
    return result;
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

static void drop_h_from_rows(struct rows *rows, const struct map *generator_of,
                             const struct elements *generators, struct monomials *table)
{
    for (struct row *row = rows->items; row < rows->items + rows->count; row++) {
        uint32_t generator = map_find(generator_of, address_key(row->element));
        row->multiplier = monomial_without(table, row->multiplier, table->h);
        row->element = generator == NONE ? row->element : generators->items[generator];
    }
}

/* All terms of a step have one degree, so they stay distinct and in sequence without h. */
static void drop_h_from_run(const struct elements *basis, const struct map *generator_of,
                            const struct elements *generators, struct monomials *table)
{
    struct affine_lists known = {.table = table};
    struct ancestry ancestry;
    ancestry_init(&ancestry, basis, TRACE_WHOLE_STEPS, NULL);
    for (size_t s = 0; s < ancestry.steps.count; s++) {
        struct step *step = ancestry.steps.items[s];
        drop_h_from_rows(&step->sources, generator_of, generators, table);
        drop_h_from_rows(&step->pivots, generator_of, generators, table);
        for (size_t i = 0; i < step->outputs.count; i++)
            drop_h(step->outputs.items[i], &known);
    }
    for (size_t i = 0; i < basis->count; i++)
        if (!basis->items[i]->origin)
            drop_h(basis->items[i], &known);
    ancestry_clear(&ancestry);
    affine_lists_clear(&known);
}

struct elements reduced_basis_by_degree(const struct elements *generators,
                                        const struct engine *engine)
{
    struct elements homogenised = {0};
    struct map generator_of = {0};
    for (uint32_t i = 0; i < generators->count; i++) {
        PUSH(homogenised,
             homogenise(element_sorted(generators->items[i], engine->order, engine->field),
                        engine->table));
        map_intern(&generator_of, address_key(homogenised.items[i]), i);
    }
    struct elements whole = complete(&homogenised, NULL, engine);
    drop_h_from_run(&whole, &generator_of, generators, engine->table);
    struct elements basis = minimal_elements(&whole, engine);
    interreduce(&basis, engine);
    map_clear(&generator_of);
    CLEAR(homogenised);
    CLEAR(whole);
    return basis;
}
