/* Spec 2.1: an element is a head, the end of a shared list, numerators and one denominator. */
#include "checker.h"

void numbers_push(struct numbers *numbers, const mpz_t value, const struct field *k)
{
    if (k->word) {
        PUSH(numbers->words, (uint32_t)mpz_fdiv_ui(value, k->word));
    } else {
        RESERVE(numbers->integers, 1);
        mpz_init_set(numbers->integers.at[numbers->integers.count++], value);
    }
}

void numbers_clear(struct numbers *numbers)
{
    for (size_t i = 0; i < numbers->integers.count; i++)
        mpz_clear(numbers->integers.at[i]);
    free(numbers->integers.at);
    free(numbers->words.at);
}

void list_release(struct list *list)
{
    if (list && !list->sharers--) {
        free(list->terms.at);
        free(list);
    }
}

struct element *element_new(const struct field *k)
{
    struct element *e = allocate(1, sizeof *e);
    *e = (struct element){.uses = 1, .field = k};
    mpz_init_set_ui(e->denominator, 1);
    return e;
}

void element_release(struct element *e)
{
    if (e && !--e->uses) {
        list_release(e->list);
        numbers_clear(&e->numbers);
        numbers_clear(&e->images);
        mpz_clear(e->denominator);
        free(e);
    }
}

static int descending(const void *a, const void *b, void *order)
{
    const struct term *first = a, *second = b;
    return order_compare(second->monomial, first->monomial, order);
}

/* Takes f. The head is its largest term, or without an order, its first. */
struct element *element_from(polynomial *f, const struct field *k, const struct order *order)
{
    struct element *e = element_new(k);
    polynomial_collect(f, k);
    e->length = f->count;
    if (f->count && order)
        qsort_r(f->at, f->count, sizeof *f->at, descending, (void *)order);
    e->head = f->count ? f->at->monomial : NULL;
    e->list = allocate(1, sizeof *e->list);
    for (size_t i = 0; i < f->count; i++)
        mpz_lcm(e->denominator, e->denominator, mpq_denref(f->at[i].coefficient));
    for (size_t i = 0; i < f->count; i++) {
        mpz_ptr above = mpq_numref(f->at[i].coefficient), below = mpq_denref(f->at[i].coefficient);
        mpz_divexact(below, e->denominator, below);
        mpz_mul(above, above, below);
        numbers_push(&e->numbers, above, k);
        if (i)
            PUSH(e->list->terms, f->at[i].monomial);
    }
    polynomial_clear(f);
    return e;
}

void element_coefficient(mpq_t value, const struct element *e, size_t i)
{
    if (e->field->word)
        mpz_set_ui(mpq_numref(value), e->numbers.words.at[i]);
    else
        mpq_set_num(value, e->numbers.integers.at[i]);
    mpq_set_den(value, e->denominator);
    mpq_canonicalize(value);
}

polynomial element_polynomial(const struct element *e)
{
    polynomial f = {0};
    for (size_t i = 0; i < e->length; i++) {
        polynomial_push(&f, element_term(e, i), 0);
        element_coefficient(f.at[i].coefficient, e, i);
    }
    return f;
}

/* Spec 2.1: the whole list strictly descends, and the head is above the tail. */
bool element_is_sorted(const struct element *e, const struct order *order)
{
    if (!e->length)
        return true;
    struct list *list = e->list;
    for (size_t i = 1; list->descends_in != order->serial && i < list->terms.count; i++)
        if (order_compare(list->terms.at[i - 1], list->terms.at[i], order) <= 0)
            return false;
    list->descends_in = order->serial;
    return e->length == 1 || order_compare(e->head, element_term(e, 1), order) > 0;
}
