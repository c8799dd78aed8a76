/* The command of `--with`. It is split into words before any path goes in, so that no character of
 * a path can mean anything. */
#ifndef COMPUTE_AUDIT_SOLVER_COMMAND_H
#define COMPUTE_AUDIT_SOLVER_COMMAND_H

/* The arguments that run the command on the path, with NULL after them. Quotes and backslashes
 * work as in a shell, and nothing is expanded. The path replaces each `{}` that is bare or alone in
 * its quotes, and otherwise comes last. A malformed command is FAILURE_INPUT. */
const char *const *solver_arguments(const char *command, const char *path);

#endif
