/* Columns are taken in *waves*. Threads find the reducers of a wave's columns, and one adds those
 * rows beside them, for as long as that moves nothing that they read. */
#include "compute/groebner/preprocess.h"

#include "compute/base/parallel.h"
#include "compute/base/work.h"

enum { WORK_A_COLUMN = 100, COLUMNS_A_WAVE = 1 << 12, COLUMNS_A_JOB = 256 };

struct wave {
    size_t first, count;
    const monomial *terms;
    const uint32_t *pivot_of;
    struct row *reducers; /* a multiplier is NONE if it is a new monomial */

    /* Views of the time when the wave began. */
    struct monomials table;
    struct engine engine;
    struct divisors divisors;

    char gap[CACHE_LINE];
    struct matrix *matrix;
    size_t added; /* how many of the columns have had their turn */
};

static size_t end_of_job(const struct wave *wave, size_t job)
{
    return (job + 1) * COLUMNS_A_JOB < wave->count ? (job + 1) * COLUMNS_A_JOB : wave->count;
}

static void find_reducers(void *context, size_t job, size_t finished)
{
    (void)finished;
    const struct wave *wave = context;
    const size_t from = job * COLUMNS_A_JOB, to = end_of_job(wave, job);
    const monomial *terms = wave->terms;
    struct row *reducers = wave->reducers;
    for (size_t i = from; i < to; i++)
        __builtin_prefetch(monomial_factors(&wave->table, terms[i]).begin);

    struct monomial_pair quotients[COLUMNS_A_JOB];
    size_t count = 0;
    for (size_t i = from; i < to; i++) {
        const struct divisor *divisor =
            wave->pivot_of[i] == NONE ? divisors_search(&wave->divisors, terms[i]) : NULL;
        reducers[i].element = divisor ? divisor->element : NULL;
        if (divisor)
            quotients[count++] = (struct monomial_pair){divisor->lead, terms[i]};
    }
    if (count == 0)
        return;

    monomial multipliers[COLUMNS_A_JOB];
    monomial_find_quotients(multipliers, &wave->table, quotients, count);
    for (size_t i = from, next = 0; next < count; i++)
        if (reducers[i].element)
            reducers[i].multiplier = multipliers[next++];
}

static void add_next_reducer(struct wave *wave)
{
    struct matrix *matrix = wave->matrix;
    uint32_t column = (uint32_t)(wave->first + wave->added);
    struct row row = wave->reducers[wave->added++];
    if (!row.element)
        return;
    if (row.multiplier == NONE)
        row.multiplier =
            monomial_divide(matrix->engine->table, matrix->terms.items[column], row.element->head);
    matrix_add_pivot_at(matrix, row, column);
}

static void add_reducers(void *context, size_t job)
{
    struct wave *wave = context;
    const struct matrix *matrix = wave->matrix;
    while (wave->added < end_of_job(wave, job) && !matrix_is_due(matrix) &&
           monomials_have_room(matrix->engine->table))
        add_next_reducer(wave);
}

static void take_wave(struct matrix *matrix, size_t first, size_t count,
                      const struct divisors *divisors)
{
    struct wave wave = {.first = first,
                        .count = count,
                        .terms = matrix->terms.items + first,
                        .pivot_of = matrix->pivot_of.items + first,
                        .reducers = NEW(struct row, count),
                        .table = *matrix->engine->table,
                        .engine = *divisors->engine,
                        .divisors = *divisors,
                        .matrix = matrix};
    wave.engine.table = &wave.table;
    wave.divisors.engine = &wave.engine;

    work_spend(WORK_A_COLUMN * count);
    size_t jobs = (count + COLUMNS_A_JOB - 1) / COLUMNS_A_JOB;
    parallel_pipeline(&(struct pipeline){jobs, jobs, find_reducers, add_reducers, &wave},
                      engine_threads(matrix->engine, WORK_A_COLUMN * count));
    while (wave.added < count)
        add_next_reducer(&wave);
    memory_free(wave.reducers);
}

void preprocess(struct matrix *matrix, struct divisors *divisors)
{
    divisors_prepare(divisors);
    matrix_resolve(matrix);
    for (size_t first = 0, count; first < matrix->terms.count; first += count) {
        count = matrix->terms.count - first;
        if (count > COLUMNS_A_WAVE) {
            count = COLUMNS_A_WAVE;
            engine_report_progress(matrix->engine);
        }
        take_wave(matrix, first, count, divisors);
        matrix_resolve(matrix);
    }
    matrix_finish(matrix);
}
