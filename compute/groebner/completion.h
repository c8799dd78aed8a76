/* The completion loop. Buchberger's algorithm and F4 are two instances of it, which differ in how
 * they select pairs and how they reduce them. */
#ifndef COMPUTE_GROEBNER_COMPLETION_H
#define COMPUTE_GROEBNER_COMPLETION_H

#include "compute/groebner/pairs.h"

struct completion {
    const struct engine *engine;
    const struct elements *generators;
    struct elements elements;      /* all that were found, by number */
    struct ARRAY(uint64_t) sugars; /* the degree that each would have, were the input homogenised */
    struct divisors minimal;
    struct pairs pairs;
    bool uses_sugar, coprime_is_free;
    size_t units; /* components that are generated whole */
};

struct strategy {
    /* Moves some of the pairs, of which there is at least one, to `selected`. */
    void (*select)(struct pairs *selected, struct completion *completion);
    /* Returns monic, irreducible elements, with which the selected pairs reduce to zero. May raise
     * the sugar that they get. */
    struct elements (*reduce)(uint64_t *sugar, const struct pairs *selected,
                              struct completion *completion);
};

extern const struct strategy strategy_f4, strategy_buchberger;

/* Is shown the minimal elements whenever there are new ones, and returns true to stop the loop. */
struct watcher {
    bool (*has_enough)(void *context, struct divisors *minimal);
    void *context;
};

/* A minimal Gröbner basis, ascending; or what there is when the watcher, if any, stops the loop.
 * The generators may be zero, and need be neither monic nor sorted. */
struct elements complete(const struct elements *generators, const struct watcher *watcher,
                         const struct engine *engine);

/* The reduced Gröbner basis, in the engine's own arithmetic. */
struct elements reduced_basis(const struct elements *generators, const struct engine *engine);

/* The multiple of an element that leads with a pair's lcm. */
struct row completion_row(const struct completion *completion, uint32_t number, monomial lcm);

#endif
