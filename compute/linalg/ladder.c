#include "compute/linalg/ladder.h"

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
