/* The command `serve`, which answers JSON lines (docs/serve.md). */
#ifndef COMPUTE_CLI_SERVE_COMMAND_H
#define COMPUTE_CLI_SERVE_COMMAND_H

#include "compute/cli/command.h"

extern const struct command serve_command;

#endif
