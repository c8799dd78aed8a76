/* Taking a block through panels. A panel is applied a *group* of rows at a time, over a *span* of
 * columns at a time, so that the columns stay in the first cache while the rows stream past. */
#include "compute/linalg/block.h"

#include "compute/base/parallel.h"

enum { SPAN_CELLS = 4096, ENTRIES_A_JOB = 512 };

/* Rows of one panel, with a column of cells for each. */
struct group {
    struct cells cells;
    const int32_t *coefficients[GROUP_ROWS];
    uint32_t starts[GROUP_ROWS], lanes[GROUP_ROWS];
    size_t count;
};

static void group_init(struct group *group, const struct block *block)
{
    group->cells =
        (struct cells){first_whole_line(block->group_room), plane_for(GROUP_ROWS * block->width)};
    group->count = 0;
}

/* A group's rows, times their multipliers, on their way into a block. */
struct addition {
    const struct block *block;
    const struct group *group;
    const struct panel *panel;
    size_t span;
};

/* What some rows of a group have to do: the entries from `start` on, in `width` lanes. */
struct extent {
    size_t rows, start, lane, width;
};

/* Neighbouring sources need much the same rows, so many a row serves only a part of the lanes. */
static inline struct extent extent_of(const struct group *group, size_t first)
{
    size_t rows = group->count - first < KERNEL_ROWS ? group->count - first : KERNEL_ROWS;
    uint32_t start = group->starts[first], lanes = group->lanes[first];
    for (size_t r = first + 1; r < first + rows; r++) {
        start = group->starts[r] < start ? group->starts[r] : start;
        lanes |= group->lanes[r];
    }
    size_t lane = (size_t)__builtin_ctz(lanes) / NARROWEST * NARROWEST;
    size_t end = WIDEST - (size_t)__builtin_clz(lanes) / NARROWEST * NARROWEST;
    return (struct extent){rows, start, lane, end - lane};
}

static inline void add_span(const struct addition *a, size_t plane, size_t from, size_t to)
{
    const struct block *block = a->block;
    const struct group *group = a->group;
    for (size_t i = 0; i < group->count; i += KERNEL_ROWS) {
        struct extent extent = extent_of(group, i);
        const int32_t *coefficients[KERNEL_ROWS];
        for (size_t r = 0; r < KERNEL_ROWS && i + r < group->count; r++)
            coefficients[r] = group->coefficients[i + r] + plane * a->panel->plane;
        struct strip strip = {.cells = block->cells.at + plane * block->cells.plane + extent.lane,
                              .touched = block->touched,
                              .columns = a->panel->columns,
                              .coefficients = coefficients,
                              .rows = extent.rows,
                              .from = extent.start > from ? extent.start : from,
                              .to = to,
                              .width = extent.width,
                              .pitch = block->width};
        const int64_t *factors = group->cells.at + plane * group->cells.plane + i * block->width;
        block->arithmetic.kernel->scatter(&strip, factors + extent.lane,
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
        struct extent extent = extent_of(group, i);
        entries += (panel->to - extent.start) * (extent.rows + 1);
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
    group->lanes[group->count] = lanes;
    group->starts[group->count++] = row->start;
}

static void descend_panel(struct block *block, const struct ladder *ladder,
                          const struct panel *panel)
{
    struct group group;
    group_init(&group, block);
    for (uint32_t i = panel->first, end = i + panel->count; i < end; i++) {
        if (block->touched[ladder->rows.items[i].head])
            enlist(&group, block, ladder, i, panel->to);
        if (group.count == GROUP_ROWS || (i + 1 == end && group.count)) {
            run_group(block, &group, panel);
            group.count = 0;
        }
    }
}

/* A lone row is passed over if its pivot is untouched. Larger panels test each row themselves. */
static bool may_apply(const struct block *block, const struct ladder *ladder, size_t index)
{
    const struct panel *panel = &ladder->panels.items[index];
    return panel->count > 1 || block->touched[ladder->rows.items[panel->first].head];
}

void block_descend(struct block *block, const struct ladder *ladder, size_t first, size_t end)
{
    for (size_t p = first; p < end; p++) {
        if (!may_apply(block, ladder, p))
            continue;
        if (p + PREFETCH_PANELS < end && may_apply(block, ladder, p + PREFETCH_PANELS))
            ladder_prefetch(ladder, p + PREFETCH_PANELS);
        descend_panel(block, ladder, &ladder->panels.items[p]);
    }
    block->work += end - first;
}
