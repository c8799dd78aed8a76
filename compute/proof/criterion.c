#include "compute/proof/criterion.h"

#include "compute/proof/derivation.h"
#include "compute/proof/pivots.h"

/* Every term of a shape counts, so a traced element that must be irreducible leaves a shared list
 * that is not. */
static void make_shape_irreducible(struct element *element, struct divisors *divisors)
{
    const struct list *list = element->list;
    const int32_t *words = element->coefficients.words;
    uint32_t t = element->start;
    while (t < list->count && (words[t] || !divisors_find(divisors, list->terms[t])))
        t++;
    if (t == list->count)
        return;
    struct list *own = list_new(NULL, element_length(element) - 1);
    int32_t *own_words = NEW(int32_t, own->count + 1);
    size_t count = 0;
    for (t = element->start; t < list->count; t++)
        if (words[t]) {
            own->terms[count] = list->terms[t];
            own_words[count++] = words[t];
        }
    own_words[count] = words[list->count];
    element->list = own;
    element->start = 0;
    element->coefficients.words = own_words;
    element->coefficients.count = own->count + 1;
}

static void prove_traced_residue(struct proof *proof, struct target target,
                                 struct divisors *divisors)
{
    struct batch batch = {.kind = BATCH_SPAN, .targets = {&target, 1, 1}};
    find_pivots(&batch, divisors);
    make_shape_irreducible(target.element, divisors);
    proof_add_residue(proof, BATCH_SPAN, &batch.pivots, target);
}

static bool has_traced_residue(const struct proof *proof, const struct target *target)
{
    return target->element && proof_traces(proof, target->element);
}

void prove_spanned(struct proof *proof, const struct target *targets, size_t count,
                   const struct elements *basis, const struct order *order)
{
    struct engine engine = proof->engine;
    engine.order = order;
    struct divisors divisors;
    divisors_init(&divisors, basis, &engine);
    struct batch *batch = proof_add_batch(proof, BATCH_SPAN, order);
    for (size_t i = 0; i < count; i++)
        if (!has_traced_residue(proof, &targets[i]))
            PUSH(batch->targets, targets[i]);
    find_pivots(batch, &divisors);
    for (size_t i = 0; i < count; i++)
        if (has_traced_residue(proof, &targets[i]))
            prove_traced_residue(proof, targets[i], &divisors);
    divisors_clear(&divisors);
}

static struct target pair_target(const struct pair *pair, const struct elements *basis,
                                 struct monomials *table)
{
    struct element *f = basis->items[pair->first], *g = basis->items[pair->second];
    struct difference value = {.plus = {monomial_divide(table, pair->lcm, f->head), f},
                               .minus = {monomial_divide(table, pair->lcm, g->head), g}};
    return (struct target){SUBJECT_PAIR, pair->first, pair->second, NULL, value};
}

/* Adds a batch for some of the first pairs, and returns their number. Pairs with close lcms use the
 * same rows. */
static size_t prove_pairs(struct proof *proof, const struct pair *pairs, size_t count,
                          const struct elements *basis, const struct engine *engine)
{
    struct divided_pairs divided = divide_pairs(pairs, count, basis, engine);
    struct batch *batch = proof_add_batch(proof, BATCH_PAIRS, engine->order);
    batch->pivots = divided.pivots;
    for (size_t i = 0; i < (divided.count ? divided.count : count); i++)
        PUSH(batch->targets, pair_target(&pairs[i], basis, engine->table));
    if (divided.count == 0) {
        struct divisors divisors;
        divisors_init(&divisors, basis, engine);
        find_pivots(batch, &divisors);
        divisors_clear(&divisors);
    }
    engine_note(engine, "criterion: %zu of %zu pairs, %zu rows, %s", batch->targets.count, count,
                batch->pivots.count, divided.count ? "sparse" : "dense");
    return batch->targets.count;
}

static void prove_criterion(struct proof *proof, const struct elements *basis,
                            const struct order *order)
{
    struct engine engine = proof->engine;
    engine.order = order;
    struct indices chains = {0};
    struct pairs pairs = pairs_of_basis(&chains, basis, &engine);
    for (size_t done = 0; done < pairs.count;)
        done += prove_pairs(proof, pairs.items + done, pairs.count - done, basis, &engine);
    CLEAR(pairs);
    proof_add(proof, STATEMENT_CRITERION)->chains = chains;
}

static void derive_traced_elements(struct proof *proof, const struct elements *basis)
{
    struct elements traced = {0};
    for (size_t i = 0; i < basis->count; i++)
        if (proof_traces(proof, basis->items[i]))
            PUSH(traced, basis->items[i]);
    if (traced.count == 0)
        return;
    prove_derived(proof, &traced);
    struct divisors divisors;
    divisors_init(&divisors, basis, &proof->engine);
    for (size_t i = 0; i < traced.count; i++)
        make_shape_irreducible(traced.items[i], &divisors);
    divisors_clear(&divisors);
    CLEAR(traced);
}

void prove_covering(struct proof *proof, const struct elements *basis, const struct order *order,
                    const struct elements *generators)
{
    derive_traced_elements(proof, basis);
    proof_add_basis(proof, basis, order);
    prove_criterion(proof, basis, order);

    struct target *targets = NEW(struct target, generators->count);
    for (size_t i = 0; i < generators->count; i++)
        targets[i] = (struct target){SUBJECT_ELEMENT, .element = generators->items[i],
                                     .value = {.plus = {MONOMIAL_ONE, generators->items[i]}}};
    prove_spanned(proof, targets, generators->count, basis, order);
    memory_free(targets);
}

void prove_homogeneous(struct proof *proof, const struct homogeneous *h)
{
    const struct field *rationals = proof->field;
    proof_add(proof, STATEMENT_HOMOGENISE)->made = h->generators;
    prove_covering(proof, &h->basis, h->order, &h->generators);
    proof->field = h->run.engine.field;
    proof_add(proof, STATEMENT_MODULO)->made = h->run.inputs;
    prove_derived(proof, &h->run.yield.outputs);
    struct statement *statement = proof_add(proof, STATEMENT_DEHOMOGENISE);
    statement->listed = h->run.yield.outputs;
    statement->made = h->affine;
    statement->field = proof->field = rationals;
}
