/* Spec 5: Arnold's rule, which derives a homogeneous basis over Q modulo one prime. */
#include "checker.h"

void read_homogenise(struct checker *c)
{
    require(c->stage == AFFINE && !mpz_sgn(c->field->prime), "misplaced", "only once, and over Q");
    require(!c->full, "not-full", "a full certificate does not homogenise");
    c->stage = HOMOGENISED;
    for (size_t i = 0; i < c->generators.count; i++) {
        polynomial f = element_polynomial(c->generators.at[i]);
        uint32_t degree = polynomial_degree(&f);
        for (size_t t = 0; t < f.count; t++) {
            monomial_push(c->ring->n + 2, degree - f.at[t].monomial->degree);
            f.at[t].monomial = monomial_product(monomial_finish(0), f.at[t].monomial);
        }
        PUSH(c->homogenised, element_from(&f, c->field, &c->problem_order));
        PUSH(c->elements, element_hold(c->homogenised.at[i]));
    }
}

/* element_from rejects a prime that divides a denominator. */
void read_modulo(struct checker *c)
{
    require(c->stage == HOMOGENISED, "misplaced", "'modulo' comes once, after 'homogenise'");
    c->stage = MODULAR;
    INTEGER(prime);
    tokens_number(&c->tokens, prime);
    require(mpz_cmp_ui(prime, LARGEST) <= 0 && is_prime(prime), "bad-prime", "no prime below 2^31");
    field_init(&c->modular, prime);
    c->field = &c->modular;
    for (size_t i = 0; i < c->homogenised.count; i++) {
        polynomial f = element_polynomial(c->homogenised.at[i]);
        struct element *e = element_from(&f, c->field, &c->problem_order);
        MARK(c, e, IDEAL);
        PUSH(c->elements, e);
    }
}

static struct element *dehomogenised(const struct checker *c, const struct element *g)
{
    monomial_push(c->ring->n + 2, LARGEST); /* the excess over this drops h and nothing else */
    const struct monomial *h = monomial_finish(0);
    struct element *e = element_new(g->field);
    e->head = monomial_excess(g->head, h);
    e->list = allocate(1, sizeof *e->list);
    for (size_t t = 0; t < g->list->terms.count; t++)
        PUSH(e->list->terms, monomial_excess(g->list->terms.at[t], h));
    for (; e->length < g->length; e->length++)
        numbers_push(&e->numbers, g->numbers.integers.at[e->length], g->field);
    mpz_set(e->denominator, g->denominator);
    return e;
}

void read_dehomogenise(struct checker *c)
{
    require(c->stage == MODULAR, "misplaced", "'dehomogenise' comes once, after 'modulo'");
    c->stage = DEHOMOGENISED;
    c->field = &c->ring->field;
    basis_require_covers(c, &c->homogenised);
    for (size_t i = 0; i < c->basis.count; i++)
        for (size_t t = 1; t < c->basis.at[i]->length; t++)
            require(element_term(c->basis.at[i], t)->degree == c->basis.at[i]->head->degree,
                    "inhomogeneous", "basis element %zu is not homogeneous", i);
    SCOPED elements witnesses = named_elements(c);
    elements affine = {0};
    require(witnesses.count == c->basis.count, "leading-term-not-derived", "one witness each");
    for (size_t i = 0; i < witnesses.count; i++) {
        struct element *w = witnesses.at[i];
        require(w->field == &c->modular, "wrong-field", "witness %zu is not modular", i);
        require(MARKED(c, w, IDEAL), "not-derived", "witness %zu is not derived", i);
        require(element_is_sorted(w, &c->order), "unsorted", "witness %zu is not sorted", i);
        require(w->head == c->basis.at[i]->head, "leading-term-not-derived", "witness %zu", i);
        element_release(w);
        PUSH(affine, dehomogenised(c, c->basis.at[i]));
        MARK(c, affine.at[i], IDEAL);
        PUSH(c->elements, element_hold(affine.at[i]));
    }
    basis_replace(c, affine);
}
