/* The command `export`, which writes theorems for Coq or Lean (docs/proof-assistants.md). */
#ifndef COMPUTE_CLI_EXPORT_COMMAND_H
#define COMPUTE_CLI_EXPORT_COMMAND_H

#include "compute/cli/command.h"

extern const struct command export_command;

#endif
