/* The values of flags. A bad one is FAILURE_INPUT, with a message that names the flag. */
#ifndef COMPUTE_CLI_VALUES_H
#define COMPUTE_CLI_VALUES_H

#include <stddef.h>
#include <stdint.h>

uint64_t parse_whole(const char *flag, const char *text, uint64_t least, uint64_t most);

/* Bytes: a positive number, then optionally K, M, G or T (powers of 1024) and B or iB. */
size_t parse_size(const char *flag, const char *text);

/* A positive number of seconds, with optional decimals. */
double parse_seconds(const char *flag, const char *text);

/* The index of the text among the choices. */
size_t parse_choice(const char *flag, const char *text, const char *const *choices, size_t count);

#endif
