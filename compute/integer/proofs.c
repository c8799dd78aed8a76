#include "compute/integer/proofs.h"

#include "compute/groebner/pairs.h"
#include "compute/integer/pairs.h"

/* A batch of one target, whose subject is the sum of the multiples from `first` on, times the sign.
 */
static void add_batch(struct proof *proof, enum batch_kind kind, struct target target,
                      const struct multiples *sum, size_t first, int sign)
{
    struct batch *batch = proof_add_batch(proof, kind, proof->engine.order);
    size_t count = sum->count - first;
    struct combination *given = NEW(struct combination, 1);
    given->sources = NEW(uint32_t, count);
    vector_init(&given->coefficients, count, proof->field);
    for (uint32_t i = 0; i < count; i++) {
        PUSH(batch->sources, sum->items[first + i].row);
        given->sources[i] = i;
        mpz_mul_si(given->coefficients.numbers[i], sum->items[first + i].coefficient, sign);
    }
    target.value.given = given;
    PUSH(batch->targets, target);
}

static bool is_in(const struct map *set, const struct element *element)
{
    return map_find(set, address_key(element)) != NONE;
}

static struct map find_ancestors(const struct history *history, const struct elements *elements)
{
    struct map needed = {0};
    for (size_t i = 0; i < elements->count; i++)
        map_intern(&needed, address_key(elements->items[i]), 0);
    for (size_t i = history->derivations.count; i-- > 0;) {
        const struct derivation *derivation = &history->derivations.items[i];
        if (!is_in(&needed, derivation->element))
            continue;
        for (size_t k = 0; k < derivation->sum.count; k++)
            map_intern(&needed, address_key(derivation->sum.items[k].row.element), 0);
    }
    return needed;
}

void integer_prove_derived(struct proof *proof, const struct history *history,
                           const struct elements *elements)
{
    struct map needed = find_ancestors(history, elements);
    for (size_t i = 0; i < history->derivations.count; i++) {
        const struct derivation *derivation = &history->derivations.items[i];
        if (!is_in(&needed, derivation->element) || is_in(&proof->derived, derivation->element))
            continue;
        struct target target = {SUBJECT_ELEMENT, .element = derivation->element};
        add_batch(proof, BATCH_IDEAL, target, &derivation->sum, 0, 1);
        map_intern(&proof->derived, address_key(derivation->element), BATCH_IDEAL);
    }
    map_clear(&needed);
}

/* The sum is the subject, and the basis divides it without a remainder. Takes the sum. */
static void prove_divisible(struct proof *proof, enum batch_kind kind, struct target target,
                            struct multiples *sum, const struct elements *basis)
{
    size_t subject = sum->count;
    element_free(integer_divide(sum, basis, REMAINDERS_NEAREST, NONE, &proof->engine));
    add_batch(proof, kind, target, sum, subject, -1);
    multiples_clear(sum);
}

static void prove_pairs_with(struct proof *proof, const struct elements *basis, uint32_t j,
                             bool coprime_is_free)
{
    struct monomials *table = proof->engine.table;
    struct elements earlier = elements_slice(basis, 0, j);
    struct integer_pairs pairs =
        integer_pairs_needed(&earlier, basis->items[j], coprime_is_free, table);
    for (size_t k = 0; k < pairs.count; k++) {
        uint32_t i = (uint32_t)elements_find_head(basis, pairs.items[k].first->head);
        struct multiples sum = integer_pair_sum(&pairs.items[k], table);
        prove_divisible(proof, BATCH_PAIRS, (struct target){SUBJECT_PAIR, i, .second = j}, &sum,
                        basis);
        mpz_clear(pairs.items[k].coefficient);
    }
    CLEAR(pairs);
}

void integer_prove_covering(struct proof *proof, const struct elements *basis,
                            const struct elements *generators)
{
    proof_add_basis(proof, basis, proof->engine.order);

    bool coprime_is_free = coprime_pairs_are_free(basis, proof->engine.table);
    for (uint32_t j = 0; j < basis->count; j++)
        prove_pairs_with(proof, basis, j, coprime_is_free);
    proof_add(proof, STATEMENT_CRITERION);

    for (size_t i = 0; i < generators->count; i++) {
        struct multiples sum = {0};
        multiples_add_element(&sum, 1, generators->items[i]);
        struct target target = {SUBJECT_ELEMENT, .element = generators->items[i]};
        prove_divisible(proof, BATCH_SPAN, target, &sum, basis);
    }
}

void integer_prove_residue(struct proof *proof, enum batch_kind kind, uint32_t goal,
                           struct element *residue, const struct multiples *sum)
{
    add_batch(proof, kind, (struct target){SUBJECT_GOAL, goal, .element = residue}, sum, 0, 1);
}
