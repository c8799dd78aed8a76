#include "compute/rational/trace.h"

static uint32_t add_slot(struct trace *trace, const struct vector *model, bool wanted)
{
    PUSH(trace->slots, (struct slot){model, wanted});
    return (uint32_t)trace->slots.count - 1;
}

static uint32_t *find_slots(const struct trace *trace, const struct matrix_rows *rows)
{
    uint32_t *slots = NEW(uint32_t, rows->count);
    for (size_t i = 0; i < rows->count; i++)
        slots[i] = map_find(&trace->slot_of, address_key(rows->items[i].row.element));
    return slots;
}

static void compile_step(struct traced_step *traced, struct trace *trace, const struct step *step,
                         const struct ancestry *proved, const struct engine *modular)
{
    *traced = (struct traced_step){.step = step, .engine = *modular, .first_combination = NONE};
    traced->engine.order = step->order;
    struct rows rows = rows_copy(&step->sources);
    for (size_t i = 0; i < step->outputs.count; i++)
        PUSH(rows, (struct row){MONOMIAL_ONE, step->outputs.items[i]});
    matrix_init_rows(&traced->matrix, step->kind, &rows, &step->pivots, &traced->engine);
    CLEAR(rows);
    traced->source_slots = find_slots(trace, &traced->matrix.sources);
    traced->pivot_slots = find_slots(trace, &traced->matrix.pivots);

    /* An output that has moved to a narrower step is computed here too, and then dropped. */
    bool any_proved = false;
    for (size_t i = 0; i < step->outputs.count; i++) {
        const struct element *output = step->outputs.items[i];
        bool own = output->origin == step, is_proved = own && ancestry_needs(proved, output);
        uint32_t slot = add_slot(trace, &output->coefficients, is_proved);
        traced->source_slots[step->sources.count + i] = slot;
        if (own)
            map_intern(&trace->slot_of, address_key(output), slot);
        any_proved |= is_proved;
    }
    if (any_proved && step->kind == STEP_ECHELON) {
        traced->first_combination = (uint32_t)trace->slots.count;
        for (size_t i = 0; i < step->outputs.count; i++)
            add_slot(trace, &step->combinations[i].coefficients,
                     trace->slots.items[traced->source_slots[step->sources.count + i]].wanted);
    }
    size_t columns = traced->matrix.terms.count + step->sources.count;
    trace->most_columns = columns > trace->most_columns ? columns : trace->most_columns;
}

void trace_init(struct trace *trace, const struct elements *inputs, const struct elements *images,
                const struct elements *outputs, const struct ancestry *proved,
                const struct engine *modular)
{
    struct ancestry ancestry;
    ancestry_init(&ancestry, outputs, TRACE_WHOLE_STEPS, NULL);
    *trace = (struct trace){.inputs = inputs,
                            .steps = NEW(struct traced_step, ancestry.steps.count),
                            .step_count = ancestry.steps.count};
    for (size_t i = 0; i < images->count; i++)
        map_intern(&trace->slot_of, address_key(images->items[i]),
                   add_slot(trace, &images->items[i]->coefficients, false));
    for (size_t s = 0; s < trace->step_count; s++)
        compile_step(&trace->steps[s], trace, ancestry.steps.items[s], proved, modular);
    for (size_t i = 0; i < outputs->count; i++) {
        uint32_t slot = map_find(&trace->slot_of, address_key(outputs->items[i]));
        trace->slots.items[slot].wanted = slot >= inputs->count;
    }
    ancestry_clear(&ancestry);
}

void trace_clear(struct trace *trace)
{
    for (size_t s = 0; s < trace->step_count; s++) {
        matrix_clear(&trace->steps[s].matrix);
        memory_free(trace->steps[s].source_slots);
        memory_free(trace->steps[s].pivot_slots);
    }
    memory_free(trace->steps);
    map_clear(&trace->slot_of);
    CLEAR(trace->slots);
}
