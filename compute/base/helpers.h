/* The threads that take part in others' jobs. They have the numbers from 1 on, any other thread has
 * the number 0, and they last as long as the process. */
#ifndef COMPUTE_BASE_HELPERS_H
#define COMPUTE_BASE_HELPERS_H

#include <stdatomic.h>

typedef void helper_life(void);

/* Starts those with numbers below `threads` that are missing, as far as the system allows. */
void helpers_start(unsigned threads, helper_life *life);

unsigned helper_number(void);

/* Puts the calling helper to sleep, unless the counter has moved on from `seen`. */
void helper_sleep(const atomic_uint *counter, unsigned seen);

/* Wakes those with numbers below `threads`. The counter must be moved first. */
void helpers_wake(unsigned threads);

#endif
