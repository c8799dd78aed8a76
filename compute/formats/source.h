/* The bytes of an input, exactly as they were read. */
#ifndef COMPUTE_FORMATS_SOURCE_H
#define COMPUTE_FORMATS_SOURCE_H

#include <stddef.h>

struct source {
    const char *name; /* stands in error messages */
    const char *bytes;
    size_t size;
};

/* Reads a whole file, or standard input for "-". A file that cannot be opened is FAILURE_INPUT. */
void source_read(struct source *source, const char *path);

/* Reads from the descriptor's position to its end. */
void source_read_descriptor(struct source *source, int descriptor, const char *name);

/* Shares the string. */
struct source source_of_string(const char *name, const char *string);

#endif
