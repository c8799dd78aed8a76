#include "compute/groebner/completion.h"

#include "compute/base/work.h"
#include "compute/groebner/reduction.h"

#include <inttypes.h>
#include <time.h>

enum { WORK_A_ROUND = 2000, FEW_PAIRS = 192, SPARE_PAIRS = 64 };

struct row completion_row(const struct completion *completion, uint32_t number, monomial lcm)
{
    struct element *element = completion->elements.items[number];
    return (struct row){monomial_divide(completion->engine->table, lcm, element->head), element};
}

uint64_t completion_sugar(const struct completion *c, uint32_t number, monomial multiple)
{
    return c->sugars.items[number] + grading_degree(&c->grading, multiple) -
           grading_degree(&c->grading, c->elements.items[number]->head);
}

/* Generators wait among the pairs until their degree comes. */
static void queue_generators(struct completion *c)
{
    const struct monomials *table = c->engine->table;
    for (uint32_t i = 0; i < c->generators->count; i++) {
        const struct element *f = c->generators->items[i];
        if (!element_is_zero(f))
            pair_queue_push(&c->pairs, (struct pair){i, NONE, f->head,
                                                     .degree = element_height(f, &c->grading)});
        for (uint32_t t = element_first(f); t != NONE; t = element_next(f, t))
            if (monomial_component(table, element_term(f, t)) > c->rank)
                c->rank = monomial_component(table, element_term(f, t));
    }
}

/* Below the first degree that lacks a lead, every pair reduces to zero. */
static bool is_needed(const struct pair *pair, struct completion *c)
{
    if (c->knows_series && (c->missing.count == 0 || pair->degree < c->missing.items[0].degree))
        return false;
    return !pairs_find_chain(pair, &c->elements, &c->minimal);
}

static size_t leads_missing(const struct completion *c)
{
    return c->knows_series ? c->missing.items[0].coefficient : SIZE_MAX;
}

/* A sparse round loses little by being split, and the series may then spare the rest. */
static size_t most_pairs(const struct completion *c)
{
    if (!c->strategy->takes_whole_degree)
        return 1;
    return c->knows_series && !c->prefers_dense ? leads_missing(c) + SPARE_PAIRS : SIZE_MAX;
}

/* Where degrees fall, a few of a round's pairs often give the low elements that make all others
 * needless. While most pairs give something new, little is lost by taking the least ones first. */
static void put_back_largest(struct pairs *selected, struct completion *c)
{
    size_t kept = FEW_PAIRS + selected->count / 32;
    if (selected->count < 2 * kept)
        return;
    while (kept < selected->count && selected->items[kept].lcm == selected->items[kept - 1].lcm)
        kept++;
    while (selected->count > kept)
        pair_queue_push(&c->pairs, selected->items[--selected->count]);
}

/* The next pairs that are needed, by ascending lcm; none if there are no more. */
static struct pairs select_pairs(struct completion *c)
{
    struct pairs selected = {0};
    const struct pairs *waiting = &c->pairs.heap;
    while (waiting->count) {
        if (selected.count && (selected.count == most_pairs(c) ||
                               waiting->items[0].degree > selected.items[0].degree))
            break;
        struct pair pair = pair_queue_pop(&c->pairs);
        if (is_needed(&pair, c)) {
            pair_find_lcm(&pair, &c->elements, c->engine->table);
            PUSH(selected, pair);
        }
    }
    pairs_sort(&selected, c->engine->order);
    if (c->has_fallen && c->last_was_rich)
        put_back_largest(&selected, c);
    return selected;
}

