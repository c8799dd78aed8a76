/* The variables, the characteristic and the options. */
#include "tests/unit/formats/reading.h"

static void the_first_lines_are_checked(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"", "f:1:1: expected the name"},
        {"x y\n0", "f:1:3: expected a comma"},
        {"x,x\n0", "f:1:3: the variable 'x' is declared twice"},
        {"x", "f:1:2: expected the characteristic"},
        {"x\n1", "f:2:1: the characteristic 1 is neither"},
        {"x\n561", "f:2:1: the characteristic 561 is neither"},
        {"x\n0 x", "f:2:3: expected the end of the line"},
        {"x\n2305843009213693951\n2^61", "1"},
        {"goals,order\n0\norder*goals", "goals*order"},
    };
    check_examples("", examples, COUNT(examples));
}

static void each_order_sorts_the_terms(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"order: grevlex\nx*z+y^2+x+z^3", "z^3+y^2+x*z+x"},
        {"order : deglex\nx*z+y^2+x+z^3", "z^3+x*z+y^2+x"},
        {"order:lex\nx*z+y^2+x+z^3", "x*z+x+y^2+z^3"},
        {"order: weights(1, 2, 0)\nx*z+y^2+x+z^3", "y^2+x*z+x+z^3"},
        {"order: block(lex:1,grevlex:2)\nx*z+y^2+x+z^3", "x*z+x+z^3+y^2"},
        {"order: matrix([0,1,1],[0,-1,0])\nx*z+y^2+x+z^3", "z^3+y^2+x*z+x"},
    };
    check_examples("x,y,z\n0\n", examples, COUNT(examples));
}

static void bad_options_are_errors(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"oder: lex", "f:3:1: unknown option 'oder'"},
        {"rank: 1\nrank: 1", "f:4:1: the option 'rank' is repeated"},
        {"order: lexx", "f:3:8: expected an order"},
        {"order: lex x", "f:3:12: expected the end of the option"},
        {"order: weights(1)", "f:3:16: the order needs a weight"},
        {"order: weights(1,-1)", "f:3:16: the order is not admissible"},
        {"order: matrix([1,0],[0,-1])", "f:3:15: the order is not admissible"},
        {"order: block(lex:1)", "f:3:14: the blocks"},
        {"order: block(lex:0,lex:2)", "f:3:18: the size of a block"},
        {"module-order: first", "f:3:15: expected a module order"},
        {"eliminate: 2", "f:3:12: 2 is too large"},
        {"x\norder: lex", "f:4:1: 'order:' is out of place"},
        {"goals: x\ngoals: y", "f:4:1: 'goals:' is out of place"},
        {"goals: z", "f:3:8: 'z' is not"},
    };
    check_examples("x,y\n0\n", examples, COUNT(examples));
}

static void a_flag_wins(void **state)
{
    (void)state;
    struct source source = source_of_string("f", "x,y\n0\norder: deglex\nmodule-order: top\nx+y^2");
    struct overrides overrides = {{[OPTION_ORDER] = "lex", [OPTION_ELIMINATE] = "1"}};
    struct problem problem;
    problem_read(&problem, NULL, &source, &overrides);
    assert_string_equal(spelling_of(&problem.generators, &problem), "x+y^2");
    assert_int_equal(problem.eliminate, 1);
    assert_int_equal(problem.ring.module_order, MODULE_TOP);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_lines_are_checked),
        cmocka_unit_test(each_order_sorts_the_terms),
        cmocka_unit_test(bad_options_are_errors),
        cmocka_unit_test(a_flag_wins),
    };
    return cmocka_run_group_tests(tests, begin_tests, end_tests);
}
