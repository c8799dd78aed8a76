/* A ladder's rows from the last to the first, cut in *stages* of about equal work. */
#ifndef COMPUTE_LINALG_STAGES_H
#define COMPUTE_LINALG_STAGES_H

#include "compute/linalg/sheaf.h"

enum { STAGE_ROWS = 40 * KERNEL_ROWS }; /* at most */

/* The rows before `end`, the last of which is in this panel or the one before. */
struct place {
    uint32_t panel, end;
};

struct stage {
    struct place start;
    uint32_t first_row;
    uint32_t first_column, end_column; /* enclose the pivots of its rows */
};

struct stages ARRAY(struct stage);

/* The stages of the panels `from` ... `to` - 1. */
struct stages stages_cut(const struct ladder *ladder, size_t from, size_t to);

/* Takes the last rows before the place, of which there must be some. */
static inline struct sheaf next_sheaf(struct place *place, const struct ladder *ladder)
{
    if (place->end == ladder->panels.items[place->panel].first)
        place->panel--;
    const struct panel *panel = &ladder->panels.items[place->panel];
    uint32_t count = (place->end - panel->first - 1) % KERNEL_ROWS + 1;
    place->end -= count;
    struct sheaf sheaf = {panel->columns, {NULL},     panel->plane, panel->to,
                          panel->to,      place->end, count};
    for (size_t i = 0; i < count; i++) {
        const struct word_row *row = &ladder->rows.items[sheaf.first + i];
        sheaf.coefficients[i] = row->coefficients;
        sheaf.from = row->start < sheaf.from ? row->start : sheaf.from;
    }
    return sheaf;
}

#endif
