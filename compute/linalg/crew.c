#include "compute/linalg/crew.h"

#include "compute/base/work.h"

void crew_init(struct crew *crew, const struct matrix *matrix, size_t extra_columns)
{
    const struct engine *engine = matrix->engine;
    size_t most = (matrix->sources.count + NARROWEST - 1) / NARROWEST;
    unsigned size = engine_threads(engine, matrix->entries * engine->field->planes);
    *crew = (struct crew){.matrix = matrix, .size = most && most < size ? (unsigned)most : size};
    ladder_init(&crew->ladder, matrix);
    crew->blocks = NEW(struct block, crew->size);
    for (unsigned i = 0; i < crew->size; i++) {
        block_init(&crew->blocks[i], matrix->terms.count + extra_columns, engine);
        crew->blocks[i].logs_uses = engine->recording != RECORD_NOTHING;
    }
    crew->used = NEW_ZEROED(bool, matrix->pivots.count);
}

void crew_clear(struct crew *crew)
{
    for (unsigned i = 0; i < crew->size; i++)
        block_clear(&crew->blocks[i]);
    memory_free(crew->blocks);
    memory_free(crew->used);
    CLEAR(crew->stages);
    ladder_clear(&crew->ladder);
}

size_t crew_share(const struct crew *crew, size_t count)
{
    size_t share = (count + crew->size - 1) / crew->size;
    return share < NARROWEST ? NARROWEST : share < WIDEST ? share : WIDEST;
}

uint64_t crew_run(struct crew *crew, size_t count, parallel_job *job, void *context)
{
    engine_report_progress(crew->matrix->engine);
    parallel_for(count, crew->size, job, context);
    uint64_t work = 0;
    for (unsigned i = 0; i < crew->size; i++) {
        work += crew->blocks[i].work;
        crew->blocks[i].work = 0;
    }
    work_spend(work * crew->matrix->engine->field->planes);
    return work;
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
