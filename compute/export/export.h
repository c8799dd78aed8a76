/* Goals as theorems for a proof assistant (docs/proof-assistants.md): wherever the generators are
 * zero, so is the goal. Statements are the user's own expressions, and proofs are identities. */
#ifndef COMPUTE_EXPORT_EXPORT_H
#define COMPUTE_EXPORT_EXPORT_H

#include "compute/formats/expression.h"
#include "compute/tasks/explain.h"

enum assistant { ASSISTANT_COQ, ASSISTANT_LEAN };

struct export_target {
    enum assistant assistant;
    bool integers; /* whether the variables range over Z, and not R */
};

/* Fails with FAILURE_INPUT unless the problem has goals, and is about polynomials over Q. */
void export_check_problem(const struct problem *problem);

/* Writes a file with a theorem for each goal that has an explanation. */
void export_write(struct sink *sink, const struct problem *problem, const struct wording *wording,
                  const struct explanation *explanations, struct export_target target);

#endif
