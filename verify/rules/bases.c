/* Spec 4.1, 4.3 and 4.4: naming a basis, what makes one proved or reduced, and refining it. */
#include "verify/rules/rules.h"

/* Spec 1.1 and 4.1: the weight rows that go in front of the problem's order. */
void set_order(struct checker *c, weights front)
{
    require(weights_admissible(&front, variable_t(c->ring)), "bad-order",
            "a variable's first non-zero weight is negative");
    free(c->basis.order.front.at);
    c->basis.order.front = front;
    c->basis.order.serial++;
}

/* The stamp of the span marks also stands for the inversions. */
static void void_basis(struct checker *c)
{
    struct basis *old = &c->basis;
    for (size_t j = 0; j < old->elements.count; j++)
        free(old->settled[j].at);
    free(old->settled);
    leads_clear(&old->leads);
    elements_release(&old->elements);
    *old = (struct basis){.order = old->order};

    void_marks(c, SPAN);
    void_marks(c, PAIRS);
}

/* Spec 4.1. */
static void name_basis(struct checker *c, elements named)
{
    void_basis(c);
    for (size_t i = 0; i < named.count; i++) {
        const struct element *g = named.at[i];
        require(g->field == &c->ring->field, "wrong-field", "basis element %zu is modular", i);
        require(g->length > 0, "unsorted", "basis element %zu is zero", i);
        require(element_is_sorted(g, &c->basis.order), "unsorted", "basis element %zu", i);
    }
    c->basis.exists = true;
    c->basis.elements = named;
    c->basis.leads = leads_of(&named);
    c->basis.settled = allocate(named.count, sizeof *c->basis.settled);
}

static void admit_as_row(const struct checker *c, struct element *g)
{
    give_mark(c, &g->facts, SPAN);
    give_mark(c, &g->facts, PAIRS);
}

void rule_basis(struct checker *c, weights front, elements basis)
{
    set_order(c, front);
    name_basis(c, basis);
    require_traced_elements_reduced(c);
    for (size_t i = 0; i < basis.count; i++)
        admit_as_row(c, basis.at[i]);
}

/* Spec 4.3: it is complete, and its module holds the generators. */
void require_covers(const struct checker *c, const elements *generators)
{
    require(c->basis.complete, "no-basis", "no current basis has passed the criterion");
    for (size_t i = 0; i < generators->count; i++)
        require(has_mark(c, &generators->at[i]->facts, SPAN), "lost-generator", "generator %zu", i);

    const struct goal *assumed = c->basis.must_invert; /* spec 8.4 */
    if (assumed)
        require(assumed->inverted_in == c->stamps[SPAN], "lost-generator", "the inverted goal");
}

void require_derived(const struct checker *c)
{
    for (size_t i = 0; i < c->basis.elements.count; i++)
        require(has_mark(c, &c->basis.elements.at[i]->facts, IDEAL), "not-derived",
                "basis element %zu", i);
}

/* Spec 4.3: it is a Gröbner basis of the generators' module. */
void require_proved(const struct checker *c)
{
    require_covers(c, &c->generators);
    require_derived(c);
}

/* Spec 4.3: on the problem's variables from this one on, its order is the problem's. */
void require_keeps_order(const struct checker *c, uint32_t first_variable)
{
    const weights *front = &c->basis.order.front;
    for (size_t i = 0; i < front->count; i++) {
        uint32_t v = front->at[i].variable;
        require(v < first_variable || v > c->ring->n, "wrong-order", "variable %u has a weight", v);
    }
}

struct divisors current_divisors(struct checker *c)
{
    return (struct divisors){&c->basis.elements, &c->basis.leads};
}

bool lead_is_divisible(const struct checker *c, struct divisors by, const struct element *e)
{
    if (c->ring->over_z)
        return integer_lead_is_divisible(by.elements, e, NONE);
    return leads_divide(by.leads, e->head, NONE);
}

bool is_reduced_among(const struct checker *c, struct divisors by, size_t i)
{
    const struct element *e = by.elements->at[i];
    if (c->ring->over_z)
        return !integer_lead_is_divisible(by.elements, e, i) &&
               integers_in_range(by.elements, e, 1, integer_lead_sign(e));
    return !leads_divide_other(by.leads, e, i);
}

static bool terms_are_irreducible(struct checker *c, const struct element *e)
{
    if (c->ring->over_z)
        return integers_in_range(&c->basis.elements, e, 0, 1);
    return e->length == 0 || !leads_divide_other(&c->basis.leads, e, NONE);
}

/* Spec 4.3. */
void require_irreducible(struct checker *c, const struct element *e)
{
    require(element_is_sorted(e, &c->basis.order), "unsorted", "a residue is not sorted");
    require(terms_are_irreducible(c, e), "reducible", "a leading term reduces a residue");
}

/* A traced element of a basis has a mark, and so comes from a trace, which makes it monic. */
static bool is_monic(const struct element *g)
{
    if (!g->written)
        return true;
    mpq_t leading;
    mpq_init(leading);
    numbers_get(leading, g->written, 0);
    bool is_one = mpq_cmp_ui(leading, 1, 1) == 0;
    mpq_clear(leading);
    return is_one;
}

/* Spec 4.3: basis element i goes on a reduced sequence, which ends in `before` unless it is empty.
 * All leading terms are tried, since the sequence is the kept elements (6.1), and only a kept term
 * divides a kept term. */
void require_reduced(struct checker *c, size_t i, const struct element *before)
{
    const struct element *g = c->basis.elements.at[i];
    require(c->ring->over_z ? integer_lead_sign(g) > 0 : is_monic(g), "not-monic",
            "basis element %zu", i);
    if (before)
        require(order_compare(before->head, g->head, &c->basis.order) < 0, "not-ascending",
                "basis element %zu leads too low", i);
    require(is_reduced_among(c, current_divisors(c), i), "not-reduced", "basis element %zu", i);
}

/* For a derived basis whose leading terms are shown to suffice. */
void record_proved(struct checker *c)
{
    c->basis.complete = true;
    for (size_t i = 0; i < c->generators.count; i++)
        give_mark(c, &c->generators.at[i]->facts, SPAN);
}

/* The end of `refine`, `reorder` and `dehomogenise`. Each shows why the leading terms suffice. */
void replace_basis(struct checker *c, elements derived)
{
    name_basis(c, derived);
    require_derived(c);
    record_proved(c);

    for (size_t i = 0; i < derived.count; i++)
        if (derived.at[i]->written) /* spec 8.4 */
            admit_as_row(c, derived.at[i]);
}

/* Spec 4.4. */
void rule_refine(struct checker *c, elements basis)
{
    require_proved(c);
    elements old = elements_copy(&c->basis.elements);
    replace_basis(c, basis);
    for (size_t i = 0; i < old.count; i++)
        require(lead_is_divisible(c, current_divisors(c), old.at[i]), "lost-leading-term",
                "that of the old element %zu", i);
    elements_release(&old);
}
