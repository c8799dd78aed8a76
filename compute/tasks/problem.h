/* A question's ring, generators and goals. */
#ifndef COMPUTE_TASKS_PROBLEM_H
#define COMPUTE_TASKS_PROBLEM_H

#include "compute/algebra/element.h"

/* What the first lines of a problem or answer file say. */
struct ring {
    uint32_t variable_count;
    char **names;
    const struct field *field;
    struct order_spec order;
    enum module_order module_order;
    bool vectors;  /* whether elements are written in brackets */
    uint32_t rank; /* 1 unless they are */
};

/* It points into itself, so it must not be moved. Its blocks are freed by `memory_release`. */
struct problem {
    struct ring ring;
    uint32_t eliminate; /* NONE unless stated */
    struct monomials table;
    struct order order;
    struct elements generators,
        goals; /* sorted in `order`; for `certify` the goals are the claim */
};

/* Starts a problem without elements. The ring's arrays and field are shared, not copied. A reader
 * that learns the rank only from the elements may set it afterwards, with `problem_set_rank`. */
void problem_init(struct problem *problem, const struct ring *ring);
void problem_set_rank(struct problem *problem, uint32_t rank);

#endif
