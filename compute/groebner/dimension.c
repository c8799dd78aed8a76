#include "compute/groebner/dimension.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Monomials, or with the exponents ignored sets of variables, as views into the table. */
struct family ARRAY(struct factors);

static struct family leads_in(const struct elements *basis, uint32_t component,
                              const struct monomials *table)
{
    struct family leads = {0};
    for (size_t i = 0; i < basis->count; i++)
        if (monomial_component(table, basis->items[i]->head) == component)
            PUSH(leads, monomial_factors(table, basis->items[i]->head));
    return leads;
}

bool quotient_is_finite(const struct elements *basis, const struct order *order)
{
    uint64_t bounded = 0, variables = order->table->t;
    for (size_t i = 0; i < basis->count; i++) {
        struct factors lead = monomial_factors(order->table, basis->items[i]->head);
        bounded += lead.begin == lead.end ? variables : lead.begin + 1 == lead.end;
    }
    return bounded == variables * order->rank;
}

/* The dimension is the number of variables outside a smallest set that meets every lead. */
enum choice { OPEN, TAKEN, REFUSED };

struct cover {
    const struct family *sets;
    size_t variables, best;
    uint32_t *uses; /* by open variable: in how many sets that are not yet met */
};

/* The number of open variables in a set, and one of them; NONE if the set is met. */
static uint32_t open_variables(uint32_t *last, struct factors set, const uint8_t *choices)
{
    uint32_t open = 0;
    for (const struct factor *f = set.begin; f < set.end; f++) {
        if (choices[f->variable] == TAKEN)
            return NONE;
        if (choices[f->variable] == OPEN) {
            open++;
            *last = f->variable;
        }
    }
    return open;
}

static void count_uses(struct cover *c, const uint8_t *choices)
{
    memset(c->uses, 0, c->variables * sizeof *c->uses);
    for (const struct factors *set = c->sets->items; set < c->sets->items + c->sets->count; set++) {
        uint32_t last;
        if (open_variables(&last, *set, choices) != NONE)
            for (const struct factor *f = set->begin; f < set->end; f++)
                c->uses[f->variable] += choices[f->variable] == OPEN;
    }
}

/* Refuses a variable that only one set needs, if that has another, and takes a set's last one.
 * Returns how many it took, or SIZE_MAX if some set can no longer be met. */
static size_t make_forced_choices(struct cover *c, uint8_t *choices)
{
    size_t taken = 0;
    for (bool changed = true; changed;) {
        changed = false;
        count_uses(c, choices);
        for (size_t s = 0; s < c->sets->count; s++) {
            struct factors set = c->sets->items[s];
            uint32_t last = 0, open = open_variables(&last, set, choices);
            if (open == 0)
                return SIZE_MAX;
            for (const struct factor *f = set.begin; open != NONE && open > 1 && f < set.end; f++)
                if (choices[f->variable] == OPEN && c->uses[f->variable] == 1) {
                    choices[f->variable] = REFUSED;
                    open--;
                }
            if (open_variables(&last, set, choices) == 1) {
                choices[last] = TAKEN;
                taken++;
                changed = true;
            }
        }
    }
    return taken;
}

/* Sets without a common open variable need a variable each. */
static size_t disjoint_sets(const struct cover *c, const uint8_t *choices)
{
    uint8_t *spent = memory_duplicate(choices, c->variables, 1);
    size_t count = 0;
    for (const struct factors *set = c->sets->items; set < c->sets->items + c->sets->count; set++) {
        uint32_t last;
        if (open_variables(&last, *set, spent) == NONE)
            continue;
        count++;
        for (const struct factor *f = set->begin; f < set->end; f++)
            spent[f->variable] = spent[f->variable] == OPEN ? TAKEN : spent[f->variable];
    }
    memory_free(spent);
    return count;
}

