/* A priority queue of terms, each with a number of the caller's. */
#ifndef COMPUTE_GROEBNER_TERM_HEAP_H
#define COMPUTE_GROEBNER_TERM_HEAP_H

#include "compute/algebra/order.h"

struct queued_term {
    monomial term;
    uint32_t number;
};

struct term_heap {
    const struct order *order;
    int sign; /* 1 to take the largest first, -1 the smallest */
    struct ARRAY(struct queued_term) entries;
};

void term_heap_push(struct term_heap *heap, monomial term, uint32_t number);
struct queued_term term_heap_pop(struct term_heap *heap);

#endif
