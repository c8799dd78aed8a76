/* The grammar of elements, and its arithmetic. */
#include "tests/unit/formats/reading.h"

static void operators_bind_as_the_grammar_says(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"-x^2", "-x^2"},
        {"(-x)^2", "x^2"},
        {"x--y", "x+y"},
        {"x*-+y", "-x*y"},
        {"x/2/3", "1/6*x"},
        {"2^3*x**(2)", "8*x^2"},
        {"1/2x", "1/2*x"},
        {"x^2y", "x^2*y"},
        {"2 x", "2*x"},
        {"(x+1)(x-1)", "x^2-1"},
        {"y*x*y", "x*y^2"},
        {"x/(y-y+2)", "1/2*x"},
        {"(2x)^3", "8*x^3"},
        {"(x-y)^3", "x^3-3*x^2*y+3*x*y^2-y^3"},
        {"0^0, (x+y)^0, x^0", "1; 1; 1"},
        {"x-x, 0*(x+y)", "0; 0"},
        {"(-1)^2147483647", "-1"},
    };
    check_examples("x,y\n0\n", examples, COUNT(examples));
}

static void numbers_are_exact(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"0.1", "1/10"},
        {".5", "1/2"},
        {"5.", "5"},
        {"100.00", "100"},
        {"1.250e1", "25/2"},
        {"10E-3", "1/100"},
        {"007", "7"},
        {"0e99999999999999999999", "0"},
        {"12345678901234567890.5", "24691357802469135781/2"},
        {"1e99999999999999999999", "f:3:1: the number is too large"},
        {"1e-99999999", "f:3:1: the number is too large"},
    };
    check_examples("x,y\n0\n", examples, COUNT(examples));
}

static void residues_are_centred(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"3*x+7", "-2*x+2"},
        {"x/2", "-2*x"},
        {"(x+1)^5", "x^5+1"},
        {"0.5", "-2"},
        {"2.50", "0"},
        {"0.2", "f:3:1: the denominator"},
        {"x/10", "f:3:3: division by zero"},
    };
    check_examples("x\n5\n", examples, COUNT(examples));
}

static void ambiguous_forms_are_errors(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"x y", "f:3:3: missing operator"},
        {"x^2 y", "f:3:5: missing operator"},
        {"(x)2", "f:3:4: missing operator"},
        {"x^2^3", "f:3:4: a power of a power"},
        {"2\nx", "f:4:1: missing comma"},
        {"x\n-y", "f:4:1: this line may start"},
        {"  x\n  -y", "f:4:3: this line may start"},
        {"x\n -y", "x-y"},
        {"x\n+1\n-y", "x-y+1"},
        {"(x\n-y)", "x-y"},
        {"0,5*x", "f:3:2: this may be a decimal comma"},
        {"0, 5*x", "0; 5*x"},
        {"x^2,5", "x^2; 5"},
        {"[0,5]", "[0,5]"},
    };
    check_examples("x,y\n0\n", examples, COUNT(examples));
}

static void malformed_elements_name_their_place(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"x+", "f:3:3: expected a number"},
        {"(x", "f:3:3: expected an operator or the closing"},
        {"x)", "f:3:2: expected an operator or a comma"},
        {"x,,y", "f:3:3: expected a number"},
        {"x^-1", "f:3:3: an exponent"},
        {"x^1.5", "f:3:3: an exponent"},
        {"1/x", "f:3:3: a denominator"},
        {"1/(x+1)", "f:3:3: a denominator"},
        {"xy", "f:3:1: 'xy' is not a declared"},
    };
    check_examples("x,y\n0\n", examples, COUNT(examples));
}

static void the_longest_name_is_taken(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"x(1)(2)*x(1)*x", "x*x(1)*x(1)(2)"}, {"a[ 1,-2 ]", "a[1,-2]"},
        {"x(2)", "f:3:2: missing operator"},  {"2e2", "200"},
        {"2e1", "f:3:1: '2e1' is ambiguous"},
    };
    check_examples("x,x(1),x(1)(2),a[1, -2],e1\n0\n", examples, COUNT(examples));
}

static void vectors_have_one_length(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"0, [x,y], x-x", "[0,0]; [x,y]; [0,0]"},
        {"x, [y]", "[x]; [y]"},
        {"x, [x,y]", "f:3:1: this is a polynomial"},
        {"[x,y], [x]", "f:3:8: this vector has length 1"},
        {"rank: 0\n0", "0"},
        {"rank: 0\n1", "f:4:1: this is a polynomial"},
        {"[x,y]+[y,x]", "f:3:6: expected an operator or a comma"},
    };
    check_examples("x,y\n0\n", examples, COUNT(examples));
}

/* Its lower powers have enough monomials to be moved to a table of their own. */
static void a_high_power_obeys_frobenius(void **state)
{
    (void)state;
    static const struct example examples[] = {{"(x+y+1)^101", "x^101+y^101+1"}};
    check_examples("x,y\n101\n", examples, COUNT(examples));
}

static void tokens_keep_what_was_written(void **state)
{
    (void)state;
    struct source source = source_of_string("f", "x,y\n3\n-2.5y^2 - (+x)/4\ngoals: 0, x");
    struct problem problem;
    struct wording wording;
    problem_read(&problem, &wording, &source, NULL);
    static const enum token_kind kinds[] = {TOKEN_NEGATE, TOKEN_NUMBER, TOKEN_TIMES, TOKEN_VARIABLE,
                                            TOKEN_POWER,  TOKEN_MINUS,  TOKEN_OPEN,  TOKEN_VARIABLE,
                                            TOKEN_CLOSE,  TOKEN_DIVIDE, TOKEN_NUMBER};
    const struct expression *written = &wording.generators.items[0];
    assert_int_equal(written->count, COUNT(kinds));
    for (size_t i = 0; i < COUNT(kinds); i++)
        assert_int_equal(written->items[i].kind, kinds[i]);
    assert_int_equal(mpq_cmp_ui(written->items[1].number, 5, 2), 0);
    assert_int_equal(written->items[3].value, 1);
    assert_int_equal(written->items[4].value, 2);
    assert_int_equal(wording.goals.count, 2);
}

static void an_element_joins_a_problem(void **state)
{
    (void)state;
    struct source header = source_of_string("f", "x,y\n0\n"),
                  vector = source_of_string("g", "[y\n-x, 1]");
    struct problem problem;
    problem_read(&problem, NULL, &header, NULL);
    struct element *element = problem_read_element(&problem, NULL, &vector);
    PUSH(problem.generators, element);
    assert_int_equal(problem.ring.rank, 2);
    assert_string_equal(spelling_of(&problem.generators, &problem), "[-x+y,1]");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_the_grammar_says),
        cmocka_unit_test(numbers_are_exact),
        cmocka_unit_test(residues_are_centred),
        cmocka_unit_test(ambiguous_forms_are_errors),
        cmocka_unit_test(malformed_elements_name_their_place),
        cmocka_unit_test(the_longest_name_is_taken),
        cmocka_unit_test(vectors_have_one_length),
        cmocka_unit_test(a_high_power_obeys_frobenius),
        cmocka_unit_test(tokens_keep_what_was_written),
        cmocka_unit_test(an_element_joins_a_problem),
    };
    return cmocka_run_group_tests(tests, begin_tests, end_tests);
}
