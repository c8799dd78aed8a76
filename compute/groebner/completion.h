/* The completion loop. Buchberger's algorithm and F4 are two instances of it, which differ in how
 * they select pairs and how they reduce them. */
#ifndef COMPUTE_GROEBNER_COMPLETION_H
#define COMPUTE_GROEBNER_COMPLETION_H

#include "compute/groebner/hilbert.h"
#include "compute/groebner/pair_queue.h"

struct completion {
    const struct engine *engine;
    const struct strategy *strategy;
    const struct elements *generators;
    struct grading grading;        /* that pairs are selected by */
    struct elements elements;      /* all that were found, by number */
    struct ARRAY(uint64_t) sugars; /* the degree that each would have, were the input homogenised */
    struct divisors minimal;
    struct pair_queue pairs;
    bool uses_sugar, coprime_is_free, prefers_dense;
    double waste;       /* the share of the last round's sources that came to zero */
    bool has_fallen;    /* some round has found a lead below its degree */
    bool last_was_rich; /* of the large rounds: many of its pairs gave an element */
    size_t units, rank; /* how many components are generated whole, and how many are in use */

    bool knows_series;
    struct numerator missing; /* the known series less that of the leads so far */
};

/* Some pairs, and what comes of them. */
struct round {
    struct completion *completion;
    struct pairs selected;
    struct elements found;
    size_t most_found;    /* by the series, if that is known */
    uint64_t sugar;       /* of what is found */
    size_t rows, columns; /* that the reduction took */
    bool is_sparse, next_is_dense;
};

struct strategy {
    bool takes_whole_degree; /* or else the one pair with the least lcm in it */
    /* Finds monic, irreducible elements, with which the selected pairs reduce to zero. May raise
     * the sugar that they get. */
    void (*reduce)(struct round *round);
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

/* The same for homogeneous generators whose series is known. It skips each degree that has all its
 * leads, and stops with the last lead. `known` may be NULL. */
struct elements complete_to_series(const struct elements *generators,
                                   const struct hilbert_series *known, const struct engine *engine);

/* The same in parts, so that several completions can take turns. The generators and the engine
 * must last as long as the completion. */
void completion_init(struct completion *completion, const struct elements *generators,
                     const struct hilbert_series *known, const struct engine *engine);

/* Runs rounds for about so much work, and returns whether it has finished or the watcher, if any,
 * has enough. A round that overruns is dropped, and the next call starts with it. */
bool completion_resume(struct completion *completion, uint64_t budget,
                       const struct watcher *watcher);

/* Adds elements with their pairs. They must ascend, and be irreducible by those that it has. */
void completion_update(struct completion *completion, const struct elements *found, uint64_t sugar);

/* Returns the minimal elements so far, ascending, and clears the completion. */
struct elements completion_finish(struct completion *completion);

/* The reduced Gröbner basis, in the engine's own arithmetic. */
struct elements reduced_basis(const struct elements *generators, const struct engine *engine);

/* The multiple of an element that leads with a pair's lcm. */
struct row completion_row(const struct completion *completion, uint32_t number, monomial lcm);

/* The sugar of the multiple of an element that leads with a term. */
uint64_t completion_sugar(const struct completion *completion, uint32_t number, monomial multiple);

#endif
