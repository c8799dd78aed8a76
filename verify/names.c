/* Spec 2.1: the statements that begin and end names, and references to those names. */
#include "checker.h"

#define read_new_id(c, next)                                                                       \
    require(tokens_index(&(c)->tokens) == (next), "malformed", "the next unused ID is %zu", next)

uint32_t named_index(struct checker *c, size_t count, const char *what)
{
    uint32_t id = tokens_index(&c->tokens);
    require(id < count, "unknown-name", "no %s %u", what, id);
    return id;
}

struct monomial *named_monomial(struct checker *c, bool term)
{
    struct monomial *m = c->monomials.at[named_index(c, c->monomials.count, "monomial")];
    require(term == !!m->component, "bad-monomial", "expected %s", term ? "a term" : "a plain one");
    return m;
}

static struct list **list_name(struct checker *c)
{
    uint32_t id = named_index(c, c->lists.count, "list");
    require(c->lists.at[id], "unknown-name", "list %u was forgotten", id);
    return &c->lists.at[id];
}

static struct element **element_name(struct checker *c)
{
    uint32_t id = named_index(c, c->elements.count, "element");
    require(c->elements.at[id], "unknown-name", "element %u was freed", id);
    return &c->elements.at[id];
}

struct element *named_element(struct checker *c)
{
    struct element *e = *element_name(c);
    return element_hold(e);
}

elements named_elements(struct checker *c)
{
    elements list = {0};
    for (uint32_t count = tokens_index(&c->tokens); count; count--)
        PUSH(list, named_element(c));
    return list;
}

void read_monomial(struct checker *c)
{
    read_new_id(c, c->monomials.count);
    uint32_t component = tokens_index(&c->tokens), previous = 0;
    require(component <= c->components, "bad-monomial", "there is no component %u", component);
    for (uint32_t count = tokens_index(&c->tokens); count; count--) {
        uint32_t variable = tokens_index(&c->tokens);
        uint32_t exponent = tokens_index(&c->tokens);
        require(previous < variable && variable <= c->ring->n + 2, "bad-monomial", "bad variable");
        require(exponent, "bad-monomial", "an exponent must be positive");
        monomial_push(variable, exponent);
        previous = variable;
    }
    PUSH(c->monomials, monomial_finish(component));
}

void read_list(struct checker *c)
{
    read_new_id(c, c->lists.count);
    struct list *list = allocate(1, sizeof *list);
    PUSH(c->lists, list);
    for (uint32_t count = tokens_index(&c->tokens); count; count--)
        PUSH(list->terms, named_monomial(c, true));
}

void read_zero(struct checker *c)
{
    read_new_id(c, c->elements.count);
    PUSH(c->elements, element_new(c->field));
}

void read_element(struct checker *c)
{
    read_zero(c);
    struct element *e = c->elements.at[c->elements.count - 1];
    e->head = named_monomial(c, true);
    e->list = *list_name(c);
    e->list->sharers++;
    e->length = (size_t)tokens_index(&c->tokens) + 1;
    require(e->length - 1 <= e->list->terms.count, "malformed", "the tail is longer than the list");
    tokens_denominator(&c->tokens, e->denominator, c->field);
    if (c->field->word) /* no more than the list, which has been read */
        RESERVE(e->numbers.words, e->length);
    tokens_coefficients(&c->tokens, &e->numbers, e->length, c->field);
    require(element_has_term(e, 0), "bad-coefficient", "the head's coefficient is zero");
}

void read_free(struct checker *c)
{
    struct element **name = element_name(c);
    element_release(*name);
    *name = NULL;
}

void read_forget(struct checker *c)
{
    struct list **name = list_name(c);
    list_release(*name);
    *name = NULL;
}
