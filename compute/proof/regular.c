#include "compute/proof/regular.h"

#include "compute/groebner/hilbert.h"
#include "compute/groebner/pairs.h"
#include "compute/proof/sugar.h"

/* The criterion of a smaller basis is cheap, and every release reads it. */
enum { FEWEST_ELEMENTS = 100 };

static bool may_apply(const struct proof *proof, const struct elements *basis,
                      const struct elements *generators)
{
    const struct engine *engine = &proof->engine;
    if (engine->settings->proof == PROOF_FULL || basis->count < FEWEST_ELEMENTS ||
        engine->order->rank != 1 || generators->count > engine->table->t)
        return false;
    for (size_t i = 0; i < basis->count; i++)
        if (proof_traces(proof, basis->items[i]))
            return false;
    return coprime_pairs_are_free(generators, engine->table);
}

/* The series count modulo 2^64, which is enough: see hilbert.h. */
static bool has_series_of_powers(const struct elements *basis, const struct elements *generators,
                                 const struct monomials *table)
{
    struct numerator one = {&(struct series_term){0, 1}, 1, 0}, whole = {0};
    numerator_add(&whole, 1, 0, &one);
    for (size_t i = 0; i < generators->count; i++)
        numerator_add(&whole, -1, element_degree(generators->items[i], table), &whole);

    struct grading grading;
    grading_init(&grading, table);
    struct numerator leads = hilbert_of_leads(basis, &grading);
    numerator_add(&whole, 1, 0, &leads);
    bool is_equal = numerator_equal(&whole, &one);
    CLEAR(leads);
    CLEAR(whole);
    grading_clear(&grading);
    return is_equal;
}

bool prove_regular(struct proof *proof, const struct elements *basis, const struct order *order,
                   const struct elements *generators)
{
    if (!may_apply(proof, basis, generators) || !proof_keeps_degrees(proof, basis) ||
        !has_series_of_powers(basis, generators, proof->engine.table))
        return false;
    engine_note(&proof->engine, "proof: the generators are a regular sequence, so no S-pairs");
    proof_add_basis(proof, basis, order);
    proof_add(proof, STATEMENT_REGULAR);
    return true;
}
