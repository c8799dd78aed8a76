#include "compute/base/parallel.h"

#include "compute/base/failure.h"
#include "compute/base/memory.h"

#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>

/* On a busy machine a team waits out a time slice whenever one of its threads has no core, and
 * takes many times as long as one thread would. So each caller keeps an account of the time that
 * teams have saved it. When that is overdrawn, it works alone for PATIENCE times the debt. Times
 * are in nanoseconds. */
enum { FIRST_SAVINGS = 2000000, MOST_SAVINGS = 20000000, PATIENCE = 16 };

static _Thread_local int64_t savings = FIRST_SAVINGS, alone_until;
static _Thread_local bool is_in_team;

/* Each thread starts on a part of the jobs that is its own, and then helps the others. So a job
 * mostly finds its data where the same job of the last team has left it. */
struct part {
    atomic_size_t next;
    size_t end;
    char gap[CACHE_LINE];
};

struct team {
    parallel_job *job;
    void *context;
    struct part *parts;
    unsigned size;
    _Atomic int64_t processor_time;
    atomic_bool has_failed;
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
    for (unsigned k = 0; k < team->size; k++) {
        struct part *part = &team->parts[((unsigned)omp_get_thread_num() + k) % team->size];
        for (size_t i = part->next++; i < part->end && !team->has_failed; i = part->next++)
            team->job(team->context, i);
    }
}

static void work_in_team(struct team *team, struct heap *heap)
{
    struct failure failure;
    int64_t start = read_clock(CLOCK_THREAD_CPUTIME_ID);
    memory_borrow(heap, (unsigned)omp_get_thread_num());
    if (!attempt_in_place(&failure, take_jobs, team) && !atomic_exchange(&team->has_failed, true))
        team->failure = failure;
    memory_borrow(NULL, 0);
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

static void *wait_at_gate(void *gate)
{
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

/* How many of `wanted` more threads the system lets live at once. */
static unsigned count_startable(unsigned wanted)
{
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    pthread_t *threads = NEW(pthread_t, wanted);
    unsigned started = 0;
    pthread_mutex_lock(&gate);
    while (started < wanted && pthread_create(&threads[started], NULL, wait_at_gate, &gate) == 0)
        started++;
    pthread_mutex_unlock(&gate);
    for (unsigned i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    memory_free(threads);
    return started;
}

/* GCC's OpenMP calls exit(1) when it cannot start a thread, and 1 would mean that the answer is
 * no. The trial makes that rare, but another process may take what it found. */
static void intercept_exit(void)
{
    if (is_in_team)
        fail_fatally("cannot start a thread: try --threads 1");
}

/* C promises room for the first 32 such functions. */
__attribute__((constructor)) static void watch_exits(void)
{
    (void)atexit(intercept_exit);
}

/* Where threads are short, half of those to be had are left, as is the room of their stacks. A team
 * never shrinks, as OpenMP would end the spare threads and have to start them again. */
static unsigned team_size(unsigned wanted)
{
    static _Thread_local unsigned granted = 1;
    static _Thread_local bool is_short;
    if (wanted > granted && !is_short) {
        unsigned started = count_startable(wanted - granted);
        is_short = started < wanted - granted;
        granted += is_short ? started / 2 : started;
    }
    return granted;
}

void parallel_for(size_t count, unsigned threads, parallel_job *job, void *context)
{
    if (threads <= 1 || count <= 1 || omp_in_parallel() ||
        read_clock(CLOCK_MONOTONIC) < alone_until || team_size(threads) == 1) {
        for (size_t i = 0; i < count; i++)
            job(context, i);
        return;
    }
    unsigned size = team_size(threads) < threads ? team_size(threads) : threads;
    size = count < size ? (unsigned)count : size;
    struct team team = {
        .job = job, .context = context, .parts = NEW(struct part, size), .size = size};
    for (unsigned t = 0; t < size; t++)
        team.parts[t] = (struct part){.next = count * t / size, .end = count * (t + 1) / size};
    struct heap *heap = memory_lend();
    int64_t start = read_clock(CLOCK_MONOTONIC);
    is_in_team = true;
#pragma omp parallel num_threads(team_size(threads))
    if ((unsigned)omp_get_thread_num() < size)
        work_in_team(&team, heap);
    is_in_team = false;
    settle_account(&team, start);
    memory_free(team.parts);
    if (team.has_failed)
        fail_again(&team.failure);
}

unsigned parallel_available_threads(void)
{
    return (unsigned)omp_get_max_threads();
}
