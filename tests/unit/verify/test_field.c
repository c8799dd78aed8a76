#include "support.h"

static const char *const primes[] = {"2", "3", "32003", "65537", "1073741827", "2147483647"};

TEST(reduction_is_the_remainder)
{
    for (size_t i = 0; i < COUNT(primes); i++) {
        const struct field *k = field_of(primes[i]);
        for (int trial = 0; trial < 20000; trial++) {
            uint64_t a = draw(UINT64_MAX) >> draw(64), multiple = a - a % k->word;
            assert_int_equal(word_reduce(a, k), a % k->word);
            assert_int_equal(word_reduce(multiple, k), 0);
            assert_int_equal(word_reduce(multiple - 1, k), (multiple - 1) % k->word);
        }
    }
}

TEST(an_inverse_times_its_word_is_one)
{
    for (size_t i = 0; i < COUNT(primes); i++) {
        const struct field *k = field_of(primes[i]);
        for (int trial = 0; trial < 1000; trial++) {
            uint64_t a = 1 + draw(k->word - 1);
            assert_int_equal(a * word_inverse((uint32_t)a, k) % k->word, 1);
        }
    }
}

TEST(draws_are_the_least_that_reach_two_to_the_64)
{
    assert_int_equal(field_of("2")->draws, 64);
    assert_int_equal(field_of("3")->draws, 41);
    assert_int_equal(field_of("32003")->draws, 5);
    assert_int_equal(field_of("2147483647")->draws, 3);
    assert_int_equal(field_of("18446744073709551557")->draws, 2); /* 2^64 - 59 */
    assert_int_equal(field_of("18446744073709551629")->draws, 1); /* 2^64 + 13 */
    assert_int_equal(field_of("2147483659")->word, 0);
}

TEST(a_fraction_becomes_a_residue)
{
    RATIONAL(a);
    mpq_set_si(a, -2, 3);
    assert_true(field_reduce(a, field_of("7")));
    assert_int_equal(mpq_cmp_ui(a, 4, 1), 0);
    mpq_set_si(a, 1, 14);
    assert_false(field_reduce(a, field_of("7")));
}

TEST(random_primes_have_128_bits_and_differ)
{
    struct field a, b;
    field_init_random(&a);
    field_init_random(&b);
    assert_int_equal(mpz_sizeinbase(a.prime, 2), 128);
    assert_true(mpz_probab_prime_p(a.prime, 30));
    assert_true(mpz_cmp(a.prime, b.prime));
}

/* Each count is 10,000 on average, and the margin is over ten standard deviations. */
TEST(random_values_are_uniform)
{
    int words[3] = {0}, integers[3] = {0};
    INTEGER(value);
    for (int trial = 0; trial < 30000; trial++) {
        words[random_word(3)]++;
        random_integer(value, field_of("3")->prime);
        integers[mpz_get_ui(value)]++;
    }
    for (int i = 0; i < 3; i++) {
        assert_in_range(words[i], 9000, 11000);
        assert_in_range(integers[i], 9000, 11000);
    }
}

RUN(CASE(reduction_is_the_remainder), CASE(an_inverse_times_its_word_is_one),
    CASE(draws_are_the_least_that_reach_two_to_the_64), CASE(a_fraction_becomes_a_residue),
    CASE(random_primes_have_128_bits_and_differ), CASE(random_values_are_uniform))
