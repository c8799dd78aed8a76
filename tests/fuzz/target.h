/* What the libFuzzer targets share. An input of two parts has them either side of its first NUL. */
#ifndef TESTS_FUZZ_TARGET_H
#define TESTS_FUZZ_TARGET_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

struct parts {
    const char *first, *second;
    size_t first_size, second_size;
};

static inline struct parts split_input(const uint8_t *data, size_t size)
{
    const char *bytes = (const char *)data, *gap = memchr(bytes, 0, size);
    size_t first = gap ? (size_t)(gap - bytes) : size, skipped = first + (gap != NULL);
    return (struct parts){bytes, bytes + skipped, first, size - skipped};
}

#endif
