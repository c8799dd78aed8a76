/* The engine's heap, which GMP uses too. Blocks are chained in the sequence of their first
 * allocation, so that everything after a mark can be freed at once. Allocation never returns
 * NULL: it fails with FAILURE_MEMORY. */
#ifndef COMPUTE_BASE_MEMORY_H
#define COMPUTE_BASE_MEMORY_H

#include <stddef.h>

enum { CACHE_LINE = 64 }; /* in bytes */

/* A place in the chain. */
struct memory_mark {
    unsigned long long serial;
};

struct heap;

/* Routes GMP through this heap. Call it once, before any number exists. No failure may pass
 * through GMP, so it may overdraw the limit a little, and the next other allocation fails instead.
 * Past that, or if the system has no memory for it, the failure is fatal. */
void memory_adopt_gmp(void);

/* Fails if GMP has overdrawn the limit. For long loops that allocate nothing but numbers. */
void memory_check(void);

/* Asks the C library to reuse freed pages rather than return them: faulting them in again for each
 * matrix costs more than the matrix. It affects the whole process. */
void memory_keep_pages(void);

/* Caps the bytes in use; 0 lifts the cap. */
void memory_set_limit(size_t bytes);
size_t memory_in_use(void);

void *memory_allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
/* Resizes without keeping the contents. The block keeps its place in the chain. */
void *memory_replace(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_duplicate(const void *source, size_t count, size_t size)
    __attribute__((returns_nonnull));
void memory_free(void *block);

void memory_mark(struct memory_mark *mark);
void memory_release(const struct memory_mark *mark);

/* Each calling thread has a heap of its own, which it lends to the members of a team. They borrow
 * NULL when they leave, and set no mark meanwhile. Each may pass the limit by 64 KiB unnoticed. */
struct heap *memory_lend(void);
void memory_borrow(struct heap *heap, unsigned member);

#define NEW(type, count) ((type *)memory_allocate((count), sizeof(type)))
#define NEW_ZEROED(type, count) ((type *)memory_zeroed((count), sizeof(type)))

#endif
