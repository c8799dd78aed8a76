/* The command `log`, which reads, compares and merges logs (docs/log.md). */
#ifndef COMPUTE_CLI_LOG_COMMAND_H
#define COMPUTE_CLI_LOG_COMMAND_H

#include "compute/cli/command.h"

extern const struct command log_command;

/* The log that `--db` names, or else GBCERT_DB, or else NULL. */
const char *log_path(const char *flag);

#endif
