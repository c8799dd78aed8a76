#include "compute/linalg/crew.h"

#include "compute/base/work.h"

void crew_init(struct crew *crew, const struct matrix *matrix, size_t extra_columns)
{
    const struct engine *engine = matrix->engine;
    size_t most = (matrix->sources.count + NARROWEST - 1) / NARROWEST;
    unsigned threads = engine_threads(engine, matrix->entries * engine->field->planes);
    threads = most && most < threads ? (unsigned)most : threads;
    *crew = (struct crew){.matrix = matrix, .threads = threads};
    ladder_init(&crew->ladder, matrix);
    crew->blocks = NEW(struct block, crew->threads);
    for (size_t i = 0; i < crew->threads; i++) {
        block_init(&crew->blocks[i], matrix->terms.count + extra_columns, engine);
        crew->blocks[i].logs_uses = engine->recording != RECORD_NOTHING;
    }
    crew->used = NEW_ZEROED(bool, matrix->pivots.count);
}

void crew_clear(struct crew *crew)
{
    for (size_t i = 0; i < crew->threads; i++)
        block_clear(&crew->blocks[i]);
    memory_free(crew->blocks);
    memory_free(crew->used);
    CLEAR(crew->stages);
    ladder_clear(&crew->ladder);
}

/* Half a block costs little more than half, and less in a sparse matrix, where its lanes have fewer
 * rows in common and it takes less room. */
size_t crew_share(const struct crew *crew, size_t count)
{
    size_t share = block_width_for((count + crew->threads - 1) / crew->threads);
    if (!matrix_is_sparse(crew->matrix))
        return share < WIDEST ? share : WIDEST;
    if (crew->threads > 1)
        return NARROWEST;
    return share < WIDEST ? share : WIDEST / 2;
}

struct run {
    parallel_job *begin, *finish;
    void *context;
};

static void begin_job(void *context, size_t index, size_t finished)
{
    (void)finished;
    const struct run *run = context;
    run->begin(run->context, index);
}

static void finish_job(void *context, size_t index)
{
    const struct run *run = context;
    if (run->finish)
        run->finish(run->context, index);
}

void crew_run(struct crew *crew, size_t count, parallel_job *begin, parallel_job *finish,
              void *context)
{
    const struct engine *engine = crew->matrix->engine;
    engine_report_progress(engine);
    parallel_pipeline(&(struct pipeline){count, crew->threads, begin_job, finish_job,
                                         &(struct run){begin, finish, context}},
                      crew->threads);
    uint64_t work = 0;
    for (size_t i = 0; i < crew->threads; i++) {
        work += crew->blocks[i].work;
        crew->blocks[i].work = 0;
    }
    work_spend(work * engine->field->planes);
}

void crew_note_uses(struct crew *crew, const struct block *block, uint32_t lanes)
{
    for (size_t i = 0; i < block->uses.count; i++) {
        struct use use = block->uses.items[i];
        if (use.row < crew->matrix->pivots.count && (use.lanes & lanes))
            crew->used[use.row] = true;
    }
}

void crew_record_pivots(struct step *step, const struct crew *crew)
{
    for (size_t i = 0; i < crew->matrix->pivots.count; i++)
        if (crew->used[i])
            PUSH(step->pivots, crew->matrix->pivots.items[i].row);
}
