/* Cutting a ladder in stages. Only its shape matters, so its rows have no coefficients. */
#include "compute/linalg/stages.h"
#include "tests/unit/engine/fixture.h"

enum { PANELS = 200, COLUMNS = 100000, LONGEST_TAIL = 20000 };

/* Panels of one row or of hundreds, with tails that are empty, short or long. */
static struct ladder draw_ladder(void)
{
    struct ladder ladder = {0};
    for (size_t p = 0; p < PANELS; p++) {
        struct panel panel = {.to = (uint32_t)draw(draw(2) ? 4 : LONGEST_TAIL),
                              .first = (uint32_t)ladder.rows.count,
                              .count = 1 + (uint32_t)draw(draw(4) ? 2 : 2 * STAGE_ROWS)};
        PUSH(ladder.panels, panel);
        for (size_t i = 0; i < panel.count; i++)
            PUSH(ladder.rows,
                 (struct word_row){NULL, (uint32_t)draw(COLUMNS), (uint32_t)draw(panel.to + 1)});
    }
    return ladder;
}

static void check_sheaf(const struct sheaf *sheaf, const struct panel *panel,
                        const struct ladder *ladder)
{
    assert_in_range(sheaf->count, 1, KERNEL_ROWS);
    assert_in_range(sheaf->first, panel->first, panel->first + panel->count - sheaf->count);
    assert_int_equal(sheaf->to, panel->to);
    for (size_t i = sheaf->first; i < sheaf->first + sheaf->count; i++)
        assert_true(sheaf->from <= ladder->rows.items[i].start);
}

static void check_stage(const struct stage *stage, const struct ladder *ladder)
{
    assert_in_range(stage->start.end - stage->first_row, 1, STAGE_ROWS);
    uint32_t end = stage->start.end;
    for (struct place place = stage->start; place.end > stage->first_row;) {
        struct sheaf sheaf = next_sheaf(&place, ladder);
        check_sheaf(&sheaf, &ladder->panels.items[place.panel], ladder);
        assert_int_equal(sheaf.first + sheaf.count, end);
        end = sheaf.first;
    }
    assert_int_equal(end, stage->first_row);
    for (size_t i = stage->first_row; i < stage->start.end; i++)
        assert_in_range(ladder->rows.items[i].head, stage->first_column, stage->end_column - 1);
}

TEST(stages_take_each_row_once_from_the_last)
{
    for (int round = 0; round < 50; round++) {
        struct ladder ladder = draw_ladder();
        size_t from = draw(PANELS), to = from + 1 + draw((uint32_t)(PANELS - from));
        const struct panel *panels = ladder.panels.items;
        struct stages stages = stages_cut(&ladder, from, to);

        uint32_t end = panels[to - 1].first + panels[to - 1].count;
        for (size_t s = 0; s < stages.count; s++) {
            assert_int_equal(stages.items[s].start.end, end);
            check_stage(&stages.items[s], &ladder);
            end = stages.items[s].first_row;
        }
        assert_int_equal(end, panels[from].first);
        CLEAR(stages);
        ladder_clear(&ladder);
    }
}

TEST(a_ladder_without_panels_has_no_stages)
{
    assert_int_equal(stages_cut(&(struct ladder){0}, 0, 0).count, 0);
}

RUN(CASE(stages_take_each_row_once_from_the_last), CASE(a_ladder_without_panels_has_no_stages))
