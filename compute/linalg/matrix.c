#include "compute/linalg/matrix.h"

#include "compute/base/work.h"

#include <assert.h>
#include <string.h>

enum { WORK_A_PRODUCT = 8, WORK_A_ROW = 200 };

void matrix_init(struct matrix *matrix, enum step_kind kind, const struct engine *engine)
{
    *matrix = (struct matrix){.engine = engine, .kind = kind};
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
    for (size_t i = 0; i < matrix->bundles.count; i++)
        memory_free(matrix->bundles.items[i].columns);
    CLEAR(matrix->bundles);
    CLEAR(matrix->terms);
    CLEAR(matrix->pivot_of);
    CLEAR(matrix->sources);
    CLEAR(matrix->pivots);
    CLEAR(matrix->panels);
    map_clear(&matrix->lists);
    map_clear(&matrix->bundle_of);
}

/* Replaces terms by their columns, in place. */
static void find_columns(struct matrix *matrix, uint32_t *entries, size_t count)
{
    struct workspace *workspace = matrix->engine->workspace;
    struct indices *known = &workspace->columns;
    size_t monomials = matrix->engine->table->count;
    if (known->count < monomials) {
        RESERVE(*known, monomials);
        memset(known->items + known->count, 0, (monomials - known->count) * sizeof *known->items);
        known->count = monomials;
    }
    RESERVE(matrix->terms, matrix->terms.count + count);
    uint32_t base = workspace->column_base, end = workspace->column_end;
    for (size_t i = 0; i < count; i++) {
        uint32_t *column = &known->items[entries[i]];
        if (*column < base) {
            matrix->terms.items[end - base] = entries[i];
            *column = end++;
        }
        entries[i] = *column - base;
    }
    workspace->column_end = end;
    matrix->terms.count = end - base;
    indices_cover(&matrix->pivot_of, matrix->terms.count);
}

uint32_t matrix_column(struct matrix *matrix, monomial term)
{
    find_columns(matrix, &term, 1);
    return term;
}

static uint32_t find_bundle(struct matrix *matrix, struct row row)
{
    const struct list *list = row.element->list;
    uint64_t number = map_intern(&matrix->lists, address_key(list), (uint32_t)matrix->lists.count);
    uint32_t fresh = (uint32_t)matrix->bundles.count;
    uint32_t index = map_intern(&matrix->bundle_of, number << 32 | row.multiplier, fresh);
    if (index == fresh)
        PUSH(matrix->bundles,
             (struct bundle){NEW(uint32_t, list->count), list->count, list->count});

    struct bundle *bundle = &matrix->bundles.items[index];
    uint32_t start = row.element->start;
    if (start < bundle->from) {
        size_t count = bundle->from - start;
        work_spend(WORK_A_PRODUCT * count);
        monomial_multiply_all(bundle->columns + start, matrix->engine->table, row.multiplier,
                              list->terms + start, count);
        find_columns(matrix, bundle->columns + start, count);
        bundle->from = start;
    }
    return index;
}

static uint32_t leading_column(struct matrix *matrix, struct row row)
{
    return matrix_column(
        matrix, monomial_multiply(matrix->engine->table, row.multiplier, row.element->head));
}

static struct matrix_row place_row(struct matrix *matrix, struct row row, uint32_t head)
{
    work_spend(WORK_A_ROW);
    uint32_t bundle = find_bundle(matrix, row);
    return (struct matrix_row){row, matrix->bundles.items[bundle].columns, head, bundle};
}

void matrix_add_source(struct matrix *matrix, struct row row)
{
    bool headless = matrix->kind == STEP_TAILS || element_is_zero(row.element);
    PUSH(matrix->sources, place_row(matrix, row, headless ? NONE : leading_column(matrix, row)));
}

void matrix_add_pivot(struct matrix *matrix, struct row row)
{
    matrix_add_pivot_at(matrix, row, leading_column(matrix, row));
}

void matrix_add_pivot_at(struct matrix *matrix, struct row row, uint32_t column)
{
    struct matrix_row placed = place_row(matrix, row, column);
    assert(matrix->pivot_of.items[placed.head] == NONE);
    matrix->pivot_of.items[placed.head] = (uint32_t)matrix->pivots.count;
    PUSH(matrix->pivots, placed);
    matrix->entries += row.element->list->count - row.element->start + 1;
}

static void rename_heads(struct matrix_rows *rows, const uint32_t *renamed)
{
    for (size_t i = 0; i < rows->count; i++)
        if (rows->items[i].head != NONE)
            rows->items[i].head = renamed[rows->items[i].head];
}

