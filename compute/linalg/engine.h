/* What a computation works in: the ring, the settings and scratch space. It is a small value, so a
 * part of a task that needs another field or order works in a changed copy. */
#ifndef COMPUTE_LINALG_ENGINE_H
#define COMPUTE_LINALG_ENGINE_H

#include "compute/algebra/element.h"
#include "compute/base/random.h"
#include "compute/base/settings.h"
#include "compute/linalg/kernel.h"

/* Sources that were reduced, and the rows and entries that went into each, summed over them. */
struct traffic {
    uint64_t sources, rows, entries;
};

/* Shared by all copies. Its blocks only ever grow, so it outlives a failed attempt. */
struct workspace {
    struct random random, primes;
    struct progress progress;
    struct indices columns; /* by monomial: its column plus `column_base`, if at least that */
    uint32_t column_base, column_end;
    uint64_t steps;
    struct traffic traffic; /* of echelon forms over word fields */
};

enum recording {
    RECORD_NOTHING,
    RECORD_ROWS,        /* enough to repeat each step */
    RECORD_COMBINATIONS /* and enough to certify it */
};

struct engine {
    struct monomials *table;
    const struct field *field;
    const struct order *order;
    const struct settings *settings;
    const struct kernel *kernel;
    enum algorithm algorithm;
    enum recording recording;
    bool is_exact;    /* over Q: computes with fractions, not by way of primes */
    bool is_learning; /* modulo a prime, for a lift to Q: every step must be recorded */
    struct workspace *workspace;
};

void engine_init(struct engine *engine, struct monomials *table, const struct field *field,
                 const struct order *order, const struct settings *settings);

/* Over Q: turns to fractions, and to Buchberger's algorithm unless the user chose F4. */
void engine_make_exact(struct engine *engine);
void engine_report_progress(const struct engine *engine);

/* Gives a line to `--verbose`, if that is on. Only for the calling thread. */
void engine_note(const struct engine *engine, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* How many threads a job of so much work is worth. */
unsigned engine_threads(const struct engine *engine, uint64_t work);

#endif
