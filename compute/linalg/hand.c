/* A group is added over a *span* of columns at a time, so that the columns stay in the first cache
 * while the rows stream past. */
#include "compute/linalg/hand.h"

#include "compute/base/parallel.h"
#include "compute/linalg/window.h"

enum { SPAN_CELLS = 4096, PREFETCH_GROUPS = 2, LEAST_WORK_TO_CUT = 200 };

void hand_init(struct hand *hand, const struct block *block)
{
    hand->block = block;
    hand->factors =
        (struct cells){first_whole_line(block->hand_room), plane_for(HAND_ROWS * block->width)};
    hand->row_count = hand->group_count = hand->work = 0;
}

/* What up to KERNEL_ROWS rows have to do: the entries from `start` on, in `width` lanes. */
struct extent {
    size_t rows, start, lane, width;
};

/* Neighbouring sources need much the same rows, so many a row serves only a part of the lanes. */
static inline struct extent extent_of(const struct hand *hand, size_t first, size_t end_row)
{
    size_t rows = end_row - first < KERNEL_ROWS ? end_row - first : KERNEL_ROWS;
    uint32_t start = hand->starts[first], lanes = hand->lanes[first];
    for (size_t r = first + 1; r < first + rows; r++) {
        start = hand->starts[r] < start ? hand->starts[r] : start;
        lanes |= hand->lanes[r];
    }
    size_t lane = (size_t)__builtin_ctz(lanes) / NARROWEST * NARROWEST;
    size_t end = WIDEST - (size_t)__builtin_clz(lanes) / NARROWEST * NARROWEST;
    return (struct extent){rows, start, lane, end - lane};
}

static inline void add_span(const struct hand *hand, const struct group *group, size_t plane,
                            size_t from, size_t to)
{
    const struct block *block = hand->block;
    for (size_t i = group->first, end = i + group->count; i < end; i += KERNEL_ROWS) {
        struct extent extent = extent_of(hand, i, end);
        const int32_t *coefficients[KERNEL_ROWS];
        for (size_t r = 0; r < KERNEL_ROWS && i + r < end; r++)
            coefficients[r] = hand->coefficients[i + r] + plane * group->panel->plane;
        struct strip strip = {.cells = block->cells.at + plane * block->cells.plane + extent.lane,
                              .touched = block->touched,
                              .columns = group->panel->columns,
                              .coefficients = coefficients,
                              .rows = extent.rows,
                              .from = extent.start > from ? extent.start : from,
                              .to = to,
                              .width = extent.width,
                              .pitch = block->width};
        const int64_t *factors = hand->factors.at + plane * hand->factors.plane + i * block->width;
        block->arithmetic.kernel->scatter(&strip, factors + extent.lane,
                                          &block->arithmetic.moduli[plane]);
    }
}

static void add_entries(const struct hand *hand, const struct group *group, size_t from, size_t to)
{
    size_t span = group->count > KERNEL_ROWS ? SPAN_CELLS / hand->block->width : to - from;
    for (size_t plane = 0; plane < hand->block->arithmetic.planes; plane++)
        for (size_t t = from; t < to; t += span)
            add_span(hand, group, plane, t, to - t < span ? to : t + span);
}

/* For WIDEST lanes, in one plane. */
static uint64_t work_of_group(const struct hand *hand, const struct group *group)
{
    uint64_t entries = 0;
    for (size_t i = group->first, end = i + group->count; i < end; i += KERNEL_ROWS) {
        struct extent extent = extent_of(hand, i, end);
        entries += (group->panel->to - extent.start) * (extent.rows + 1);
    }
    return entries;
}

uint64_t hand_add_group(struct hand *hand, const struct panel *panel, size_t first, uint32_t end)
{
    struct group group = {panel, (uint32_t)first, (uint32_t)(hand->row_count - first), panel->to};
    uint64_t work = work_of_group(hand, &group);
    if (end != NONE && work >= LEAST_WORK_TO_CUT)
        group.from = window_cut((struct window){end, 0}, panel->columns, panel->from, panel->to);
    add_entries(hand, &group, panel->from, group.from);
    if (group.from == panel->to) {
        hand->row_count = first;
    } else {
        hand->groups[hand->group_count++] = group;
        hand->work += work;
    }
    return work * hand->block->width / WIDEST;
}

/* Each job takes the columns of an equal part of the longest group. */
struct dealing {
    const struct hand *hand;
    const struct group *longest;
    size_t jobs;
};

static uint32_t entries_left(const struct group *group)
{
    return group->panel->to - group->from;
}

/* Where each group's entries reach the job's columns. The searches go in step, to wait for memory
 * together. */
static void find_cuts(uint32_t *cuts, const struct dealing *d, size_t job)
{
    const struct group *groups = d->hand->groups;
    const size_t count = d->hand->group_count;
    for (size_t g = 0; g < count; g++)
        cuts[g] = job == d->jobs ? groups[g].panel->to : groups[g].from;
    if (job == 0 || job == d->jobs)
        return;

    uint32_t most = entries_left(d->longest);
    uint32_t column = d->longest->panel->columns[d->longest->from + most * job / d->jobs];
    for (uint32_t step = 1U << (31 - __builtin_clz(most)); step; step /= 2)
        for (size_t g = 0; g < count; g++) {
            const struct panel *panel = groups[g].panel;
            uint32_t next = cuts[g] + step < panel->to ? cuts[g] + step : panel->to;
            cuts[g] = panel->columns[next - 1] < column ? next : cuts[g];
        }
}

static void add_share(void *context, size_t job)
{
    const struct dealing *d = context;
    const struct hand *hand = d->hand;
    uint32_t from[HAND_ROWS], to[HAND_ROWS];
    find_cuts(from, d, job);
    find_cuts(to, d, job + 1);
    for (size_t g = 0; g < hand->group_count; g++) {
        size_t soon = g + PREFETCH_GROUPS;
        if (soon < hand->group_count)
            prefetch_entries(hand->groups[soon].panel, hand->coefficients[hand->groups[soon].first],
                             from[soon]);
        add_entries(hand, &hand->groups[g], from[g], to[g]);
    }
}

void hand_empty(struct hand *hand)
{
    if (hand->group_count == 0)
        return;
    const struct group *longest = hand->groups;
    for (size_t g = 1; g < hand->group_count; g++)
        if (entries_left(&hand->groups[g]) > entries_left(longest))
            longest = &hand->groups[g];
    const struct block *block = hand->block;
    unsigned threads = engine_threads(block->engine, hand->work * block->arithmetic.planes);
    parallel_for(threads, threads, add_share, &(struct dealing){hand, longest, threads});
    hand->row_count = hand->group_count = hand->work = 0;
}
