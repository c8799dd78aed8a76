/* The tasks that reduce goals by the proved basis: `nf`, and `certify`, whose goals are the claim.
 */
#include "compute/groebner/reduction.h"
#include "compute/proof/derivation.h"
#include "compute/tasks/solvers.h"

/* Leaves the basis in the answer, and returns the normal forms. */
static struct elements reduce_goals(struct answer *answer, struct problem *problem,
                                    const struct engine *engine)
{
    solve_gb(answer, problem, engine);
    const struct elements *goals = &problem->goals;
    struct elements forms = normal_forms(goals, &answer->elements, engine);
    if (answer->proof) {
        struct residue *residues = NEW(struct residue, goals->count);
        for (uint32_t i = 0; i < goals->count; i++)
            residues[i] = (struct residue){i, false, goals->items[i], forms.items[i]};
        prove_residues(answer->proof, residues, goals->count);
        memory_free(residues);
    }
    return forms;
}

void solve_nf(struct answer *answer, struct problem *problem, const struct engine *engine)
{
    answer->elements = reduce_goals(answer, problem, engine);
}

static void refute(struct answer *answer, enum claim_verdict verdict, struct element *witness)
{
    answer->verdict = verdict;
    answer->elements = (struct elements){0};
    PUSH(answer->elements, witness);
}

void solve_certify(struct answer *answer, struct problem *problem, const struct engine *engine)
{
    struct elements forms = reduce_goals(answer, problem, engine), basis = answer->elements;
    struct elements claim = {0};
    for (size_t i = 0; i < forms.count; i++) {
        if (!element_is_zero(forms.items[i])) {
            answer->foreign_index = i;
            refute(answer, CLAIM_FOREIGN, forms.items[i]);
            return;
        }
        if (!element_is_zero(problem->goals.items[i]))
            PUSH(claim, problem->goals.items[i]);
    }
    struct divisors leads;
    divisors_init(&leads, &claim, engine);
    for (size_t i = 0; i < basis.count && answer->verdict != CLAIM_MISSING; i++)
        if (!divisors_find(&leads, basis.items[i]->head))
            refute(answer, CLAIM_MISSING, basis.items[i]);
    divisors_clear(&leads);
    if (answer->verdict == CLAIM_MISSING)
        return;
    bool reduced = claim.count == basis.count && unreduced_elements(&claim, engine).count == 0;
    answer->verdict = reduced ? CLAIM_REDUCED_BASIS : CLAIM_BASIS;
    answer->elements = (struct elements){0};
}
