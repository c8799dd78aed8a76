#include "compute/proof/proof.h"

#include <string.h>

struct proof *proof_new(const char *task, const struct elements *generators, size_t goal_count,
                        const struct engine *engine)
{
    struct proof *proof = NEW(struct proof, 1);
    *proof = (struct proof){.engine = *engine,
                            .field = engine->field,
                            .task = task,
                            .generator_count = generators->count,
                            .goal_count = goal_count,
                            .first_elements = elements_copy(generators)};
    return proof;
}

bool proof_traces(const struct proof *proof, const struct element *element)
{
    return proof->field->kind == FIELD_RATIONAL && element->coefficients.words &&
           !element_is_zero(element);
}

bool proof_has(const struct proof *proof, enum statement_kind kind)
{
    for (size_t s = 0; s < proof->statements.count; s++)
        if (proof->statements.items[s].kind == kind)
            return true;
    return false;
}

bool proof_is_traced(const struct proof *proof)
{
    if (proof->engine.field->kind != FIELD_RATIONAL)
        return false;
    return proof->engine.settings->proof == PROOF_TRACED || proof_has(proof, STATEMENT_TRACE) ||
           proof_has(proof, STATEMENT_RESIDUE) || proof_has(proof, STATEMENT_INVERT);
}

uint32_t proof_components(const struct proof *proof)
{
    bool has_tags = strcmp(proof->task, "syz") == 0 || strcmp(proof->task, "lift") == 0 ||
                    strcmp(proof->task, "divide") == 0;
    return proof->engine.order->rank + (has_tags ? (uint32_t)proof->generator_count : 0);
}

struct statement *proof_add(struct proof *proof, enum statement_kind kind)
{
    PUSH(proof->statements, (struct statement){.kind = kind, .field = proof->field});
    return &proof->statements.items[proof->statements.count - 1];
}

struct batch *proof_add_batch(struct proof *proof, enum batch_kind kind, const struct order *order)
{
    struct statement *statement = proof_add(proof, STATEMENT_BATCH);
    statement->order = order;
    statement->batch.kind = kind;
    return &statement->batch;
}

void proof_add_basis(struct proof *proof, const struct elements *basis, const struct order *order)
{
    struct statement *statement = proof_add(proof, STATEMENT_BASIS);
    statement->listed = *basis;
    statement->order = order;
}

void proof_add_residue(struct proof *proof, enum batch_kind kind, const struct rows *pivots,
                       struct target target)
{
    struct statement *statement = proof_add(proof, STATEMENT_RESIDUE);
    statement->batch = (struct batch){.kind = kind, .pivots = *pivots};
    PUSH(statement->made, target.element);
    target.element = NULL;
    PUSH(statement->batch.targets, target);
}

void proof_add_verdict(struct proof *proof, uint32_t goal, bool is_member)
{
    proof_add(proof, is_member ? STATEMENT_MEMBER : STATEMENT_NOT_MEMBER)->goal = goal;
}

void proof_expand(const struct proof *proof, const struct statement *statement, size_t first,
                  size_t count, multiplier_visitor *visit, void *context)
{
    const struct batch *batch = &statement->batch;
    struct engine engine = proof->engine;
    engine.field = statement->field;
    engine.order = statement->order;
    if (batch->pivots.count == 0) {
        struct combination nothing = {0};
        vector_init(&nothing.coefficients, 0, engine.field);
        for (size_t i = 0; i < count; i++)
            visit(context, i, &nothing);
        vector_clear(&nothing.coefficients);
        return;
    }
    struct difference *differences = NEW(struct difference, count);
    for (size_t i = 0; i < count; i++)
        differences[i] = batch->targets.items[first + i].value;
    find_multipliers(differences, count, &batch->sources, &batch->pivots, &engine, visit, context);
    memory_free(differences);
}
