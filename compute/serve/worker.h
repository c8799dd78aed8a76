/* The process that computes the server's replies. It lives from one request to the next, and is
 * replaced when a time limit or a crash ends it. It is forked, which the engine's threads would not
 * survive, so the server itself must never compute. */
#ifndef COMPUTE_SERVE_WORKER_H
#define COMPUTE_SERVE_WORKER_H

#include "compute/process/child.h"
#include "compute/serve/lines.h"
#include "compute/serve/service.h"

/* Set `answer`, `service` and `seconds`, and zero the rest. */
struct worker {
    /* `service_answer`, or another that appends exactly one line. */
    enum reply_error (*answer)(struct sink *out, struct span line, const struct service *service);
    struct service service;
    double seconds; /* the time limit of a request that states none */
    bool is_running;
    struct child child;
    struct sink requests;
    struct line_reader replies;
};

/* Allocates all that the worker ever keeps, so that it outlives any later `memory_release`. */
void worker_init(struct worker *worker);

/* The reply has no line end, and is valid until the next call. If there is none, returns false and
 * puts the cause into `trouble`. The work stops if the descriptor `client` loses its reader. */
bool worker_ask(struct span *reply, struct reply *trouble, struct span line, int client,
                struct worker *worker);

/* Writes one reply line of the protocol, whatever becomes of the worker. Fails only if `out` does.
 */
void worker_answer(struct sink *out, struct span line, struct worker *worker);

void worker_stop(struct worker *worker);

#endif
