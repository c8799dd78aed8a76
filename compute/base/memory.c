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

/* Threads that share a heap put their blocks in different chains, and tell it what they use only
 * now and then. So they seldom meet. */
enum { CHAINS = 16, MOST_UNTOLD = 1 << 16 };

struct block {
    struct block *older, *newer;
    size_t bytes;
    unsigned long long stamp; /* CHAINS for each older mark, plus the number of its chain */
};

struct chain {
    struct block *newest;
    atomic_bool is_busy;
    char gap[CACHE_LINE];
};

struct heap {
    struct chain chains[CHAINS];
    atomic_size_t in_use;
    size_t limit;
    unsigned long long marks;
};

enum { HUGE_PAGE = 2 << 20, SMALL_PAGE = 4096, LARGEST_REUSED = 32 << 20 };
enum { OVERDRAFT_SHARE = 16, LEAST_OVERDRAFT = 1 << 20, SPINS_BEFORE_YIELD = 500 };

static const char out_of_memory[] = "out of memory";
static const char limit_reached[] = "the memory limit was reached";

static _Thread_local struct heap own;
static _Thread_local struct heap *borrowed;
static _Thread_local unsigned own_chain;
static _Thread_local ptrdiff_t untold;      /* bytes that the heap's count lacks */
static _Thread_local bool may_be_overdrawn; /* as of this thread's latest allocation */

static struct heap *current_heap(void)
{
    return borrowed ? borrowed : &own;
}

static void tell_heap(void)
{
    current_heap()->in_use += (size_t)untold;
    untold = 0;
}

static void count_bytes(size_t added, size_t removed)
{
    untold += (ptrdiff_t)added - (ptrdiff_t)removed;
    if (untold > MOST_UNTOLD || untold < -MOST_UNTOLD)
        tell_heap();
}

struct heap *memory_lend(void)
{
    tell_heap();
    return current_heap();
}

void memory_borrow(struct heap *heap, unsigned member)
{
    tell_heap();
    borrowed = heap;
    own_chain = member % CHAINS;
}

/* A heap that nobody borrows has one user, and needs no lock. */
static struct chain *lock(size_t index)
{
    struct chain *chain = &current_heap()->chains[index];
    for (size_t spins = 0; borrowed && atomic_exchange(&chain->is_busy, true); spins++)
        if (spins > SPINS_BEFORE_YIELD)
            (void)sched_yield(); /* the holder may be waiting for this core */
    return chain;
}

static void unlock(struct chain *chain)
{
    atomic_store_explicit(&chain->is_busy, false, memory_order_release);
}

void memory_keep_pages(void)
{
#ifdef M_TRIM_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, LARGEST_REUSED);
    mallopt(M_TRIM_THRESHOLD, 4 * LARGEST_REUSED);
#endif
}

void memory_set_limit(size_t bytes)
{
    current_heap()->limit = bytes;
}

size_t memory_in_use(void)
{
    return current_heap()->in_use + (size_t)untold;
}

static size_t block_bytes(size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2)
        fail(FAILURE_MEMORY, "%s", out_of_memory);
    return bytes + sizeof(struct block);
}

/* Points the neighbours of a new or moved block at it. */
static void link_block(struct chain *chain, struct block *block)
{
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        chain->newest = block;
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
    const struct heap *heap = current_heap();
    size_t wanted = memory_in_use() - old_bytes + bytes;
    if (heap->limit && wanted > heap->limit + request->overdraft) {
        request->refusal = limit_reached;
        return NULL;
    }

    struct chain *chain = lock(old ? old->stamp % CHAINS : own_chain);
    struct block *moved =
        request->keeps_contents ? realloc(old, bytes) : reallocate_links(old, bytes);
    if (moved) {
        if (!block)
            *moved =
                (struct block){.older = chain->newest, .stamp = CHAINS * heap->marks + own_chain};
        moved->bytes = bytes;
        link_block(chain, moved);
    }
    unlock(chain);
    if (!moved) {
        request->refusal = out_of_memory;
        return NULL;
    }

    count_bytes(bytes, old_bytes);
    may_be_overdrawn = heap->limit && wanted > heap->limit;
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
    struct chain *chain = lock(dead->stamp % CHAINS);
    if (dead->older)
        dead->older->newer = dead->newer;
    if (dead->newer)
        dead->newer->older = dead->older;
    else
        chain->newest = dead->older;
    unlock(chain);
    count_bytes(0, dead->bytes);
    free(dead);
}

void memory_mark(struct memory_mark *mark)
{
    mark->serial = current_heap()->marks++;
}

void memory_release(const struct memory_mark *mark)
{
    for (size_t i = 0; i < CHAINS; i++)
        for (struct block *block = current_heap()->chains[i].newest, *older;
             block && block->stamp / CHAINS > mark->serial; block = older) {
            older = block->older;
            memory_free(block + 1);
        }
}

void memory_check(void)
{
    if (!may_be_overdrawn)
        return;
    size_t limit = current_heap()->limit;
    may_be_overdrawn = limit && memory_in_use() > limit;
    if (may_be_overdrawn)
        fail(FAILURE_MEMORY, "%s", limit_reached);
}

static void *gmp_resize(void *block, size_t old_bytes, size_t bytes)
{
    (void)old_bytes;
    struct request request = {.bytes = bytes + sizeof(struct block),
                              .overdraft =
                                  current_heap()->limit / OVERDRAFT_SHARE + LEAST_OVERDRAFT,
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
