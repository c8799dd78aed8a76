/* The commands that run one task on one problem: gb, syz, ... and certify (docs/commands.md). */
#ifndef COMPUTE_CLI_TASK_COMMAND_H
#define COMPUTE_CLI_TASK_COMMAND_H

#include "compute/cli/command.h"
#include "compute/tasks/task.h"

extern const struct command task_commands[TASK_COUNT];

#endif
