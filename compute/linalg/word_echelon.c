/* Echelon form modulo a prime, without reducing most of the sources that would come to zero.
 *
 * Sources are reduced a block at a time while that pays. When it does not, a *probe* draws random
 * linear forms that vanish on all pivot rows, old and new, and evaluates them on the sources left.
 * Sources whose values are independent are themselves independent, and go to the front. So every
 * output comes from real rows, and chance only decides when to stop. Most probes look only at a
 * window of the columns, and the last ones at all.
 *
 * The forms take their free values from s integers, where s is the lesser of p and 2^31.
 * If L forms on all columns show rank r while the true rank is larger, they have met an event of
 * probability below 4 s^(r - L). The search stops only once that is below 2^-62, or after several
 * probes of rank zero that together are as unlikely. Fewer than 2^22 probes thus err with
 * probability below 2^-40. */
#include "compute/linalg/eliminate.h"

#include "compute/linalg/plan.h"

#include <math.h>

/* Sources from the front of the queue, spread over the blocks. */
struct front {
    struct search *search;
    size_t count, share;
    size_t known_panels; /* before any of these joins the ladder */
    _Atomic uint64_t work;
};

static size_t block_rows(const struct front *front, size_t index)
{
    size_t rest = front->count - index * front->share;
    return rest < front->share ? rest : front->share;
}

static void reduce_block(void *context, size_t index)
{
    struct front *front = context;
    const struct search *search = front->search;
    struct block *block = crew_block(&search->tiers.crew, index);
    const uint32_t *sources = search->queue + index * front->share;
    size_t count = block_rows(front, index);
    uint64_t work_before = block->work;
    block_begin(block, count);
    block->traffic = (struct traffic){.sources = count};
    for (size_t lane = 0; lane < count; lane++)
        block_add_row(block, lane, &search->matrix->sources.items[sources[lane]]);
    block_descend(block, &search->tiers.crew.ladder, 0, front->known_panels);
    front->work += block->work - work_before;
}

static void absorb_block(void *context, size_t index)
{
    const struct front *front = context;
    struct search *search = front->search;
    struct block *block = crew_block(&search->tiers.crew, index);
    struct traffic *traffic = &search->matrix->engine->workspace->traffic;
    traffic->sources += block->traffic.sources;
    traffic->rows += block->traffic.rows;
    traffic->entries += block->traffic.entries;
    tiers_absorb(&search->tiers, block, search->queue + index * front->share,
                 block_rows(front, index), front->known_panels);
}

/* A block becomes a tier while those of later sources, which take longer, are still reduced. */
static void reduce_front(struct search *search, size_t wanted)
{
    search_sort_queue(search);
    struct crew *crew = &search->tiers.crew;
    wanted = wanted < search->left ? wanted : search->left;
    size_t most = (size_t)WIDEST * crew->threads, count = wanted < most ? wanted : most;
    size_t share = crew_share(crew, count), rank = search->tiers.heads.count;
    struct front front = {search, count, share, crew->ladder.panels.count, 0};
    crew_run(crew, (count + share - 1) / share, reduce_block, absorb_block, &front);

    search->row_cost = (double)front.work / (double)count;
    size_t found = search->tiers.heads.count - rank;
    if (search->independent < count) {
        search->yield =
            (double)(found - search->independent) / (double)(count - search->independent);
        search->independent = 0;
    } else {
        search->independent -= count;
    }
    search->queue += count;
    search->left -= count;
}

struct elements word_echelon(const struct matrix *matrix)
{
    size_t count = matrix->sources.count, free_columns = matrix->terms.count - matrix->pivots.count;
    uint32_t *queue = NEW(uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        queue[i] = i;
    struct search search = {.matrix = matrix,
                            .queue = queue,
                            .left = count,
                            .wants_sorting = plan_wants_sorting(matrix),
                            .yield = 1,
                            .row_cost = plan_sweep_cost(matrix),
                            .rank_foretold = matrix->likely_yield * (double)count};
    tiers_init(&search.tiers, matrix);

    size_t most = free_columns < matrix->most_outputs ? free_columns : matrix->most_outputs;
    while (search.left && search.tiers.heads.count < most) {
        if (search.rest_dependent && search.independent == 0)
            break;
        if ((double)search.tiers.heads.count > 2 * search.rank_foretold)
            search.rank_foretold = INFINITY;
        struct plan plan = plan_next(&search);
        if (plan.probes)
            search_probe(&search, plan.lanes, plan.window);
        else
            reduce_front(&search, plan.lanes);
    }
    memory_free(queue);
    return tiers_finish(&search.tiers);
}
