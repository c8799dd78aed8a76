#include "compute/linalg/plan.h"

#include "compute/linalg/forms.h"

#include <math.h>

enum { YIELD_DECAY = 3, LANES_AN_ENTRY = 4, FEWEST_ENTRIES_FOR_WINDOWS = 30000, OUTLIERS = 6 };

/* Shares of a sweep. The costs change little if they are a third larger or smaller. */
#define FIRST_WINDOW 0.16
#define LEAST_WINDOW 0.02
#define WINDOW_MARGIN 1.15
#define LARGEST_WINDOW 0.7
#define WINDOW_OVERHEAD 0.1

static bool has_begun(const struct search *search)
{
    return search->left < search->matrix->sources.count;
}

/* The yield falls along the queue. */
static double rank_left(const struct search *search)
{
    double by_yield = search->yield * (double)search->left / (has_begun(search) ? YIELD_DECAY : 1);
    return fmin(by_yield, fmax(search->rank_foretold - (double)search->tiers.heads.count, 0));
}

/* Lanes beyond the rank that is left are wasted, so two threads take no more than one. */
static size_t most_lanes(const struct search *search)
{
    return (size_t)WIDEST * ((search->tiers.crew.threads + 1) / 2);
}

/* Enough forms to find the rank that is left, and to be sure of it. */
static size_t forms_wanted(const struct search *search)
{
    double lanes = 1.25 * rank_left(search) +
                   CERTAIN_BITS / log2(forms_sample_size(search->matrix->engine->field));
    if (lanes < WIDEST)
        return block_width_for((size_t)ceil(lanes));
    return (size_t)fmin(WIDEST * ceil(lanes / WIDEST), (double)most_lanes(search));
}

/* Spare lanes go to the next sources, and so do a few more after forms that all showed rank. */
static size_t lanes_after_probe(const struct search *search)
{
    size_t known = search->independent;
    if (search->rest_dependent || known >= WIDEST)
        return known;
    return block_width_for(search->yield > 0 ? known + 1 : known);
}

/* Later sources lead further left, and so do their pivots. So the next ones probably lie before
 * most of the latest. Returns 1 if none of those is beyond the exhausted window. */
static double share_of_next_pivots(const struct search *search)
{
    const struct indices *heads = &search->tiers.heads;
    uint32_t latest[WIDEST];
    size_t count = 0;
    for (size_t i = heads->count < WIDEST ? 0 : heads->count - WIDEST; i < heads->count; i++)
        if (heads->items[i] >= search->exhausted_end)
            latest[count++] = heads->items[i];
    if (count == 0)
        return search->exhausted_end ? 1 : FIRST_WINDOW;
    indices_sort(latest, count);
    uint32_t end = latest[count - 1 - count / OUTLIERS] + 1;
    return WINDOW_MARGIN * window_ending_at(end, search->matrix).share + LEAST_WINDOW;
}

/* A probe that expects little takes all columns, so that it may end the search. */
static struct window window_wanted(const struct search *search, size_t lanes)
{
    const struct matrix *matrix = search->matrix;
    bool expects_pivots = search->yield > 0 && (search->tiers.heads.count || lanes > NARROWEST);
    if (!expects_pivots || matrix->entries < FEWEST_ENTRIES_FOR_WINDOWS)
        return window_whole(matrix);
    double share = share_of_next_pivots(search);
    return share < LARGEST_WINDOW ? window_of_share(share, matrix) : window_whole(matrix);
}

double plan_sweep_cost(const struct matrix *matrix)
{
    return (double)(2 * matrix->entries + WORK_A_PIVOT * matrix->pivots.count) / WIDEST;
}

/* What a block costs, in lanes: each entry has a price of its own. */
static double lanes_paid(double lanes)
{
    return lanes < WIDEST ? (double)block_width_for((size_t)lanes) + LANES_AN_ENTRY : lanes;
}

/* Whether it costs less to take sources as they come than to probe for new pivots, either for the
 * next pivot or for all that are left. A probe passes through all of its window, though it only
 * reads its cells, and a source passes only through the rows that it needs. */
static bool guessing_pays(const struct search *search, struct plan probe)
{
    const struct matrix *matrix = search->matrix;
    double form_cost =
        fmin(probe.window.share + WINDOW_OVERHEAD, 1) *
        (0.75 * plan_sweep_cost(matrix) + (double)(matrix->terms.count - matrix->pivots.count));
    double rank = rank_left(search), next_yield = fmin(0.75 * search->yield, rank / WIDEST);
    double probing_cost = form_cost * lanes_paid((double)probe.lanes) +
                          search->row_cost * lanes_paid(rank) * fmin(rank, 1);
    return search->row_cost <= next_yield * (form_cost + search->row_cost) ||
           search->row_cost * lanes_paid((double)search->left) <= probing_cost;
}

/* There is a choice worth making only if many sources will be needed, and many not. */
bool plan_wants_sorting(const struct matrix *matrix)
{
    return !matrix_is_sparse(matrix) && matrix->likely_yield < 0.5 &&
           matrix->likely_yield * (double)matrix->sources.count >= NARROWEST;
}

struct plan plan_next(const struct search *search)
{
    if (search->independent)
        return (struct plan){.lanes = lanes_after_probe(search)};
    size_t forms = forms_wanted(search);
    struct plan probe = {true, forms, window_wanted(search, forms)};
    return guessing_pays(search, probe) ? (struct plan){.lanes = most_lanes(search)} : probe;
}
