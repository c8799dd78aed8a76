#include "compute/linalg/multipliers.h"

#include "compute/base/work.h"
#include "compute/linalg/accumulator.h"
#include "compute/linalg/block.h"
#include "compute/linalg/eliminate.h"

struct expansion {
    struct matrix matrix; /* its sources: those given, then plus and minus of each difference */
    const struct difference *differences;
    size_t first_own;
    uint32_t *heads; /* the pivot column of each of the caller's pivot rows */
    size_t pivot_count;
    multiplier_visitor *visit;
    void *context;
};

static void hand_over(struct expansion *e, size_t index, struct indices *rows,
                      struct vector *values)
{
    e->visit(e->context, index, &(struct combination){rows->items, *values});
    vector_clear(values);
    rows->count = 0;
}

/* Loads minus the difference, so that the pivot rows are added with the multipliers wanted. */
static void load_lane(struct block *block, size_t lane, const struct expansion *e, size_t index)
{
    const struct matrix_row *sources = e->matrix.sources.items;
    const struct combination *given = e->differences[index].given;
    block_add_multiple(block, lane, &sources[e->first_own + 2 * index],
                       residues_of_small(&(int32_t){-1}));
    block_add_row(block, lane, &sources[e->first_own + 2 * index + 1]);
    if (!given)
        return;
    struct vector factors = given->coefficients;
    vector_prepare_planes(&factors, block->arithmetic.field);
    for (size_t i = 0; i < factors.count; i++)
        block_add_multiple(block, lane, &sources[given->sources[i]],
                           residues_from(vector_residues(&factors), i));
}

static struct residue_row factor_of(const struct block *block, size_t use, size_t lane)
{
    size_t first = use * block->arithmetic.planes * block->width;
    return (struct residue_row){block->factors.items + first + lane, block->width};
}

static void report_block(struct expansion *e, const struct block *block, size_t first, size_t count)
{
    const struct field *field = e->matrix.engine->field;
    struct indices use_of = {0}, rows = {0}, uses = {0}, used_rows = {0};
    indices_cover(&use_of, e->pivot_count);
    for (uint32_t u = 0; u < block->uses.count; u++)
        use_of.items[block->uses.items[u].row] = u;
    for (uint32_t r = 0; r < e->pivot_count; r++) {
        uint32_t use = use_of.items[e->matrix.pivot_of.items[e->heads[r]]];
        if (use != NONE) {
            PUSH(uses, use);
            PUSH(used_rows, r);
        }
    }
    for (size_t lane = 0; lane < count; lane++) {
        for (uint32_t i = 0; i < uses.count; i++)
            if (!residues_are_zero_at(factor_of(block, uses.items[i], lane), 0, field->planes))
                PUSH(rows, i);
        struct vector values;
        int32_t *words = vector_init_planes(&values, rows.count, field);
        for (size_t i = 0; i < rows.count; i++) {
            residues_copy_first(words + i, rows.count,
                                factor_of(block, uses.items[rows.items[i]], lane), field->planes);
            rows.items[i] = used_rows.items[rows.items[i]];
        }
        vector_settle(&values, field);
        hand_over(e, first + lane, &rows, &values);
    }
    CLEAR(use_of);
    CLEAR(rows);
    CLEAR(uses);
    CLEAR(used_rows);
}

static void expand_words(struct expansion *e, size_t count)
{
    const struct engine *engine = e->matrix.engine;
    struct ladder ladder;
    ladder_init(&ladder, &e->matrix);
    struct block block;
    block_init(&block, e->matrix.terms.count, engine);
    block.logs_uses = block.logs_factors = true;
    for (size_t first = 0; first < count; first += WIDEST) {
        size_t lanes = count - first < WIDEST ? count - first : WIDEST;
        block_begin(&block, lanes);
        for (size_t lane = 0; lane < lanes; lane++)
            load_lane(&block, lane, e, first + lane);
        block_descend(&block, &ladder, 0, ladder.panels.count);
        block_find_support(&block);
        if (block.support.count)
            fail(FAILURE_UNLUCKY, "a step of the proof does not hold; try another seed");
        report_block(e, &block, first, lanes);
    }
    work_spend(block.work * engine->field->planes);
    block_clear(&block);
    ladder_clear(&ladder);
}

