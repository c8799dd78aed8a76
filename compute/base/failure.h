/* How errors travel up. `fail` unwinds to the innermost `attempt`, which releases whatever was
 * allocated since it began, so the code in between needs no error paths and nothing exits. */
#ifndef COMPUTE_BASE_FAILURE_H
#define COMPUTE_BASE_FAILURE_H

#include <stdbool.h>

enum failure_kind {
    FAILURE_INPUT,   /* bad usage or input: the user can mend it */
    FAILURE_MEMORY,  /* an allocation failed, or passed the limit */
    FAILURE_TIME,    /* the deadline passed */
    FAILURE_IO,      /* a read, a write or a child process failed */
    FAILURE_LIMIT,   /* a degree or a count outgrew its type */
    FAILURE_BUDGET,  /* a trial used up its work; caught inside the engine */
    FAILURE_UNLUCKY, /* a prime misled the computation; caught inside the engine */
};

struct failure {
    enum failure_kind kind;
    char message[1024];
};

typedef void action(void *context);

_Noreturn void fail(enum failure_kind kind, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
_Noreturn void fail_again(const struct failure *failure);

/* GMP allows no way back from a lack of memory, so there the process must
 * end. The program says how, with a function that does not return. The default aborts. */
typedef void last_resort(const char *message);

/* Returns the one that it replaces. */
last_resort *failure_set_last_resort(last_resort *resort);

/* Calls the last resort, from any thread, and only once in a process. */
_Noreturn void fail_fatally(const char *message);

/* As `attempt` (attempt.h), but frees nothing. For threads, which share one heap. */
bool attempt_in_place(struct failure *failure, action *body, void *context);

#endif
