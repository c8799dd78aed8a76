/* Division by the leading terms of sorted elements. */
#include "checker.h"

struct leads leads_of(const elements *list)
{
    static size_t made;
    struct leads leads = {allocate(list->count, sizeof *leads.at), list->count, ++made};
    for (size_t i = 0; i < list->count; i++)
        leads.at[i] = (struct lead){list->at[i]->head->mask, list->at[i]->head};
    return leads;
}

bool leads_divide(const struct leads *leads, const struct monomial *term, size_t except)
{
    for (size_t i = 0; i < leads->count; i++)
        if (!(leads->at[i].mask & ~term->mask) && i != except &&
            monomial_divides(leads->at[i].term, term))
            return true;
    return false;
}

/* Whether a term of e with a non-zero coefficient is divisible. If e's own leading term is among
 * the leads, `except` is its index. It cannot divide the tail, which lies below it. */
bool leads_reduce(const struct leads *leads, const struct element *e, size_t except)
{
    for (size_t i = 1; i < e->length; i++) {
        struct monomial *term = element_term(e, i);
        if (term->irreducible_by == leads->serial || !element_has_term(e, i))
            continue;
        if (leads_divide(leads, term, NONE))
            return true;
        term->irreducible_by = leads->serial;
    }
    return e->length && leads_divide(leads, e->head, except);
}
