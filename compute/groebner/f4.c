/* Faugère's F4: all pairs of the least degree, reduced together in one matrix. */
#include "compute/groebner/f4.h"

#include "compute/groebner/preprocess.h"
#include "compute/groebner/sparse.h"
#include "compute/linalg/eliminate.h"

/* The first half with an lcm is its pivot, and each other is a source. */
static struct halves list_halves(const struct round *round)
{
    const struct completion *c = round->completion;
    struct halves halves = {0};
    struct map seen = {0};
    monomial pivoted = NONE;
    for (uint32_t i = 0; i < round->selected.count; i++) {
        const struct pair *pair = &round->selected.items[i];
        if (pair->second == NONE) {
            PUSH(halves, (struct half){c->generators->items[pair->first], pair->lcm, i, false});
            continue;
        }
        const uint32_t numbers[] = {pair->first, pair->second};
        for (size_t k = 0; k < 2; k++) {
            uint32_t fresh = (uint32_t)seen.count;
            if (map_intern(&seen, (uint64_t)numbers[k] << 32 | pair->lcm, fresh) == fresh)
                PUSH(halves, (struct half){c->elements.items[numbers[k]], pair->lcm, i,
                                           pair->lcm != pivoted});
            pivoted = pair->lcm;
        }
    }
    map_clear(&seen);
    return halves;
}

static double count_entries(const struct elements *elements)
{
    size_t count = 0;
    for (size_t i = 0; i < elements->count; i++)
        count += elements->items[i]->list->count - elements->items[i]->start;
    return (double)count;
}

static void reduce_densely(struct round *round, const struct halves *halves)
{
    const struct engine *engine = round->completion->engine;
    struct matrix matrix;
    matrix_init(&matrix, STEP_ECHELON, engine);
    matrix.likely_yield = 1 - round->completion->waste;
    for (const struct half *half = halves->items; half < halves->items + halves->count; half++)
        if (half->is_pivot)
            matrix_add_pivot_at(&matrix, half_row(half, engine->table),
                                matrix_column(&matrix, half->lead));
        else
            matrix_add_source(&matrix, half_row(half, engine->table));
    preprocess(&matrix, &round->completion->minimal);
    matrix.most_outputs = round->most_found;
    size_t sources = matrix.sources.count, entries = matrix.entries;
    round->rows = sources + matrix.pivots.count;
    round->columns = matrix.terms.count;

    /* The sources that the blocks take stand for all. */
    struct traffic *sample = &engine->workspace->traffic;
    *sample = (struct traffic){0};
    round->found = eliminate(&matrix);
    double scale = sample->sources ? (double)sources / (double)sample->sources : 0;
    round->next_is_dense =
        !sample->sources ||
        dense_is_cheaper((struct census){.rows = (double)round->rows,
                                         .columns = (double)round->columns,
                                         .entries = (double)entries,
                                         .rows_applied = scale * (double)sample->rows,
                                         .entries_applied = scale * (double)sample->entries,
                                         .entries_left = count_entries(&round->found)});
}

static void reduce_together(struct round *round)
{
    struct completion *c = round->completion;
    struct halves halves = list_halves(round);
    round->is_sparse = !c->prefers_dense && reduce_sparsely(round, &halves);
    if (!round->is_sparse)
        reduce_densely(round, &halves);
    size_t sources = 0;
    for (size_t i = 0; i < halves.count; i++)
        sources += !halves.items[i].is_pivot;
    c->waste = 1 - (double)round->found.count / (double)sources;
    CLEAR(halves);
}

const struct strategy strategy_f4 = {true, reduce_together};
