/* A seeded generator (SplitMix64), so that a run can be repeated. */
#ifndef COMPUTE_BASE_RANDOM_H
#define COMPUTE_BASE_RANDOM_H

#include <stdint.h>

struct random {
    uint64_t state;
};

/* A seed from the operating system, which no input can predict. */
uint64_t random_fresh_seed(void);

static inline uint64_t random_next(struct random *random)
{
    uint64_t z = random->state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* Uniform below `bound`, to within a factor of 1 + 2^-32. */
static inline uint32_t random_below(struct random *random, uint32_t bound)
{
    __extension__ unsigned __int128 wide = (unsigned __int128)random_next(random) * bound;
    return (uint32_t)(wide >> 64);
}

/* Makes all later draws depend on `value`. */
static inline void random_absorb(struct random *random, uint64_t value)
{
    random->state = random_next(random) ^ value;
}

#endif
