/* Other shapes of job. They stand apart so that a stand-in for `parallel_for` can use them. */
#include "compute/base/parallel.h"

struct ranges {
    size_t count, grain;
    parallel_range_job *job;
    void *context;
};

static void run_range(void *context, size_t index)
{
    const struct ranges *r = context;
    size_t from = index * r->grain;
    r->job(r->context, from, r->count - from < r->grain ? r->count : from + r->grain);
}

void parallel_ranges(size_t count, size_t grain, unsigned threads, parallel_range_job *job,
                     void *context)
{
    parallel_for((count + grain - 1) / grain, threads, run_range,
                 &(struct ranges){count, grain, job, context});
}

struct couple {
    action *jobs[2];
    void *context;
};

static void run_one_of_two(void *context, size_t index)
{
    const struct couple *couple = context;
    couple->jobs[index](couple->context);
}

void parallel_both(unsigned threads, action *first, action *second, void *context)
{
    parallel_for(2, threads, run_one_of_two, &(struct couple){{first, second}, context});
}
