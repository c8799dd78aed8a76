/* What the libFuzzer targets share. An input of two parts has them either side of its first NUL. */
#ifndef TESTS_FUZZ_TARGET_H
#define TESTS_FUZZ_TARGET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline size_t digits_at(const uint8_t *at, const uint8_t *end)
{
    size_t count = 0;
    while (at + count < end && at[count] >= '0' && at[count] <= '9')
        count++;
    return count;
}

/* Whether the input seems to have a high power of a sum, or a huge power of a number. Each costs a
 * second or so, and a corpus soon fills with them. The command-line tests cover those limits. */
static inline bool is_slow(const uint8_t *data, size_t size)
{
    for (size_t i = 1; i + 1 < size; i++) {
        size_t digits = digits_at(data + i + 1, data + size);
        bool power = data[i] == '^' || (data[i] == '*' && data[i - 1] == '*');
        bool of_variable = data[i - 1] >= 'A' && data[i - 1] != ']';
        bool scientific = (data[i] | ' ') == 'e' && data[i - 1] < 'A';
        if ((power && !of_variable && digits >= 2) || (scientific && digits >= 4))
            return true;
    }
    return false;
}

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
