/* The series of the monomials outside an ideal I is N(I) over a denominator that depends only on
 * the grading, where N(I) is a polynomial in z. For a monomial u of height d,
 *
 *     N(I) = N(I + <u>) + z^d N(I : u).
 *
 * Splitting so ends at coprime generators of heights d_i, where N is the product of 1 - z^d_i.
 * Every exponent is the height of a divisor of an lcm of the terms, and so is below 2^49. */
#include "verify/algebra/series.h"

#include "verify/base/table.h"

#include <assert.h>
#include <gmp.h>

/* A sparse polynomial in z. */
struct numerator {
    struct table places;
    ARRAY(struct summand {
        uint64_t exponent;
        mpz_t coefficient;
    })
    summands;
};

/* Stands for z^shift N(ideal). The ideal's generators are minimal. */
struct part {
    terms ideal;
    uint64_t shift;
};

struct splitting {
    const struct grading *grading;
    ARRAY(struct part) pending;
    uint32_t *tallies; /* by variable; zero between uses */
};

void grading_clear(struct grading *grading)
{
    free(grading->weights);
    free(grading->shifts);
}

uint64_t grading_height(const struct grading *grading, const struct monomial *m)
{
    uint64_t height = m->component ? grading->shifts[m->component] : 0;
    for (size_t i = 0; i < m->count; i++)
        height += (uint64_t)m->powers[i].exponent * grading->weights[m->powers[i].variable];
    return height;
}

static mpz_ptr coefficient_at(struct numerator *n, uint64_t exponent)
{
    size_t place = table_number(&n->places, exponent);
    if (place == n->summands.count) {
        PUSH(n->summands, (struct summand){.exponent = exponent});
        mpz_init(n->summands.at[place].coefficient);
    }
    return n->summands.at[place].coefficient;
}

/* Adds sign z^shift times the second. */
static void add_shifted(struct numerator *sum, const struct numerator *n, int sign, uint64_t shift)
{
    for (size_t i = 0; i < n->summands.count; i++) {
        const struct summand *s = &n->summands.at[i];
        mpz_ptr total = coefficient_at(sum, s->exponent + shift);
        if (sign > 0)
            mpz_add(total, total, s->coefficient);
        else
            mpz_sub(total, total, s->coefficient);
    }
}

static void numerator_clear(struct numerator *n)
{
    for (size_t i = 0; i < n->summands.count; i++)
        mpz_clear(n->summands.at[i].coefficient);
    free(n->summands.at);
    free(n->places.slots);
}

static struct numerator numerator_of_coprime(const terms *ideal, const struct grading *grading)
{
    struct numerator product = {0};
    mpz_set_ui(coefficient_at(&product, 0), 1);
    for (size_t i = 0; i < ideal->count; i++) {
        struct numerator next = {0};
        add_shifted(&next, &product, 1, 0);
        add_shifted(&next, &product, -1, grading_height(grading, ideal->at[i]));
        numerator_clear(&product);
        product = next;
    }
    return product;
}

static int by_degree(const void *first, const void *second)
{
    const struct monomial *a = *(struct monomial *const *)first;
    const struct monomial *b = *(struct monomial *const *)second;
    return (a->degree > b->degree) - (a->degree < b->degree);
}

static bool any_divides(const terms *divisors, size_t count, const struct monomial *m)
{
    for (size_t i = 0; i < count; i++)
        if (!(divisors->at[i]->mask & ~m->mask) && monomial_divides(divisors->at[i], m))
            return true;
    return false;
}

/* Drops each generator that another divides. */
static void minimise(terms *ideal)
{
    if (ideal->count == 0)
        return;
    qsort(ideal->at, ideal->count, sizeof *ideal->at, by_degree);
    size_t kept = 0;
    for (size_t i = 0; i < ideal->count; i++)
        if (!any_divides(ideal, kept, ideal->at[i]))
            ideal->at[kept++] = ideal->at[i];
    ideal->count = kept;
}

