/* A thread that has begun a job also finishes those whose turn has come, unless another is doing
 * so. It then takes the next job, so a fast thread does more of them than a slow one. */
#include "compute/base/parallel.h"

#include "compute/base/failure.h"
#include "compute/base/memory.h"

#include <stdatomic.h>

struct flow {
    const struct pipeline *pipeline;
    atomic_bool *is_ready; /* by job, and one more that never is */
    atomic_size_t taken, finished;
    atomic_flag is_finishing;
    atomic_bool has_failed;
};

struct turn {
    const struct flow *flow;
    size_t index;
};

static bool has_room_or_failed(const void *context)
{
    const struct turn *turn = context;
    const struct flow *flow = turn->flow;
    return turn->index < flow->finished + flow->pipeline->window || flow->has_failed;
}

/* Returns false if a job has failed, so that room may never come. */
static bool wait_for_room(const struct flow *flow, size_t index)
{
    parallel_wait(has_room_or_failed, &(struct turn){flow, index});
    return !flow->has_failed;
}

/* A thread that finds the flag set leaves its job to the holder, who looks again after clearing it.
 */
static void finish_ready_jobs(struct flow *flow)
{
    const struct pipeline *pipeline = flow->pipeline;
    while (flow->is_ready[flow->finished] && !atomic_flag_test_and_set(&flow->is_finishing)) {
        for (size_t next = flow->finished; flow->is_ready[next]; flow->finished = ++next)
            pipeline->finish(pipeline->context, next);
        atomic_flag_clear(&flow->is_finishing);
    }
}

static void take_jobs(void *context)
{
    struct flow *flow = context;
    const struct pipeline *pipeline = flow->pipeline;
    for (size_t i = flow->taken++; i < pipeline->count && wait_for_room(flow, i);
         i = flow->taken++) {
        pipeline->begin(pipeline->context, i, flow->finished);
        flow->is_ready[i] = true;
        finish_ready_jobs(flow);
    }
}

static void join_flow(void *context, size_t thread)
{
    (void)thread;
    struct flow *flow = context;
    struct failure failure;
    if (!attempt_in_place(&failure, take_jobs, flow)) {
        flow->has_failed = true;
        fail_again(&failure);
    }
}

void parallel_pipeline(const struct pipeline *pipeline, unsigned threads)
{
    struct flow flow = {.pipeline = pipeline,
                        .is_ready = NEW_ZEROED(atomic_bool, pipeline->count + 1),
                        .is_finishing = ATOMIC_FLAG_INIT};
    parallel_for(pipeline->count < threads ? pipeline->count : threads, threads, join_flow, &flow);
    memory_free(flow.is_ready);
}