static void sort_columns(struct matrix *matrix)
{
    size_t count = matrix->terms.count;
    uint32_t *old = NEW(uint32_t, 2 * count), *renamed = old + count;
    order_sort(old, matrix->terms.items, count, matrix->engine->order);
    for (uint32_t c = 0; c < count; c++) {
        renamed[old[c]] = c;
        old[c] = matrix->terms.items[old[c]];
    }
    for (size_t c = 0; c < count; c++) {
        matrix->terms.items[c] = old[c];
        matrix->pivot_of.items[c] = NONE;
    }
    for (size_t b = 0; b < matrix->bundles.count; b++) {
        const struct bundle bundle = matrix->bundles.items[b];
        for (size_t t = bundle.from; t < bundle.to; t++)
            bundle.columns[t] = renamed[bundle.columns[t]];
    }
    rename_heads(&matrix->sources, renamed);
    rename_heads(&matrix->pivots, renamed);
    for (uint32_t i = 0; i < matrix->pivots.count; i++)
        matrix->pivot_of.items[matrix->pivots.items[i].head] = i;
    memory_free(old);
}

/* The first pivot column in the row's tail: the row must be applied before that one is read. */
static uint32_t deadline_of(const struct matrix *matrix, const struct matrix_row *row)
{
    const struct element *element = row->row.element;
    for (size_t t = element->start; t < element->list->count; t++)
        if (matrix->pivot_of.items[row->columns[t]] != NONE)
            return row->columns[t];
    return (uint32_t)matrix->terms.count;
}

struct panel_plan {
    struct ARRAY(struct panel) panels;
    struct indices deadlines; /* by panel */
    uint32_t *panel_of;       /* by pivot row */
};

/* A row joins its bundle's latest panel if it leads before that panel's deadline, and its tail lies
 * within the panel's. */
static void group_rows(struct panel_plan *plan, const struct matrix *matrix)
{
    struct indices latest = {0};
    indices_cover(&latest, matrix->bundles.count);
    for (size_t c = 0; c < matrix->terms.count; c++) {
        uint32_t index = matrix->pivot_of.items[c];
        if (index == NONE)
            continue;
        const struct matrix_row *row = &matrix->pivots.items[index];
        const struct element *element = row->row.element;
        uint32_t *panel = &latest.items[row->bundle];
        if (*panel == NONE || c >= plan->deadlines.items[*panel] ||
            element->start < plan->panels.items[*panel].from) {
            *panel = (uint32_t)plan->panels.count;
            PUSH(plan->panels,
                 (struct panel){row->columns, element->start, element->list->count, 0, 0});
            PUSH(plan->deadlines, deadline_of(matrix, row));
        }
        plan->panels.items[*panel].count++;
        plan->panel_of[index] = *panel;
    }
    CLEAR(latest);
}

/* Panels go by deadline. Whatever adds to a pivot of panel P has a deadline at or before that
 * pivot, so before P's own. Returns each planned panel's place. */
static uint32_t *schedule_panels(struct matrix *matrix, const struct panel_plan *plan)
{
    size_t count = plan->panels.count;
    uint32_t *starts = NEW_ZEROED(uint32_t, matrix->terms.count + 2);
    for (size_t p = 0; p < count; p++)
        starts[plan->deadlines.items[p] + 1]++;
    for (size_t c = 0; c <= matrix->terms.count; c++)
        starts[c + 1] += starts[c];
    uint32_t *places = NEW(uint32_t, count);
    RESERVE(matrix->panels, count);
    matrix->panels.count = count;
    for (size_t p = 0; p < count; p++) {
        places[p] = starts[plan->deadlines.items[p]]++;
        matrix->panels.items[places[p]] = plan->panels.items[p];
    }
    for (uint32_t p = 0, first = 0; p < count; p++) {
        struct panel *panel = &matrix->panels.items[p];
        panel->first = first;
        first += panel->count;
        panel->count = 0;
    }
    memory_free(starts);
    return places;
}

void matrix_finish(struct matrix *matrix)
{
    map_clear(&matrix->lists);
    map_clear(&matrix->bundle_of);
    sort_columns(matrix);
    size_t count = matrix->pivots.count;
    struct panel_plan plan = {.panel_of = NEW(uint32_t, count)};
    group_rows(&plan, matrix);
    uint32_t *places = schedule_panels(matrix, &plan);
    struct matrix_rows arranged = {NEW(struct matrix_row, count), count, count};
    for (size_t c = 0; c < matrix->terms.count; c++) {
        uint32_t *index = &matrix->pivot_of.items[c];
        if (*index == NONE)
            continue;
        struct panel *panel = &matrix->panels.items[places[plan.panel_of[*index]]];
        arranged.items[panel->first + panel->count] = matrix->pivots.items[*index];
        *index = panel->first + panel->count++;
    }
    CLEAR(matrix->pivots);
    matrix->pivots = arranged;
    memory_free(places);
    memory_free(plan.panel_of);
    CLEAR(plan.panels);
    CLEAR(plan.deadlines);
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
