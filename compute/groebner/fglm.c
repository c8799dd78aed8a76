#include "compute/groebner/fglm.h"

#include "compute/base/work.h"
#include "compute/groebner/reduction.h"
#include "compute/groebner/term_heap.h"
#include "compute/linalg/eliminate.h"
#include "compute/linalg/independence.h"

enum { WORK_A_TERM = 200 };

/* A term outside the old staircase has a *relation*: the term less its normal form. */
struct conversion {
    const struct engine *engine;
    struct divisors old;
    struct map staircase; /* term to coordinate */
    struct map relation_of;
    struct elements relations;
};

/* How a term of the new staircase, or a new lead, came from a smaller one. */
struct candidate {
    monomial variable;
    struct element *parent; /* its relation, or NULL */
};

static void find_staircase(struct conversion *c)
{
    struct monomials *table = c->engine->table;
    struct ARRAY(monomial) queue = {0};
    for (uint32_t component = 1; component <= c->engine->order->rank; component++)
        PUSH(queue, monomial_with_component(table, MONOMIAL_ONE, component));
    for (size_t i = 0; i < queue.count; i++) {
        monomial term = queue.items[i];
        if (divisors_find(&c->old, term))
            continue;
        map_intern(&c->staircase, term, (uint32_t)c->staircase.count);
        /* Multiplying by the last variable and later ones reaches each term once. */
        struct factors factors = monomial_factors(table, term);
        uint32_t first = factors.begin < factors.end ? factors.end[-1].variable : 0;
        work_spend((uint64_t)WORK_A_TERM * (table->t - first));
        for (uint32_t v = first; v < table->t; v++)
            PUSH(queue, monomial_multiply(table, monomial_power(table, v, 1), term));
    }
    CLEAR(queue);
}

static void learn_relations(struct conversion *c, const struct elements *relations)
{
    for (size_t i = 0; i < relations->count; i++) {
        map_intern(&c->relation_of, relations->items[i]->head, (uint32_t)c->relations.count);
        PUSH(c->relations, relations->items[i]);
    }
}

static struct element *known_relation(const struct conversion *c, monomial term)
{
    uint32_t index = map_find(&c->relation_of, term);
    return index == NONE ? NULL : c->relations.items[index];
}

/* Finds the missing relations of terms that are a variable times a term of the old staircase. */
static void reduce_border(struct conversion *c, const monomial *terms, size_t count)
{
    struct rows sources = {0};
    for (size_t i = 0; i < count; i++)
        if (map_find(&c->staircase, terms[i]) == NONE && !known_relation(c, terms[i]))
            PUSH(sources,
                 divisor_row(divisors_find(&c->old, terms[i]), terms[i], c->engine->table));
    if (sources.count == 0)
        return;
    struct elements found = reduce_rows(STEP_TAILS, &sources, &c->old);
    learn_relations(c, &found);
    CLEAR(found);
    CLEAR(sources);
}

static void multiply_relation(struct conversion *c, struct candidate candidate)
{
    const struct list *list = candidate.parent->list;
    size_t start = candidate.parent->start, count = list->count - start;
    monomial *products = NEW(monomial, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!vector_is_zero_at(&candidate.parent->coefficients, start + i))
            products[kept++] =
                monomial_multiply(c->engine->table, candidate.variable, list->terms[start + i]);
    reduce_border(c, products, kept);

    struct matrix matrix;
    matrix_init(&matrix, STEP_TAILS, c->engine);
    matrix_add_source(&matrix, (struct row){candidate.variable, candidate.parent});
    for (size_t i = 0; i < kept; i++)
        if (known_relation(c, products[i]))
            matrix_add_pivot(&matrix, (struct row){MONOMIAL_ONE, known_relation(c, products[i])});
    matrix_finish(&matrix);
    struct elements found = eliminate(&matrix);
    learn_relations(c, &found);
    CLEAR(found);
    memory_free(products);
}

