#include "compute/algebra/element.h"

#include <string.h>

struct list *list_new(const monomial *terms, size_t count)
{
    struct list *list = memory_allocate(count + 1, sizeof(monomial));
    list->count = (uint32_t)count;
    if (terms && count)
        memcpy(list->terms, terms, count * sizeof *terms);
    return list;
}

struct element *element_new(monomial head, const struct list *list, uint32_t start,
                            const struct field *field)
{
    struct element *element = NEW(struct element, 1);
    *element = (struct element){.head = head, .start = start, .list = list};
    vector_init(&element->coefficients, (size_t)list->count + 1, field);
    return element;
}

struct element *element_zero(const struct field *field)
{
    return element_new(NONE, list_new(NULL, 0), 0, field);
}

struct element *element_like(const struct element *shape, struct vector coefficients)
{
    struct element *element = NEW(struct element, 1);
    *element = (struct element){shape->head, shape->start, shape->list, coefficients, NULL};
    return element;
}

struct element *element_of_term(monomial term, const struct field *field)
{
    struct element *element = element_new(term, list_new(NULL, 0), 0, field);
    if (field->kind == FIELD_WORD)
        element->coefficients.words[0] = 1;
    else
        mpz_set_ui(element->coefficients.numbers[0], 1);
    return element;
}

size_t element_length(const struct element *element)
{
    size_t length = 0;
    for (uint32_t i = element_first(element); i != NONE; i = element_next(element, i))
        length++;
    return length;
}

uint32_t element_degree(const struct element *element, const struct monomials *table)
{
    uint32_t degree = 0;
    for (uint32_t i = element_first(element); i != NONE; i = element_next(element, i))
        if (monomial_degree(table, element_term(element, i)) > degree)
            degree = monomial_degree(table, element_term(element, i));
    return degree;
}

bool element_equal(const struct element *a, const struct element *b)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    uint32_t i = element_first(a), j = element_first(b);
    for (; i != NONE && j != NONE; i = element_next(a, i), j = element_next(b, j)) {
        vector_get(x, &a->coefficients, i);
        vector_get(y, &b->coefficients, j);
        if (element_term(a, i) != element_term(b, j) || !mpq_equal(x, y))
            break;
    }
    mpq_clears(x, y, NULL);
    return i == NONE && j == NONE;
}
