/* Echelon form modulo a prime, without reducing most of the sources that would come to zero.
 *
 * Sources are reduced a block at a time while that pays. When it does not, a *probe* draws random
 * linear forms that vanish on all pivot rows, old and new, and evaluates them on the sources left.
 * Sources whose values are independent are themselves independent, and go to the front. So every
 * output comes from real rows, and chance only decides when to stop.
 *
 * The forms take their free values from s integers, where s is the lesser of p and 2^31.
 * If L forms show rank r while the true rank is larger, they have met an event of probability below
 * 4 s^(r - L). The search stops only once that is below 2^-62, or after several probes of rank zero
 * that together are as unlikely. Fewer than 2^22 probes thus err with probability below 2^-40,
 * where one that draws more forms halfway counts as two. */
#include "compute/linalg/eliminate.h"

#include "compute/linalg/forms.h"
#include "compute/linalg/independence.h"
#include "compute/linalg/tiers.h"

#include <math.h>
#include <string.h>

enum { CERTAIN_BITS = 64, YIELD_DECAY = 3, LANES_AN_ENTRY = 4, PICKINGS_A_BLOCK = 3 };

struct search {
    struct tiers tiers;
    const struct matrix *matrix;
    uint32_t *queue; /* the sources still to be reduced */
    size_t left;
    size_t share, taken; /* of the job in hand: sources a block, and in all */

    size_t independent;  /* how many at the front of the queue are known to be */
    bool rest_dependent; /* whether the others are, beyond doubt, dependent on those */
    double zero_bits;    /* the certainty from the latest probes of rank zero */
    double yield;        /* the share of new pivots among the sources last seen */
    double row_cost;
    double
        picking_cost; /* in the latest probe: of the evaluations, for each block that it filled */
    double rank_foretold; /* by the caller, until that is shown to be too low */
};

static size_t block_rows(const struct search *search, size_t index)
{
    size_t rest = search->taken - index * search->share;
    return rest < search->share ? rest : search->share;
}

static void reduce_block(void *context, size_t index)
{
    const struct search *search = context;
    const struct crew *crew = &search->tiers.crew;
    struct block *block = &crew->blocks[index];
    const uint32_t *sources = search->queue + index * search->share;
    size_t count = block_rows(search, index);
    block_begin(block, count);
    block->traffic = (struct traffic){.sources = count};
    for (size_t lane = 0; lane < count; lane++)
        block_add_row(block, lane, &search->matrix->sources.items[sources[lane]]);
    block_descend(block, &crew->ladder, 0);
}

static void reduce_front(struct search *search, size_t wanted)
{
    struct crew *crew = &search->tiers.crew;
    wanted = wanted < search->left ? wanted : search->left;
    search->share = crew_share(crew, wanted);
    search->taken = wanted < search->share * crew->size ? wanted : search->share * crew->size;
    size_t blocks = (search->taken + search->share - 1) / search->share;
    size_t rank = search->tiers.heads.count, panels = crew->ladder.panels.count;
    uint64_t work = crew_run(crew, blocks, reduce_block, search);
    struct traffic *traffic = &search->matrix->engine->workspace->traffic;
    for (size_t i = 0; i < blocks; i++) {
        traffic->sources += crew->blocks[i].traffic.sources;
        traffic->rows += crew->blocks[i].traffic.rows;
        traffic->entries += crew->blocks[i].traffic.entries;
    }
    for (size_t i = 0; i < blocks; i++)
        tiers_absorb(&search->tiers, &crew->blocks[i], search->queue + i * search->share,
                     block_rows(search, i), panels);

    search->row_cost = (double)work / (double)search->taken;
    size_t found = search->tiers.heads.count - rank;
    if (search->independent < search->taken) {
        search->yield =
            (double)(found - search->independent) / (double)(search->taken - search->independent);
        search->independent = 0;
    } else {
        search->independent -= search->taken;
    }
    search->queue += search->taken;
    search->left -= search->taken;
}

/* Moves the sources with independent values to the front, and those passed over to the back.
 * Returns how many it looked at. */
static size_t pick_independent(struct search *search, const struct forms *forms)
{
    size_t lanes = forms->sets * forms->width, seen = 0, first = 0, end = 0;
    size_t words = lanes * search->matrix->engine->field->planes;
    int32_t *values = NULL; /* on the sources from `first` to `end` */
    struct independence independence;
    independence_init(&independence, lanes, search->matrix->engine);
    struct indices passed = {0};
    uint64_t work = 0;
    search->independent = 0;
    for (; seen < search->left && search->independent < lanes; seen++) {
        if (seen == end) {
            first = seen;
            end = seen + seen / 2 + 2 * lanes < search->left ? seen + seen / 2 + 2 * lanes
                                                             : search->left;
            values = memory_replace(values, (end - first) * words, sizeof *values);
            work += forms_evaluate(values, forms, search->queue + first, end - first);
        }
        struct residue_row own = {values + (seen - first) * words, lanes};
        if (independence_add_residues(&independence, own))
            search->queue[search->independent++] = search->queue[seen];
        else
            PUSH(passed, search->queue[seen]);
    }
    uint32_t *rest = search->queue + search->independent;
    memmove(rest, search->queue + seen, (search->left - seen) * sizeof *rest);
    for (size_t i = 0; i < passed.count; i++)
        rest[search->left - seen + i] = passed.items[i];
    CLEAR(passed);
    independence_clear(&independence);
    memory_free(values);
    search->picking_cost = (double)work / (double)forms->sets;
    return seen;
}

