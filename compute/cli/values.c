#include "compute/cli/values.h"

#include "compute/base/failure.h"
#include "compute/base/sink.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Thirty years: as good as no limit, and it fits every timer. */
#define LONGEST_DURATION 1e9

static const char digits[] = "0123456789";

uint64_t parse_whole(const char *flag, const char *text, uint64_t least, uint64_t most)
{
    errno = 0;
    uint64_t value = strtoull(text, NULL, 10);
    if (!*text || text[strspn(text, digits)] || errno || value < least || value > most)
        fail(FAILURE_INPUT, "%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
             flag, least, most, text);
    return value;
}

/* The decimal that starts the text, or 0. Unlike `strtod`, it takes no sign, hex or infinity. */
static double leading_decimal(const char **rest, const char *text)
{
    char *end;
    double value = strtod(text, &end);
    *rest = end;
    bool plain = strspn(text, "0123456789.eE+-") >= (size_t)(end - text);
    return plain && *text != '+' ? value : 0;
}

size_t parse_size(const char *flag, const char *text)
{
    static const char prefixes[] = "KMGT";
    const char *unit;
    double bytes = leading_decimal(&unit, text);
    const char *prefix = *unit ? strchr(prefixes, toupper((unsigned char)*unit)) : NULL;
    if (prefix) {
        bytes = ldexp(bytes, 10 * (int)(prefix - prefixes + 1));
        unit += strcasecmp(unit + 1, "iB") == 0 ? 2 : 1;
    }
    if ((*unit && strcasecmp(unit, "B") != 0) || bytes < 1 || bytes > (double)(SIZE_MAX / 4))
        fail(FAILURE_INPUT, "%s needs a size such as 512M or 4G, not '%s'", flag, text);
    return (size_t)bytes;
}

double parse_seconds(const char *flag, const char *text)
{
    const char *rest;
    double seconds = leading_decimal(&rest, text);
    if (*rest || seconds <= 0)
        fail(FAILURE_INPUT, "%s needs a positive number of seconds, not '%s'", flag, text);
    return fmin(seconds, LONGEST_DURATION);
}

size_t parse_choice(const char *flag, const char *text, const char *const *choices, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(text, choices[i]) == 0)
            return i;
    struct sink list;
    sink_init_memory(&list);
    for (size_t i = 0; i < count; i++)
        sink_format(&list, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", choices[i]);
    fail(FAILURE_INPUT, "%s needs %s, not '%s'", flag, sink_string(&list), text);
}
