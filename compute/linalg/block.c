#include "compute/linalg/block.h"

#include "compute/base/parallel.h"

#include <string.h>

/* A panel is applied GROUP rows at a time, over SPAN columns at a time, so that the columns stay in
 * the first cache while the rows stream past. */
enum { GROUP = 10 * KERNEL_ROWS, SPAN_CELLS = 4096, CACHE_LINE = 64 };
enum { ENTRIES_A_JOB = 512, COLUMNS_A_JOB = 256, CELLS_A_JOB = 1 << 18, WORK_A_COLUMN = 25 };
enum { LINE_CELLS = CACHE_LINE / sizeof(int64_t) };

/* Planes lie an odd number of cache lines apart, so that a column's do not evict each other. */
static size_t plane_for(size_t cells)
{
    return (cells / LINE_CELLS | 1) * LINE_CELLS;
}

static int64_t *first_whole_line(int64_t *cells)
{
    return cells + -(uintptr_t)cells % CACHE_LINE / sizeof *cells;
}

void ladder_init(struct ladder *ladder, const struct matrix *matrix)
{
    size_t panels = matrix->panels.count, rows = matrix->pivots.count;
    size_t spare = matrix->sources.count; /* for new pivot rows */
    *ladder = (struct ladder){{NEW(struct panel, panels + spare), panels, panels + spare},
                              {NEW(struct word_row, rows + spare), rows, rows + spare}};
    const struct field *field = matrix->engine->field;
    for (size_t p = 0; p < panels; p++) {
        ladder->panels.items[p] = matrix->panels.items[p];
        ladder->panels.items[p].plane = matrix->panels.items[p].to + 1;
    }
    for (size_t i = 0; field->large && i < matrix->sources.count; i++)
        vector_prepare_planes(&matrix->sources.items[i].row.element->coefficients, field);
    for (size_t i = 0; i < rows; i++) {
        const struct matrix_row *row = &matrix->pivots.items[i];
        struct element *element = row->row.element;
        if (field->large)
            vector_prepare_planes(&element->coefficients, field);
        ladder->rows.items[i] = (struct word_row){vector_residues(&element->coefficients).words,
                                                  row->head, element->start};
    }
}

void ladder_clear(struct ladder *ladder)
{
    CLEAR(ladder->panels);
    CLEAR(ladder->rows);
}

void block_init(struct block *block, size_t columns, const struct engine *engine)
{
    *block = (struct block){.engine = engine, .columns = columns};
    arithmetic_init(&block->arithmetic, engine);
    block->group_room =
        NEW(int64_t, plane_for((size_t)GROUP * WIDEST) * engine->field->planes + LINE_CELLS);
    block->touched = NEW_ZEROED(uint8_t, columns + sizeof(uint64_t));
}

void block_clear(struct block *block)
{
    memory_free(block->room);
    memory_free(block->group_room);
    memory_free(block->touched);
    CLEAR(block->uses);
    CLEAR(block->factors);
}

size_t block_width_for(size_t lanes)
{
    size_t width = NARROWEST;
    while (width < lanes)
        width *= 2;
    return width;
}

static void zero_range(void *cells, size_t from, size_t to)
{
    memset((int64_t *)cells + from, 0, (to - from) * sizeof(int64_t));
}

static void zero_cells(int64_t *cells, size_t count, const struct engine *engine)
{
    parallel_ranges(count, CELLS_A_JOB, engine_threads(engine, count / 4), zero_range, cells);
}

void block_begin(struct block *block, size_t lanes)
{
    block->width = block_width_for(lanes);
    block->uses.count = block->factors.count = 0;
    size_t plane = plane_for(block->columns * block->width);
    size_t needed = plane * block->arithmetic.planes + LINE_CELLS;
    if (needed > block->capacity) {
        block->room = memory_replace(block->room, needed, sizeof *block->room);
        block->capacity = needed;
        zero_cells(block->room, needed, block->engine);
    }
    block->cells = (struct cells){first_whole_line(block->room), plane};
}