/* More sets would give the idle blocks sources too. But each source is then evaluated on all sets,
 * which is dear once few are independent. */
static bool more_forms_pay(const struct search *search, const struct forms *forms)
{
    return forms->sets < search->tiers.crew.size && search->independent == forms->sets * WIDEST &&
           search->independent < search->left &&
           search->row_cost * WIDEST > PICKINGS_A_BLOCK * search->picking_cost;
}

static void probe(struct search *search, size_t lanes)
{
    const struct engine *engine = search->matrix->engine;
    struct forms forms;
    forms_draw(&forms, &search->tiers.crew, lanes);
    size_t seen = pick_independent(search, &forms);
    if (more_forms_pay(search, &forms)) {
        forms_extend(&forms, search->tiers.crew.size);
        seen -= search->independent; /* they are looked at again */
        seen += pick_independent(search, &forms);
    }
    lanes = forms.sets * forms.width;
    forms_clear(&forms);

    double bits = (double)(lanes - search->independent) * log2(forms_sample_size(engine->field));
    search->zero_bits = search->independent ? 0 : search->zero_bits + bits;
    search->rest_dependent = bits >= CERTAIN_BITS || search->zero_bits >= CERTAIN_BITS;
    search->yield = search->independent < lanes ? 0 : (double)lanes / (double)seen;
    if ((double)(search->tiers.heads.count + search->independent) > search->rank_foretold)
        search->rank_foretold = INFINITY;
}

/* The yield falls along the queue. */
static double rank_left(const struct search *search)
{
    double by_yield = search->yield * (double)search->left / (search->taken ? YIELD_DECAY : 1);
    return fmin(by_yield, fmax(search->rank_foretold - (double)search->tiers.heads.count, 0));
}

static size_t half_the_lanes(const struct search *search)
{
    return (size_t)WIDEST * ((search->tiers.crew.size + 1) / 2);
}

/* Lanes beyond the rank that is left are wasted, so threads get full blocks only while much is
 * known to be. */
static size_t widest_wanted(const struct search *search)
{
    size_t most = (size_t)WIDEST * search->tiers.crew.size;
    return search->taken && rank_left(search) >= (double)most ? most : half_the_lanes(search);
}

/* Enough forms to find the rank that is left, and to be sure of it; or the first half of as many as
 * the blocks can use. */
static size_t forms_wanted(const struct search *search)
{
    double lanes = 1.25 * rank_left(search) +
                   CERTAIN_BITS / log2(forms_sample_size(search->matrix->engine->field));
    return lanes < WIDEST ? block_width_for((size_t)ceil(lanes)) : half_the_lanes(search);
}

/* Lanes that are spare, or worth adding after forms that all showed rank, go to the next sources.
 */
static size_t lanes_after_probe(const struct search *search)
{
    size_t known = search->independent;
    if (search->rest_dependent || known >= WIDEST)
        return known;
    return block_width_for(search->yield > 0 ? known + 1 : known);
}

/* Of one lane through the whole matrix. */
static double sweep_cost(const struct matrix *matrix)
{
    return (double)(2 * matrix->entries + WORK_A_PIVOT * matrix->pivots.count) / WIDEST;
}

/* What a block costs, in lanes: each entry has a price of its own. */
static double lanes_paid(double lanes)
{
    return lanes < WIDEST ? (double)block_width_for((size_t)lanes) + LANES_AN_ENTRY : lanes;
}

/* Whether it costs less to take sources as they come than to probe for new pivots, either for the
 * next pivot or for all that are left. A probe passes through the whole matrix, though it only
 * reads its cells, and a source passes only through the rows that it needs. */
static bool guessing_pays(const struct search *search)
{
    const struct matrix *matrix = search->matrix;
    double form_cost =
        0.75 * sweep_cost(matrix) + (double)(matrix->terms.count - matrix->pivots.count);
    double rank = rank_left(search), next_yield = fmin(0.75 * search->yield, rank / WIDEST);
    double probing_cost = form_cost * lanes_paid((double)forms_wanted(search)) +
                          search->row_cost * lanes_paid(rank) * fmin(rank, 1);
    return search->row_cost <= next_yield * (form_cost + search->row_cost) ||
           search->row_cost * lanes_paid((double)search->left) <= probing_cost;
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
                            .yield = 1,
                            .row_cost = sweep_cost(matrix),
                            .rank_foretold = matrix->likely_yield * (double)count};
    tiers_init(&search.tiers, matrix);

    size_t most = free_columns < matrix->most_outputs ? free_columns : matrix->most_outputs;
    while (search.left && search.tiers.heads.count < most) {
        if (search.rest_dependent && search.independent == 0)
            break;
        if ((double)search.tiers.heads.count > 2 * search.rank_foretold)
            search.rank_foretold = INFINITY;
        if (search.independent)
            reduce_front(&search, lanes_after_probe(&search));
        else if (guessing_pays(&search))
            reduce_front(&search, widest_wanted(&search));
        else
            probe(&search, forms_wanted(&search));
    }
    memory_free(queue);
    return tiers_finish(&search.tiers);
}
