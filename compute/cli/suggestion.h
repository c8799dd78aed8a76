/* Finds the word that a mistyped one was probably meant to be. */
#ifndef COMPUTE_CLI_SUGGESTION_H
#define COMPUTE_CLI_SUGGESTION_H

#include <stddef.h>

/* Set `typed` and `length`, and zero the rest. */
struct suggestion {
    const char *typed;
    size_t length;
    const char *best; /* NULL while no candidate is close */
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
