/* The engine's one way to use threads. A failure in a worker reaches the caller. */
#ifndef COMPUTE_BASE_PARALLEL_H
#define COMPUTE_BASE_PARALLEL_H

#include "compute/base/failure.h"

#include <stddef.h>

typedef void parallel_job(void *context, size_t index);

/* Runs the job for each index below `count`, on at most `threads` threads. A job may do the same,
 * and threads that have run out of work then help it. No job may wait for one that has not begun,
 * as they run in turn where no thread is free. */
void parallel_for(size_t count, unsigned threads, parallel_job *job, void *context);

typedef void parallel_range_job(void *context, size_t from, size_t to);

/* The same for the indices below `count`, in ranges of `grain`. */
void parallel_ranges(size_t count, size_t grain, unsigned threads, parallel_range_job *job,
                     void *context);

/* Runs two different jobs, of which neither needs the other. */
void parallel_both(unsigned threads, action *first, action *second, void *context);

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

typedef bool parallel_test(const void *context);

/* For a job that waits for others of its team. Meanwhile it helps with the jobs that they start. */
void parallel_wait(parallel_test *is_over, const void *context);

/* Whether some thread would probably help just now. No result may depend on it. */
bool parallel_has_idlers(void);

unsigned parallel_available_threads(void);

#endif
