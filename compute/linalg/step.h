/* The record of one elimination: which rows went in and which elements came out. Each output points
 * back at its step, so a run is a graph that can be certified, trimmed, or repeated modulo another
 * prime. */
#ifndef COMPUTE_LINALG_STEP_H
#define COMPUTE_LINALG_STEP_H

#include "compute/linalg/engine.h"

enum step_kind {
    STEP_ECHELON,  /* output i is monic, and leads where source i does once the earlier are used */
    STEP_TAILS,    /* output i is source i with its tail reduced */
    STEP_REMAINDER /* output i is source i reduced, and may be zero */
};

/* Coefficients for some of a step's sources, by index. */
struct combination {
    uint32_t *sources;
    struct vector coefficients;
};

struct step {
    enum step_kind kind;
    uint64_t serial; /* above that of each step that it uses */
    const struct order *order;
    struct rows sources;
    struct rows pivots; /* a pivot row's tail never holds the pivot of an earlier one */
    struct elements outputs;
    /* For STEP_ECHELON, if recorded: output i is combination i, less multiples of pivot rows. */
    struct combination *combinations;
};

struct step *step_new(enum step_kind kind, const struct engine *engine);

/* Points the outputs at the step, or frees the step if the engine records nothing. Returns a new
 * array of the outputs. */
struct elements step_finish(struct step *step, const struct engine *engine);

#endif
