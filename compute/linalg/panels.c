/* Finishing a matrix: its columns are sorted, and its pivot rows are grouped and scheduled. The
 * steps that need one thread run beside others that need none of their results. */
#include "compute/linalg/matrix.h"

#include "compute/base/parallel.h"

enum { ITEMS_A_JOB = 1024, WORK_A_COLUMN = 50, PREFETCH_ROWS = 8 };

/* What grouping needs to know of a pivot row. The *deadline* is the first pivot column in
 * its tail: the row must be applied before that one is read. Here it has its old number, or is
 * NONE. */
struct standing {
    uint32_t bundle, start, deadline;
    uint32_t panel; /* as planned */
};

struct planned_panel {
    uint32_t from, deadline, count;
    uint32_t place;
};

struct finishing {
    struct matrix *matrix;
    unsigned threads;
    uint32_t *old_column, *new_column;
    monomial *terms;            /* by new column */
    uint32_t *old_row;          /* by new column: its pivot row as it was added, or NONE */
    struct standing *standings; /* by old row */
    struct ARRAY(struct planned_panel) planned;
    struct matrix_row *arranged;
};

static void move_columns(void *context, size_t from, size_t to)
{
    const struct finishing *f = context;
    for (size_t c = from; c < to; c++) {
        uint32_t old = f->old_column[c];
        f->new_column[old] = (uint32_t)c;
        f->terms[c] = f->matrix->terms.items[old];
        f->old_row[c] = f->matrix->pivot_of.items[old];
    }
}

static void rename_tails(void *context, size_t index)
{
    const struct finishing *f = context;
    const struct shard *shard = &f->matrix->shards[index];
    const uint32_t *new_column = f->new_column;
    for (size_t b = 0; b < shard->bundles.count; b++) {
        const struct bundle bundle = shard->bundles.items[b];
        for (size_t t = bundle.from; t < bundle.to; t++)
            bundle.columns[t] = new_column[bundle.columns[t]];
    }
}

static void sort_columns(void *context)
{
    struct finishing *f = context;
    const struct matrix *matrix = f->matrix;
    size_t count = matrix->terms.count;
    order_sort_on_threads(f->old_column, matrix->terms.items, count, matrix->engine->order,
                          f->threads);
    parallel_ranges(count, ITEMS_A_JOB, f->threads, move_columns, f);
}

/* Leaves the heads of the pivot rows, and `pivot_of`, for later. */
static void rename_columns(void *context)
{
    struct finishing *f = context;
    struct matrix *matrix = f->matrix;
    for (size_t c = 0; c < matrix->terms.count; c++)
        matrix->terms.items[c] = f->terms[c];
    for (size_t i = 0; i < matrix->sources.count; i++)
        if (matrix->sources.items[i].head != NONE)
            matrix->sources.items[i].head = f->new_column[matrix->sources.items[i].head];
    parallel_for(matrix->shard_count, engine_threads(matrix->engine, matrix->entries), rename_tails,
                 f);
}

static uint32_t deadline_of(const struct matrix_row *row, const uint32_t *pivot_of)
{
    const struct element *element = row->row.element;
    for (size_t t = element->start; t < element->list->count; t++)
        if (pivot_of[row->columns[t]] != NONE)
            return row->columns[t];
    return NONE;
}

/* Goes by the rows as they were added, in which sequence their columns lie in memory. */
static void find_deadlines(void *context, size_t from, size_t to)
{
    const struct finishing *f = context;
    const struct matrix_row *rows = f->matrix->pivots.items;
    for (size_t i = from; i < to; i++) {
        if (i + PREFETCH_ROWS < to) {
            const struct matrix_row *soon = &rows[i + PREFETCH_ROWS];
            __builtin_prefetch(soon->columns + soon->row.element->start);
        }
        f->standings[i] = (struct standing){rows[i].bundle, rows[i].row.element->start,
                                            deadline_of(&rows[i], f->matrix->pivot_of.items), NONE};
    }
}

static void find_standings(void *context)
{
    struct finishing *f = context;
    parallel_ranges(f->matrix->pivots.count, ITEMS_A_JOB, f->threads, find_deadlines, f);
}

static size_t count_bundle_numbers(const struct matrix *matrix)
{
    size_t most = 0;
    for (size_t i = 0; i < matrix->shard_count; i++)
        if (matrix->shards[i].bundles.count > most)
            most = matrix->shards[i].bundles.count;
    return most * matrix->shard_count;
}

/* A row's standing says where its bundle's latest panel is noted, so it is fetched first. GCC drops
 * a call that only prefetches, so this is inlined. */
