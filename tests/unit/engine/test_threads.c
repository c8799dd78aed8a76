/* Teams and pipelines. Jobs only count what they see, as an assertion cannot end another thread. */
#include "compute/base/attempt.h"
#include "compute/base/parallel.h"
#include "compute/base/work.h"
#include "tests/unit/engine/fixture.h"

#include <stdatomic.h>
#include <time.h>

enum { JOBS = 3000, SLOW_JOB = 700, FAILING_JOB = 1000 };

static const unsigned thread_counts[] = {1, 2, 3, 7};

static void count_visit(void *visits, size_t index)
{
    ((atomic_uint *)visits)[index]++;
}

TEST(a_team_runs_each_job_once)
{
    for (size_t k = 0; k < COUNT(thread_counts); k++)
        for (size_t count = 0; count < JOBS; count += 1 + count / 4) {
            atomic_uint *visits = NEW_ZEROED(atomic_uint, JOBS);
            parallel_for(count, thread_counts[k], count_visit, visits);
            for (size_t i = 0; i < JOBS; i++)
                assert_int_equal(visits[i], i < count);
            memory_free(visits);
        }
}

/* Three levels of teams, whose last jobs each spend a unit of work. */
enum { BRANCHES = 14, LEAVES = BRANCHES * BRANCHES * BRANCHES };

struct tree {
    unsigned threads;
    size_t failing_leaf;
    atomic_uint visits[LEAVES];
    atomic_uint running, excesses;
};

struct branch {
    struct tree *tree;
    size_t first, leaves;
};

static void visit_leaf(struct tree *tree, size_t leaf)
{
    if (leaf == tree->failing_leaf)
        fail(FAILURE_LIMIT, "leaf %zu", leaf);
    tree->excesses += ++tree->running > tree->threads;
    if (leaf % 100 == 0)
        (void)nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
    tree->visits[leaf]++;
    tree->running--;
    memory_free(memory_allocate(1, 1));
    work_spend(1);
}

static void climb(void *context, size_t index)
{
    const struct branch *stem = context;
    size_t leaves = stem->leaves / BRANCHES;
    struct branch own = {stem->tree, stem->first + index * leaves, leaves};
    if (leaves == 1)
        visit_leaf(own.tree, own.first);
    else
        parallel_for(BRANCHES, own.tree->threads, climb, &own);
}

static void climb_tree(void *context)
{
    struct tree *tree = context;
    parallel_for(BRANCHES, tree->threads, climb, &(struct branch){tree, 0, LEAVES});
}

/* The largest count goes first, so that there are more helpers than the others may use. */
TEST(nested_teams_run_each_job_once_within_their_threads_and_count_its_work)
{
    for (size_t k = COUNT(thread_counts); k-- > 0;) {
        struct tree tree = {.threads = thread_counts[k], .failing_leaf = SIZE_MAX};
        uint64_t before = work_done();
        climb_tree(&tree);
        for (size_t i = 0; i < LEAVES; i++)
            assert_int_equal(tree.visits[i], 1);
        assert_int_equal(tree.excesses, 0);
        assert_int_equal(work_done() - before, LEAVES);
    }
}

TEST(a_failure_passes_through_nested_teams)
{
    for (size_t k = 0; k < COUNT(thread_counts); k++) {
        struct tree tree = {.threads = thread_counts[k], .failing_leaf = 2000};
        struct failure failure;
        assert_false(attempt(&failure, climb_tree, &tree));
        assert_string_equal(failure.message, "leaf 2000");
    }
}

TEST(a_budget_ends_a_trial_only_after_its_team)
{
    struct tree tree = {.threads = 3, .failing_leaf = SIZE_MAX};
    uint64_t before = work_done();
    assert_false(work_try(10, climb_tree, &tree));
    assert_int_equal(work_done() - before, LEAVES);
}

/* Each of two jobs waits for the other to begin, so it ends only if two threads take part. */
static void meet(void *context, size_t index)
{
    (void)index;
    atomic_uint *arrivals = context;
    for (++*arrivals; *arrivals < 2;)
        (void)nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
}

static void start_a_meeting(void *context)
{
    parallel_for(2, 2, meet, context);
}

