/* Elimination with GMP numbers, over Q and large primes: a row at a time, each a step of its own.
 */
#include "compute/linalg/eliminate.h"

#include "compute/base/work.h"
#include "compute/linalg/accumulator.h"

struct sweep {
    struct matrix *matrix;
    struct accumulator accumulator;
    struct indices columns; /* of the latest result, head first */
};

static struct element *reduce_row(struct sweep *sweep, enum step_kind kind, struct matrix_row row)
{
    const struct matrix *matrix = sweep->matrix;
    struct accumulator *a = &sweep->accumulator;
    engine_report_progress(matrix->engine);
    work_spend(matrix->terms.count);
    accumulator_add(a, NULL, &row);
    sweep->columns.count = 0;
    for (uint32_t c = 0; c < matrix->terms.count; c++) {
        if (accumulator_is_zero_at(a, c))
            continue;
        if (matrix->pivot_of.items[c] == NONE)
            PUSH(sweep->columns, c);
        else
            accumulator_cancel(a, &matrix->pivots.items[matrix->pivot_of.items[c]]);
    }
    return accumulator_finish(a, kind, row.row, &sweep->columns);
}

/* The latest result as a row of the matrix. */
static struct matrix_row adopt(struct sweep *sweep, struct element *element, uint32_t head)
{
    uint32_t count = element->list->count;
    uint32_t *columns = matrix_room_for_columns(sweep->matrix, count);
    for (size_t t = 0; t < count; t++)
        columns[t] = sweep->columns.items[sweep->columns.count - count + t];
    return (struct matrix_row){{MONOMIAL_ONE, element}, columns, head, NONE};
}

static bool tail_meets_pivot(const struct matrix *matrix, const struct matrix_row *row)
{
    for (size_t t = 0; t < row->row.element->list->count; t++)
        if (matrix->pivot_of.items[row->columns[t]] != NONE)
            return true;
    return false;
}

static void make_echelon(struct elements *outputs, struct sweep *sweep)
{
    struct matrix *matrix = sweep->matrix;
    size_t first = matrix->pivots.count;
    for (size_t i = 0; i < matrix->sources.count; i++) {
        struct element *element = reduce_row(sweep, STEP_ECHELON, matrix->sources.items[i]);
        if (!element)
            continue;
        uint32_t head = sweep->columns.items[0];
        matrix->pivot_of.items[head] = (uint32_t)matrix->pivots.count;
        PUSH(matrix->pivots, adopt(sweep, element, head));
    }
    for (size_t i = matrix->pivots.count; i-- > first;) {
        struct matrix_row *row = &matrix->pivots.items[i], tail = *row;
        tail.head = NONE;
        if (tail_meets_pivot(matrix, row))
            *row = adopt(sweep, reduce_row(sweep, STEP_TAILS, tail), row->head);
    }
    for (size_t i = first; i < matrix->pivots.count; i++)
        PUSH(*outputs, matrix->pivots.items[i].row.element);
}

struct elements exact_eliminate(struct matrix *matrix)
{
    struct elements outputs = {0};
    struct sweep sweep = {.matrix = matrix};
    accumulator_init(&sweep.accumulator, matrix);
    if (matrix->kind == STEP_ECHELON)
        make_echelon(&outputs, &sweep);
    else
        for (size_t i = 0; i < matrix->sources.count; i++)
            PUSH(outputs, reduce_row(&sweep, matrix->kind, matrix->sources.items[i]));
    accumulator_clear(&sweep.accumulator);
    CLEAR(sweep.columns);
    return outputs;
}
