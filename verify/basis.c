/* Spec 4: naming a basis, Buchberger's criterion, and what makes a basis proved. */
#include "checker.h"

/* Spec 4.1. Takes the elements. A new stamp voids the marks that the basis before gave. */
static void name_basis(struct checker *c, elements basis)
{
    for (size_t i = 0; i < c->basis.count; i++) {
        element_release(c->basis.at[i]);
        free(c->settled[i].at);
    }
    free(c->basis.at);
    free(c->settled);
    c->basis = basis;
    c->settled = allocate(basis.count, sizeof *c->settled);
    c->complete = false;
    c->stamps[PAIRS] = ++c->stamps[SPAN];
    for (size_t i = 0; i < basis.count; i++) {
        struct element *g = basis.at[i];
        require(g->field == &c->ring->field, "wrong-field", "basis element %zu is modular", i);
        require(g->length && element_is_sorted(g, &c->order), "unsorted", "basis element %zu", i);
        MARK(c, g, SPAN);
        MARK(c, g, PAIRS);
    }
    free(c->leads.at);
    c->leads = leads_of(&basis);
}

void read_basis(struct checker *c)
{
    struct tokens *t = &c->tokens;
    c->order.front.count = 0;
    c->order.serial++;
    for (uint32_t row = 0, rows = tokens_index(t); row < rows; row++)
        for (uint32_t count = tokens_index(t), previous = 0, v; count; count--, previous = v) {
            v = tokens_index(t);
            require(previous < v && v <= c->ring->n + 1, "bad-order", "bad variable %u", v);
            PUSH(c->order.front, (struct weight){row, v, tokens_decimal(t, true)});
        }
    require(weights_admissible(&c->order.front, c->ring->n + 1), "bad-order", "not admissible");
    name_basis(c, named_elements(c));
}

#define lcm_of(f, g) monomial_product(monomial_colon((f)->head, (g)->head), (g)->head)

/* Spec 4.2: reads I J, and returns their lcm. The caller must show why they are settled. */
struct monomial *basis_settle_pair(struct checker *c, struct element **f, struct element **g)
{
    uint32_t i = named_index(c, c->basis.count, "basis element");
    uint32_t j = named_index(c, c->basis.count, "basis element");
    const struct monomial *a = (*f = c->basis.at[i])->head, *b = (*g = c->basis.at[j])->head;
    require(i < j && a->component == b->component, "bad-pair", "pair (%u, %u)", i, j);
    PUSH(c->settled[j], monomial_excess(a, b));
    return lcm_of(*f, *g);
}

void read_chain(struct checker *c)
{
    struct element *f, *g;
    const struct monomial *lcm = basis_settle_pair(c, &f, &g);
    const struct element *link = c->basis.at[named_index(c, c->basis.count, "basis element")];
    require(monomial_divides(link->head, lcm), "bad-chain",
            "the third lead does not divide the lcm");
    require(lcm_of(f, link) != lcm && lcm_of(link, g) != lcm, "bad-chain", "an lcm is no smaller");
}

/* Spec 4.2: some settled (k, j) has lt g_k dividing lcm(lt g_i, lt g_j). */
static bool is_covered(const struct lead *i, terms excess)
{
    for (size_t k = 0; k < excess.count; k++)
        if (!(excess.at[k]->mask & ~i->mask) && monomial_divides(excess.at[k], i->term))
            return true;
    return false;
}

void read_criterion(struct checker *c)
{
    require(c->settled, "misplaced", "there is no basis");
    bool coprime_is_free = true; /* if every term lies in component 1 */
    for (size_t i = 0; i < c->basis.count && c->components > 1; i++)
        for (size_t t = 0; t < c->basis.at[i]->length; t++)
            coprime_is_free &= element_term(c->basis.at[i], t)->component == 1;
    const struct lead *lt = c->leads.at;
    for (size_t j = 0; j < c->basis.count; j++)
        for (size_t i = 0; i < j; i++)
            if (lt[i].term->component == lt[j].term->component &&
                !is_covered(&lt[i], c->settled[j]))
                require(coprime_is_free && monomial_coprime(lt[i].term, lt[j].term), "missing-pair",
                        "(%zu, %zu)", i, j);
    c->complete = true;
}

/* Spec 4.3. */
void basis_require_covers(const struct checker *c, const elements *generators)
{
    require(c->complete, "no-basis", "no current basis has passed the criterion");
    for (size_t i = 0; i < generators->count; i++)
        require(MARKED(c, generators->at[i], SPAN), "lost-generator", "generator %zu", i);
}

void basis_require_proved(const struct checker *c)
{
    basis_require_covers(c, &c->generators);
    for (size_t i = 0; i < c->basis.count; i++)
        require(MARKED(c, c->basis.at[i], IDEAL), "not-derived", "basis element %zu", i);
}

/* Spec 4.4 and 5: the new basis is complete, and the generators have the mark span. */
void basis_replace(struct checker *c, elements proved)
{
    name_basis(c, proved);
    c->complete = true;
    for (size_t i = 0; i < c->generators.count; i++)
        MARK(c, c->generators.at[i], SPAN);
}

void read_refine(struct checker *c)
{
    basis_require_proved(c);
    SCOPED struct leads old = leads_of(&c->basis);
    basis_replace(c, named_elements(c));
    basis_require_proved(c);
    for (size_t i = 0; i < old.count; i++)
        require(leads_divide(&c->leads, old.at[i].term, NONE), "lost-leading-term", "of %zu", i);
}
