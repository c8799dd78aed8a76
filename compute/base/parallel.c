#include "compute/base/parallel.h"

#include "compute/base/failure.h"
#include "compute/base/memory.h"

#include <omp.h>
#include <stdatomic.h>

struct team {
    parallel_job *job;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_flag failed;
    struct failure failure;
};

static void take_jobs(void *context)
{
    struct team *team = context;
    for (size_t i = team->next++; i < team->count; i = team->next++)
        team->job(team->context, i);
}

static void work_in_team(struct team *team, struct heap *heap)
{
    struct failure failure;
    memory_borrow(heap);
    if (!attempt_in_place(&failure, take_jobs, team)) {
        team->next = team->count;
        if (!atomic_flag_test_and_set(&team->failed))
            team->failure = failure;
    }
    memory_borrow(NULL);
}

void parallel_for(size_t count, unsigned threads, parallel_job *job, void *context)
{
    if (threads <= 1 || count <= 1 || omp_in_parallel()) {
        for (size_t i = 0; i < count; i++)
            job(context, i);
        return;
    }
    struct team team = {.job = job, .context = context, .count = count, .failed = ATOMIC_FLAG_INIT};
    struct heap *heap = memory_heap();
#pragma omp parallel num_threads(threads)
    work_in_team(&team, heap);
    if (atomic_flag_test_and_set(&team.failed))
        fail_again(&team.failure);
}

unsigned parallel_available_threads(void)
{
    return (unsigned)omp_get_max_threads();
}
