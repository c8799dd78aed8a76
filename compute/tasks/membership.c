#include "compute/tasks/membership.h"

#include "compute/base/work.h"
#include "compute/groebner/ancestry.h"
#include "compute/groebner/cofactors.h"
#include "compute/groebner/completion.h"
#include "compute/groebner/reduction.h"
#include "compute/tasks/variable_orders.h"

enum {
    FIRST_BUDGET = 200000,
    EVEN_BUDGET = 100000000, /* up to here all orders get the same; then the first is favoured */
    OTHER_ORDER_HANDICAP = 8,
    MOST_TRIALS = 2 * MOST_ORDERS + 1,
};

/* The inputs of the job: generators, goals and, for cofactors, the tagged generators. */
struct question {
    size_t generator_count, goal_count;
    enum aim aim;
};

struct search {
    const struct elements *goals;
    struct elements residues;
};

static struct elements slice(const struct elements *elements, size_t first, size_t count)
{
    return (struct elements){elements->items + first, count, 0};
}

/* Reduces the open goals from the start. Unless `always`, only those whose last residue has become
 * reducible at the top, as the others will hardly vanish. Returns whether none is left. */
static bool reduce_goals(struct search *search, struct divisors *divisors, bool always)
{
    struct rows sources = {0};
    struct indices chosen = {0};
    size_t open = 0;
    for (uint32_t i = 0; i < search->goals->count; i++) {
        const struct element *residue = search->residues.items[i];
        if (residue && element_is_zero(residue))
            continue;
        open++;
        if (always || !residue || divisors_find(divisors, residue->head)) {
            PUSH(sources, (struct row){MONOMIAL_ONE, search->goals->items[i]});
            PUSH(chosen, i);
        }
    }
    struct elements found = {0};
    if (chosen.count)
        found = reduce_rows(STEP_REMAINDER, &sources, divisors);
    for (size_t i = 0; i < found.count; i++) {
        search->residues.items[chosen.items[i]] = found.items[i];
        open -= element_is_zero(found.items[i]);
    }
    CLEAR(found);
    CLEAR(chosen);
    CLEAR(sources);
    return open == 0;
}

static bool all_goals_vanish(void *context, struct divisors *minimal)
{
    return reduce_goals(context, minimal, false);
}

static void replace_by_cofactors(struct yield *yield, const struct elements *inputs,
                                 const struct question *question, const struct engine *engine)
{
    size_t m = question->generator_count;
    struct elements generators = slice(inputs, 0, m), tagged = slice(inputs, inputs->count - m, m);
    struct engine plain = *engine;
    plain.recording = engine->is_learning ? RECORD_ROWS : RECORD_NOTHING;
    struct elements cofactors = find_cofactors(&yield->proved, &generators, &tagged, &plain);
    for (size_t i = 0, next = 0; i < question->goal_count; i++)
        if (element_is_zero(yield->outputs.items[i]))
            yield->outputs.items[i] = cofactors.items[next++];
    CLEAR(cofactors);
    CLEAR(yield->proved);
}

/* The outputs are a residue for each goal, and then the basis if one of them is not zero. */
static void run_search(struct yield *yield, const struct elements *inputs,
                       const struct engine *engine, const void *context)
{
    const struct question *question = context;
    size_t count = question->goal_count;
    struct elements generators = slice(inputs, 0, question->generator_count);
    struct elements goals = slice(inputs, generators.count, count);
    struct search search = {&goals, {NEW_ZEROED(struct element *, count), count, count}};
    struct elements basis =
        complete(&generators, &(struct watcher){all_goals_vanish, &search}, engine);
    struct divisors divisors;
    divisors_init(&divisors, &basis, engine);
    bool all_members = reduce_goals(&search, &divisors, true);
    divisors_clear(&divisors);

    yield->outputs = search.residues;
    for (size_t i = 0; question->aim != AIM_DECIDE && i < count; i++)
        if (element_is_zero(search.residues.items[i]))
            PUSH(yield->proved, search.residues.items[i]);
    narrow_ancestry(&yield->proved, engine);
    if (question->aim == AIM_COFACTORS)
        replace_by_cofactors(yield, inputs, question, engine);
    if (!all_members) {
        interreduce(&basis, engine);
        elements_append(&yield->outputs, &basis);
    }
}

struct trial {
    struct membership *membership;
    const struct elements *inputs;
    const struct question *question;
    struct engine engine;
};

static void by_search(void *context)
{
    const struct trial *trial = context;
    const struct question *question = trial->question;
    const struct engine *engine = &trial->engine;
    struct job job = {run_search, question, .needs_combinations = question->aim != AIM_DECIDE};
    struct elements outputs;
    if (question->aim == AIM_DECIDE && engine->field->kind == FIELD_RATIONAL && !engine->is_exact) {
        struct modular_run run;
        modular_run(&run, &job, trial->inputs, engine);
        outputs = run.yield.outputs;
    } else {
        outputs = run_job(&job, trial->inputs, engine);
    }
    size_t count = question->goal_count;
    *trial->membership =
        (struct membership){slice(&outputs, 0, count),
                            {slice(&outputs, count, outputs.count - count), engine->order, NULL}};
}

