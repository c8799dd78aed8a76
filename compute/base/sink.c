#include "compute/base/sink.h"

#include "compute/base/array.h"
#include "compute/base/failure.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { FILE_BUFFER = 1 << 16, MEMORY_BUFFER = 256 };

void sink_init_file(struct sink *sink, int descriptor, const char *name)
{
    *sink = (struct sink){NEW(char, FILE_BUFFER), 0, FILE_BUFFER, descriptor, name};
}

void sink_init_memory(struct sink *sink)
{
    *sink = (struct sink){NEW(char, MEMORY_BUFFER), 0, MEMORY_BUFFER, -1, "memory"};
}

void sink_clear(struct sink *sink)
{
    memory_free(sink->bytes);
    *sink = (struct sink){.descriptor = -1};
}

static void write_all(const struct sink *sink, const char *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        ssize_t written = write(sink->descriptor, bytes + done, count - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            fail(FAILURE_IO, "cannot write %s: %s", sink->name, strerror(errno));
    }
}

void sink_flush(struct sink *sink)
{
    if (sink->descriptor < 0)
        return;
    write_all(sink, sink->bytes, sink->count);
    sink->count = 0;
}

void sink_make_room(struct sink *sink, size_t bytes)
{
    sink_flush(sink);
    sink->bytes = array_grow(sink->bytes, &sink->capacity, sink->count + bytes, 1);
}

const char *sink_string(struct sink *sink)
{
    *sink_reserve(sink, 1) = '\0';
    return sink->bytes;
}

void sink_bytes(struct sink *sink, const char *bytes, size_t count)
{
    if (sink->descriptor >= 0 && count >= FILE_BUFFER) {
        sink_flush(sink);
        write_all(sink, bytes, count);
    } else if (count) {
        memcpy(sink_reserve(sink, count), bytes, count);
        sink->count += count;
    }
}

void sink_text(struct sink *sink, const char *text)
{
    sink_bytes(sink, text, strlen(text));
}

void sink_format(struct sink *sink, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *room = sink_reserve(sink, length + 1);
    va_start(arguments, format);
    (void)vsnprintf(room, length + 1, format, arguments);
    va_end(arguments);
    sink->count += length;
}

void sink_integer(struct sink *sink, const mpz_t value, int base)
{
    char *room = sink_reserve(sink, mpz_sizeinbase(value, base) + 2);
    mpz_get_str(room, base, value);
    sink->count += strlen(room);
}
