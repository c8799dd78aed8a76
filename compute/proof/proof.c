#include "compute/proof/proof.h"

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