/* Over Q, a whole basis by the homogeneous rule can cost less than the derivation of a part. */
static void by_proved_basis(void *context)
{
    const struct trial *trial = context;
    struct membership *membership = trial->membership;
    struct elements generators = slice(trial->inputs, 0, trial->question->generator_count);
    struct elements goals = slice(trial->inputs, generators.count, trial->question->goal_count);
    basis_find(&membership->basis, &generators, &trial->engine);
    membership->residues = normal_forms(&goals, &membership->basis.elements, &trial->engine);
}

struct contest {
    struct trial trials[MOST_TRIALS];
    struct route routes[MOST_TRIALS];
    size_t count;
};

static struct trial *enter(struct contest *contest, action *body, const struct trial *trial,
                           const struct order *order, unsigned handicap)
{
    struct trial *own = &contest->trials[contest->count];
    *own = *trial;
    own->engine.order = order;
    contest->routes[contest->count++] = (struct route){body, own, handicap};
    return own;
}

static void enter_routes(struct contest *contest, const struct trial *trial,
                         const struct elements *generators)
{
    const struct order *orders[MOST_ORDERS];
    size_t count = suggest_orders(orders, generators, &trial->engine);
    enum algorithm algorithm = trial->engine.algorithm;
    enum aim aim = trial->question->aim;
    bool rational = trial->engine.field->kind == FIELD_RATIONAL;
    /* Buchberger's algorithm stops at the very element that is needed, and so gives short proofs.
     */
    bool divides = algorithm == ALGORITHM_BUCHBERGER ||
                   (algorithm == ALGORITHM_AUTO && (rational || aim == AIM_COFACTORS));
    for (size_t i = 0; i < count; i++) {
        unsigned handicap = i ? OTHER_ORDER_HANDICAP : 1;
        if (divides) {
            struct engine *engine = &enter(contest, by_search, trial, orders[i],
                                           algorithm == ALGORITHM_AUTO ? 4 * handicap : handicap)
                                         ->engine;
            engine->algorithm = ALGORITHM_BUCHBERGER;
            engine->is_exact = true;
        }
        if (algorithm != ALGORITHM_BUCHBERGER)
            enter(contest, by_search, trial, orders[i], handicap);
    }
    if (rational && aim == AIM_PROVE && algorithm != ALGORITHM_BUCHBERGER &&
        trial->engine.settings->proof == PROOF_COMPACT)
        enter(contest, by_proved_basis, trial, orders[0], 1);
}

static void race_evenly(void *context)
{
    const struct contest *contest = context;
    struct route routes[MOST_TRIALS];
    for (size_t i = 0; i < contest->count; i++)
        routes[i] = (struct route){contest->routes[i].body, contest->routes[i].context, 1};
    work_race(routes, contest->count, FIRST_BUDGET);
}

void membership_find(struct membership *membership, const struct elements *generators,
                     const struct elements *goals, enum aim aim, const struct engine *engine)
{
    struct elements inputs = elements_copy(generators);
    elements_append(&inputs, goals);
    if (aim == AIM_COFACTORS) {
        struct elements tagged = tag_generators(generators, engine);
        elements_append(&inputs, &tagged);
    }
    struct question question = {generators->count, goals->count, aim};
    struct trial trial = {membership, &inputs, &question, *engine};
    trial.engine.recording = aim == AIM_DECIDE ? RECORD_NOTHING : RECORD_COMBINATIONS;
    struct contest contest = {.count = 0};
    enter_routes(&contest, &trial, generators);
    if (!work_try(EVEN_BUDGET, race_evenly, &contest))
        work_race(contest.routes, contest.count, EVEN_BUDGET);
}

bool membership_holds(const struct membership *membership, size_t goal)
{
    const struct element *residue = membership->residues.items[goal];
    const struct order *order = membership->basis.order;
    return element_is_zero(residue) ||
           monomial_component(order->table, residue->head) > order->rank;
}

void prove_non_members(struct proof *proof, const struct membership *membership,
                       const struct elements *generators, const struct elements *goals)
{
    struct ARRAY(struct target) targets = {0};
    for (uint32_t i = 0; i < goals->count; i++) {
        struct element *residue = membership->residues.items[i];
        struct difference value = {{MONOMIAL_ONE, goals->items[i]}, {MONOMIAL_ONE, residue}, NULL};
        if (!membership_holds(membership, i))
            PUSH(targets, (struct target){SUBJECT_GOAL, i, 0, residue, value});
    }
    if (targets.count == 0)
        return;
    const struct basis *basis = &membership->basis;
    prove_covering(proof, &basis->elements, basis->order, generators);
    prove_spanned(proof, targets.items, targets.count, &basis->elements, basis->order);
    for (size_t i = 0; i < targets.count; i++)
        proof_add_verdict(proof, targets.items[i].first, false);
    CLEAR(targets);
}
