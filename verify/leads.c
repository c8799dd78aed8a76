/* Division by the leading terms of sorted elements. */
#include "checker.h"

void leads_set(struct leads *leads, const elements *of)
{
    static size_t made;
    leads->serial = ++made;
    leads->terms.count = leads->masks.count = 0;
    for (size_t i = 0; i < of->count; i++) {
        PUSH(leads->terms, of->at[i]->head);
        PUSH(leads->masks, of->at[i]->head->mask);
    }
}

bool leads_divide(const struct leads *leads, const struct monomial *term, size_t except)
{
    for (size_t i = 0; i < leads->masks.count; i++)
        if (!(leads->masks.at[i] & ~term->mask) && i != except &&
            monomial_divides(leads->terms.at[i], term))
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
