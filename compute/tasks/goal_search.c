#include "compute/tasks/goal_search.h"

#include "compute/base/work.h"
#include "compute/groebner/ancestry.h"
#include "compute/groebner/cofactors.h"
#include "compute/groebner/completion.h"
#include "compute/groebner/reduction.h"

enum { CHEAP_TEST = 20000 };

struct search {
    const struct elements *goals;
    struct elements residues;
    uint64_t next_test; /* in work done */
};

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

/* A large goal can cost far more to reduce than a round, so the loop first gets as much work as the
 * last test took. */
static bool all_goals_vanish(void *context, struct divisors *minimal)
{
    struct search *search = context;
    uint64_t before = work_done();
    if (before < search->next_test)
        return false;
    bool vanish = reduce_goals(search, minimal, false);
    uint64_t cost = work_done() - before;
    search->next_test = cost > CHEAP_TEST ? work_done() + cost : 0;
    return vanish;
}

static void replace_by_cofactors(struct yield *yield, const struct elements *inputs,
                                 const struct question *question, const struct engine *engine)
{
    size_t m = question->generator_count;
    struct elements generators = elements_slice(inputs, 0, m),
                    tagged = elements_slice(inputs, inputs->count - m, m);
    struct engine plain = *engine;
    plain.recording = engine->is_learning ? RECORD_ROWS : RECORD_NOTHING;
    struct elements cofactors = find_cofactors(&yield->proved, &generators, &tagged, &plain);
    for (size_t i = 0, next = 0; i < question->goal_count; i++)
        if (element_is_zero(yield->outputs.items[i]))
            yield->outputs.items[i] = cofactors.items[next++];
    CLEAR(cofactors);
    CLEAR(yield->proved);
}

static void run_search(struct yield *yield, const struct elements *inputs,
                       const struct engine *engine, const void *context)
{
    const struct question *question = context;
    size_t count = question->goal_count;
    struct elements generators = elements_slice(inputs, 0, question->generator_count);
    struct elements goals = elements_slice(inputs, generators.count, count);
    struct search search = {&goals, {NEW_ZEROED(struct element *, count), count, count}, 0};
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

struct job goal_search_job(const struct question *question)
{
    return (struct job){run_search, question, .needs_combinations = question->aim != AIM_DECIDE};
}
