/* The dimension of the quotient and its number of solutions, from the leading terms alone. */
#include "checker.h"

/* In one component, the dimension is n less the fewest variables that meet every term. */
struct cover {
    terms leads;
    size_t fewest, round;
    size_t *state; /* of each variable: FREE, TAKEN, or TAKEN + 1 + the depth that barred it */
    size_t *used;  /* the last round in which each variable was in one of the disjoint terms */
};
enum { FREE, TAKEN };

/* Branches on the term with the fewest free variables. Disjoint terms each need their own. */
static void search(struct cover *s, size_t taken)
{
    const struct monomial *shortest = NULL;
    size_t least = NONE, disjoint = 0, round = ++s->round;
    for (size_t i = 0; i < s->leads.count; i++) {
        const struct monomial *m = s->leads.at[i];
        size_t choices = 0, met = 0, shared = 0;
        for (const struct power *p = m->powers; p < m->powers + m->count; p++) {
            choices += s->state[p->variable] == FREE;
            met += s->state[p->variable] == TAKEN;
            shared += s->state[p->variable] == FREE && s->used[p->variable] == round;
        }
        for (size_t j = 0; !met && !shared && j < m->count; j++)
            s->used[m->powers[j].variable] = round;
        disjoint += !met && !shared;
        if (!met && choices < least)
            shortest = m, least = choices;
    }
    s->fewest = !shortest && taken < s->fewest ? taken : s->fewest;
    if (taken + disjoint >= s->fewest)
        return;
    for (const struct power *p = shortest->powers; p < shortest->powers + shortest->count; p++)
        if (s->state[p->variable] == FREE) {
            s->state[p->variable] = TAKEN;
            search(s, taken + 1);
            s->state[p->variable] = TAKEN + 1 + taken;
        }
    for (const struct power *p = shortest->powers; p < shortest->powers + shortest->count; p++)
        if (s->state[p->variable] == TAKEN + 1 + taken)
            s->state[p->variable] = FREE;
}

static long dimension_of(terms leads, uint32_t n)
{
    SCOPED size_t *state = allocate(n + 1, sizeof *state), *used = allocate(n + 1, sizeof *used);
    struct cover s = {leads, n + 1, 0, state, used};
    size_t taken = 0;
    for (size_t i = 0; i < leads.count; i++)
        if (leads.at[i]->count == 1) { /* a reduced basis has one power of a variable at most */
            state[leads.at[i]->powers->variable] = TAKEN;
            taken++;
        }
    search(&s, taken);
    return (long)n - (long)s.fewest;
}

static uint32_t exponent_of(const struct monomial *m, uint32_t variable)
{
    for (size_t i = 0; i < m->count; i++)
        if (m->powers[i].variable == variable)
            return m->powers[i].exponent;
    return 0;
}

/* Adds factor times the number of monomials in variables 1 ... v that no lead divides there. The
 * exponents of v fall into slices, in each of which the same leads are low enough to matter. */
static void add_staircase(mpz_t total, mpz_t factor, terms leads, uint32_t v)
{
    INTEGER(slice);
    for (; v; v--) {
        uint32_t end = UINT32_MAX;
        for (size_t i = 0; i < leads.count; i++)
            if (leads.at[i]->powers->variable == v && leads.at[i]->powers->exponent < end)
                end = leads.at[i]->powers->exponent;
        terms low = {leads.at, 0, 0};
        for (uint32_t from = 0, to = 0; to < end; from = to) {
            to = end;
            for (size_t i = low.count; i < leads.count; i++) {
                struct monomial *m = leads.at[i];
                uint32_t exponent = exponent_of(m, v);
                to = from < exponent && exponent < to ? exponent : to;
                if (exponent <= from) {
                    leads.at[i] = low.at[low.count];
                    low.at[low.count++] = m;
                }
            }
            mpz_mul_ui(slice, factor, to - from);
            if (to < end) /* the last slice continues in this loop, which keeps the stack small */
                add_staircase(total, slice, low, v - 1);
        }
        mpz_swap(factor, slice);
        leads = low;
    }
    mpz_add(total, total, factor);
}

/* The leads are those of a reduced basis. A component without any has dimension n. */
void print_dimension(FILE *out, const elements *basis, const struct ring *ring)
{
    SCOPED terms *each = allocate(ring->rank + 1, sizeof *each);
    for (size_t i = 0; i < basis->count; i++)
        PUSH(each[basis->at[i]->head->component], basis->at[i]->head);
    long largest = -1;
    INTEGER(total);
    INTEGER(one);
    for (uint32_t k = 1; k <= ring->rank; k++) {
        long dimension = each[k].count ? dimension_of(each[k], ring->n) : (long)ring->n;
        largest = dimension > largest ? dimension : largest;
        mpz_set_ui(one, 1);
        if (dimension == 0)
            add_staircase(total, one, each[k], ring->n);
        free(each[k].at);
    }
    fprintf(out, "dimension: %ld\n", largest);
    gmp_fprintf(out, largest > 0 ? "" : "solutions: %Zd\n", total);
}
