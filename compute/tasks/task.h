/* The engine's front door: a task and a problem go in, and an answer and its proof come out. All
 * of it lives on the engine's heap, until the caller releases its mark. */
#ifndef COMPUTE_TASKS_TASK_H
#define COMPUTE_TASKS_TASK_H

#include "compute/base/settings.h"
#include "compute/base/sink.h"
#include "compute/tasks/problem.h"

enum task {
    TASK_GB,
    TASK_SYZ,
    TASK_ELIMINATE,
    TASK_NF,
    TASK_MEMBER,
    TASK_RADICAL,
    TASK_LIFT,
    TASK_CERTIFY,
    TASK_COUNT
};

extern const char *const task_names[TASK_COUNT];

enum claim_verdict { CLAIM_REDUCED_BASIS, CLAIM_BASIS, CLAIM_FOREIGN, CLAIM_MISSING };

struct proof;

struct answer {
    enum task task;
    struct ring ring; /* that of the elements */
    const struct monomials *table;
    uint32_t first_variable;  /* the table's variable that is the ring's first */
    uint32_t first_component; /* the table's component that is the ring's first */

    /* A basis; a normal form a goal; a vector of cofactors a goal, NULL for one that is no member;
     * or for a wrong claim the witness: a normal form, or the element whose lead is missing. */
    struct elements elements;

    /* For member, radical and lift, one a goal: the least power that is a member, or 0. */
    struct indices exponents;

    enum claim_verdict verdict;
    size_t foreign_index; /* CLAIM_FOREIGN: which claimed element, from 0 */

    struct proof *proof; /* unless the settings asked for none */
};

/* Fails with FAILURE_INPUT if the problem does not suit the task. */
void task_solve(struct answer *answer, enum task task, struct problem *problem,
                const struct settings *settings);

/* Whether every yes-or-no answer is yes. */
bool answer_is_yes(const struct answer *answer);

/* Writes the certificate. The answer must have a proof. */
void answer_write_certificate(struct sink *sink, const struct answer *answer);

/* For the answer of `gb`: the Krull dimension of the quotient, which is -1 if that is zero. Where
 * the dimension is at most 0, also sets `solutions`, counted with multiplicity. */
long answer_dimension(mpz_t solutions, const struct answer *answer);

#endif
