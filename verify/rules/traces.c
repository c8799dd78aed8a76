/* Spec 8: traced elements, whose numbers the checker finds for itself. */
#include "verify/rules/rules.h"

/* Spec 8.5: L = BITS_BEYOND + max(LEAST_LENGTH_BITS, the bits of l). */
enum { BITS_BEYOND = 102, LEAST_LENGTH_BITS = 26, MOST_PRIME_BITS = 1024 };

void require_written(const struct element *e)
{
    require(e->written, "not-written", "a traced element stands where a written one must");
}

static void require_traced_form(const struct checker *c)
{
    require(c->form == TRACED, "misplaced", "this statement needs the form traced");
}

static void require_sugar(const struct checker *c, uint64_t sugar)
{
    if (c->form == TRACED)
        require(sugar <= c->most_sugar, "sugar", "a row or residue has more than D");
}

/* Spec 8.1, a function for each line of its table. First, a generator or 1 - t * goal. */
void sugar_start(struct element *e)
{
    e->facts.sugar = e->degree;
}

static bool has_sugar(enum mark kind)
{
    return kind == IDEAL || kind == INVERSE;
}

void sugar_add_row(const struct checker *c, struct batch *b, const struct row *row)
{
    if (!has_sugar(b->kind))
        return;
    uint64_t sugar = row->multiplier->degree + row->element->facts.sugar;
    require_sugar(c, sugar);
    if (sugar > LARGEST)
        sugar = (uint64_t)LARGEST + 1; /* above every degree, and no later sum overflows */
    if (sugar > b->sugar)
        b->sugar = sugar;
}

/* What a statement marks. */
void sugar_from_rows(struct facts *marked, const struct batch *b)
{
    if (has_sugar(b->kind))
        marked->sugar = b->sugar;
}

/* A residue by `power`, which so far has the sugar of the rows. */
void sugar_raise(const struct checker *c, struct goal *goal, uint64_t before)
{
    uint64_t raised = before + (goal->vector->degree > 0 ? goal->vector->degree : 1);
    require_sugar(c, raised);
    if (raised > goal->facts.sugar)
        goal->facts.sugar = raised;
}

void trace_begin(struct checker *c, struct batch *b, enum mark kind, size_t pivots)
{
    require_traced_form(c);
    if (kind == INVERSE)
        require(c->latest_invert, "misplaced", "the kind inverse needs an earlier 'invert'");
    batch_begin(c, b, kind, pivots);
}

/* The steps of 8.2 or 8.3, for the sources that the batch has after its pivot rows. */
static void find_numbers(struct checker *c, struct batch *b, const elements *shapes, bool is_trace)
{
    for (size_t i = 0; i < shapes->count; i++) {
        add_plain_row(b, shapes->at[i]);
        PUSH(c->named, shapes->at[i]);
    }
    require_distinct_pivots(b);

    size_t shape;
    enum trace_fault fault = matrix_trace(&shape, &b->matrix, is_trace);
    require(fault != ZERO_HEAD, "zero-head", "vector %zu is zero at its shape's head", shape);
    require(fault != STRAY_TERM, "stray-term", "vector %zu has a term outside its shape", shape);
    matrix_clear(&b->matrix);
}

/* Spec 8.2. */
void rule_trace(struct checker *c, struct batch *b, elements shapes)
{
    find_numbers(c, b, &shapes, true);
    for (size_t i = 0; i < shapes.count; i++) {
        give_mark(c, &shapes.at[i]->facts, b->kind);
        sugar_from_rows(&shapes.at[i]->facts, b);
    }
    free(shapes.at);
}

static struct element *one_minus_t_times(const struct checker *c, const struct element *goal)
{
    require(goal->degree < LARGEST, "limit", "t times the goal has degree 2^31");
    polynomial f = element_polynomial(goal, goal->written);
    for (size_t i = 0; i < f.count; i++) {
        struct monomial *t = monomial_power(variable_t(c->ring), 1);
        f.at[i].monomial = monomial_product(t, f.at[i].monomial);
        mpq_neg(f.at[i].coefficient, f.at[i].coefficient);
    }
    polynomial_push(&f, monomial_one(1), 1);
    return element_from(&f, c->working, &c->problem_order);
}

/* Spec 8.2. */
void rule_invert(struct checker *c, struct goal *goal)
{
    require_traced_form(c);
    require(c->question.task == RADICAL, "misplaced", "'invert' needs the task radical");
    void_marks(c, INVERSE);
    c->latest_invert = goal;

    struct element *e = name_element(c, one_minus_t_times(c, goal->vector));
    give_mark(c, &e->facts, INVERSE);
    sugar_start(e);
}

/* Spec 8.3. */
void rule_residue(struct checker *c, struct batch *b, struct goal *goal, bool power,
                  struct element *shape)
{
    add_goal_or_power(c, b, goal, power);
    find_numbers(c, b, &(elements){&shape, 1, 1}, false);
    record_residue(c, b, goal, power, shape);
}

/* Spec 8.4, for the basis that has just been named. */
void require_traced_elements_reduced(struct checker *c)
{
    for (size_t i = 0; i < c->basis.elements.count; i++) {
        const struct element *g = c->basis.elements.at[i];
        if (g->written)
            continue;
        if (has_mark(c, &g->facts, INVERSE))
            c->basis.must_invert = c->latest_invert;
        else
            require(has_mark(c, &g->facts, IDEAL), "not-derived", "traced basis element %zu", i);
        require(!leads_divide_tail(&c->basis.leads, g), "not-reduced", "traced element %zu", i);
    }
}

/* Raises `longest` to the sum of the absolute values of the numerators and the denominator. */
static void measure_length(mpz_t longest, const struct element *e)
{
    mpz_t length, size;
    mpz_init_set(length, e->written->denominator);
    mpz_init(size);
    for (size_t t = 0; t < e->length; t++) {
        mpz_abs(size, numbers_at(e->written, t));
        mpz_add(length, length, size);
    }
    if (mpz_cmp(length, longest) > 0)
        mpz_set(longest, length);
    mpz_clears(length, size, NULL);
}

/* Spec 8.5: the number of bits of a. */
static size_t bits_of_longest(const struct checker *c)
{
    mpz_t a;
    mpz_init_set_ui(a, 2);
    for (size_t i = 0; i < c->generators.count; i++)
        measure_length(a, c->generators.at[i]);
    for (size_t i = 0; i < c->goals.count; i++)
        measure_length(a, c->goals.at[i].vector);
    size_t bits = mpz_sizeinbase(a, 2);
    mpz_clear(a);
    return bits;
}

/* Spec 8.5: L. After step i of the loop, the factor is binomial(D + i, i). It only grows, so the
 * loop may end as soon as l is hopeless. */
size_t secret_prime_bits(const struct checker *c)
{
    require(field_is_q(c->working), "misplaced", "the form traced needs the field Q");
    mpz_t l;
    mpz_init_set_ui(l, bits_of_longest(c));
    mpz_mul_ui(l, l, c->components);
    for (uint64_t i = 1; i <= variable_h(c->ring); i++) {
        mpz_mul_ui(l, l, c->most_sugar + i);
        mpz_divexact_ui(l, l, i);
        require(BITS_BEYOND + mpz_sizeinbase(l, 2) <= MOST_PRIME_BITS, "limit",
                "this D would need a prime of more than %d bits", MOST_PRIME_BITS);
    }
    size_t bits = mpz_sizeinbase(l, 2);
    mpz_clear(l);
    return BITS_BEYOND + (bits > LEAST_LENGTH_BITS ? bits : LEAST_LENGTH_BITS);
}
