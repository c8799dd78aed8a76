#include "compute/tasks/exponents.h"

#include "compute/algebra/sum.h"
#include "compute/base/work.h"
#include "compute/groebner/reduction.h"
#include "compute/rational/primes.h"

#include <string.h>

enum { FIRST_BUDGET = 200000 };

struct element *ask_rabinowitsch(struct membership *membership, const struct elements *generators,
                                 const struct element *goal, enum aim aim,
                                 const struct engine *engine)
{
    struct monomials *table = engine->table;
    struct element *one =
        element_of_term(monomial_with_component(table, MONOMIAL_ONE, 1), engine->field);
    struct sum sum;
    sum_init(&sum, table, engine->field);
    sum_add_product(&sum, 1, one, one);
    sum_add_product(&sum, -1, element_of_term(monomial_power(table, table->t, 1), engine->field),
                    goal);
    struct element *inverse = sum_finish(&sum, engine->order);
    struct elements extended = elements_copy(generators);
    PUSH(extended, inverse);
    membership_find(membership, &extended, &(struct elements){&one, 1, 1}, aim, engine);
    return inverse;
}

struct power_search {
    const struct elements *generators, *basis;
    const struct element *goal, *residue;
    const struct engine *engine, *ordered; /* in the problem's order, and in the basis's */
    uint32_t exponent;
};

/* Ends only if some power is a member. */
static void by_powers(void *context)
{
    struct power_search *search = context;
    const struct engine *engine = search->ordered;
    struct divisors divisors;
    divisors_init(&divisors, search->basis, engine);
    const struct element *residue = search->residue;
    for (search->exponent = 1; !element_is_zero(residue); search->exponent++) {
        if (search->exponent == DEGREE_LIMIT)
            fail(FAILURE_LIMIT, "an exponent passed the limit of %d", DEGREE_LIMIT);
        struct row product = {MONOMIAL_ONE, element_product(search->residue, residue, engine->table,
                                                            engine->order, engine->field)};
        residue = reduce_rows(STEP_REMAINDER, &(struct rows){&product, 1, 1}, &divisors).items[0];
    }
    divisors_clear(&divisors);
}

/* Always ends, and leaves the exponent 0 if there is none. */
static void by_rabinowitsch(void *context)
{
    struct power_search *search = context;
    struct membership membership;
    ask_rabinowitsch(&membership, search->generators, search->goal, AIM_DECIDE, search->engine);
    search->exponent = membership_holds(&membership, 0) ? NONE : 0;
}

static struct indices exponents_in_finite_field(const struct elements *generators,
                                                const struct elements *goals,
                                                const struct engine *engine)
{
    struct indices exponents = {NEW(uint32_t, goals->count), goals->count, goals->count};
    struct memory_mark mark;
    memory_mark(&mark);
    struct membership membership;
    membership_find(&membership, generators, goals, AIM_DECIDE, engine);
    struct engine ordered = *engine;
    ordered.order = membership.basis.order;
    ordered.recording = RECORD_NOTHING;
    for (size_t i = 0; i < goals->count; i++) {
        struct power_search search = {generators,
                                      &membership.basis.elements,
                                      goals->items[i],
                                      membership.residues.items[i],
                                      engine,
                                      &ordered,
                                      0};
        struct route routes[] = {{by_powers, &search, 1}, {by_rabinowitsch, &search, 1}};
        work_race(routes, 2, FIRST_BUDGET);
        if (search.exponent == NONE)
            by_powers(&search);
        exponents.items[i] = search.exponent;
    }
    memory_release(&mark);
    return exponents;
}

struct indices least_exponents(const struct elements *generators, const struct elements *goals,
                               const struct engine *engine)
{
    if (engine->field->kind != FIELD_RATIONAL)
        return exponents_in_finite_field(generators, goals, engine);
    struct elements inputs = elements_copy(generators), images;
    elements_append(&inputs, goals);
    /* Over Q, until two primes in a row agree. */
    for (struct indices previous = {0};;) {
        struct engine modular;
        primes_reduce(&modular, &images, &inputs, engine);
        struct elements own_goals = elements_slice(&images, generators->count, goals->count);
        images.count = generators->count;
        struct indices found = exponents_in_finite_field(&images, &own_goals, &modular);
        if (previous.items &&
            !memcmp(previous.items, found.items, found.count * sizeof *found.items))
            return found;
        previous = found;
    }
}
