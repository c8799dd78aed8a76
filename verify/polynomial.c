/* Polynomials with rational coefficients, for what the checker builds from the problem itself. */
#include "algebra.h"

/* A monomial remembers where it was last put, in whichever polynomial. */
#define is_in_place(m, f) ((m)->place < (f)->count && (f)->at[(m)->place].monomial == (m))
#define is_integer(a) (mpz_cmp_ui(mpq_denref(a), 1) == 0)

void polynomial_push(polynomial *f, struct monomial *m, long coefficient)
{
    m->place = f->count;
    PUSH(*f, (struct term){.monomial = m});
    mpq_init(f->at[m->place].coefficient);
    mpq_set_si(f->at[m->place].coefficient, coefficient, 1);
}

void polynomial_add_multiple(polynomial *sum, const struct term *factor, const polynomial *f)
{
    RATIONAL(product);
    for (size_t i = 0; i < f->count; i++) {
        struct monomial *m = monomial_product(factor->monomial, f->at[i].monomial);
        if (!is_in_place(m, sum))
            polynomial_push(sum, m, 0);
        mpq_srcptr a = factor->coefficient, b = f->at[i].coefficient;
        mpq_ptr total = sum->at[m->place].coefficient;
        if (is_integer(a) && is_integer(b) && is_integer(total)) {
            mpz_addmul(mpq_numref(total), mpq_numref(a), mpq_numref(b));
        } else {
            mpq_mul(product, a, b);
            mpq_add(total, total, product);
        }
    }
}

void polynomial_collect(polynomial *f, const struct field *k)
{
    size_t count = f->count;
    f->count = 0;
    for (size_t i = 0; i < count; i++) {
        struct term term = f->at[i];
        if (is_in_place(term.monomial, f)) {
            mpq_ptr total = f->at[term.monomial->place].coefficient;
            mpq_add(total, total, term.coefficient);
            mpq_clear(term.coefficient);
        } else {
            term.monomial->place = f->count;
            f->at[f->count++] = term;
        }
    }
    for (size_t i = f->count; i--;) {
        require(field_reduce(f->at[i].coefficient, k), "bad-prime", "it divides a denominator");
        if (!mpq_sgn(f->at[i].coefficient)) {
            mpq_clear(f->at[i].coefficient);
            f->at[i] = f->at[--f->count];
        }
    }
}

uint32_t polynomial_degree(const polynomial *f)
{
    uint32_t degree = 0;
    for (size_t i = 0; i < f->count; i++)
        degree = f->at[i].monomial->degree > degree ? f->at[i].monomial->degree : degree;
    return degree;
}

void polynomial_clear(polynomial *f)
{
    for (size_t i = 0; i < f->count; i++)
        mpq_clear(f->at[i].coefficient);
    free(f->at);
    *f = (polynomial){0};
}
