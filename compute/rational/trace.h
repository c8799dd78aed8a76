/* A run modulo one prime, compiled so that it can be repeated modulo others: the matrices of the
 * steps that matter, without any row that reduced to zero. */
#ifndef COMPUTE_RATIONAL_TRACE_H
#define COMPUTE_RATIONAL_TRACE_H

#include "compute/groebner/ancestry.h"
#include "compute/linalg/matrix.h"

/* A *slot* is a coefficient vector that a repeat fills: an element's, or a combination's. */
struct slot {
    const struct vector *model; /* modulo the first prime */
    bool wanted;
};

struct traced_step {
    const struct step *step;
    struct engine engine;
    struct matrix matrix; /* its sources are the step's, and then its outputs */
    uint32_t *source_slots, *pivot_slots;
    uint32_t first_combination; /* the slot of output 0's, or NONE if they are not wanted */
};

struct trace {
    const struct elements *inputs; /* over Q; they have the first slots */
    struct ARRAY(struct slot) slots;
    struct map slot_of; /* by the address of a modular element */
    struct traced_step *steps;
    size_t step_count, most_columns;
};

/* The `outputs` are wanted, and so is all that is needed to certify those in `proved`. */
void trace_init(struct trace *trace, const struct elements *inputs, const struct elements *images,
                const struct elements *outputs, const struct ancestry *proved,
                const struct engine *modular);
void trace_clear(struct trace *trace);

/* The wanted slots modulo PRIME_LANES primes. */
struct replay {
    struct prime_lanes lanes;
    uint32_t alive;     /* the lanes that followed the trace */
    bool has_surplus;   /* some lane has a term that the first prime lost */
    int32_t **residues; /* by slot: PRIME_LANES for each entry */
    uint64_t work;
};

/* The primes must be set. May run on a worker thread. */
void trace_replay(struct replay *replay, const struct trace *trace, const struct kernel *kernel);

#endif
