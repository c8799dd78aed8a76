#include "compute/base/memory.h"

#include "compute/base/failure.h"

#include <gmp.h>
#include <malloc.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

struct block {
    struct block *older, *newer;
    size_t bytes;
    unsigned long long serial;
};

struct heap {
    struct block *newest;
    size_t in_use, limit;
    unsigned long long serial;
    atomic_flag busy;
};

enum { HUGE_PAGE = 2 << 20, SMALL_PAGE = 4096, LARGEST_REUSED = 32 << 20 };
enum { OVERDRAFT_SHARE = 16, LEAST_OVERDRAFT = 1 << 20, SPINS_BEFORE_YIELD = 500 };

static const char out_of_memory[] = "out of memory";
static const char limit_reached[] = "the memory limit was reached";

static _Thread_local struct heap own = {.busy = ATOMIC_FLAG_INIT};
static _Thread_local struct heap *borrowed;
static _Thread_local bool may_be_overdrawn; /* as of this thread's latest allocation */

struct heap *memory_heap(void)
{
    return borrowed ? borrowed : &own;
}

void memory_borrow(struct heap *heap)
{
    borrowed = heap;
}

/* A heap that nobody borrows has one user, and needs no lock. */
static struct heap *lock(void)
{
    if (!borrowed)
        return &own;
    for (size_t spins = 0; atomic_flag_test_and_set_explicit(&borrowed->busy, memory_order_acquire); spins++)
        if (spins > SPINS_BEFORE_YIELD)
            (void)sched_yield(); /* the holder may be waiting for this core */
    return borrowed;
}

static void unlock(void)
{
    if (borrowed)
        atomic_flag_clear_explicit(&borrowed->busy, memory_order_release);
}

void memory_keep_pages(void)
{
#ifdef M_TRIM_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, LARGEST_REUSED);
    mallopt(M_TRIM_THRESHOLD, 4 * LARGEST_REUSED);
    mallopt(M_ARENA_MAX, 1); /* so that one thread reuses what another has freed */
#endif
}

void memory_set_limit(size_t bytes)
{
    memory_heap()->limit = bytes;
}

size_t memory_in_use(void)
{
    return memory_heap()->in_use;
}

static size_t block_bytes(size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2)
        fail(FAILURE_MEMORY, "%s", out_of_memory);
    return bytes + sizeof(struct block);
}

/* Points the neighbours of a new or moved block at it. */
static void link_block(struct heap *heap, struct block *block)
{
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        heap->newest = block;
}

/* Hash tables and dense blocks are read at random, and small pages would thrash the TLB. */
static void prefer_huge_pages(struct block *block)
{
#ifdef MADV_HUGEPAGE
    if (block->bytes >= HUGE_PAGE) {
        size_t offset = (uintptr_t)block % SMALL_PAGE;
        (void)madvise((char *)block - offset, block->bytes + offset, MADV_HUGEPAGE);
    }
#else
    (void)block;
#endif
}

/* Like realloc, but keeps the links alone. */
static struct block *reallocate_links(struct block *old, size_t bytes)
{
    struct block *fresh = malloc(bytes);
    if (fresh && old) {
        *fresh = *old;
        free(old);
    }
    return fresh;
}

struct request {
    size_t bytes;
    size_t overdraft; /* how far past the limit the heap may go */
    bool keeps_contents;
    const char *refusal; /* set if there is no block */
};

static void *try_resize(void *block, struct request *request)
{
    size_t bytes = request->bytes;
    struct block *old = block ? (struct block *)block - 1 : NULL;
    size_t old_bytes = old ? old->bytes : 0;
    struct heap *heap = lock();
    size_t wanted = heap->in_use - old_bytes + bytes;
    bool allowed = !heap->limit || wanted <= heap->limit + request->overdraft;
    struct block *moved = NULL;
    if (allowed)
        moved = request->keeps_contents ? realloc(old, bytes) : reallocate_links(old, bytes);
    if (moved) {
        if (!block)
            *moved = (struct block){.older = heap->newest, .serial = ++heap->serial};
        moved->bytes = bytes;
        link_block(heap, moved);
        heap->in_use = wanted;
        may_be_overdrawn = heap->limit && wanted > heap->limit;
    }
    unlock();
    if (!moved) {
        request->refusal = allowed ? out_of_memory : limit_reached;
        return NULL;
    }
    prefer_huge_pages(moved);
    return moved + 1;
}

static void *resize(void *block, size_t count, size_t size, bool keeps_contents)
{
    struct request request = {.bytes = block_bytes(count, size), .keeps_contents = keeps_contents};
    void *moved = try_resize(block, &request);
    if (!moved)
        fail(FAILURE_MEMORY, "%s", request.refusal);
    return moved;
}

void *memory_resize(void *block, size_t count, size_t size)
{
    return resize(block, count, size, true);
}

void *memory_replace(void *block, size_t count, size_t size)
{
    return resize(block, count, size, false);
}

void *memory_allocate(size_t count, size_t size)
{
    return memory_resize(NULL, count, size);
}

void *memory_zeroed(size_t count, size_t size)
{
    return memset(memory_allocate(count, size), 0, count * size);
}

void *memory_duplicate(const void *source, size_t count, size_t size)
{
    void *copy = memory_allocate(count, size);
    return count ? memcpy(copy, source, count * size) : copy;
}

void memory_free(void *block)
{
    if (!block)
        return;
    struct block *dead = (struct block *)block - 1;
    struct heap *heap = lock();
    if (dead->older)
        dead->older->newer = dead->newer;
    if (dead->newer)
        dead->newer->older = dead->older;
    else
        heap->newest = dead->older;
    heap->in_use -= dead->bytes;
    unlock();
    free(dead);
}

void memory_mark(struct memory_mark *mark)
{
    mark->serial = memory_heap()->serial;
}

void memory_release(const struct memory_mark *mark)
{
    struct heap *heap = memory_heap();
    for (struct block *block = heap->newest, *older; block && block->serial > mark->serial;
         block = older) {
        older = block->older;
        memory_free(block + 1);
    }
}

void memory_check(void)
{
    if (!may_be_overdrawn)
        return;
    const struct heap *heap = lock();
    may_be_overdrawn = heap->limit && heap->in_use > heap->limit;
    unlock();
    if (may_be_overdrawn)
        fail(FAILURE_MEMORY, "%s", limit_reached);
}

static void *gmp_resize(void *block, size_t old_bytes, size_t bytes)
{
    (void)old_bytes;
    struct request request = {.bytes = bytes + sizeof(struct block),
                              .overdraft = memory_heap()->limit / OVERDRAFT_SHARE + LEAST_OVERDRAFT,
                              .keeps_contents = true};
    void *moved = try_resize(block, &request);
    if (!moved)
        fail_fatally(request.refusal);
    return moved;
}

static void *gmp_allocate(size_t bytes)
{
    return gmp_resize(NULL, 0, bytes);
}

static void gmp_free(void *block, size_t bytes)
{
    (void)bytes;
    memory_free(block);
}

void memory_adopt_gmp(void)
{
    mp_set_memory_functions(gmp_allocate, gmp_resize, gmp_free);
}