static void add_to_cell(int64_t *cell, int64_t value, int64_t fold)
{
    value += *cell;
    *cell = (value & UINT32_MAX) + (value >> 32) * fold;
}

void block_add_multiple(struct block *block, size_t lane, const struct matrix_row *row,
                        struct residue_row factor)
{
    const struct element *element = row->row.element;
    struct residue_row residues = vector_residues(&element->coefficients);
    const size_t start = element->start, count = element->list->count, width = block->width;
    for (size_t k = 0; k < block->arithmetic.planes; k++) {
        int64_t *cells = block->cells.at + k * block->cells.plane + lane;
        const int32_t *words = residues.words + k * residues.plane;
        int64_t times = factor.words[k * factor.plane], fold = block->arithmetic.moduli[k].fold;
        if (row->head != NONE)
            add_to_cell(cells + row->head * width, times * words[count], fold);
        for (size_t t = start; t < count; t++)
            add_to_cell(cells + row->columns[t] * width, times * words[t], fold);
    }
    uint8_t *touched = block->touched;
    const uint32_t *columns = row->columns;
    if (row->head != NONE)
        touched[row->head] = 1;
    for (size_t t = start; t < count; t++)
        touched[columns[t]] = 1;
    block->work += count - start;
}

void block_add_row(struct block *block, size_t lane, const struct matrix_row *row)
{
    block_add_multiple(block, lane, row, residues_of_small(&(int32_t){1}));
}

/* Rows of one panel, with a column of cells for each. */
struct group {
    struct cells cells;
    const int32_t *coefficients[GROUP];
    uint32_t starts[GROUP];
    size_t count;
};

static void group_init(struct group *group, const struct block *block)
{
    group->cells =
        (struct cells){first_whole_line(block->group_room), plane_for(GROUP * block->width)};
    group->count = 0;
}

/* A group's rows, times their multipliers, on their way into a block. */
struct addition {
    const struct block *block;
    const struct group *group;
    const struct panel *panel;
    size_t span;
};

static size_t first_start(const struct group *group, size_t first, size_t rows)
{
    size_t start = group->starts[first];
    for (size_t r = first + 1; r < first + rows; r++)
        start = group->starts[r] < start ? group->starts[r] : start;
    return start;
}

static inline void add_span(const struct addition *a, size_t plane, size_t from, size_t to)
{
    const struct block *block = a->block;
    const struct group *group = a->group;
    const int32_t *coefficients[KERNEL_ROWS];
    struct strip strip = {.cells = block->cells.at + plane * block->cells.plane,
                          .columns = a->panel->columns,
                          .coefficients = coefficients,
                          .width = block->width,
                          .to = to};
    for (size_t i = 0; i < group->count; i += KERNEL_ROWS) {
        strip.rows = group->count - i < KERNEL_ROWS ? group->count - i : KERNEL_ROWS;
        for (size_t r = 0; r < strip.rows; r++)
            coefficients[r] = group->coefficients[i + r] + plane * a->panel->plane;
        size_t start = first_start(group, i, strip.rows);
        strip.from = start > from ? start : from;
        block->arithmetic.kernel->scatter(
            &strip, group->cells.at + plane * group->cells.plane + i * block->width,
            &block->arithmetic.moduli[plane]);
    }
}

/* Counts entries from the panel's first. */
static void add_entries(void *context, size_t from, size_t to)
{
    const struct addition *a = context;
    from += a->panel->from;
    to += a->panel->from;
    for (size_t plane = 0; plane < a->block->arithmetic.planes; plane++)
        for (size_t t = from; t < to; t += a->span)
            add_span(a, plane, t, to - t < a->span ? to : t + a->span);
}

static uint64_t work_of_group(const struct group *group, const struct panel *panel, size_t width)
{
    uint64_t entries = 0;
    for (size_t i = 0; i < group->count; i += KERNEL_ROWS) {
        size_t rows = group->count - i < KERNEL_ROWS ? group->count - i : KERNEL_ROWS;
        entries += (panel->to - first_start(group, i, rows)) * (rows + 1);
    }
    return entries * width / WIDEST;
}