void completion_init(struct completion *c, const struct elements *generators,
                     const struct hilbert_series *known, const struct engine *engine)
{
    bool by_division = engine->algorithm == ALGORITHM_BUCHBERGER;
    *c = (struct completion){.engine = engine,
                             .strategy = by_division ? &strategy_buchberger : &strategy_f4,
                             .generators = generators,
                             .coprime_is_free = coprime_pairs_are_free(generators, engine->table),
                             .pairs = {.ties = by_division ? engine->order : NULL},
                             .rank = engine->order->rank,
                             .knows_series = known != NULL};
    divisors_init(&c->minimal, NULL, engine);
    bool is_homogeneous = true;
    if (known) {
        grading_copy(&c->grading, known->grading);
        numerator_add(&c->missing, 1, 0, &known->numerator);
    } else {
        is_homogeneous = grading_find(&c->grading, generators, engine->order);
    }
    queue_generators(c);
    c->uses_sugar = !is_homogeneous && (by_division || c->rank > engine->order->rank ||
                                        !order_is_graded(engine->order));
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void reduce_round(void *context)
{
    struct round *round = context;
    round->completion->strategy->reduce(round);
}

/* Leaves the completion as it was, and returns false, if the round needs more than the budget. */
static bool try_round(struct round *round, uint64_t budget)
{
    struct completion *c = round->completion;
    divisors_prepare(&c->minimal);
    uint64_t before = work_done();
    if (budget < WORK_UNLIMITED && work_try(budget, reduce_round, round))
        return true;
    if (budget < WORK_UNLIMITED && work_done() - before > budget) {
        for (size_t i = 0; i < round->selected.count; i++)
            pair_queue_push(&c->pairs, round->selected.items[i]);
        return false;
    }
    /* A trial that failed for another reason fails again here, where the caller sees it. */
    round->found = (struct elements){0};
    reduce_round(round);
    return true;
}

enum outcome { ROUND_FRUITLESS, ROUND_FRUITFUL, ROUND_DROPPED };

static enum outcome run_round(struct completion *c, uint64_t budget)
{
    double start = c->engine->settings->on_note ? seconds_now() : 0;
    struct round round = {.completion = c, .selected = select_pairs(c)};
    if (round.selected.count == 0)
        return ROUND_FRUITLESS;
    round.most_found = leads_missing(c);
    size_t pairs = round.selected.count + c->pairs.heap.count;
    work_spend(WORK_A_ROUND);
    uint64_t degree = round.sugar = round.selected.items[0].degree;
    struct progress *progress = &c->engine->workspace->progress;
    *progress = (struct progress){degree, divisors_count(&c->minimal), pairs, progress->primes};
    engine_report_progress(c->engine);
    if (!try_round(&round, budget)) {
        CLEAR(round.selected);
        return ROUND_DROPPED;
    }

    c->prefers_dense = round.next_is_dense;
    elements_sort(&round.found, c->engine->order);
    if (round.found.count && !c->uses_sugar)
        c->has_fallen |= grading_degree(&c->grading, round.found.items[0]->head) < degree;
    if (round.selected.count >= FEW_PAIRS / 2)
        c->last_was_rich = 4 * round.found.count >= round.selected.count;
    completion_update(c, &round.found, round.sugar);
    if (c->engine->settings->on_note)
        engine_note(c->engine,
                    "degree %" PRIu64 ": %zu of %zu pairs, %zu x %zu %s, %zu new, %.3f s", degree,
                    round.selected.count, pairs, round.rows, round.columns,
                    round.is_sparse ? "sparse" : "dense", round.found.count, seconds_now() - start);
    enum outcome outcome = round.found.count ? ROUND_FRUITFUL : ROUND_FRUITLESS;
    CLEAR(round.found);
    CLEAR(round.selected);
    return outcome;
}

bool completion_resume(struct completion *c, uint64_t budget, const struct watcher *watcher)
{
    uint64_t start = work_done();
    while (c->pairs.heap.count && c->units < c->rank) {
        uint64_t spent = budget < WORK_UNLIMITED ? work_done() - start : 0;
        enum outcome outcome = spent < budget ? run_round(c, budget - spent) : ROUND_DROPPED;
        if (outcome == ROUND_DROPPED)
            return false;
        if (outcome == ROUND_FRUITFUL && watcher &&
            watcher->has_enough(watcher->context, &c->minimal))
            break;
    }
    return true;
}

struct elements completion_finish(struct completion *c)
{
    struct elements basis = divisors_elements(&c->minimal);
    divisors_clear(&c->minimal);
    grading_clear(&c->grading);
    CLEAR(c->elements);
    CLEAR(c->sugars);
    CLEAR(c->pairs.heap);
    CLEAR(c->missing);
    return basis;
}

struct elements complete(const struct elements *generators, const struct watcher *watcher,
                         const struct engine *engine)
{
    struct completion c;
    completion_init(&c, generators, NULL, engine);
    completion_resume(&c, WORK_UNLIMITED, watcher);
    return completion_finish(&c);
}

struct elements complete_to_series(const struct elements *generators,
                                   const struct hilbert_series *known, const struct engine *engine)
{
    struct completion c;
    completion_init(&c, generators, known, engine);
    completion_resume(&c, WORK_UNLIMITED, NULL);
    return completion_finish(&c);
}

struct elements reduced_basis(const struct elements *generators, const struct engine *engine)
{
    struct elements basis = complete(generators, NULL, engine);
    interreduce(&basis, engine);
    return basis;
}
