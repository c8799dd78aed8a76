/* Critical pairs, and the criteria of Gebauer and Möller that discard most of them. */
#ifndef COMPUTE_GROEBNER_PAIRS_H
#define COMPUTE_GROEBNER_PAIRS_H

#include "compute/groebner/divisors.h"

/* Two elements by number, the older first; or a generator, for which `second` is NONE. */
struct pair {
    uint32_t first, second;
    monomial lcm;  /* may be NONE while it waits */
    uint64_t mask; /* of the lcm */
    uint64_t degree;
};

struct pairs ARRAY(struct pair);

/* The minimal ones as they were, and a few that have come since. */
struct earlier_leads {
    const struct divisors *minimal;
    const struct divisor *recent;
    size_t recent_count;
};

/* The numbers of those that a new lead needs a pair with: one for each minimal lcm, without the
 * coprime ones if those are free. Threads may ask at once. */
struct indices pairs_find_partners(struct earlier_leads others, monomial lead,
                                   bool coprime_is_free);

/* Does nothing if the pair has its lcm. */
void pair_find_lcm(struct pair *pair, const struct elements *elements, struct monomials *table);

/* The chain criterion: a later element whose lcms with both of the pair's properly divide the
 * pair's own, which is then not needed. NULL if there is none. */
const struct divisor *pairs_find_chain(const struct pair *pair, const struct elements *elements,
                                       struct divisors *divisors);

/* The pairs of a minimal basis that Buchberger's criterion needs, by ascending lcm. For each that
 * the chain criterion saves, appends its two elements and the later one to `chains`. */
struct pairs pairs_of_basis(struct indices *chains, const struct elements *basis,
                            const struct engine *engine);

/* Sorts by ascending lcm. */
void pairs_sort(struct pairs *pairs, const struct order *order);

/* The product criterion multiplies two elements, so it holds only if all are polynomials. */
bool coprime_pairs_are_free(const struct elements *elements, const struct monomials *table);

#endif
