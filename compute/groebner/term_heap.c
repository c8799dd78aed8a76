#include "compute/groebner/term_heap.h"

#include "compute/base/work.h"

enum { WORK_A_TERM = 200 };

static bool comes_first(const struct term_heap *heap, struct queued_term a, struct queued_term b)
{
    return heap->sign * order_compare(heap->order, a.term, b.term) > 0;
}

static void rise(struct term_heap *heap, size_t place, struct queued_term entry)
{
    struct queued_term *entries = heap->entries.items;
    for (; place && comes_first(heap, entry, entries[(place - 1) / 2]); place = (place - 1) / 2)
        entries[place] = entries[(place - 1) / 2];
    entries[place] = entry;
}

void term_heap_push(struct term_heap *heap, monomial term, uint32_t number)
{
    work_spend(WORK_A_TERM);
    RESERVE(heap->entries, heap->entries.count + 1);
    rise(heap, heap->entries.count++, (struct queued_term){term, number});
}

/* The hole sinks to a leaf with one comparison a level, and the last entry seldom rises far. */
struct queued_term term_heap_pop(struct term_heap *heap)
{
    struct queued_term *entries = heap->entries.items, first = entries[0];
    size_t count = --heap->entries.count, hole = 0;
    for (size_t child = 1; child < count; hole = child, child = 2 * hole + 1) {
        child += child + 1 < count && comes_first(heap, entries[child + 1], entries[child]);
        entries[hole] = entries[child];
    }
    if (count)
        rise(heap, hole, entries[count]);
    return first;
}
