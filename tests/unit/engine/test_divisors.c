/* The search for divisors and partners, by masks and by boxes, against plain loops. */
#include "tests/unit/engine/fixture.h"

#include "compute/groebner/pairs.h"

enum { VARIABLES = 4, COMPONENTS = 2, LEADS = 2500, TESTED_EVERY = 100 };

/* A term near the given degree, often without some variable. */
static monomial draw_term(uint32_t degree, struct monomials *table)
{
    struct factor factors[VARIABLES];
    size_t count = 0;
    uint32_t left = degree + draw(degree / 50 + 1);
    for (uint32_t v = 0; v < VARIABLES; v++) {
        uint32_t exponent = v + 1 == VARIABLES ? left : draw(4) ? draw(left + 1) : 0;
        if (exponent)
            factors[count++] = (struct factor){v, exponent};
        left -= exponent;
    }
    return monomial_make(table, factors, count, 1 + draw(COMPONENTS));
}

/* All leads so far by number, with NONE for those that a later one divides. */
struct model {
    struct monomials *table;
    struct indices leads, all; /* the second keeps those too */
};

static monomial lowest_divisor(const struct model *m, monomial term)
{
    monomial best = NONE;
    for (const monomial *lead = m->leads.items; lead < m->leads.items + m->leads.count; lead++)
        if (*lead != NONE && monomial_divides(m->table, *lead, term) &&
            (best == NONE || monomial_degree(m->table, *lead) < monomial_degree(m->table, best)))
            best = *lead;
    return best;
}

static void model_add(struct model *m, monomial lead)
{
    for (monomial *old = m->leads.items; old < m->leads.items + m->leads.count; old++)
        if (*old != NONE && monomial_divides(m->table, lead, *old))
            *old = NONE;
    PUSH(m->leads, lead);
    PUSH(m->all, lead);
}

static bool needs_pair(const struct model *m, monomial other, monomial lead, bool coprime_is_free)
{
    if (other == NONE || monomial_component(m->table, other) != monomial_component(m->table, lead))
        return false;
    return !coprime_is_free ||
           monomial_degree(m->table, monomial_lcm(m->table, other, lead)) <
               monomial_degree(m->table, other) + monomial_degree(m->table, lead);
}

/* A partner's lcm with the lead is divided by its own alone, and every other lcm by some. */
static void check_partners(struct earlier_leads others, const struct model *m, monomial lead,
                           bool coprime_is_free)
{
    struct indices partners = pairs_find_partners(others, lead, coprime_is_free);
    for (size_t k = 0; k < partners.count; k++)
        assert_true(needs_pair(m, m->leads.items[partners.items[k]], lead, coprime_is_free));
    for (uint32_t i = 0; i < m->leads.count; i++) {
        if (!needs_pair(m, m->leads.items[i], lead, coprime_is_free))
            continue;
        monomial lcm = monomial_lcm(m->table, m->leads.items[i], lead);
        size_t dividing = 0;
        bool is_partner = false;
        for (size_t k = 0; k < partners.count; k++) {
            dividing += monomial_divides(m->table, m->leads.items[partners.items[k]], lcm);
            is_partner |= partners.items[k] == i;
        }
        assert_true(is_partner ? dividing == 1 : dividing > 0);
    }
    CLEAR(partners);
}

static struct indices lcms_with_partners(struct earlier_leads others, const struct model *m,
                                         monomial lead)
{
    struct indices lcms = pairs_find_partners(others, lead, false);
    for (size_t k = 0; k < lcms.count; k++)
        lcms.items[k] = monomial_lcm(m->table, m->all.items[lcms.items[k]], lead);
    indices_sort(lcms.items, lcms.count);
    return lcms;
}

/* Leads that are yet to be dropped add no minimal lcm. */
static void check_lcms(struct earlier_leads others, const struct divisors *minimal,
                       const struct model *m, monomial lead)
{
    struct indices found = lcms_with_partners(others, m, lead);
    struct indices expected =
        lcms_with_partners((struct earlier_leads){.minimal = minimal}, m, lead);
    assert_int_equal(found.count, expected.count);
    for (size_t k = 0; k < found.count; k++)
        assert_int_equal(found.items[k], expected.items[k]);
}

/* The degree falls at the end, so that new leads drop most of the old. Returns whether the boxes
 * came into use. */
static bool follow_model(uint32_t first_degree)
{
    struct fixture *f = fixture_of("a,b,c,d\n7\n[a,b]\n");
    struct model m = {.table = f->engine.table};
    struct divisors divisors, lagging;
    divisors_init(&divisors, NULL, &f->engine);
    divisors_init(&lagging, NULL, &f->engine);
    struct divisor recent[TESTED_EVERY];
    size_t recent_count = 0;
    for (uint32_t i = 0; i < LEADS; i++) {
        uint32_t degree = i < LEADS * 3 / 4 ? first_degree : first_degree * 3 / 4;
        monomial term = draw_term(draw(2) ? degree : first_degree * 9 / 8, m.table);
        monomial expected = lowest_divisor(&m, term);
        const struct divisor *found = divisors_find(&divisors, term);
        assert_int_equal(found != NULL, expected != NONE);
        if (found) {
            assert_true(found->number < m.leads.count &&
                        found->lead == m.leads.items[found->number]);
            assert_true(monomial_divides(m.table, found->lead, term));
            assert_int_equal(found->degree, monomial_degree(m.table, expected));
            continue;
        }
        if (m.leads.count % TESTED_EVERY == 1) {
            check_partners((struct earlier_leads){.minimal = &divisors}, &m, term, true);
            check_partners((struct earlier_leads){.minimal = &divisors}, &m, term, false);
            check_lcms((struct earlier_leads){&lagging, recent, recent_count}, &divisors, &m, term);
            for (size_t k = 0; k < recent_count; k++)
                divisors_add(&lagging, recent[k].element, recent[k].number);
            recent_count = 0;
        }
        struct element *element = element_of_term(term, f->engine.field);
        divisors_add(&divisors, element, (uint32_t)m.leads.count);
        recent[recent_count++] = divisor_of(element, (uint32_t)m.leads.count, m.table);
        model_add(&m, term);
    }

    size_t alive = 0;
    for (size_t i = 0; i < m.leads.count; i++)
        alive += m.leads.items[i] != NONE;
    assert_true(alive < m.leads.count);
    assert_int_equal(divisors_count(&divisors), alive);
    assert_int_equal(divisors_elements(&divisors).count, alive);
    return divisors.is_boxed;
}

TEST(masks_find_what_a_plain_loop_finds)
{
    assert_false(follow_model(24));
}

TEST(boxes_find_what_a_plain_loop_finds)
{
    assert_true(follow_model(5000));
}

RUN(CASE(masks_find_what_a_plain_loop_finds), CASE(boxes_find_what_a_plain_loop_finds))
