/* The dimension of the quotient and its number of solutions, from the leading terms alone. For a
 * monomial ideal I and a power u, the monomials outside I are those outside I + <u>, and u times
 * those outside I : u. Splitting so ends at coprime generators, where both figures are plain. */
#include "checker.h"

struct measure {
    long variables, dimension; /* the largest so far */
    mpz_ptr solutions;         /* valid while the dimension is at most 0 */
    size_t round, *used;       /* the last round in which a chosen term had each variable */
};

/* Chooses coprime terms greedily, which bound the dimension. Returns a variable to split on, or 0
 * if the ideal is now accounted for. */
static uint32_t survey(struct measure *s, terms ideal)
{
    INTEGER(product);
    mpz_set_ui(product, 1);
    long bound = s->variables;
    uint32_t pivot = 0;
    s->round++;
    for (size_t i = 0; i < ideal.count; i++) {
        const struct monomial *m = ideal.at[i];
        uint32_t shared = 0;
        for (size_t j = 0; j < m->count; j++)
            shared = s->used[m->powers[j].variable] == s->round ? m->powers[j].variable : shared;
        for (size_t j = 0; !shared && j < m->count; j++)
            s->used[m->powers[j].variable] = s->round;
        pivot = shared ? shared : pivot;
        bound -= !shared;
        mpz_mul_ui(product, product, shared ? 1 : m->degree);
    }
    if (!mpz_sgn(product) || (s->dimension > 0 && bound <= s->dimension))
        return 0;
    if (!pivot) {
        s->dimension = bound;
        mpz_add(s->solutions, s->solutions, product);
    }
    return pivot;
}

/* Takes the ideal. u is the least power of the pivot, so it divides every term that has it. */
static void split(struct measure *s, terms ideal)
{
    for (uint32_t pivot; (pivot = survey(s, ideal));) {
        uint32_t least = LARGEST;
        for (size_t i = 0; i < ideal.count; i++)
            ZIP (z, ideal.at[i], ideal.at[i])
                least = z.variable == pivot && z.left < least ? z.left : least;
        monomial_push(pivot, least);
        terms sum = {0};
        PUSH(sum, monomial_finish(0));
        for (size_t i = 0; i < ideal.count; i++)
            if (monomial_coprime(ideal.at[i], sum.at[0]))
                PUSH(sum, ideal.at[i]);
            else
                ideal.at[i] = monomial_colon(ideal.at[i], sum.at[0]);
        split(s, sum);
    }
    free(ideal.at);
}

void print_dimension(FILE *out, const elements *basis, const struct ring *ring)
{
    SCOPED terms *each = allocate(ring->rank + 1, sizeof *each);
    SCOPED size_t *used = allocate(ring->n + 1, sizeof *used);
    INTEGER(solutions);
    struct measure s = {ring->n, -1, solutions, 0, used};
    for (size_t i = 0; i < basis->count; i++)
        PUSH(each[basis->at[i]->head->component], basis->at[i]->head);
    for (uint32_t component = 1; component <= ring->rank; component++)
        split(&s, each[component]);
    fprintf(out, "dimension: %ld\n", s.dimension);
    gmp_fprintf(out, s.dimension > 0 ? "" : "solutions: %Zd\n", solutions);
}
