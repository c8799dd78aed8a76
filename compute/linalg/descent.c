/* Taking a block through panels. Where other threads are idle, it goes a *stretch* of panels at a
 * time. Short rows, and the entries that can reach the stretch's pivots, are added at once. The
 * threads share the others at its end. */
#include "compute/linalg/hand.h"

#include "compute/base/parallel.h"

enum { STRETCH_ROWS = 2 * HAND_ROWS };

/* Takes the row's multiplier out of its pivot column, and the row in hand unless that is zero in
 * every lane. */
static void enlist(struct hand *hand, struct block *block, const struct ladder *ladder,
                   uint32_t index, uint32_t end)
{
    const struct word_row *row = &ladder->rows.items[index];
    struct cells factors = cells_from(hand->factors, hand->row_count * block->width);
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
    hand->coefficients[hand->row_count] = row->coefficients;
    hand->lanes[hand->row_count] = lanes;
    hand->starts[hand->row_count++] = row->start;
}

/* Only a panel's last group may have fewer than HAND_ROWS rows, whatever the stretches are. */
static void descend_panel(struct hand *hand, struct block *block, const struct ladder *ladder,
                          const struct panel *panel, uint32_t end_column)
{
    for (uint32_t i = panel->first, end = i + panel->count; i < end;) {
        if (hand->row_count + (end - i) > HAND_ROWS)
            hand_empty(hand);
        size_t first = hand->row_count;
        for (; i < end && hand->row_count < HAND_ROWS; i++)
            if (block->touched[ladder->rows.items[i].head])
                enlist(hand, block, ladder, i, panel->to);
        if (hand->row_count > first)
            block->work += hand_add_group(hand, panel, first, end_column);
    }
}

/* A lone row is passed over if its pivot is untouched. Larger panels test each row themselves. */
static bool may_apply(const struct block *block, const struct ladder *ladder, size_t index)
{
    const struct panel *panel = &ladder->panels.items[index];
    return panel->count > 1 || block->touched[ladder->rows.items[panel->first].head];
}

struct stretch {
    size_t end_panel;
    uint32_t end_column; /* no entry from it on reaches a pivot of the stretch */
};

/* An added panel's pivots may be in any earlier tail, so it begins a stretch. So do the panels that
 * reach no pivot, of which all entries can be shared. */
static bool may_follow(const struct panel *panel, const struct panel *first)
{
    return panel->deadline != 0 && (panel->deadline == NONE) == (first->deadline == NONE) &&
           panel->first + panel->count - first->first <= STRETCH_ROWS;
}

static struct stretch next_stretch(const struct block *block, const struct ladder *ladder,
                                   size_t first, size_t end)
{
    if (block->engine->settings->threads == 1 || !parallel_has_idlers())
        return (struct stretch){first + STRETCH_ROWS < end ? first + STRETCH_ROWS : end, NONE};
    const struct panel *panels = ladder->panels.items;
    size_t last = first;
    while (last + 1 < end && may_follow(&panels[last + 1], &panels[first]))
        last++;
    uint32_t deadline = panels[last].deadline;
    return (struct stretch){last + 1, deadline > panels[first].deadline ? deadline : 0};
}

void block_descend(struct block *block, const struct ladder *ladder, size_t first, size_t end)
{
    struct hand hand;
    hand_init(&hand, block);
    for (size_t p = first; p < end;) {
        struct stretch stretch = next_stretch(block, ladder, p, end);
        for (; p < stretch.end_panel; p++) {
            if (!may_apply(block, ladder, p))
                continue;
            if (p + PREFETCH_PANELS < end && may_apply(block, ladder, p + PREFETCH_PANELS))
                ladder_prefetch(ladder, p + PREFETCH_PANELS);
            descend_panel(&hand, block, ladder, &ladder->panels.items[p], stretch.end_column);
        }
        hand_empty(&hand);
    }
    block->work += end - first;
}
