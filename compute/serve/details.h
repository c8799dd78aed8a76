/* An answer as JSON data: each element both as text and as a list of terms. */
#ifndef COMPUTE_SERVE_DETAILS_H
#define COMPUTE_SERVE_DETAILS_H

#include "compute/tasks/task.h"

/* Writes members of an object, each after a comma. `lifted` is as for `reply_take_answer`. */
void details_write(struct sink *sink, const struct answer *answer, const struct answer *lifted);

#endif
