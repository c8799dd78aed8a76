/* Probes of windows, on matrices that are built from pivot rows and a known echelon form. */
#include "compute/algebra/sum.h"
#include "compute/linalg/depth.h"
#include "compute/linalg/eliminate.h"
#include "compute/linalg/window.h"
#include "tests/unit/engine/fixture.h"

/* Every fourth column is free, and each other has a pivot row. */
enum { COLUMNS = 1200, FREE_STRIDE = 4, FREE_COLUMNS = COLUMNS / FREE_STRIDE, SPACING = 7 };

static monomial column_term(struct fixture *f, uint32_t column)
{
    struct monomials *table = &f->problem.table;
    return monomial_with_component(table, monomial_power(table, 0, COLUMNS - column), 1);
}

static void add_entry(struct sum *sum, long value, struct fixture *f, uint32_t column)
{
    mpq_t fraction;
    mpq_init(fraction);
    mpq_set_si(fraction, value, 1);
    sum_add_term(sum, fraction, column_term(f, column));
    mpq_clear(fraction);
}

static void add_row(struct sum *sum, long factor, const struct element *row)
{
    mpq_t fraction;
    mpq_init(fraction);
    mpq_set_si(fraction, factor, 1);
    sum_add_element(sum, fraction, MONOMIAL_ONE, row);
    mpq_clear(fraction);
}

static struct rows draw_pivots(struct fixture *f)
{
    struct rows pivots = {0};
    for (uint32_t head = 0; head < COLUMNS; head++) {
        if (head % FREE_STRIDE == 0)
            continue;
        struct sum sum;
        sum_init(&sum, &f->problem.table, f->engine.field);
        add_entry(&sum, 1, f, head);
        for (uint32_t c = head + 1; c < COLUMNS; c += 1 + draw(6))
            add_entry(&sum, 1 + (long)draw(9), f, c);
        PUSH(pivots, (struct row){MONOMIAL_ONE, sum_finish(&sum, f->engine.order)});
    }
    return pivots;
}

/* Which free columns lead: some of the first, and some of the last. */
struct leads {
    uint32_t early, late;
};

static bool is_lead(struct leads leads, uint32_t free_column)
{
    return free_column < leads.early || free_column >= FREE_COLUMNS - leads.late;
}

/* By ascending lead. */
static struct elements draw_echelon_form(struct fixture *f, struct leads leads)
{
    struct elements form = {0};
    for (uint32_t head = FREE_COLUMNS; head-- > 0;) {
        if (!is_lead(leads, head))
            continue;
        struct sum sum;
        sum_init(&sum, &f->problem.table, f->engine.field);
        add_entry(&sum, 1, f, FREE_STRIDE * head);
        for (uint32_t c = head + 1; c < FREE_COLUMNS; c++)
            if (!is_lead(leads, c))
                add_entry(&sum, 1 + (long)draw(9), f, FREE_STRIDE * c);
        PUSH(form, sum_finish(&sum, f->engine.order));
    }
    return form;
}

/* The form's rows appear one by one from the largest, so the late ones come when a window has been
 * chosen, and among sources that are dependent. */
static struct rows draw_sources(struct fixture *f, const struct elements *form,
                                const struct rows *pivots)
{
    struct rows sources = {0};
    for (size_t s = 0; s < (form->count + 10) * SPACING; s++) {
        struct sum sum;
        sum_init(&sum, &f->problem.table, f->engine.field);
        size_t known = s / SPACING < form->count ? s / SPACING : form->count;
        if (s % SPACING == 0 && known < form->count)
            add_row(&sum, 1, form->items[form->count - 1 - known]);
        for (size_t k = 0; known && k < 2; k++)
            add_row(&sum, 1 + (long)draw(9), form->items[form->count - 1 - draw((uint32_t)known)]);
        add_row(&sum, 1, pivots->items[draw((uint32_t)pivots->count / 8)].element);
        PUSH(sources, (struct row){MONOMIAL_ONE, sum_finish(&sum, f->engine.order)});
    }
    return sources;
}

