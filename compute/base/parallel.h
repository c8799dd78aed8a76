/* The engine's one way to use threads. A failure in a worker reaches the caller. */
#ifndef COMPUTE_BASE_PARALLEL_H
#define COMPUTE_BASE_PARALLEL_H

#include <stddef.h>

typedef void parallel_job(void *context, size_t index);

/* Runs the job for each index below `count`, on at most `threads` threads. No job may wait for
 * one that has not begun: on a busy machine they run in turn, and fewer threads are used if the
 * system is short of them. */
void parallel_for(size_t count, unsigned threads, parallel_job *job, void *context);

typedef void parallel_range_job(void *context, size_t from, size_t to);

/* The same for the indices below `count`, in ranges of `grain`. */
void parallel_ranges(size_t count, size_t grain, unsigned threads, parallel_range_job *job,
                     void *context);

/* Jobs in two parts. The first parts share the threads. The second parts run in sequence, one at a
 * time, on whichever thread is at hand. */
struct pipeline {
    size_t count;
    size_t window; /* a job begins only once the one so far before it has finished */
    void (*begin)(void *context, size_t index, size_t finished); /* at least so many jobs are */
    parallel_job *finish;
    void *context;
};

void parallel_pipeline(const struct pipeline *pipeline, unsigned threads);

unsigned parallel_available_threads(void);

#endif
