#include "compute/tasks/membership.h"

#include "compute/base/work.h"
#include "compute/groebner/cofactors.h"
#include "compute/groebner/reduction.h"
#include "compute/rational/primes.h"
#include "compute/tasks/variable_orders.h"

enum {
    FIRST_BUDGET = 200000,
    EVEN_BUDGET = 400000000, /* up to here all orders get the same; then the first is favoured */
    OTHER_ORDER_HANDICAP = 8,
    BUCHBERGER_HANDICAP = 4,
    LIFT_FACTOR = 50, /* a guess at the cost over Q, in searches modulo a prime */
    MOST_TRIALS = 2 * MOST_ORDERS,
};

struct trial {
    struct membership *membership;
    const struct elements *inputs;
    const struct question *question;
    struct engine engine;
    uint64_t work; /* that its search took */
};

static void by_search(void *context)
{
    struct trial *trial = context;
    uint64_t before = work_done();
    const struct question *question = trial->question;
    const struct engine *engine = &trial->engine;
    struct job job = goal_search_job(question);
    struct elements outputs;
    if (question->aim == AIM_DECIDE && engine->field->kind == FIELD_RATIONAL && !engine->is_exact) {
        struct modular_run run;
        modular_run(&run, &job, trial->inputs, engine);
        outputs = run.yield.outputs;
    } else {
        outputs = run_job(&job, trial->inputs, engine);
    }
    trial->work = work_done() - before;
    size_t count = question->goal_count;
    *trial->membership = (struct membership){
        elements_slice(&outputs, 0, count),
        {elements_slice(&outputs, count, outputs.count - count), engine->order, NULL}};
}

/* Over Q, a whole basis by the homogeneous rule can cost less than the derivation of a part. */
static void by_proved_basis(void *context)
{
    const struct trial *trial = context;
    struct membership *membership = trial->membership;
    struct elements generators = elements_slice(trial->inputs, 0, trial->question->generator_count);
    struct elements goals =
        elements_slice(trial->inputs, generators.count, trial->question->goal_count);
    basis_find(&membership->basis, &generators, &trial->engine);
    membership->residues = normal_forms(&goals, &membership->basis.elements, &trial->engine);
}

struct contest {
    struct trial trials[MOST_TRIALS];
    struct route routes[MOST_TRIALS];
    size_t count, winner;
};

static void enter(struct contest *contest, struct trial trial, enum algorithm algorithm,
                  unsigned handicap)
{
    trial.engine.algorithm = algorithm;
    contest->trials[contest->count] = trial;
    contest->routes[contest->count] =
        (struct route){by_search, &contest->trials[contest->count], handicap};
    contest->count++;
}

static void race_evenly(void *context)
{
    struct contest *contest = context;
    struct route routes[MOST_TRIALS];
    for (size_t i = 0; i < contest->count; i++)
        routes[i] = (struct route){by_search, contest->routes[i].context, 1};
    contest->winner = work_race(routes, contest->count, FIRST_BUDGET);
}

/* Over a finite field. Buchberger's algorithm stops at the very element that is needed, and so
 * often gives the shorter proof. Returns the trial that won. */
static struct trial race_orders(struct trial trial, const struct order *const *orders, size_t count)
{
    enum algorithm algorithm = trial.engine.algorithm;
    bool both = algorithm == ALGORITHM_AUTO && trial.question->aim != AIM_DECIDE;
    struct contest contest = {.count = 0};
    for (size_t i = 0; i < count; i++) {
        unsigned handicap = i ? OTHER_ORDER_HANDICAP : 1;
        trial.engine.order = orders[i];
        if (both)
            enter(&contest, trial, ALGORITHM_BUCHBERGER, BUCHBERGER_HANDICAP * handicap);
        enter(&contest, trial, algorithm, handicap);
    }
    if (!work_try(EVEN_BUDGET, race_evenly, &contest))
        contest.winner = work_race(contest.routes, contest.count, EVEN_BUDGET);
    return contest.trials[contest.winner];
}

/* Chooses the order and the algorithm modulo a prime, where trials are cheap. */
static void scout(struct trial *trial, const struct order *const *orders, size_t count)
{
    struct memory_mark mark;
    memory_mark(&mark);
    struct trial modular = *trial;
    struct elements images;
    primes_reduce(&modular.engine, &images, trial->inputs, &trial->engine);
    modular.inputs = &images;
    modular = race_orders(modular, orders, count);
    trial->engine.order = modular.engine.order;
    trial->engine.algorithm = modular.engine.algorithm;
    trial->work = modular.work;
    memory_release(&mark);
}

static void search_over_q(struct trial trial, const struct order *const *orders, size_t count)
{
    const struct settings *settings = trial.engine.settings;
    struct trial exact = trial;
    engine_make_exact(&exact.engine);
    exact.engine.order = orders[0];
    if (work_try(FIRST_BUDGET, by_search, &exact))
        return;
    scout(&trial, orders, count);
    exact.engine.order = trial.engine.order;
    struct trial whole = trial;
    whole.engine.algorithm = settings->algorithm;
    struct route routes[] = {
        {by_search, &trial, 1}, {by_search, &exact, 4}, {by_proved_basis, &whole, 1}};
    bool homogenises = trial.question->aim == AIM_PROVE && settings->proof == PROOF_COMPACT;
    if (settings->algorithm == ALGORITHM_BUCHBERGER)
        by_search(&exact);
    else
        work_race(routes, homogenises ? 3 : 2, FIRST_BUDGET + LIFT_FACTOR * trial.work);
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
    struct trial trial = {membership, &inputs, &question, *engine, 0};
    trial.engine.recording = aim == AIM_DECIDE ? RECORD_NOTHING : RECORD_COMBINATIONS;
    const struct order *orders[MOST_ORDERS];
    size_t count = suggest_orders(orders, generators, engine);
    if (engine->field->kind == FIELD_RATIONAL)
        search_over_q(trial, orders, count);
    else
        race_orders(trial, orders, count);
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
