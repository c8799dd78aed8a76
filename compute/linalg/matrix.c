#include "compute/linalg/matrix.h"

#include "compute/base/work.h"

#include <assert.h>
#include <string.h>

enum { WORK_A_ROW = 200, SHARDS_A_THREAD = 4 };

void matrix_init(struct matrix *matrix, enum step_kind kind, const struct engine *engine)
{
    *matrix = (struct matrix){.engine = engine, .kind = kind, .most_outputs = SIZE_MAX};
    unsigned threads = engine->settings->threads;
    matrix->shard_count = threads > 1 ? (size_t)SHARDS_A_THREAD * threads : 1;
    matrix->shards = NEW_ZEROED(struct shard, matrix->shard_count);

    /* Raising the base forgets the columns of earlier matrices without touching them. */
    struct workspace *workspace = engine->workspace;
    if (workspace->column_end > INT32_MAX) {
        workspace->columns.count = 0;
        workspace->column_end = 1;
    }
    workspace->column_base = workspace->column_end;
}

void matrix_clear(struct matrix *matrix)
{
    for (size_t i = 0; i < matrix->shard_count; i++)
        shard_clear(&matrix->shards[i]);
    memory_free(matrix->shards);
    matrix->shards = NULL;
    matrix->shard_count = 0;
    column_cache_clear(&matrix->cache);
    CLEAR(matrix->terms);
    CLEAR(matrix->pivot_of);
    CLEAR(matrix->sources);
    CLEAR(matrix->pivots);
    CLEAR(matrix->panels);
}

static void cover_monomials(struct indices *known, size_t count)
{
    RESERVE(*known, count);
    memset(known->items + known->count, 0, (known->capacity - known->count) * sizeof *known->items);
    known->count = known->capacity;
}

uint32_t matrix_column(struct matrix *matrix, monomial term)
{
    struct workspace *workspace = matrix->engine->workspace;
    if (term >= workspace->columns.count)
        cover_monomials(&workspace->columns, matrix->engine->table->count);
    uint32_t *column = &workspace->columns.items[term];
    if (*column < workspace->column_base) {
        PUSH(matrix->terms, term);
        PUSH(matrix->pivot_of, NONE);
        __atomic_store_n(column, workspace->column_end++, __ATOMIC_RELAXED);
    }
    return *column - workspace->column_base;
}

void matrix_drop_sources(struct matrix *matrix)
{
    assert(matrix->pivots.count == 0);
    matrix_resolve(matrix);
    CLEAR(matrix->sources);
    for (size_t i = 0; i < matrix->shard_count; i++)
        shard_clear(&matrix->shards[i]);
}

void matrix_close(struct matrix *matrix)
{
    matrix_resolve(matrix);
    column_cache_clear(&matrix->cache);
    for (size_t i = 0; i < matrix->shard_count; i++)
        shard_close(&matrix->shards[i]);
}

uint32_t *matrix_room_for_columns(struct matrix *matrix, size_t count)
{
    return shard_room(matrix->shards, count);
}

static uint32_t leading_column(struct matrix *matrix, struct row row)
{
    return matrix_column(
        matrix, monomial_multiply(matrix->engine->table, row.multiplier, row.element->head));
}

/* No address decides the shard, so that a run repeats. */
static void hand_to_shard(struct matrix *matrix, struct row row, uint32_t index)
{
    work_spend(WORK_A_ROW);
    if (matrix_is_due(matrix))
        matrix_resolve(matrix);
    const struct list *list = row.element->list;
    uint32_t hash = (row.multiplier + (list->count << 16)) * 0x9e3779b1U;
    struct shard *shard = &matrix->shards[(uint64_t)hash * matrix->shard_count >> 32];
    PUSH(shard->waiting, index);
    matrix->waiting_entries += list->count - row.element->start + 1;
}

void matrix_add_source(struct matrix *matrix, struct row row)
{
    bool headless = matrix->kind == STEP_TAILS || element_is_zero(row.element);
    uint32_t head = headless ? NONE : leading_column(matrix, row);
    PUSH(matrix->sources, (struct matrix_row){.row = row, .head = head});
    hand_to_shard(matrix, row, (uint32_t)(matrix->sources.count - 1) | SHARD_SOURCE);
}

void matrix_add_pivot(struct matrix *matrix, struct row row)
{
    matrix_add_pivot_at(matrix, row, leading_column(matrix, row));
}

void matrix_add_pivot_at(struct matrix *matrix, struct row row, uint32_t column)
{
    assert(matrix->pivot_of.items[column] == NONE);
    uint32_t index = matrix->pivot_of.items[column] = (uint32_t)matrix->pivots.count;
    PUSH(matrix->pivots, (struct matrix_row){.row = row, .head = column});
    matrix->entries += row.element->list->count - row.element->start + 1;
    hand_to_shard(matrix, row, index);
}

void matrix_init_rows(struct matrix *matrix, enum step_kind kind, const struct rows *sources,
                      const struct rows *pivots, const struct engine *engine)
{
    matrix_init(matrix, kind, engine);
    for (size_t i = 0; i < sources->count; i++)
        matrix_add_source(matrix, sources->items[i]);
    for (size_t i = 0; i < pivots->count; i++)
        matrix_add_pivot(matrix, pivots->items[i]);
    matrix_finish(matrix);
}
