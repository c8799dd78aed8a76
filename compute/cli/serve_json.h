/* The flag --json of the task commands: the server's reply in place of the answer file. */
#ifndef COMPUTE_CLI_SERVE_JSON_H
#define COMPUTE_CLI_SERVE_JSON_H

#include "compute/cli/task_run.h"

/* As `task_run`. A reply that is an error goes to standard output, and leaves the output alone. */
int task_run_json(const struct task_request *request);

#endif
