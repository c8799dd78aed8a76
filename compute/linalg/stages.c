#include "compute/linalg/stages.h"

enum { STAGE_WORK = 1 << 16 };

static struct stage next_stage(struct place *place, uint32_t first_row, const struct ladder *ladder)
{
    struct stage stage = {.start = *place, .first_column = NONE};
    for (uint64_t work = 0; work < STAGE_WORK && place->end > first_row &&
                            stage.start.end - place->end + KERNEL_ROWS <= STAGE_ROWS;) {
        struct sheaf sheaf = next_sheaf(place, ladder);
        work += sheaf_work(&sheaf);
    }
    stage.first_row = place->end;
    for (size_t i = stage.first_row; i < stage.start.end; i++) {
        uint32_t head = ladder->rows.items[i].head;
        stage.first_column = head < stage.first_column ? head : stage.first_column;
        stage.end_column = head >= stage.end_column ? head + 1 : stage.end_column;
    }
    return stage;
}

struct stages stages_cut(const struct ladder *ladder, size_t from, size_t to)
{
    struct stages stages = {0};
    if (from == to)
        return stages;
    const struct panel *last = &ladder->panels.items[to - 1];
    const uint32_t first_row = ladder->panels.items[from].first;
    for (struct place place = {(uint32_t)to - 1, last->first + last->count}; place.end > first_row;)
        PUSH(stages, next_stage(&place, first_row, ladder));
    return stages;
}