/* The variable that the most generators have, or 0 if they are coprime. */
static uint32_t commonest_variable(struct splitting *s, const terms *ideal)
{
    uint32_t commonest = 0, most = 1;
    for (size_t i = 0; i < ideal->count; i++)
        for (size_t j = 0; j < ideal->at[i]->count; j++) {
            uint32_t variable = ideal->at[i]->powers[j].variable;
            s->tallies[variable]++;
            if (s->tallies[variable] > most) {
                most = s->tallies[variable];
                commonest = variable;
            }
        }

    for (size_t i = 0; i < ideal->count; i++)
        for (size_t j = 0; j < ideal->at[i]->count; j++)
            s->tallies[ideal->at[i]->powers[j].variable] = 0;
    return commonest;
}

/* The mean exponent among the generators that have the variable and another one. A pure power is
 * higher than all of those, so this power lies outside the ideal, and splitting makes progress. */
static struct monomial *middle_power(const terms *ideal, uint32_t variable)
{
    uint64_t sum = 0, count = 0;
    for (size_t i = 0; i < ideal->count; i++) {
        uint32_t exponent = monomial_exponent(ideal->at[i], variable);
        if (exponent && ideal->at[i]->count > 1) {
            sum += exponent;
            count++;
        }
    }
    assert(count > 0); /* of two minimal generators with the variable, one is no pure power */
    return monomial_power(variable, (uint32_t)(sum / count));
}

static terms ideal_sum(const terms *ideal, struct monomial *u)
{
    terms sum = {0};
    PUSH(sum, u);
    for (size_t i = 0; i < ideal->count; i++)
        if (!monomial_divides(u, ideal->at[i]))
            PUSH(sum, ideal->at[i]);
    return sum;
}

/* A generator that is coprime to u stays as it is, and so still divides no other. */
static terms ideal_colon(const terms *ideal, const struct monomial *u)
{
    terms colon = {0};
    for (size_t i = 0; i < ideal->count; i++)
        if (!monomial_coprime(ideal->at[i], u))
            PUSH(colon, monomial_colon(ideal->at[i], u));
    minimise(&colon);

    size_t changed = colon.count;
    for (size_t i = 0; i < ideal->count; i++)
        if (monomial_coprime(ideal->at[i], u) && !any_divides(&colon, changed, ideal->at[i]))
            PUSH(colon, ideal->at[i]);
    return colon;
}

static void start_parts(struct splitting *s, const terms *module)
{
    terms *ideals = terms_by_component(module, s->grading->components);
    for (uint32_t i = 0; i < s->grading->components; i++) {
        minimise(&ideals[i]);
        PUSH(s->pending, (struct part){ideals[i], s->grading->shifts[i + 1]});
    }
    free(ideals);
}

static void add_module(struct numerator *sum, int sign, const terms *module,
                       const struct grading *grading)
{
    struct splitting s = {.grading = grading};
    s.tallies = allocate(grading->variables + 1, sizeof *s.tallies);
    start_parts(&s, module);

    while (s.pending.count) {
        struct part part = s.pending.at[--s.pending.count];
        uint32_t variable = commonest_variable(&s, &part.ideal);
        if (variable) {
            struct monomial *u = middle_power(&part.ideal, variable);
            uint64_t shifted = part.shift + grading_height(grading, u);
            PUSH(s.pending, (struct part){ideal_sum(&part.ideal, u), part.shift});
            PUSH(s.pending, (struct part){ideal_colon(&part.ideal, u), shifted});
        } else {
            struct numerator product = numerator_of_coprime(&part.ideal, grading);
            add_shifted(sum, &product, sign, part.shift);
            numerator_clear(&product);
        }
        free(part.ideal.at);
    }
    free(s.pending.at);
    free(s.tallies);
}

bool series_equal(const terms *first, const terms *second, const struct grading *grading)
{
    struct numerator difference = {0};
    add_module(&difference, 1, first, grading);
    add_module(&difference, -1, second, grading);

    bool equal = true;
    for (size_t i = 0; i < difference.summands.count; i++)
        if (mpz_sgn(difference.summands.at[i].coefficient))
            equal = false;
    numerator_clear(&difference);
    return equal;
}