__attribute__((always_inline)) static inline void
prefetch_standings(const struct finishing *f, size_t column, const uint32_t *latest)
{
    if (column + (size_t)4 * PREFETCH_ROWS >= f->matrix->terms.count)
        return;
    uint32_t later = f->old_row[column + (size_t)4 * PREFETCH_ROWS],
             soon = f->old_row[column + PREFETCH_ROWS];
    if (later != NONE)
        __builtin_prefetch(&f->standings[later], 1);
    if (soon != NONE)
        __builtin_prefetch(&latest[f->standings[soon].bundle], 1);
}

/* Rows are taken by their heads. One joins its bundle's latest panel if it leads before that
 * panel's deadline, and its tail lies within the panel's. `pivot_of` gets its place within the
 * panel. */
static void group_rows(struct finishing *f)
{
    struct matrix *matrix = f->matrix;
    struct indices latest = {0};
    indices_cover(&latest, count_bundle_numbers(matrix));
    RESERVE(f->planned, matrix->pivots.count);
    struct planned_panel *planned = f->planned.items;
    for (uint32_t c = 0; c < matrix->terms.count; c++) {
        prefetch_standings(f, c, latest.items);
        matrix->pivot_of.items[c] = NONE;
        if (f->old_row[c] == NONE)
            continue;
        struct standing *row = &f->standings[f->old_row[c]];
        uint32_t *panel = &latest.items[row->bundle];
        if (*panel == NONE || c >= planned[*panel].deadline || row->start < planned[*panel].from) {
            *panel = (uint32_t)f->planned.count++;
            uint32_t deadline = row->deadline == NONE ? (uint32_t)matrix->terms.count
                                                      : f->new_column[row->deadline];
            planned[*panel] = (struct planned_panel){row->start, deadline, 0, NONE};
        }
        row->panel = *panel;
        matrix->pivot_of.items[c] = planned[*panel].count++;
    }
    CLEAR(latest);
}

/* Panels go by deadline. Whatever adds to a pivot of panel P has a deadline at or before that
 * pivot, so before P's own. */
static void schedule_panels(struct finishing *f)
{
    struct matrix *matrix = f->matrix;
    struct planned_panel *planned = f->planned.items;
    size_t count = f->planned.count;
    uint32_t *starts = NEW_ZEROED(uint32_t, matrix->terms.count + 2);
    for (size_t p = 0; p < count; p++)
        starts[planned[p].deadline + 1]++;
    for (size_t c = 0; c <= matrix->terms.count; c++)
        starts[c + 1] += starts[c];

    RESERVE(matrix->panels, count);
    matrix->panels.count = count;
    for (size_t p = 0; p < count; p++) {
        planned[p].place = starts[planned[p].deadline]++;
        uint32_t deadline = planned[p].deadline < matrix->terms.count ? planned[p].deadline : NONE;
        matrix->panels.items[planned[p].place] =
            (struct panel){.count = planned[p].count, .deadline = deadline};
    }
    for (uint32_t p = 0, first = 0; p < count; p++) {
        matrix->panels.items[p].first = first;
        first += matrix->panels.items[p].count;
    }
    memory_free(starts);
}

static void plan_panels(void *context)
{
    group_rows(context);
    schedule_panels(context);
}

/* A panel's first row completes it. */
static void arrange_rows(void *context, size_t from, size_t to)
{
    const struct finishing *f = context;
    const struct matrix *matrix = f->matrix;
    for (size_t c = from; c < to; c++) {
        uint32_t old = f->old_row[c];
        if (old == NONE)
            continue;
        struct matrix_row row = matrix->pivots.items[old];
        row.head = (uint32_t)c;
        struct panel *panel =
            &matrix->panels.items[f->planned.items[f->standings[old].panel].place];
        if (matrix->pivot_of.items[c] == 0) {
            panel->columns = row.columns;
            panel->from = row.row.element->start;
            panel->to = row.row.element->list->count;
        }
        matrix->pivot_of.items[c] += panel->first;
        f->arranged[matrix->pivot_of.items[c]] = row;
    }
}

void matrix_finish(struct matrix *matrix)
{
    matrix_close(matrix);
    size_t columns = matrix->terms.count, rows = matrix->pivots.count;
    struct finishing f = {.matrix = matrix,
                          .threads = engine_threads(matrix->engine, WORK_A_COLUMN * columns),
                          .old_column = NEW(uint32_t, 3 * columns),
                          .old_row = NEW(uint32_t, columns),
                          .standings = NEW(struct standing, rows)};
    f.new_column = f.old_column + columns;
    f.terms = f.new_column + columns;
    parallel_both(f.threads, sort_columns, find_standings, &f);
    parallel_both(f.threads, plan_panels, rename_columns, &f);
    memory_free(f.old_column);

    f.arranged = NEW(struct matrix_row, rows);
    parallel_ranges(columns, ITEMS_A_JOB, f.threads, arrange_rows, &f);
    CLEAR(matrix->pivots);
    matrix->pivots = (struct matrix_rows){f.arranged, rows, rows};
    memory_free(f.old_row);
    memory_free(f.standings);
    CLEAR(f.planned);
}
