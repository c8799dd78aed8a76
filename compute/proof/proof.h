/* A certificate in memory (certs/SPEC.md): statements that point at elements, which get their names
 * only when it is written. */
#ifndef COMPUTE_PROOF_PROOF_H
#define COMPUTE_PROOF_PROOF_H

#include "compute/algebra/grading.h"
#include "compute/linalg/multipliers.h"

enum batch_kind { BATCH_IDEAL, BATCH_SPAN, BATCH_TAGGED, BATCH_PAIRS, BATCH_INVERSE };
enum subject { SUBJECT_ELEMENT, SUBJECT_PAIR, SUBJECT_GOAL, SUBJECT_POWER, SUBJECT_INVERSE };

struct target {
    enum subject subject;
    uint32_t first, second;  /* a pair's positions in the basis; or in `first`, the goal */
    struct element *element; /* that the subject names, if any */
    struct difference value; /* the subject as rows, and its given coefficients */
};

struct batch {
    enum batch_kind kind;
    struct rows pivots, sources;
    struct ARRAY(struct target) targets;
};

enum statement_kind {
    STATEMENT_BATCH,
    STATEMENT_BASIS,
    STATEMENT_CRITERION,
    STATEMENT_REFINE,
    STATEMENT_HOMOGENISE,
    STATEMENT_MODULO,
    STATEMENT_DEHOMOGENISE,
    STATEMENT_MEMBER,
    STATEMENT_NOT_MEMBER,
    STATEMENT_ADOPT,
    STATEMENT_REORDER,
    STATEMENT_TRACE,
    STATEMENT_RESIDUE,
    STATEMENT_INVERT,
    STATEMENT_REGULAR
};

struct statement {
    enum statement_kind kind;
    const struct field *field; /* the working field after it */
    const struct order *order; /* of a basis, or in which a batch's pivot rows lead */
    struct batch batch; /* or the rows of a trace, or the rows and the one target of a residue */
    struct elements listed, made; /* the elements that it names, and those that the checker makes */
    struct indices chains;        /* for the criterion: I, J and K of each chain before it */
    const struct grading *grading; /* of a reorder by series; NULL for one by count */
    uint32_t goal;
};

struct proof {
    struct engine engine;
    const struct field *field; /* the working field */
    const char *task;
    size_t generator_count, goal_count;
    struct elements goals;          /* of a proof that may be traced */
    struct elements first_elements; /* those that the checker starts with */
    struct ARRAY(struct statement) statements;
    struct map derived; /* by address, the mark of an element: BATCH_IDEAL or BATCH_INVERSE */
};

struct proof *proof_new(const char *task, const struct elements *generators, size_t goal_count,
                        const struct engine *engine);

/* Whether the element has no numbers in the working field, but only those modulo some prime. The
 * certificate then gives its shape alone. */
bool proof_traces(const struct proof *proof, const struct element *element);

bool proof_has(const struct proof *proof, enum statement_kind kind);

/* Whether the certificate has the form `traced`. */
bool proof_is_traced(const struct proof *proof);

/* How many components there are, tags included. */
uint32_t proof_components(const struct proof *proof);

/* The new statement is valid until the next. */
struct statement *proof_add(struct proof *proof, enum statement_kind kind);
struct batch *proof_add_batch(struct proof *proof, enum batch_kind kind, const struct order *order);
void proof_add_basis(struct proof *proof, const struct elements *basis, const struct order *order);
void proof_add_residue(struct proof *proof, enum batch_kind kind, const struct rows *pivots,
                       struct target target);
void proof_add_verdict(struct proof *proof, uint32_t goal, bool is_member);

/* Finds the coefficients of the pivot rows for `count` targets from `first`. */
void proof_expand(const struct proof *proof, const struct statement *statement, size_t first,
                  size_t count, multiplier_visitor *visit, void *context);

#endif
