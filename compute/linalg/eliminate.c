#include "compute/linalg/eliminate.h"

struct elements eliminate(struct matrix *matrix)
{
    struct elements outputs;
    if (matrix->engine->field->kind != FIELD_WORD)
        outputs = exact_eliminate(matrix);
    else if (matrix->kind == STEP_ECHELON)
        outputs = word_echelon(matrix);
    else
        outputs = word_remainders(matrix);
    matrix_clear(matrix);
    return outputs;
}

struct elements repeat_step(const struct step *step, const struct rows *sources,
                            const struct rows *pivots, const struct engine *engine)
{
    struct engine ordered = *engine;
    ordered.order = step->order;
    struct matrix matrix;
    matrix_init_rows(&matrix, step->kind, sources, pivots, &ordered);
    return eliminate(&matrix);
}
