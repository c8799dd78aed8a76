/* Answers one request line in this process. Timers and the checker belong to the caller, who may
 * leave both out, as a fuzzer does. */
#ifndef COMPUTE_SERVE_SERVICE_H
#define COMPUTE_SERVE_SERVICE_H

#include "compute/serve/question.h"

/* An answer with its proof, for the checker. */
struct submission {
    const struct question *question;
    const struct answer *answer;
    bool fast;
    size_t memory; /* the request's limit, or 0 */
};

struct service {
    struct settings settings; /* requests choose the proof level, and may choose the seed */
    size_t memory;            /* the most that a request may use, or 0 */
    /* Called with the time limit of a request that states one. May be NULL. */
    void (*limit_time)(double seconds);
    /* Passes the checker's verdict to `reply_take_verdict`. If NULL, nothing can be verified. */
    void (*check)(struct reply *reply, const struct submission *submission, void *context);
    void *context;
};

/* Appends exactly one line to `out`, whatever bytes `line` holds, and leaves the heap as it was
 * except for `out`, but with no limit. Fails only if the reply cannot be written. Returns the
 * reply's error. */
enum reply_error service_answer(struct sink *out, struct span line, const struct service *service);

#endif