/* Threads that have no block of their own share a large group, by columns. */
static void run_group(struct block *block, const struct group *group, const struct panel *panel)
{
    size_t length = panel->to - panel->from;
    struct addition addition = {block, group, panel,
                                group->count > KERNEL_ROWS ? SPAN_CELLS / block->width : length};
    uint64_t work = work_of_group(group, panel, block->width);
    block->work += work;
    unsigned threads = engine_threads(block->engine, work * block->arithmetic.planes);
    if (threads > 1)
        parallel_ranges(length, ENTRIES_A_JOB, threads, add_entries, &addition);
    else
        add_entries(&addition, 0, length);
}

/* Takes the row's multiplier out of its pivot column, and adds the row to the group unless that is
 * zero in every lane. */
static void enlist(struct group *group, struct block *block, const struct ladder *ladder,
                   uint32_t index, uint32_t end)
{
    const struct word_row *row = &ladder->rows.items[index];
    struct cells factors = cells_from(group->cells, group->count * block->width);
    uint32_t lanes = arithmetic_reduce(factors, block_column(block, row->head), block->width, -1,
                                       &block->arithmetic);
    block_clear_column(block, row->head);
    block->work += WORK_A_PIVOT;
    if (!lanes)
        return;
    uint64_t users = (uint64_t)__builtin_popcount(lanes);
    block->traffic.rows += users;
    block->traffic.entries += users * (end - row->start);
    if (block->logs_uses)
        PUSH(block->uses, (struct use){index, lanes});
    for (size_t k = 0; block->logs_factors && k < block->arithmetic.planes; k++)
        for (size_t lane = 0; lane < block->width; lane++)
            PUSH(block->factors, (int32_t)factors.at[k * factors.plane + lane]);
    group->coefficients[group->count] = row->coefficients;
    group->starts[group->count++] = row->start;
}

static void descend_panel(struct block *block, const struct ladder *ladder,
                          const struct panel *panel)
{
    struct group group;
    group_init(&group, block);
    bool applied = false;
    for (uint32_t i = panel->first, end = i + panel->count; i < end; i++) {
        if (block->touched[ladder->rows.items[i].head])
            enlist(&group, block, ladder, i, panel->to);
        if (group.count == GROUP || (i + 1 == end && group.count)) {
            run_group(block, &group, panel);
            group.count = 0;
            applied = true;
        }
    }
    uint8_t *touched = block->touched;
    const uint32_t *columns = panel->columns;
    for (size_t t = panel->from, to = applied ? panel->to : 0; t < to; t++)
        touched[columns[t]] = 1;
}

void block_descend(struct block *block, const struct ladder *ladder, size_t first)
{
    for (size_t p = first; p < ladder->panels.count; p++)
        descend_panel(block, ladder, &ladder->panels.items[p]);
    block->work += ladder->rows.count;
}

void block_wipe(struct block *block)
{
    zero_cells(block->cells.at, block->cells.plane * block->arithmetic.planes, block->engine);
}

struct sifting {
    struct block *block;
    const uint32_t *columns;
};

static void sift_columns(void *context, size_t from, size_t to)
{
    const struct sifting *s = context;
    for (size_t t = from; t < to; t++)
        if (!block_reduce_column(s->block, s->columns[t]))
            s->block->touched[s->columns[t]] = 0;
}

void block_find_support(struct indices *support, struct block *block)
{
    support->count = 0;
    const uint8_t *touched = block->touched, *end = touched + block->columns;
    for (const uint8_t *at = touched; (at = memchr(at, 1, (size_t)(end - at))); at++)
        PUSH(*support, (uint32_t)(at - touched));

    size_t count = support->count;
    parallel_ranges(count, COLUMNS_A_JOB,
                    engine_threads(block->engine, WORK_A_COLUMN * count * block->arithmetic.planes),
                    sift_columns, &(struct sifting){block, support->items});
    support->count = 0;
    for (size_t t = 0; t < count; t++)
        if (touched[support->items[t]])
            support->items[support->count++] = support->items[t];
}
