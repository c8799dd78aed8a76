/* The command `audit`, which solves and checks every problem under a folder (docs/audit.md). */
#ifndef COMPUTE_CLI_AUDIT_COMMAND_H
#define COMPUTE_CLI_AUDIT_COMMAND_H

#include "compute/cli/command.h"

extern const struct command audit_command;

#endif
