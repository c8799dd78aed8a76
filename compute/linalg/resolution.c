/* Resolving a matrix: shards find the columns of the waiting rows, and new ones are added. */
#include "compute/linalg/matrix.h"

#include "compute/base/parallel.h"
#include "compute/base/work.h"

enum { WORK_A_PRODUCT = 8, PREFETCH_ENTRIES = 16 };

static void prefetch_entry(const struct open_entry *entry, const struct engine *engine)
{
    __builtin_prefetch(entry->column, 1);
    if (entry->stored == NONE)
        monomial_prefetch_product(engine->table, entry->product);
    else if (entry->stored < engine->workspace->columns.count)
        __builtin_prefetch(&engine->workspace->columns.items[entry->stored], 1);
}

/* Whether a new column would move nothing that a shard reads. */
static bool has_room(const struct engine *engine)
{
    return monomials_have_room(engine->table) &&
           engine->table->count < engine->workspace->columns.count;
}

/* Returns false if it stops for want of room. */
static bool add_new_columns(struct matrix *matrix, struct shard *shard, bool may_move)
{
    const struct open_entry *open = shard->open.items;
    for (size_t i = shard->closed; i < shard->open.count; i++) {
        if (!may_move && !has_room(matrix->engine)) {
            shard->closed = i;
            return false;
        }
        if (i + PREFETCH_ENTRIES < shard->open.count)
            prefetch_entry(&open[i + PREFETCH_ENTRIES], matrix->engine);
        monomial term = open[i].stored;
        if (term == NONE)
            term = monomial_multiply(matrix->engine->table, open[i].product.multiplier,
                                     open[i].product.term);
        *open[i].column = matrix_column(matrix, term);
    }
    shard->open.count = shard->closed = 0;
    return true;
}

/* One shard's new columns are added while the next ones place their rows. Whether those see them
 * changes no column's number. */
struct resolution {
    struct placing placing;
    char gap[CACHE_LINE];
    struct matrix *matrix;
    bool is_stuck;
};

static void place_rows(void *context, size_t shard, size_t finished)
{
    (void)finished;
    const struct resolution *r = context;
    shard_place_rows(&r->placing, shard);
}

static void close_entries(void *context, size_t shard)
{
    struct resolution *r = context;
    r->is_stuck = r->is_stuck || !add_new_columns(r->matrix, &r->matrix->shards[shard], false);
}

void matrix_resolve(struct matrix *matrix)
{
    if (matrix->waiting_entries == 0)
        return;
    const struct engine *engine = matrix->engine;
    const size_t count = matrix->shard_count;
    column_cache_cover(&matrix->cache, matrix->terms.items, matrix->terms.count, engine);
    struct resolution r = {.placing = {.table = *engine->table,
                                       .cache = matrix->cache,
                                       .columns = engine->workspace->columns,
                                       .column_base = engine->workspace->column_base,
                                       .sources = matrix->sources.items,
                                       .pivots = matrix->pivots.items,
                                       .shards = matrix->shards,
                                       .shard_count = count},
                           .matrix = matrix};
    parallel_pipeline(&(struct pipeline){count, count, place_rows, close_entries, &r},
                      engine_threads(engine, 2 * matrix->waiting_entries));
    matrix->waiting_entries = 0;

    uint64_t entries = 0;
    for (struct shard *s = matrix->shards; s < matrix->shards + count; s++) {
        add_new_columns(matrix, s, true);
        entries += s->entries_found;
        s->entries_found = 0;
    }
    work_spend(WORK_A_PRODUCT * entries);
}
