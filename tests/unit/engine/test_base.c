/* Failures, the heap, races and digits. */
#include "compute/base/attempt.h"
#include "compute/base/digits.h"
#include "compute/base/work.h"
#include "tests/unit/engine/fixture.h"

#include <stdio.h>

static void allocate_and_fail(void *older)
{
    *(char **)older = memory_resize(*(char **)older, 5000, 1);
    mpz_t number;
    mpz_init(number);
    mpz_ui_pow_ui(number, 3, 10000);
    fail(FAILURE_LIMIT, "number %d", 42);
}

TEST(a_failed_attempt_frees_only_its_own_blocks)
{
    size_t before = memory_in_use();
    char *older = NEW(char, 10);
    struct failure failure;
    assert_false(attempt(&failure, allocate_and_fail, (void *)&older));
    assert_int_equal(failure.kind, FAILURE_LIMIT);
    assert_string_equal(failure.message, "number 42");
    assert_true(memory_in_use() >= before + 5000);
    memory_free(older);
    assert_int_equal(memory_in_use(), before);
}

static void replace_and_fail(void *older)
{
    *(char **)older = memory_replace(*(char **)older, 5000, 1);
    fail(FAILURE_LIMIT, "too large");
}

TEST(a_replaced_block_keeps_its_age)
{
    size_t before = memory_in_use();
    char *older = NEW(char, 10), *newer = NEW(char, 10);
    assert_false(attempt_unless(FAILURE_LIMIT, replace_and_fail, (void *)&older));
    assert_true(memory_in_use() >= before + 5000);
    memory_free(newer);
    memory_free(older);
    assert_int_equal(memory_in_use(), before);
}

static void spend(void *amount)
{
    for (int i = 0; i < 100; i++)
        work_spend(*(uint64_t *)amount / 100);
}

static void outgrow(void *context)
{
    (void)context;
    fail(FAILURE_LIMIT, "too large");
}

TEST(a_race_is_won_by_the_cheapest_route_at_a_bounded_cost)
{
    uint64_t dear = 1000000000, cheap = 100000, before = work_done();
    struct route routes[] = {{outgrow, NULL, 1}, {spend, &dear, 1}, {spend, &cheap, 1}};
    assert_int_equal(work_race(routes, 3, 100), 2);
    assert_true(work_done() - before < dear / 10);
}

static void race_hopelessly(void *context)
{
    work_race((struct route[]){{outgrow, context, 1}, {outgrow, context, 2}}, 2, 100);
}

static void race_dearly(void *amount)
{
    work_race((struct route[]){{spend, amount, 1}, {spend, amount, 1}}, 2, 100);
}

TEST(a_race_ends_with_its_last_route_or_with_the_trial_around_it)
{
    assert_false(attempt_unless(FAILURE_LIMIT, race_hopelessly, NULL));
    uint64_t amount = 100000;
    assert_false(work_try(amount, race_dearly, &amount));
    assert_true(work_try(20 * amount, race_dearly, &amount));
}

static void assert_digits(uint32_t value)
{
    char own[2 * DIGITS_ROOM], expected[DIGITS_ROOM];
    *digits_decimal(own, value) = '\0';
    (void)snprintf(expected, sizeof expected, "%u", value);
    assert_string_equal(own, expected);
    *digits_hex(own, value) = '\0';
    (void)snprintf(expected, sizeof expected, "%x", value);
    assert_string_equal(own, expected);
}

TEST(digits_agree_with_printf)
{
    for (uint32_t value = 0; value < 20000; value++) {
        assert_digits(value);
        assert_digits(value * 10000 + 9999);
        assert_digits(UINT32_MAX - value);
        assert_digits(draw(UINT32_MAX) >> draw(32));
    }
}

RUN(CASE(a_failed_attempt_frees_only_its_own_blocks), CASE(a_replaced_block_keeps_its_age),

    CASE(a_race_is_won_by_the_cheapest_route_at_a_bounded_cost),
    CASE(a_race_ends_with_its_last_route_or_with_the_trial_around_it),
    CASE(digits_agree_with_printf))
