/* The tasks whose answer is a reduced basis, or a part of one. */
#include "compute/groebner/cofactors.h"
#include "compute/proof/derivation.h"
#include "compute/tasks/basis.h"
#include "compute/tasks/solvers.h"

void solve_gb(struct answer *answer, struct problem *problem, const struct engine *engine)
{
    struct basis basis;
    basis_find(&basis, &problem->generators, engine);
    if (answer->proof)
        basis_prove(answer->proof, &basis, &problem->generators);
    answer->elements = basis.elements;
}

/* Each element shows its own cofactors, so no derivation is recorded. */
void solve_syz(struct answer *answer, struct problem *problem, const struct engine *engine)
{
    struct elements tagged = tag_generators(&problem->generators, engine);
    struct engine plain = *engine;
    plain.recording = RECORD_NOTHING;
    struct basis basis;
    basis_find_in_place(&basis, &tagged, &plain);
    if (answer->proof) {
        answer->proof->first_elements = tagged;
        prove_by_tags(answer->proof, &basis.elements, &tagged, NULL);
        prove_covering(answer->proof, &basis.elements, basis.order, &tagged);
    }
    answer->first_component = problem->ring.rank + 1;
    answer->ring.vectors = true;
    answer->ring.rank = (uint32_t)tagged.count;
    for (size_t i = 0; i < basis.elements.count; i++)
        if (monomial_component(engine->table, basis.elements.items[i]->head) >=
            answer->first_component)
            PUSH(answer->elements, basis.elements.items[i]);
}

void solve_eliminate(struct answer *answer, struct problem *problem, const struct engine *engine)
{
    uint32_t dropped = problem->eliminate;
    struct engine eliminating = *engine;
    if (dropped)
        eliminating.order = order_new_eliminating(engine->order, dropped);
    solve_gb(answer, problem, &eliminating);
    struct elements basis = answer->elements;
    answer->elements = (struct elements){0};
    for (size_t i = 0; i < basis.count; i++) {
        struct factors lead = monomial_factors(engine->table, basis.items[i]->head);
        if (lead.begin == lead.end || lead.begin->variable >= dropped)
            PUSH(answer->elements, basis.items[i]);
    }
    order_spec_restrict(&answer->ring.order, &problem->ring.order, problem->ring.variable_count,
                        dropped);
    answer->first_variable = dropped;
    answer->ring.names += dropped;
    answer->ring.variable_count -= dropped;
}
