/* The search for a matrix's independent sources, as word_echelon.c describes it. */
#ifndef COMPUTE_LINALG_SEARCH_H
#define COMPUTE_LINALG_SEARCH_H

#include "compute/linalg/depth.h"
#include "compute/linalg/tiers.h"
#include "compute/linalg/window.h"

enum { CERTAIN_BITS = 64 };

struct search {
    struct tiers tiers;
    const struct matrix *matrix;
    uint32_t *queue; /* the sources still to be reduced */
    size_t left;
    bool wants_sorting; /* before the first is looked at */

    /* What probes have shown. */
    size_t independent;     /* how many at the front of the queue are known to be */
    bool rest_dependent;    /* whether the others are, beyond doubt, dependent on those */
    double zero_bits;       /* the certainty from the latest probes of rank zero */
    uint32_t exhausted_end; /* of a window that seems to hold no further pivot */

    /* Guesses, which only decide what the search costs. */
    double yield;         /* the share of new pivots among the sources last seen */
    double row_cost;      /* of reducing a source */
    double rank_foretold; /* by the caller, until that is shown to be too low */
};

static inline void search_sort_queue(struct search *search)
{
    if (search->wants_sorting)
        depth_sort(search->queue, search->matrix);
    search->wants_sorting = false;
}

/* Moves sources that are independent to the front of the queue. It draws at least `lanes` forms. */
void search_probe(struct search *search, size_t lanes, struct window window);

#endif