static void search_cover(struct cover *c, uint8_t *choices, size_t taken)
{
    for (size_t forced; (forced = make_forced_choices(c, choices)) != SIZE_MAX;) {
        taken += forced;
        size_t needed = disjoint_sets(c, choices), busiest = 0;
        if (taken + needed >= c->best)
            return;
        if (needed == 0) {
            c->best = taken;
            return;
        }
        count_uses(c, choices);
        for (size_t v = 0; v < c->variables; v++)
            busiest = c->uses[v] > c->uses[busiest] ? v : busiest;
        uint8_t *with = memory_duplicate(choices, c->variables, 1);
        with[busiest] = TAKEN;
        search_cover(c, with, taken + 1);
        memory_free(with);
        choices[busiest] = REFUSED;
    }
}

long quotient_dimension(const struct elements *basis, const struct order *order)
{
    size_t n = order->table->t;
    struct cover c = {.variables = n, .best = n + 1, .uses = NEW(uint32_t, n)};
    for (uint32_t component = 1; component <= order->rank && c.best > 0; component++) {
        struct family leads = leads_in(basis, component, order->table);
        uint8_t *choices = NEW_ZEROED(uint8_t, n);
        c.sets = &leads;
        search_cover(&c, choices, 0);
        memory_free(choices);
        CLEAR(leads);
    }
    memory_free(c.uses);
    return (long)n - (long)c.best;
}

/* The exponent of `variable`, which no factor of the monomial comes after. */
static uint32_t last_exponent(struct factors m, uint32_t variable)
{
    return m.begin < m.end && m.end[-1].variable == variable ? m.end[-1].exponent : 0;
}

static int compare_last_exponents(const void *first, const void *second, void *variable)
{
    uint32_t a = last_exponent(*(const struct factors *)first, *(uint32_t *)variable);
    uint32_t b = last_exponent(*(const struct factors *)second, *(uint32_t *)variable);
    return (a > b) - (a < b);
}

/* Adds `weight` times the number of monomials in the first `variables` that no lead divides. It
 * slices along the last variable: between two of its exponents all slices are alike. The first
 * slice is taken in the loop, so the depth is the number of variables that leads share. */
static void count_staircase(mpz_t total, const mpz_t weight, struct family *leads,
                            uint32_t variables)
{
    mpz_t own, part;
    mpz_init_set(own, weight);
    mpz_init(part);
    for (uint32_t v = variables; v-- > 0;) {
        qsort_r(leads->items, leads->count, sizeof *leads->items, compare_last_exponents, &v);
        size_t lower = 0;
        while (last_exponent(leads->items[lower], v) == 0)
            lower++;
        mpz_mul_ui(part, own, last_exponent(leads->items[lower], v));
        mpz_swap(part, own);
        for (size_t i = lower; leads->items[i].begin + 1 < leads->items[i].end; i++) {
            uint32_t low = last_exponent(leads->items[i], v);
            uint32_t high = last_exponent(leads->items[i + 1], v);
            if (low == high)
                continue;
            struct family slice = {memory_duplicate(leads->items, i + 1, sizeof *leads->items),
                                   i + 1, i + 1};
            for (size_t k = lower; k <= i; k++)
                slice.items[k].end--;
            mpz_t scaled;
            mpz_init(scaled);
            mpz_mul_ui(scaled, part, high - low);
            count_staircase(total, scaled, &slice, v);
            mpz_clear(scaled);
            CLEAR(slice);
        }
        leads->count = lower;
    }
    mpz_add(total, total, own);
    mpz_clears(own, part, NULL);
}

void quotient_count(mpz_t count, const struct elements *basis, const struct order *order)
{
    mpz_t one;
    mpz_init_set_ui(one, 1);
    mpz_set_ui(count, 0);
    for (uint32_t component = 1; component <= order->rank; component++) {
        struct family leads = leads_in(basis, component, order->table);
        assert(leads.count > 0);
        if (leads.items[0].begin < leads.items[0].end)
            count_staircase(count, one, &leads, order->table->t);
        CLEAR(leads);
    }
    mpz_clear(one);
}
