/* Monomials against dense exponent vectors, and orders against their definitions. */
#include "compute/base/attempt.h"
#include "compute/groebner/divisors.h"
#include "tests/unit/engine/fixture.h"

enum { MOST = 200, SAMPLES = 300 };

static monomial from_exponents(struct monomials *table, const uint32_t *exponents,
                               uint32_t component)
{
    struct factor factors[MOST];
    size_t count = 0;
    for (uint32_t v = 0; v < table->t; v++)
        if (exponents[v])
            factors[count++] = (struct factor){v, exponents[v]};
    return monomial_make(table, factors, count, component);
}

static monomial draw_term(uint32_t *exponents, struct monomials *table, uint32_t bound,
                          uint32_t component)
{
    for (uint32_t v = 0; v < table->t; v++)
        exponents[v] = draw(table->t) < 4 ? draw(bound) : 0;
    return from_exponents(table, exponents, component);
}

static void check_identities(struct monomials *table, uint32_t bound)
{
    uint32_t a[MOST] = {0}, b[MOST] = {0}, sum[MOST] = {0}, larger[MOST] = {0};
    monomial x = draw_term(a, table, bound, 0), y = draw_term(b, table, bound, 2);
    bool divides = true;
    for (uint32_t v = 0; v < table->t; v++) {
        sum[v] = a[v] + b[v];
        larger[v] = a[v] > b[v] ? a[v] : b[v];
        divides &= a[v] <= b[v];
    }
    monomial found, term = monomial_with_component(table, x, 2);
    size_t stored = table->count;
    monomial_find_products(&found, table, &(struct monomial_pair){x, y}, 1);
    monomial product = monomial_multiply(table, x, y);
    assert_int_equal(found, product < stored ? product : NONE);
    monomial_find_quotients(&found, table, &(struct monomial_pair){y, product}, 1);
    assert_int_equal(found, x);
    assert_int_equal(product, from_exponents(table, sum, 2));
    assert_int_equal(monomial_multiply(table, x, y), product);
    assert_int_equal(monomial_divide(table, product, y), x);
    assert_int_equal(monomial_lcm(table, term, y), from_exponents(table, larger, 2));
    assert_int_equal(monomial_divides(table, term, y), divides);
    assert_false(monomial_divides(table, monomial_with_component(table, y, 1), product));
}

/* The bounds pass the point where packed keys stop being exact. */
TEST(products_quotients_and_lcms_match_the_exponents)
{
    static const uint32_t counts[] = {1, 3, 14, 30, 63, 64, MOST}, bounds[] = {2, 4, 12, 70000};
    for (size_t c = 0; c < COUNT(counts); c++) {
        struct monomials table;
        monomials_init(&table, counts[c]);
        for (size_t i = 0; i < COUNT(bounds) * SAMPLES; i++)
            check_identities(&table, bounds[i / SAMPLES]);
    }
}

static void square_the_largest(void *table)
{
    monomial largest = monomial_power(table, 0, DEGREE_LIMIT);
    monomial_multiply(table, largest, largest);
}

/* Powers of x are added until the table would move, again and again. */
TEST(a_view_shows_the_monomials_of_its_time)
{
    enum { POWERS = 3000 };
    struct monomials table;
    monomials_init(&table, 2);
    struct monomial_pair products[POWERS];
    monomial x = monomial_power(&table, 0, 1), powers[POWERS] = {x}, found[POWERS];
    size_t hidden = 0;
    for (size_t count = 1; count < POWERS;) {
        powers[count] = monomial_multiply(&table, x, powers[count - 1]);
        const size_t known = ++count;
        const struct monomials view = table;
        for (; count < POWERS && monomials_have_room(&table); count++)
            powers[count] = monomial_multiply(&table, x, powers[count - 1]);
        hidden += count - known;

        for (size_t i = 0; i < known; i++)
            products[i] = (struct monomial_pair){x, powers[i]};
        monomial_find_products(found, &view, products, known);
        for (size_t i = 0; i < known; i++)
            assert_int_equal(found[i], i + 1 < known ? powers[i + 1] : NONE);
    }
    assert_in_range(hidden, POWERS / 2, POWERS);
    monomials_clear(&table);
}

TEST(an_exponent_never_wraps)
{
    struct monomials table;
    monomials_init(&table, 1);
    assert_false(attempt_unless(FAILURE_LIMIT, square_the_largest, &table));
}

