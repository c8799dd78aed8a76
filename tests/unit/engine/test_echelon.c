/* Echelon forms of matrices that are built from a known one. */
#include "compute/algebra/sum.h"
#include "compute/linalg/eliminate.h"
#include "tests/unit/engine/fixture.h"

enum { COLUMNS = 150 };

static monomial column_term(struct fixture *f, uint32_t column)
{
    struct monomials *table = &f->problem.table;
    return monomial_with_component(table, monomial_power(table, 0, COLUMNS - column), 1);
}

/* A reduced echelon form whose leads are the first even columns. */
static struct elements draw_echelon_form(struct fixture *f, uint32_t rank)
{
    struct elements form = {0};
    mpq_t value;
    mpq_init(value);
    for (uint32_t i = rank; i-- > 0;) {
        struct sum sum;
        sum_init(&sum, &f->problem.table, f->engine.field);
        for (uint32_t c = 2 * i; c < COLUMNS; c++) {
            mpq_set_si(value, c == 2 * i ? 1 : c % 2 || c >= 2 * rank ? (long)draw(19) - 9 : 0, 1);
            sum_add_term(&sum, value, column_term(f, c));
        }
        PUSH(form, sum_finish(&sum, f->engine.order));
    }
    return form;
}

/* Row i of the form first appears in source i * spacing, so that most sources are dependent and the
 * independent ones must be searched for. */
static struct rows draw_sources(struct fixture *f, const struct elements *form, size_t spacing)
{
    struct rows sources = {0};
    mpq_t value;
    mpq_init(value);
    for (size_t s = 0; s < form->count * spacing + 40; s++) {
        struct sum sum;
        sum_init(&sum, &f->problem.table, f->engine.field);
        for (size_t i = 0; i < form->count && i * spacing <= s; i++) {
            mpq_set_si(value, i * spacing == s ? 1 : draw(6) ? 0 : (long)draw(9), 1);
            if (mpq_sgn(value))
                sum_add_element(&sum, value, MONOMIAL_ONE, form->items[i]);
        }
        PUSH(sources, (struct row){MONOMIAL_ONE, sum_finish(&sum, f->engine.order)});
    }
    return sources;
}

static void assert_combinations_hold(struct fixture *f, const struct step *step)
{
    mpq_t value;
    mpq_init(value);
    for (size_t i = 0; i < step->outputs.count; i++) {
        const struct combination *combination = &step->combinations[i];
        struct sum sum;
        sum_init(&sum, &f->problem.table, f->engine.field);
        for (size_t k = 0; k < combination->coefficients.count; k++) {
            vector_get(value, &combination->coefficients, k);
            sum_add_element(&sum, value, MONOMIAL_ONE,
                            step->sources.items[combination->sources[k]].element);
        }
        assert_true(element_equal(sum_finish(&sum, f->engine.order), step->outputs.items[i]));
    }
}

static void check_echelon(const char *characteristic, uint32_t rank, size_t spacing)
{
    struct fixture *f = fixture_of(joined("x\n", characteristic));
    f->engine.recording = RECORD_COMBINATIONS;
    struct elements form = draw_echelon_form(f, rank);
    struct rows sources = draw_sources(f, &form, spacing);
    struct matrix matrix;
    matrix_init_rows(&matrix, STEP_ECHELON, &sources, &(struct rows){0}, &f->engine);
    struct elements found = eliminate(&matrix);
    elements_sort(&found, f->engine.order);
    assert_int_equal(found.count, rank);
    for (size_t i = 0; i < rank; i++)
        assert_true(element_equal(found.items[i], form.items[i]));
    if (rank && f->engine.field->kind == FIELD_WORD)
        assert_combinations_hold(f, found.items[0]->origin);
}

TEST(the_form_is_found_over_word_fields)
{
    static const char *const primes[] = {"2", "3", "32003", "2147483647"};
    for (size_t p = 0; p < COUNT(primes); p++) {
        check_echelon(primes[p], 0, 1);
        check_echelon(primes[p], 1, 200);
        check_echelon(primes[p], 7, 60);
        check_echelon(primes[p], 70, 1);
        check_echelon(primes[p], 45, 9);
    }
}

TEST(the_form_is_found_with_large_numbers)
{
    check_echelon("0", 12, 3);
    check_echelon("2305843009213693951", 12, 3);
}

RUN(CASE(the_form_is_found_over_word_fields), CASE(the_form_is_found_with_large_numbers))
