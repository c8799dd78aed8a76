/* Buffered output, to a file descriptor or to memory. A failed write is FAILURE_IO. */
#ifndef COMPUTE_BASE_SINK_H
#define COMPUTE_BASE_SINK_H

#include <gmp.h>
#include <stddef.h>
#include <stdint.h>

struct sink {
    char *bytes;
    size_t count, capacity;
    int descriptor; /* -1 for a sink in memory, which grows instead */
    const char *name;
};

/* `name` stands in error messages. The descriptor stays the caller's, who must flush. */
void sink_init_file(struct sink *sink, int descriptor, const char *name);
void sink_init_memory(struct sink *sink);
void sink_clear(struct sink *sink);
void sink_flush(struct sink *sink);

/* The text of a sink in memory, terminated. Valid until the next write. */
const char *sink_string(struct sink *sink);

void sink_make_room(struct sink *sink, size_t bytes);

/* Room for `bytes` more. Write there, and pass the end to `sink_advance`. */
static inline char *sink_reserve(struct sink *sink, size_t bytes)
{
    if (sink->capacity - sink->count < bytes)
        sink_make_room(sink, bytes);
    return sink->bytes + sink->count;
}

static inline void sink_advance(struct sink *sink, const char *end)
{
    sink->count = (size_t)(end - sink->bytes);
}

static inline void sink_char(struct sink *sink, char c)
{
    *sink_reserve(sink, 1) = c;
    sink->count++;
}

void sink_bytes(struct sink *sink, const char *bytes, size_t count);
void sink_text(struct sink *sink, const char *text);
void sink_format(struct sink *sink, const char *format, ...) __attribute__((format(printf, 2, 3)));
void sink_integer(struct sink *sink, const mpz_t value, int base);

#endif
