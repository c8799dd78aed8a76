/* Batches that are true by construction, and the same with one coefficient changed. */
#include "support.h"

enum { N = 3, ELEMENTS = 40, ROWS = 700 };

static struct monomial *random_monomial(uint32_t component, uint32_t stretch)
{
    uint32_t exponents[N];
    for (int v = 0; v < N; v++)
        exponents[v] = (uint32_t)draw(6) * stretch;
    return monomial_of(exponents, N, component);
}

static void push_random_term(polynomial *f, struct monomial *m, const struct field *k)
{
    polynomial_push(f, m, mpz_cmp_ui(k->prime, 2) ? (long)draw(2000000000) - 1000000000 : 1);
    mpq_ptr a = f->at[f->count - 1].coefficient;
    mpz_set_ui(mpq_denref(a), mpz_sgn(k->prime) ? 1 : 1 + draw(6));
    mpq_canonicalize(a);
}

static int by_descending_pivot(const void *first, const void *second, void *order)
{
    const struct row *a = first, *b = second;
    return order_compare(monomial_product(b->multiplier, b->element->head),
                         monomial_product(a->multiplier, a->element->head), order);
}

/* Rows whose pivots are their leading terms and strictly descend. */
static void add_pivot_rows(struct batch *b, uint32_t stretch, struct order *order)
{
    elements all = {0};
    while (all.count < ELEMENTS) {
        polynomial f = {0};
        for (int t = 0; t < 6; t++)
            push_random_term(&f, random_monomial(1, stretch), b->field);
        struct element *e = element_from(&f, b->field, order);
        if (e->length && b->field->word)
            e->inverse = word_inverse(e->numbers.words.at[0], b->field);
        if (e->length)
            PUSH(all, e);
    }
    struct row rows[ROWS];
    for (int i = 0; i < ROWS; i++)
        rows[i] = (struct row){.multiplier = random_monomial(0, stretch), all.at[draw(ELEMENTS)]};
    qsort_r(rows, ROWS, sizeof *rows, by_descending_pivot, order);
    for (int i = 0; i < ROWS; i++)
        if (!i || by_descending_pivot(&rows[i - 1], &rows[i], order))
            PUSH(b->rows, rows[i]);
    b->pivots = b->rows.count;
}

/* A combination of pivot rows. A false one also has a term that no row has. */
static void add_target(struct batch *b, bool is_false, struct order *order)
{
    polynomial sum = {0};
    for (int i = 0; i < 8; i++) {
        const struct row *row = &b->rows.at[draw(b->pivots)];
        POLYNOMIAL factor = {0}, f = element_polynomial(row->element);
        push_random_term(&factor, row->multiplier, b->field);
        polynomial_add_multiple(&sum, factor.at, &f);
    }
    if (is_false)
        polynomial_push(&sum, monomial_of((uint32_t[]){11}, 1, 1), 1);
    INTEGER(one);
    mpz_set_ui(one, 1);
    PUSH(b->runs, (struct run){b->rows.count, 1, b->targets++});
    PUSH(b->rows,
         (struct row){.multiplier = monomial_finish(0), element_from(&sum, b->field, order)});
    numbers_push(&b->given, one, b->field);
    PUSH(b->starts, b->runs.count);
}

static void sweep_both_ways(const char *prime, size_t targets, size_t wrong, uint32_t stretch)
{
    struct order order = {.ring = &parse("x,y,z\n0")->ring};
    struct batch b = {.field = field_of(prime)};
    add_pivot_rows(&b, stretch, &order);
    PUSH(b.starts, 0);
    for (size_t t = 0; t < targets; t++)
        add_target(&b, t == wrong, &order);
    columns_assign(&b, N + 2, 1);
    struct field k = *b.field;
    assert_int_equal(k.word ? sweep_words(&b, 0) : sweep_integers(&b, 0, &k), wrong);
    if (!mpz_sgn(k.prime))
        field_init_random(&k);
    size_t failed = k.word ? sweep_words(&b, k.draws) : sweep_integers(&b, k.draws, &k);
    assert_int_equal(failed == NONE, wrong == NONE);
}

/* A stretch of 500 puts some degrees below the radix of the packed keys, and some above. */
TEST(combinations_vanish_and_others_do_not)
{
    static const char *const primes[] = {"2", "3", "32003", "2147483647", "2147483659", "0"};
    static const size_t counts[] = {1, 4, 5, 8, 9, 32, 33, 70};
    for (size_t i = 0; i < COUNT(primes); i++)
        for (size_t j = 0; j < COUNT(counts); j++) {
            sweep_both_ways(primes[i], counts[j], NONE, j % 2 ? 1 : 500);
            sweep_both_ways(primes[i], counts[j], counts[j] - 1, 1);
            sweep_both_ways(primes[i], counts[j], draw(counts[j]), 500);
        }
}

static void sweep_modulo_seven(const char *text)
{
    struct problem *p = parse(text);
    struct batch b = {.field = &p->ring.field};
    struct element *e = element_from(p->generators.at, b.field, &(struct order){.ring = &p->ring});
    PUSH(b.rows, (struct row){.multiplier = monomial_finish(0), e});
    struct field seven = *field_of("7");
    seven.word = 0;
    assert_stops(UNKNOWN, sweep_integers(&b, 1, &seven));
    assert_string_equal(stopped.reason, "chance");
}

TEST(a_prime_that_divides_a_head_or_denominator_gives_no_verdict)
{
    sweep_modulo_seven("x\n0\n14*x+1");
    sweep_modulo_seven("x\n0\nx/7+1");
}

RUN(CASE(combinations_vanish_and_others_do_not),
    CASE(a_prime_that_divides_a_head_or_denominator_gives_no_verdict))