static void check_echelon(const char *characteristic, struct leads leads)
{
    struct fixture *f = fixture_of(joined("x\n", characteristic));
    struct rows pivots = draw_pivots(f);
    struct elements form = draw_echelon_form(f, leads);
    struct rows sources = draw_sources(f, &form, &pivots);
    for (unsigned trial = 0; trial < 6; trial++) {
        f->settings.threads = 1 + trial / 2;
        f->engine.recording = trial % 3 ? RECORD_NOTHING : RECORD_COMBINATIONS;
        struct matrix matrix;
        matrix_init_rows(&matrix, STEP_ECHELON, &sources, &pivots, &f->engine);
        matrix.likely_yield = trial % 2 ? 1 : 1.0 / SPACING;
        struct elements found = eliminate(&matrix);
        elements_sort(&found, f->engine.order);
        assert_int_equal(found.count, form.count);
        for (size_t i = 0; i < form.count; i++)
            assert_true(element_equal(found.items[i], form.items[i]));
    }
}

TEST(no_pivot_beyond_a_window_is_missed)
{
    static const char *const primes[] = {"3", "32003", "2147483647", "18446744073709551557"};
    static const struct leads shapes[] = {{0, 0}, {70, 0}, {70, 1}, {33, 40}, {0, 20}};
    for (size_t p = 0; p < COUNT(primes); p++)
        for (size_t s = 0; s < COUNT(shapes); s++)
            check_echelon(primes[p], shapes[s]);
}

static double true_share(const struct matrix *matrix, uint32_t end)
{
    size_t within = 0;
    for (size_t i = 0; i < matrix->pivots.count; i++) {
        const struct matrix_row *row = &matrix->pivots.items[i];
        const struct element *element = row->row.element;
        for (size_t t = element->start; t < element->list->count; t++)
            within += row->columns[t] < end;
    }
    return (double)within / (double)matrix->entries;
}

TEST(a_window_has_about_its_share_of_the_entries)
{
    struct fixture *f = fixture_of("x\n32003");
    struct rows pivots = draw_pivots(f);
    struct matrix matrix;
    matrix_init_rows(&matrix, STEP_ECHELON, &(struct rows){0}, &pivots, &f->engine);
    for (int tenths = 1; tenths < 10; tenths++) {
        struct window window = window_of_share(tenths / 10.0, &matrix);
        assert_false(window_is_whole(window));
        assert_in_range((int)(100 * true_share(&matrix, window.end)), 10 * tenths - 8,
                        10 * tenths + 8);
    }
    struct window whole = window_of_share(1, &matrix);
    assert_true(window_is_whole(whole));
    assert_int_equal(whole.end, matrix.terms.count);
}

TEST(a_cut_is_at_the_first_column_beyond)
{
    enum { LENGTH = 100 };
    uint32_t columns[LENGTH];
    for (uint32_t t = 0; t < LENGTH; t++)
        columns[t] = 2 * t;
    for (uint32_t from = 0; from <= LENGTH; from++)
        for (uint32_t end = 0; end < 2 * LENGTH + 3; end++) {
            uint32_t beyond = (end + 1) / 2 < LENGTH ? (end + 1) / 2 : LENGTH;
            struct window window = {end, draw(2) ? 1 : 0.5};
            assert_int_equal(window_cut(window, columns, from, LENGTH),
                             beyond > from ? beyond : from);
        }
}

/* Each pivot row leads to the next, so a single term is as deep as it is far from the end. */
TEST(sources_are_sorted_by_their_chains)
{
    enum { CHAIN = 20 };
    struct fixture *f = fixture_of("x\n32003");
    struct rows pivots = {0}, sources = {0};
    for (uint32_t c = 0; c < CHAIN; c++) {
        struct sum sum;
        sum_init(&sum, &f->problem.table, f->engine.field);
        add_entry(&sum, 1, f, c);
        add_entry(&sum, 5, f, c + 1);
        PUSH(pivots, (struct row){MONOMIAL_ONE, sum_finish(&sum, f->engine.order)});
        for (size_t copy = 0; copy < 2; copy++)
            PUSH(sources,
                 (struct row){MONOMIAL_ONE, element_of_term(column_term(f, c), f->engine.field)});
    }
    struct matrix matrix;
    matrix_init_rows(&matrix, STEP_ECHELON, &sources, &pivots, &f->engine);
    uint32_t queue[2 * CHAIN];
    depth_sort(queue, &matrix);
    for (uint32_t i = 0; i < 2 * CHAIN; i++)
        assert_int_equal(queue[i], 2 * (CHAIN - 1 - i / 2) + i % 2);
}

RUN(CASE(no_pivot_beyond_a_window_is_missed), CASE(a_window_has_about_its_share_of_the_entries),
    CASE(a_cut_is_at_the_first_column_beyond), CASE(sources_are_sorted_by_their_chains))
