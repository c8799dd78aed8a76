/* What every file needs: the one way to stop, memory that never fails, and growing arrays. */
#pragma once

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <gmp.h> /* after stdarg.h and stdio.h, for its printing functions */

#define NONE SIZE_MAX
#define MIXER 0x9e3779b97f4a7c15u /* for hashing: 2^64 over the golden ratio */
#define LARGEST 0x7fffffffu       /* of counts, degrees, weights and the primes that fit a word */

/* Each is its own exit status. */
enum status { VERIFIED, VERIFIED_NO, BAD_INPUT, REJECTED, UNKNOWN };

/* Every failure goes to the handler, which the command line installs and which never returns. */
extern void (*stop_handler)(enum status status, const char *reason, const char *detail);
#define stop_with(status, reason, detail) (stop_handler(status, reason, detail), abort())
#define stop(status, reason, ...) stop_with(status, reason, formatted(__VA_ARGS__))

/* A condition of the specification, the reason that it gives in brackets, and the detail. */
#define require(condition, ...) ((condition) ? (void)0 : stop(REJECTED, __VA_ARGS__))
#define check_io(done, at) ((done) ? (void)0 : stop(UNKNOWN, "io", "%s: %s", at, strerror(errno)))

void *allocate(size_t count, size_t size); /* zeroed */
void *grow(void *block, size_t *capacity, size_t needed, size_t size);
void *gmp_allocate(size_t size), *gmp_reallocate(void *block, size_t old_size, size_t size);

/* Locals that go at the end of their block. SCOPED is for a pointer, an array or a table. */
void free_scoped(void *local);
#define FINALLY(clear) __attribute__((cleanup(clear)))
#define SCOPED FINALLY(free_scoped)
#define INTEGER(a) MP_INT a##_held FINALLY(mpz_clear), *a = (mpz_init(&a##_held), &a##_held)
#define RATIONAL(a) MP_RAT a##_held FINALLY(mpq_clear), *a = (mpq_init(&a##_held), &a##_held)

// clang-format off
#define ARRAY(...) struct { __VA_ARGS__ *at; size_t count, capacity; }
// clang-format on
#define RESERVE(a, more)                                                                           \
    ((a).count + (more) > (a).capacity                                                             \
         ? (void)((a).at = grow((a).at, &(a).capacity, (a).count + (more), sizeof *(a).at))        \
         : (void)0)
#define PUSH(a, ...) (RESERVE(a, 1), (a).at[(a).count] = (__VA_ARGS__), (a).count++)

/* Bytes. Adding to them leaves a NUL after the last. */
typedef ARRAY(char) string;
void string_add(string *s, const char *bytes, size_t count);
char *string_print(string *s, const char *format, ...); /* as by gmp_printf; returns s->at */
#define formatted(...) string_print(&(string){0}, __VA_ARGS__)

/* Numbers its keys 0, 1, 2, ... as they first come. */
struct table {
    struct slot {
        uint64_t key;
        size_t number; /* plus one, so that an empty slot is zero */
    } * slots;
    size_t count, size, expected; /* a guess at the final count, which saves growing */
};
void table_grow(struct table *t);

static inline struct slot *table_slot(const struct table *t, uint64_t key)
{
    size_t i = ((key ^ key >> 29) * MIXER) >> 32 & (t->size - 1);
    while (t->slots[i].key != key && t->slots[i].number)
        i = (i + 1) & (t->size - 1);
    return &t->slots[i];
}

static inline uint32_t table_number(struct table *t, uint64_t key)
{
    if (2 * t->count == t->size)
        table_grow(t);
    struct slot *slot = table_slot(t, key);
    if (!slot->number)
        *slot = (struct slot){key, ++t->count};
    return (uint32_t)(slot->number - 1);
}
