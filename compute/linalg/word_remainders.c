/* Reduces each source of a matrix modulo a prime on its own, a block at a time. */
#include "compute/linalg/eliminate.h"

#include "compute/linalg/crew.h"
#include "compute/linalg/share.h"
#include "compute/linalg/slab.h"

struct division {
    struct crew crew;
    size_t share, first; /* the first slab of the jobs in hand */
    struct slab *slabs;
};

static void divide_block(void *context, size_t index)
{
    const struct division *job = context;
    const struct matrix_rows *sources = &job->crew.matrix->sources;
    struct block *block = crew_block(&job->crew, index);
    size_t first = (job->first + index) * job->share;
    size_t count = sources->count - first < job->share ? sources->count - first : job->share;
    block_begin(block, count);
    for (size_t lane = 0; lane < count; lane++)
        block_add_row(block, lane, &sources->items[first + lane]);
    block_descend(block, &job->crew.ladder, 0, job->crew.ladder.panels.count);
    block_find_support(block);
    slab_extract(&job->slabs[job->first + index], block, first_lanes(count));
}

static void note_uses(void *context, size_t index)
{
    struct division *job = context;
    crew_note_uses(&job->crew, crew_block(&job->crew, index), UINT32_MAX);
}

static struct reduced_row read_row(const struct matrix *matrix, struct row source,
                                   const struct slab *slab, size_t index)
{
    struct reduced_row row = {.head = NONE,
                              .columns = slab->columns.items,
                              .tail = slab_row(slab, index),
                              .length = slab->columns.count};
    if (matrix->kind == STEP_TAILS) {
        const struct element *element = source.element;
        row.head = monomial_multiply(matrix->engine->table, source.multiplier, element->head);
        row.head_coefficient =
            residues_from(vector_residues(&element->coefficients), element->list->count);
    }
    for (; row.length && row.head == NONE; row.length--, row.columns++, row.tail.words++)
        if (!residues_are_zero_at(row.tail, 0, slab->planes)) {
            row.head = matrix->terms.items[*row.columns];
            row.head_coefficient = row.tail;
        }
    return row;
}

struct elements word_remainders(const struct matrix *matrix)
{
    size_t count = matrix->sources.count;
    struct division job = {0};
    crew_init(&job.crew, matrix, 0);
    job.share = crew_share(&job.crew, count);
    size_t slabs = (count + job.share - 1) / job.share;
    job.slabs = NEW(struct slab, slabs);
    for (size_t most = crew_batch(&job.crew); job.first < slabs; job.first += most)
        crew_run(&job.crew, slabs - job.first < most ? slabs - job.first : most, divide_block,
                 note_uses, &job);

    struct step *step = step_new(matrix->kind, matrix->engine);
    crew_record_pivots(step, &job.crew);
    crew_clear(&job.crew);
    struct reduced_row *rows = NEW(struct reduced_row, count);
    for (size_t i = 0; i < count; i++) {
        struct row source = matrix->sources.items[i].row;
        PUSH(step->sources, source);
        rows[i] = read_row(matrix, source, &job.slabs[i / job.share], i % job.share);
    }
    share_rows(&step->outputs, rows, count, matrix);
    memory_free(rows);
    for (size_t i = 0; i < slabs; i++)
        slab_clear(&job.slabs[i]);
    memory_free(job.slabs);
    return step_finish(step, matrix->engine);
}
