/* The line of progress that a long run shows on a terminal. */
#ifndef COMPUTE_CLI_PROGRESS_H
#define COMPUTE_CLI_PROGRESS_H

#include "compute/base/settings.h"

#include <stdbool.h>

struct progress_line {
    double start, next; /* when the run began, and when to draw again */
    bool shown;
};

/* Hooks the line into the settings, if standard error is a terminal. */
void progress_line_start(struct progress_line *line, struct settings *settings);
void progress_line_erase(struct progress_line *line);

#endif
