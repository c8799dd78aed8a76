/* A request as problem files, with one string a line. The engine and the checker both read these,
 * so the checker sees the client's own text. */
#ifndef COMPUTE_SERVE_QUESTION_H
#define COMPUTE_SERVE_QUESTION_H

#include "compute/serve/request.h"

/* It must not be moved. */
struct question {
    struct source problem_file, claim_file; /* the second for `certify` only */
    struct problem problem;
};

/* On bad input, tells the reply which field is at fault and fails with FAILURE_INPUT. */
void question_pose(struct question *question, const struct request *request, struct reply *reply);

#endif
