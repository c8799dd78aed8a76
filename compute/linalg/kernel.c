#include "compute/linalg/kernel.h"

#include "compute/base/failure.h"

#include <string.h>

const struct kernel *const kernels[] = {
#ifdef __x86_64__
    &kernel_avx512, &kernel_avx2,
#endif
    &kernel_portable, NULL};

const struct kernel *kernel_choose(const char *name)
{
    for (const struct kernel *const *k = kernels; *k; k++)
        if ((!name || strcmp(name, (*k)->name) == 0) && (*k)->is_supported())
            return *k;
    fail(FAILURE_INPUT, "the kernel '%s' is unknown, or this processor cannot run it", name);
}

void modulus_init(struct modulus *modulus, int32_t prime)
{
    int64_t fold = (INT64_C(1) << 32) % prime;
    *modulus = (struct modulus){.prime = prime,
                                .fold = 2 * fold > prime ? fold - prime : fold,
                                .reciprocal = 1.0 / prime,
                                .folds = prime >= 1 << 16};
}

void prime_lanes_set(struct prime_lanes *lanes, size_t lane, int32_t prime)
{
    struct modulus modulus;
    modulus_init(&modulus, prime);
    lanes->primes[lane] = modulus.prime;
    lanes->folds[lane] = modulus.fold;
    lanes->reciprocals[lane] = modulus.reciprocal;
}
