#include "compute/linalg/ladder.h"

#include "compute/base/parallel.h"

enum { ROWS_A_JOB = 2048, WORK_A_ROW = 4 };

struct copying {
    struct ladder *ladder;
    const struct matrix *matrix;
};

/* There are no more panels than rows. */
static void copy_rows_and_panels(void *context, size_t from, size_t to)
{
    const struct copying *c = context;
    for (size_t p = from; p < to && p < c->matrix->panels.count; p++) {
        c->ladder->panels.items[p] = c->matrix->panels.items[p];
        c->ladder->panels.items[p].plane = c->matrix->panels.items[p].to + 1;
    }
    for (size_t i = from; i < to; i++) {
        const struct matrix_row *row = &c->matrix->pivots.items[i];
        const struct element *element = row->row.element;
        c->ladder->rows.items[i] = (struct word_row){vector_residues(&element->coefficients).words,
                                                     row->head, element->start};
    }
}

static void prepare_planes(const struct matrix_rows *rows, const struct field *field)
{
    for (size_t i = 0; field->large && i < rows->count; i++)
        vector_prepare_planes(&rows->items[i].row.element->coefficients, field);
}

void ladder_init(struct ladder *ladder, const struct matrix *matrix)
{
    size_t panels = matrix->panels.count, rows = matrix->pivots.count;
    size_t spare = matrix->sources.count; /* for new pivot rows */
    *ladder = (struct ladder){{NEW(struct panel, panels + spare), panels, panels + spare},
                              {NEW(struct word_row, rows + spare), rows, rows + spare}};
    prepare_planes(&matrix->sources, matrix->engine->field);
    prepare_planes(&matrix->pivots, matrix->engine->field);
    parallel_ranges(rows, ROWS_A_JOB, engine_threads(matrix->engine, WORK_A_ROW * rows),
                    copy_rows_and_panels, &(struct copying){ladder, matrix});
}

void ladder_clear(struct ladder *ladder)
{
    CLEAR(ladder->panels);
    CLEAR(ladder->rows);
}
