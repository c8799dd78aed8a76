#include "compute/base/random.h"

#include "compute/base/failure.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

uint64_t random_fresh_seed(void)
{
    uint64_t seed;
    if (getentropy(&seed, sizeof seed) != 0)
        fail(FAILURE_IO, "cannot draw a random seed: %s", strerror(errno));
    return seed;
}
