/* What the engine's unit tests share: seeded draws, and an engine for a problem given as text. */
#ifndef TESTS_UNIT_ENGINE_FIXTURE_H
#define TESTS_UNIT_ENGINE_FIXTURE_H

#include "compute/linalg/engine.h"
#include "tests/unit/formats/reading.h"

static inline uint32_t draw(uint32_t bound)
{
    static struct random random = {1976};
    return random_below(&random, bound);
}

/* A centred residue, often one at the edge of the range. */
static inline int32_t draw_residue(int32_t prime)
{
    int32_t low = -(prime - 1) / 2, high = prime / 2;
    return draw(4) ? low + (int32_t)draw((uint32_t)prime) : draw(2) ? low : high;
}

/* The centred residue by plain division. */
__extension__ static inline int32_t residue_of(__int128 value, int64_t prime)
{
    int64_t r = (int64_t)((value % prime + prime) % prime);
    return (int32_t)(2 * r > prime ? r - prime : r);
}

struct fixture {
    struct problem problem;
    struct settings settings;
    struct engine engine;
};

static inline struct fixture *fixture_of(const char *text)
{
    struct fixture *f = NEW(struct fixture, 1);
    struct source source = source_of_string("fixture", text);
    problem_read(&f->problem, NULL, &source, NULL);
    f->settings = (struct settings){.threads = 1, .seed = 7};
    engine_init(&f->engine, &f->problem.table, f->problem.ring.field, &f->problem.order,
                &f->settings);
    return f;
}

#define TEST(name) static void name(void **state __attribute__((unused)))
#define CASE cmocka_unit_test
#define RUN(...)                                                                                   \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, begin_tests, end_tests);                              \
    }

#endif