static void do_nothing(void *context)
{
    (void)context;
}

/* The pause lets the helpers fall asleep. */
TEST(a_thread_without_work_joins_a_nested_team)
{
    for (long pause = 0; pause <= 40000000; pause += 20000000) {
        (void)nanosleep(&(struct timespec){.tv_nsec = pause}, NULL);
        atomic_uint first = 0, second = 0;
        parallel_both(2, start_a_meeting, do_nothing, &first);
        parallel_both(2, do_nothing, start_a_meeting, &second);
        assert_int_equal(first + second, 4);
    }
}

static void allocate_a_megabyte(void *context, size_t index)
{
    (void)context;
    (void)index;
    memory_allocate(1 << 20, 1);
}

static void allocate_in_threads(void *context)
{
    parallel_for(64, 3, allocate_a_megabyte, context);
}

TEST(the_limit_holds_across_threads)
{
    size_t before = memory_in_use();
    memory_set_limit(before + (10 << 20));
    assert_false(attempt_unless(FAILURE_MEMORY, allocate_in_threads, NULL));
    memory_set_limit(0);
    assert_int_equal(memory_in_use(), before);
}

enum failing_part { NEITHER, FIRST_PART, SECOND_PART };

struct record {
    unsigned threads;
    size_t window;
    enum failing_part failing;
    atomic_uint begun[JOBS];
    atomic_size_t finished, broken_promises;
};

/* Long enough for the other threads to fill the window. */
static void dawdle(void)
{
    (void)nanosleep(&(struct timespec){.tv_nsec = 3000000}, NULL);
}

static void begin(void *context, size_t index, size_t finished)
{
    struct record *r = context;
    r->broken_promises += finished > r->finished || index >= finished + r->window;
    if (index == SLOW_JOB || index == FAILING_JOB)
        dawdle();
    if (index == FAILING_JOB && r->failing == FIRST_PART)
        fail(FAILURE_LIMIT, "job %zu", index);
    r->begun[index]++;
}

static void finish(void *context, size_t index)
{
    struct record *r = context;
    if (index == SLOW_JOB || index == FAILING_JOB)
        dawdle();
    if (index == FAILING_JOB && r->failing == SECOND_PART)
        fail(FAILURE_LIMIT, "job %zu", index);
    r->broken_promises += r->begun[index] != 1 || r->finished != index;
    r->finished++;
}

static void run_pipeline(void *context)
{
    struct record *r = context;
    parallel_pipeline(&(struct pipeline){JOBS, r->window, begin, finish, r}, r->threads);
}

TEST(a_pipeline_finishes_in_sequence_and_keeps_its_window)
{
    for (size_t k = 0; k < COUNT(thread_counts); k++)
        for (size_t window = 2; window <= 32; window *= 4) {
            struct record r = {.threads = thread_counts[k], .window = window};
            run_pipeline(&r);
            assert_int_equal(r.finished, JOBS);
            assert_int_equal(r.broken_promises, 0);
        }
}

TEST(a_failed_job_ends_the_pipeline_and_frees_those_that_wait)
{
    for (size_t k = 0; k < COUNT(thread_counts); k++)
        for (enum failing_part part = FIRST_PART; part <= SECOND_PART; part++) {
            size_t before = memory_in_use();
            struct record r = {.threads = thread_counts[k], .window = 4, .failing = part};
            struct failure failure;
            assert_false(attempt(&failure, run_pipeline, &r));
            assert_string_equal(failure.message, "job 1000");
            assert_in_range(r.finished, FAILING_JOB + 1 - r.window, FAILING_JOB);
            assert_int_equal(r.broken_promises, 0);
            assert_int_equal(memory_in_use(), before);
        }
}

RUN(CASE(a_team_runs_each_job_once),
    CASE(nested_teams_run_each_job_once_within_their_threads_and_count_its_work),
    CASE(a_failure_passes_through_nested_teams), CASE(a_budget_ends_a_trial_only_after_its_team),
    CASE(a_thread_without_work_joins_a_nested_team), CASE(the_limit_holds_across_threads),
    CASE(a_pipeline_finishes_in_sequence_and_keeps_its_window),
    CASE(a_failed_job_ends_the_pipeline_and_frees_those_that_wait))