/* NULL for a term of the old staircase. */
static struct element *find_relation(struct conversion *c, monomial term,
                                     struct candidate candidate)
{
    if (!candidate.parent)
        reduce_border(c, &term, 1);
    else if (!known_relation(c, term))
        multiply_relation(c, candidate);
    return known_relation(c, term);
}

static bool normal_form_is_new(struct independence *seen, const struct conversion *c, monomial term,
                               const struct element *relation)
{
    struct vector form;
    vector_init(&form, c->staircase.count, c->engine->field);
    const struct element *source = relation ? relation : element_of_term(term, c->engine->field);
    uint32_t i = element_first(source);
    for (i = relation ? element_next(source, i) : i; i != NONE; i = element_next(source, i))
        vector_set_from(&form, map_find(&c->staircase, element_term(source, i)),
                        &source->coefficients, i);
    bool is_new = independence_add(seen, &form);
    vector_clear(&form);
    return is_new;
}

/* Walks up the terms in the target order. Collects the new leads, and the relations of those and of
 * the new staircase. */
static void walk(struct divisors *leads, struct rows *relations, struct conversion *c)
{
    struct monomials *table = c->engine->table;
    struct term_heap heap = {.order = leads->engine->order, .sign = -1};
    struct ARRAY(struct candidate) candidates = {0};
    PUSH(candidates, (struct candidate){MONOMIAL_ONE, NULL});
    for (uint32_t component = 1; component <= c->engine->order->rank; component++)
        term_heap_push(&heap, monomial_with_component(table, MONOMIAL_ONE, component), 0);
    struct independence seen;
    independence_init(&seen, c->staircase.count, c->engine);
    for (monomial previous = NONE; heap.entries.count;) {
        struct queued_term next = term_heap_pop(&heap);
        if (next.term == previous || divisors_find(leads, next.term))
            continue;
        previous = next.term;
        struct element *relation = find_relation(c, next.term, candidates.items[next.number]);
        if (relation)
            PUSH(*relations, (struct row){MONOMIAL_ONE, relation});
        if (!normal_form_is_new(&seen, c, next.term, relation)) {
            divisors_add(leads, element_of_term(next.term, c->engine->field), 0);
            continue;
        }
        for (uint32_t v = 0; v < table->t; v++) {
            monomial variable = monomial_power(table, v, 1);
            term_heap_push(&heap, monomial_multiply(table, variable, next.term),
                           (uint32_t)candidates.count);
            PUSH(candidates, (struct candidate){variable, relation});
        }
    }
    independence_clear(&seen);
    CLEAR(candidates);
    CLEAR(heap.entries);
}

/* The relations span all of the module that lies on their terms and the old staircase. So their
 * reduced echelon form in the target order holds each new lead less its new normal form. */
struct elements fglm(const struct elements *basis, const struct order *target,
                     const struct engine *engine)
{
    struct conversion c = {.engine = engine};
    divisors_init(&c.old, basis, engine);
    find_staircase(&c);
    work_spend(c.staircase.count * c.staircase.count);
    learn_relations(&c, basis);
    struct engine converted = *engine;
    converted.order = target;
    struct divisors leads;
    divisors_init(&leads, NULL, &converted);
    struct rows relations = {0};
    walk(&leads, &relations, &c);

    struct matrix matrix;
    matrix_init_rows(&matrix, STEP_ECHELON, &relations, &(struct rows){0}, &converted);
    struct elements echelon = eliminate(&matrix), result = {0};
    for (size_t i = 0; i < echelon.count; i++) {
        const struct divisor *lead = divisors_find(&leads, echelon.items[i]->head);
        if (lead && lead->lead == echelon.items[i]->head)
            PUSH(result, echelon.items[i]);
    }
    elements_sort(&result, target);
    CLEAR(echelon);
    CLEAR(relations);
    CLEAR(c.relations);
    map_clear(&c.relation_of);
    map_clear(&c.staircase);
    divisors_clear(&c.old);
    divisors_clear(&leads);
    return result;
}
