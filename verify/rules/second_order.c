/* Spec 4.5: a basis in a second order, proved by counting. G is the old basis, and G' the new. */
#include "verify/algebra/staircase.h"
#include "verify/rules/rules.h"

/* Only for `syz` does the generators' module have terms in the tags. */
uint32_t counted_components(const struct checker *c)
{
    return c->question.task == SYZ ? c->components : c->ring->rank;
}

/* Every weight is 1 and every shift 0, also those of the tags that are not counted. */
struct grading total_degree(const struct checker *c)
{
    struct grading grading = {.variables = variable_h(c->ring),
                              .components = counted_components(c)};
    grading.weights = allocate(grading.variables + 1, sizeof *grading.weights);
    grading.shifts = allocate(c->components + 1, sizeof *grading.shifts);
    for (uint32_t v = 1; v <= grading.variables; v++)
        grading.weights[v] = 1;
    return grading;
}

static const elements *first_basis(const struct checker *c)
{
    if (c->question.task == SYZ && !c->basis.exists)
        return &c->generators;
    require_proved(c);
    return &c->basis.elements;
}

static void require_all_free_of_t_and_h(const struct checker *c, const elements *basis)
{
    for (size_t i = 0; i < basis->count; i++)
        require_free_of_t_and_h(c, basis->at[i]);
}

/* The terms that no leading term divides. Returns whether they are finitely many. */
static bool count_undivided(mpz_t count, const struct checker *c, const elements *basis)
{
    terms leads = elements_heads(basis);
    long dimension = staircase_measure(count, &leads, c->ring->n, counted_components(c));
    free(leads.at);
    return dimension <= 0;
}

static void require_same_count(const struct checker *c, const elements *old, const elements *new)
{
    mpz_t before, after;
    mpz_inits(before, after, NULL);
    bool finite = count_undivided(before, c, old) && count_undivided(after, c, new);
    require(finite, "other-count", "a basis leaves infinitely many terms");
    require(mpz_cmp(before, after) == 0, "other-count", "the new basis leaves more terms");
    mpz_clears(before, after, NULL);
}

static void require_height_within_limit(const struct monomial *term, const struct grading *grading)
{
    require(grading_height(grading, term) <= LARGEST, "limit", "a term has height 2^31 or more");
}

/* It is as high as the highest term, so its degree is within the limit too. */
static struct monomial *raised_lead(const struct checker *c, const struct element *e,
                                    const struct grading *grading)
{
    uint64_t highest = 0;
    for (size_t t = 0; t < e->length; t++) {
        require_height_within_limit(element_term(e, t), grading);
        uint64_t height = grading_height(grading, element_term(e, t));
        if (height > highest)
            highest = height;
    }
    uint32_t rise = (uint32_t)(highest - grading_height(grading, e->head));
    return monomial_product(monomial_power(variable_h(c->ring), rise), e->head);
}

static void require_same_series(const struct checker *c, const elements *old, const elements *new,
                                const struct grading *grading)
{
    for (uint32_t v = 1; v <= c->ring->n; v++)
        require(grading->weights[v] > 0, "bad-grading", "variable %u has the weight 0", v);
    for (size_t i = 0; i < old->count; i++)
        require_height_within_limit(old->at[i]->head, grading);

    terms leads = elements_heads(old), raised = {0};
    for (size_t i = 0; i < new->count; i++)
        PUSH(raised, raised_lead(c, new->at[i], grading));
    require(series_equal(&leads, &raised, grading), "other-series", "the Hilbert series differ");
    free(leads.at);
    free(raised.at);
}

void rule_reorder(struct checker *c, weights front, elements basis, const struct grading *grading)
{
    require(c->form != FULL, "not-full", "a full certificate does not reorder");
    elements old = elements_copy(first_basis(c));

    set_order(c, front);
    replace_basis(c, basis);
    require_all_free_of_t_and_h(c, &old);
    require_all_free_of_t_and_h(c, &basis);

    if (grading)
        require_same_series(c, &old, &basis, grading);
    else
        require_same_count(c, &old, &basis);
    elements_release(&old);
}