static void load_accumulator(struct accumulator *a, const struct expansion *e, size_t index)
{
    const struct matrix_row *sources = e->matrix.sources.items;
    const struct combination *given = e->differences[index].given;
    mpq_t value;
    mpq_init(value);
    mpq_set_si(value, -1, 1);
    accumulator_add(a, NULL, &sources[e->first_own + 2 * index]);
    accumulator_add(a, value, &sources[e->first_own + 2 * index + 1]);
    for (size_t i = 0; given && i < given->coefficients.count; i++) {
        vector_get(value, &given->coefficients, i);
        mpq_neg(value, value);
        accumulator_add(a, value, &sources[given->sources[i]]);
    }
    mpq_clear(value);
}

static void expand_numbers(struct expansion *e, size_t count)
{
    const struct matrix *matrix = &e->matrix;
    struct accumulator a;
    accumulator_init(&a, matrix);
    mpq_t *values = NEW(mpq_t, e->pivot_count);
    mpq_srcptr *found = NEW(mpq_srcptr, e->pivot_count);
    for (size_t r = 0; r < e->pivot_count; r++) {
        mpq_init(values[r]);
        found[r] = values[r];
    }
    struct indices rows = {0};
    for (size_t index = 0; index < count; index++) {
        load_accumulator(&a, e, index);
        for (uint32_t r = 0; r < e->pivot_count; r++)
            if (!accumulator_is_zero_at(&a, e->heads[r])) {
                accumulator_get(values[rows.count], &a, e->heads[r]);
                PUSH(rows, r);
                accumulator_cancel(&a, &matrix->pivots.items[matrix->pivot_of.items[e->heads[r]]]);
            }
        for (size_t i = 0; i < a.live.count; i++)
            if (!accumulator_is_zero_at(&a, a.live.items[i]))
                fail(FAILURE_UNLUCKY, "a step of the proof does not hold; try another seed");
        accumulator_reset(&a);
        struct vector vector;
        vector_init_fractions(&vector, found, rows.count, a.field);
        hand_over(e, index, &rows, &vector);
    }
    for (size_t r = 0; r < e->pivot_count; r++)
        mpq_clear(values[r]);
    memory_free(values);
    memory_free((void *)found);
    CLEAR(rows);
    accumulator_clear(&a);
}

void find_multipliers(const struct difference *differences, size_t count,
                      const struct rows *sources, const struct rows *pivots,
                      const struct engine *engine, multiplier_visitor *visit, void *context)
{
    struct expansion e = {.differences = differences,
                          .first_own = sources->count,
                          .heads = NEW(uint32_t, pivots->count),
                          .pivot_count = pivots->count,
                          .visit = visit,
                          .context = context};
    struct matrix *matrix = &e.matrix;
    struct row zero = {MONOMIAL_ONE, element_zero(engine->field)};
    matrix_init(matrix, STEP_REMAINDER, engine);
    for (size_t i = 0; i < sources->count; i++)
        matrix_add_source(matrix, sources->items[i]);
    for (size_t i = 0; i < count; i++) {
        matrix_add_source(matrix, differences[i].plus);
        matrix_add_source(matrix, differences[i].minus.element ? differences[i].minus : zero);
    }
    for (size_t r = 0; r < pivots->count; r++) {
        matrix_add_pivot(matrix, pivots->items[r]);
        e.heads[r] = matrix->terms.items[matrix->pivots.items[r].head];
    }
    matrix_finish(matrix);
    struct map column_of = {0};
    for (size_t r = 0; r < pivots->count; r++) {
        uint32_t column = matrix->pivots.items[r].head;
        map_intern(&column_of, matrix->terms.items[column], column);
    }
    for (size_t r = 0; r < pivots->count; r++)
        e.heads[r] = map_find(&column_of, e.heads[r]);
    map_clear(&column_of);

    if (suits_blocks(matrix))
        expand_words(&e, count);
    else
        expand_numbers(&e, count);
    memory_free(e.heads);
    matrix_clear(matrix);
}
