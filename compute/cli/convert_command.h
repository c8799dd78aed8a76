/* The command `convert`, between problem files and other systems' languages (docs/dialects.md). */
#ifndef COMPUTE_CLI_CONVERT_COMMAND_H
#define COMPUTE_CLI_CONVERT_COMMAND_H

#include "compute/cli/command.h"

extern const struct command convert_command;

#endif
