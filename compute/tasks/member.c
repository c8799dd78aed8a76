/* The tasks `member` and `lift`. */
#include "compute/algebra/sum.h"
#include "compute/groebner/cofactors.h"
#include "compute/proof/derivation.h"
#include "compute/tasks/membership.h"
#include "compute/tasks/solvers.h"

static void record_verdicts(struct answer *answer, const struct membership *membership)
{
    for (size_t i = 0; i < membership->residues.count; i++)
        PUSH(answer->exponents, membership_holds(membership, i));
}

static void conclude(struct answer *answer, const struct membership *membership,
                     const struct problem *problem)
{
    for (uint32_t i = 0; i < answer->exponents.count; i++)
        if (answer->exponents.items[i])
            proof_add_verdict(answer->proof, i, true);
    prove_non_members(answer->proof, membership, &problem->generators, &problem->goals);
}

void solve_member(struct answer *answer, struct problem *problem, const struct engine *engine)
{
    const struct elements *goals = &problem->goals;
    struct membership membership;
    membership_find(&membership, &problem->generators, goals,
                    answer->proof ? AIM_PROVE : AIM_DECIDE, engine);
    record_verdicts(answer, &membership);
    if (!answer->proof)
        return;
    struct ARRAY(struct residue) residues = {0};
    for (uint32_t i = 0; i < goals->count; i++)
        if (answer->exponents.items[i])
            PUSH(residues,
                 (struct residue){i, false, goals->items[i], membership.residues.items[i]});
    if (residues.count && membership.basis.homogeneous)
        prove_homogeneous(answer->proof, membership.basis.homogeneous);
    prove_residues(answer->proof, residues.items, residues.count);
    CLEAR(residues);
    conclude(answer, &membership, problem);
}

void solve_lift(struct answer *answer, struct problem *problem, const struct engine *engine)
{
    struct elements goals = problem->goals;
    if (goals.count == 0) {
        solve_gb(answer, problem, engine);
        /* Copies without their steps, which are no part of the search for cofactors. */
        for (size_t i = 0; i < answer->elements.count; i++)
            PUSH(goals,
                 element_like(answer->elements.items[i], answer->elements.items[i]->coefficients));
        if (answer->proof)
            proof_add(answer->proof, STATEMENT_ADOPT);
    }
    struct membership membership;
    membership_find(&membership, &problem->generators, &goals, AIM_COFACTORS, engine);
    record_verdicts(answer, &membership);
    answer->elements = (struct elements){0};
    for (size_t i = 0; i < goals.count; i++) {
        struct element *cofactors =
            answer->exponents.items[i] ? membership.residues.items[i] : NULL;
        if (cofactors && membership.basis.order != engine->order)
            cofactors = element_sorted(cofactors, engine->order, engine->field);
        PUSH(answer->elements, cofactors);
    }
    answer->first_component = problem->ring.rank + 1;
    answer->ring.vectors = true;
    answer->ring.rank = (uint32_t)problem->generators.count;
    if (!answer->proof)
        return;
    struct elements tagged = tag_generators(&problem->generators, engine);
    elements_append(&answer->proof->first_elements, &tagged);
    prove_by_tags(answer->proof, &answer->elements, &tagged, &goals);
    conclude(answer, &membership, problem);
}
