/* JSON as text. Replies are written directly, since a tree of them would be many times larger. */
#ifndef COMPUTE_SERVE_JSON_TEXT_H
#define COMPUTE_SERVE_JSON_TEXT_H

#include "compute/base/sink.h"

#include <stdbool.h>

struct span {
    const char *bytes;
    size_t size;
};

/* A string in quotation marks. A byte that is not UTF-8 becomes U+FFFD. */
void quote_bytes(struct sink *sink, const char *bytes, size_t size);
void quote_text(struct sink *sink, const char *text);

/* The line without a byte-order mark. */
struct span line_content(struct span line);
bool line_is_blank(struct span line);

/* The member `id` of the line's object as it is spelled there, so that no number is rounded. The
 * line may be cut short or malformed elsewhere. Gives `null` if there is no such valid value. */
struct span line_id(struct span line);

struct json_t;
struct json_error_t;

/* Parses one value, or returns NULL. The tree is on the engine's heap: a release frees it, and it
 * must never be passed to `json_decref`. All its numbers are reals. */
struct json_t *span_parse(struct json_error_t *error, struct span span);

#endif
