/* The caller puts its *team* on a board, starts on the jobs, and is joined by threads that have
 * nothing to do. It never waits for one to come, so a helper without a core costs it little. */
#include "compute/base/parallel.h"

#include "compute/base/failure.h"
#include "compute/base/helpers.h"
#include "compute/base/memory.h"
#include "compute/base/work.h"

#include <omp.h>
#include <sched.h>
#include <time.h>

/* These turns of a waiting loop take some 50 microseconds, 1 ms and 5 ms. */
enum { TURNS_BEFORE_YIELDING = 2000, TURNS_BEFORE_NAPS = 36000, TURNS_BEFORE_SLEEP = 12000 };
enum { NANOSECONDS_A_NAP = 50000, MOST_PARTS = 32 };

/* Each thread starts on a part of the jobs that is its own, and then helps the others. So a job
 * mostly finds its data where the same job of the last team has left it. */
struct part {
    _Alignas(CACHE_LINE) atomic_size_t next;
    size_t end;
};

struct team {
    parallel_job *job;
    void *context;
    struct heap *heap;
    const struct team *parent; /* whose job has started this one */
    struct team *older;        /* on the board */
    struct part *parts;
    unsigned part_count;
    unsigned size;  /* the most threads that it takes */
    unsigned reach; /* no helper from this number on may join */
    atomic_uint guests;
    _Atomic uint64_t work;
    atomic_bool has_failed;
    struct failure *failure;
};

static struct {
    _Alignas(CACHE_LINE) atomic_bool is_busy;
    struct team *newest;
    _Alignas(CACHE_LINE) atomic_uint offers; /* counts the teams that were ever put up */
    _Alignas(CACHE_LINE) atomic_uint idlers;
} board;

static _Thread_local const struct team *current;

static void spin(void)
{
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
}

static void linger(size_t turn)
{
    if (turn < TURNS_BEFORE_YIELDING)
        spin();
    else
        (void)sched_yield();
}

static void lock_board(void)
{
    for (size_t turn = 0; atomic_exchange(&board.is_busy, true); turn++)
        linger(turn);
}

static void unlock_board(void)
{
    atomic_store_explicit(&board.is_busy, false, memory_order_release);
}

static void put_up(struct team *team)
{
    lock_board();
    team->older = board.newest;
    board.newest = team;
    unlock_board();
    board.offers++;
    helpers_wake(team->reach);
}

static void take_down(const struct team *team)
{
    lock_board();
    struct team **link = &board.newest;
    while (*link != team)
        link = &(*link)->older;
    *link = team->older;
    unlock_board();
}

static void take_jobs(void *context)
{
    struct team *team = context;
    for (unsigned k = 0; k < team->part_count; k++) {
        struct part *part = &team->parts[(helper_number() + k) % team->part_count];
        for (size_t i = part->next++; i < part->end && !team->has_failed; i = part->next++)
            team->job(team->context, i);
    }
}

static void work_in(struct team *team)
{
    const struct team *outer = current;
    current = team;
    struct work_account own = work_set_aside();
    struct failure failure;
    if (!attempt_in_place(&failure, take_jobs, team) && !atomic_exchange(&team->has_failed, true))
        *team->failure = failure;
    team->work += work_take_up(own);
    current = outer;
}

static bool has_jobs_left(const struct team *team)
{
    for (unsigned k = 0; k < team->part_count; k++)
        if (team->parts[k].next < team->parts[k].end)
            return !team->has_failed;
    return false;
}

/* A thread that waits in a team takes only jobs from below it. None of those can wait for it. */
static bool may_join(const struct team *team)
{
    const struct team *above = team->parent;
    while (above && above != current)
        above = above->parent;
    return above == current && helper_number() < team->reach && team->guests + 1 < team->size &&
           has_jobs_left(team);
}

/* The oldest team has the largest jobs. */
static struct team *join_a_team(void)
{
    struct team *chosen = NULL;
    lock_board();
    for (struct team *team = board.newest; team; team = team->older)
        chosen = may_join(team) ? team : chosen;
    if (chosen)
        chosen->guests++;
    unlock_board();
    return chosen;
}

/* Only the outermost team changes a thread's heap. */
static void borrow(struct heap *heap)
{
    if (!current)
        memory_borrow(heap, helper_number());
}

static bool help_once(void)
{
    struct team *team = join_a_team();
    if (!team)
        return false;
    board.idlers--;
    borrow(team->heap);
    work_in(team);
    borrow(NULL);
    board.idlers++;
    team->guests--;
    return true;
}

/* Looks at the board only if a team has been put up since `seen`. Returns whether it has helped. */
static bool help_if_asked(unsigned *seen)
{
    if (*seen == board.offers)
        return false;
    *seen = board.offers;
    bool has_helped = false;
    while (help_once())
        has_helped = true;
    return has_helped;
}

/* It does not yield: the wait is mostly short, and the core might be gone for a time slice. */
void parallel_wait(parallel_test *is_over, const void *context)
{
    if (is_over(context))
        return;
    board.idlers++;
    unsigned seen = board.offers - 1;
    for (size_t turn = 0; !is_over(context); turn++) {
        if (help_if_asked(&seen))
            turn = 0;
        else if (turn < TURNS_BEFORE_NAPS)
            spin();
        else
            (void)nanosleep(&(struct timespec){.tv_nsec = NANOSECONDS_A_NAP}, NULL);
    }
    board.idlers--;
}

static void help_for_ever(void)
{
    board.idlers++;
    for (unsigned seen = board.offers - 1;; helper_sleep(&board.offers, seen))
        for (size_t turn = 0; turn < TURNS_BEFORE_SLEEP; turn++) {
            if (help_if_asked(&seen))
                turn = 0;
            linger(turn);
        }
}

static bool guests_have_left(const void *context)
{
    const struct team *team = context;
    return team->guests == 0;
}

static void lead(struct team *team)
{
    borrow(team->heap);
    put_up(team);
    work_in(team);
    take_down(team);
    current = team;
    parallel_wait(guests_have_left, team);
    current = team->parent;
    borrow(NULL);
}

void parallel_for(size_t count, unsigned threads, parallel_job *job, void *context)
{
    if (threads <= 1 || count <= 1) {
        for (size_t i = 0; i < count; i++)
            job(context, i);
        return;
    }
    helpers_start(threads, help_for_ever);

    struct part parts[MOST_PARTS];
    struct failure failure;
    unsigned size = count < threads ? (unsigned)count : threads;
    struct team team = {.job = job,
                        .context = context,
                        .heap = memory_lend(),
                        .parent = current,
                        .parts = parts,
                        .part_count = size < MOST_PARTS ? size : MOST_PARTS,
                        .size = size,
                        .reach = current && current->reach > threads ? current->reach : threads,
                        .failure = &failure};
    for (size_t k = 0; k < team.part_count; k++) {
        atomic_init(&parts[k].next, count * k / team.part_count);
        parts[k].end = count * (k + 1) / team.part_count;
    }
    lead(&team);
    if (team.has_failed)
        fail_again(&failure);
    work_spend(team.work);
}

bool parallel_has_idlers(void)
{
    return !current || board.idlers > 0;
}

unsigned parallel_available_threads(void)
{
    return (unsigned)omp_get_max_threads();
}
