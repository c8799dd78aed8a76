#include "compute/rational/homogeneous.h"

#include "compute/base/map.h"
#include "compute/groebner/completion.h"

static void run_reduced_basis(struct yield *yield, const struct elements *inputs,
                              const struct engine *engine, const void *context)
{
    (void)context;
    yield->proved = yield->outputs = reduced_basis(inputs, engine);
}

const struct job reduced_basis_job = {.run = run_reduced_basis};

static monomial raise_to(monomial term, uint32_t degree, struct monomials *table)
{
    uint32_t missing = degree - monomial_degree(table, term);
    return monomial_multiply(table, monomial_power(table, table->h, missing), term);
}

/* Neither direction changes the sequence of terms, because h is the last key of every order. The
 * result shares the element's coefficients. */
static struct element *homogenise(const struct element *element, struct monomials *table)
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

static struct elements dehomogenise(const struct elements *elements, struct monomials *table)
{
    struct elements affine = {0};
    struct map first_with_list = {0};
    for (uint32_t i = 0; i < elements->count; i++) {
        const struct element *element = elements->items[i];
        struct element *result = element_like(element, element->coefficients);
        result->head = monomial_without(table, element->head, table->h);
        PUSH(affine, result);
        uint32_t first = map_intern(&first_with_list, address_key(element->list), i);
        if (first < i) {
            result->list = affine.items[first]->list;
            continue;
        }
        struct list *list = list_new(NULL, element->list->count);
        for (size_t t = 0; t < list->count; t++)
            list->terms[t] = monomial_without(table, element->list->terms[t], table->h);
        result->list = list;
    }
    map_clear(&first_with_list);
    return affine;
}

struct homogeneous *homogeneous_start(const struct elements *generators,
                                      const struct engine *engine)
{
    struct homogeneous *h = NEW_ZEROED(struct homogeneous, 1);
    h->order = engine->order;
    for (size_t i = 0; i < generators->count; i++)
        PUSH(h->generators, homogenise(generators->items[i], engine->table));
    modular_run(&h->run, &reduced_basis_job, &h->generators, engine);
    h->run.yield.proved.count = 0;
    return h;
}

void homogeneous_finish(struct homogeneous *h, const struct engine *engine)
{
    h->basis = lift_run(&h->run, &h->generators, engine);
    h->affine = dehomogenise(&h->basis, engine->table);
}
