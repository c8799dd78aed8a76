#include "compute/base/parallel.h"

#include "compute/base/failure.h"
#include "compute/base/memory.h"

#include <omp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <time.h>

/* On a busy machine a team waits out a time slice whenever one of its threads has no core, and
 * takes many times as long as one thread would. So each caller keeps an account of the time that
 * teams have saved it. When that is overdrawn, it works alone for PATIENCE times the debt. Times
 * are in nanoseconds. */
enum { FIRST_SAVINGS = 2000000, MOST_SAVINGS = 20000000, PATIENCE = 16 };

static _Thread_local int64_t savings = FIRST_SAVINGS, alone_until;

struct team {
    parallel_job *job;
    void *context;
    size_t count;
    atomic_size_t next;
    _Atomic int64_t processor_time;
    atomic_flag failed;
    struct failure failure;
};

static int64_t read_clock(clockid_t clock)
{
    struct timespec now = {0};
    (void)clock_gettime(clock, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

static void take_jobs(void *context)
{
    struct team *team = context;
    for (size_t i = team->next++; i < team->count; i = team->next++)
        team->job(team->context, i);
}

static void work_in_team(struct team *team, struct heap *heap)
{
    struct failure failure;
    int64_t start = read_clock(CLOCK_THREAD_CPUTIME_ID);
    memory_borrow(heap);
    if (!attempt_in_place(&failure, take_jobs, team)) {
        team->next = team->count;
        if (!atomic_flag_test_and_set(&team->failed))
            team->failure = failure;
    }
    memory_borrow(NULL);
    team->processor_time += read_clock(CLOCK_THREAD_CPUTIME_ID) - start;
}

static void settle_account(const struct team *team, int64_t start)
{
    int64_t end = read_clock(CLOCK_MONOTONIC);
    savings += team->processor_time - (end - start);
    if (savings > MOST_SAVINGS)
        savings = MOST_SAVINGS;
    if (savings < 0) {
        alone_until = end - PATIENCE * savings;
        savings = 0;
    }
}

void parallel_for(size_t count, unsigned threads, parallel_job *job, void *context)
{
    if (threads <= 1 || count <= 1 || omp_in_parallel() ||
        read_clock(CLOCK_MONOTONIC) < alone_until) {
        for (size_t i = 0; i < count; i++)
            job(context, i);
        return;
    }
    struct team team = {.job = job, .context = context, .count = count, .failed = ATOMIC_FLAG_INIT};
    struct heap *heap = memory_heap();
    int64_t start = read_clock(CLOCK_MONOTONIC);
#pragma omp parallel num_threads(threads)
    work_in_team(&team, heap);
    settle_account(&team, start);
    if (atomic_flag_test_and_set(&team.failed))
        fail_again(&team.failure);
}

unsigned parallel_available_threads(void)
{
    return (unsigned)omp_get_max_threads();
}
