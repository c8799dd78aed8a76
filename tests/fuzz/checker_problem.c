/* The checker's problem reader. */
#include "tests/fuzz/checker_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (is_slow(data, size))
        return 0;
    static struct problem problem;
    problem = (struct problem){0};
    prepare_checker();
    if (!setjmp(after_stop))
        problem_read(&problem, "input", (const char *)data, size);
    return 0;
}
