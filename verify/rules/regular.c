/* Spec 4.6: a basis that has as many leading terms as the generators' degrees allow. */
#include "verify/rules/rules.h"

/* Each element is a combination of generators' multiples that are no higher than its head. */
static void require_derived_without_a_fall(const struct checker *c)
{
    require_derived(c);
    for (size_t i = 0; i < c->basis.elements.count; i++) {
        const struct element *g = c->basis.elements.at[i];
        require_written(g);
        require(g->facts.sugar <= g->head->degree, "sugar",
                "that of basis element %zu is above its head's degree", i);
    }
}

/* Variable i to the degree of generator i. */
static terms pure_powers(const struct checker *c)
{
    terms powers = {0};
    for (uint32_t i = 0; i < c->generators.count; i++) {
        struct monomial *power = monomial_power(i + 1, c->generators.at[i]->degree);
        PUSH(powers, monomial_product(power, monomial_one(1)));
    }
    return powers;
}

static void require_series_of_powers(const struct checker *c)
{
    terms leads = elements_heads(&c->basis.elements);
    terms powers = pure_powers(c);
    struct grading grading = total_degree(c);
    require(series_equal(&leads, &powers, &grading), "other-series",
            "the basis has fewer leading terms than the generators' degrees allow");
    free(leads.at);
    free(powers.at);
    grading_clear(&grading);
}

void rule_regular(struct checker *c)
{
    require(c->form != FULL, "not-full", "a full certificate has no 'regular'");
    require(c->basis.exists, "misplaced", "'regular' needs a basis");
    require(c->stage == AFFINE, "misplaced", "'regular' cannot follow 'homogenise'");
    require(counted_components(c) == 1, "misplaced", "'regular' needs polynomials");
    require(c->generators.count <= c->ring->n, "misplaced",
            "'regular' needs no more generators than variables");

    require_derived_without_a_fall(c);
    require_series_of_powers(c);
    record_proved(c);
}