/* Each order as weight rows over x, y, z, w and the component. */
static const struct {
    const char *options;
    int rows[7][5];
} orders[] = {
    {"order: grevlex\nmodule-order: top",
     {{1, 1, 1, 1}, {0, 0, 0, -1}, {0, 0, -1}, {0, -1}, {0, 0, 0, 0, 1}}},
    {"order: deglex", {{0, 0, 0, 0, 1}, {1, 1, 1, 1}, {1}, {0, 1}, {0, 0, 1}}},
    {"order: lex\nmodule-order: pot-first",
     {{0, 0, 0, 0, -1}, {1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}},
    {"order: weights(2,0,1,3)\nmodule-order: top-first",
     {{2, 0, 1, 3}, {1, 1, 1, 1}, {0, 0, 0, -1}, {0, 0, -1}, {0, -1}, {0, 0, 0, 0, -1}}},
    {"order: block(lex:1,grevlex:3)",
     {{0, 0, 0, 0, 1}, {1}, {0, 1, 1, 1}, {0, 0, 0, -1}, {0, 0, -1}}},
    {"order: matrix([0,1,1,0],[1,-2147483647,0,0])",
     {{0, 0, 0, 0, 1}, {0, 1, 1, 0}, {1, -2147483647}, {1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}},
};

static int compare_by_rows(const int rows[7][5], const uint32_t *a, const uint32_t *b)
{
    for (size_t r = 0; r < 7; r++) {
        int64_t sum = 0;
        for (size_t v = 0; v < 5; v++)
            sum += rows[r][v] * ((int64_t)a[v] - b[v]);
        if (sum)
            return sum > 0 ? 1 : -1;
    }
    return 0;
}

static void check_order(size_t index, uint32_t bound)
{
    struct fixture *f =
        fixture_of(joined(joined("x,y,z,w\n7\nrank: 3\n", orders[index].options), "\n"));
    uint32_t exponents[SAMPLES][5] = {0}, positions[SAMPLES];
    monomial terms[SAMPLES];
    for (size_t i = 0; i < SAMPLES; i++) {
        exponents[i][4] = 1 + draw(3);
        terms[i] = draw_term(exponents[i], &f->problem.table, bound, exponents[i][4]);
        assert_int_equal(order_compare(&f->problem.order, terms[i], terms[i / 2]),
                         compare_by_rows(orders[index].rows, exponents[i], exponents[i / 2]));
    }
    order_sort(positions, terms, SAMPLES, &f->problem.order);
    for (size_t i = 1; i < SAMPLES; i++) {
        int result = compare_by_rows(orders[index].rows, exponents[positions[i - 1]],
                                     exponents[positions[i]]);
        assert_true(result > 0 || (result == 0 && positions[i - 1] < positions[i]));
    }
}

TEST(comparing_and_sorting_follow_the_definitions)
{
    for (size_t i = 0; i < COUNT(orders); i++) {
        check_order(i, 3);
        check_order(i, 40);
        check_order(i, 1 << 28);
    }
}

TEST(the_divisor_index_finds_a_divisor_whenever_there_is_one)
{
    struct fixture *f = fixture_of("a,b,c,d,e,f,g,h,i\n7\nrank: 2\n");
    struct monomials *table = &f->problem.table;
    struct elements leads = {0};
    uint32_t exponents[MOST] = {0};
    while (leads.count < SAMPLES) {
        monomial lead = draw_term(exponents, table, 12, 1 + draw(2));
        if (monomial_degree(table, lead) > 15)
            PUSH(leads, element_of_term(lead, f->engine.field));
    }
    struct divisors divisors;
    divisors_init(&divisors, &leads, &f->engine);
    size_t hits = 0, trials = (size_t)10 * SAMPLES;
    for (size_t k = 0; k < trials; k++) {
        monomial term = draw_term(exponents, table, 16, 1 + draw(2));
        bool exists = false;
        for (size_t i = 0; i < leads.count; i++)
            exists |= monomial_divides(table, leads.items[i]->head, term);
        const struct divisor *found = divisors_find(&divisors, term);
        assert_int_equal(found != NULL, exists);
        assert_true(!found || monomial_divides(table, found->lead, term));
        hits += exists;
    }
    assert_in_range(hits, trials / 10, trials - trials / 10);
}

RUN(CASE(products_quotients_and_lcms_match_the_exponents),
    CASE(a_view_shows_the_monomials_of_its_time), CASE(an_exponent_never_wraps),
    CASE(comparing_and_sorting_follow_the_definitions),
    CASE(the_divisor_index_finds_a_divisor_whenever_there_is_one))
