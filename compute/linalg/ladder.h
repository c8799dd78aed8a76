/* A matrix's pivot rows as the kernels need them, to which an echelon form adds its own. */
#ifndef COMPUTE_LINALG_LADDER_H
#define COMPUTE_LINALG_LADDER_H

#include "compute/linalg/matrix.h"

enum { PREFETCH_PANELS = 4, PREFETCH_ENTRIES = 48, LINE_WORDS = CACHE_LINE / sizeof(int32_t) };

/* A monic row. */
struct word_row {
    const int32_t *coefficients;
    uint32_t head, start;
};

/* Panels in the sequence in which they apply. */
struct ladder {
    struct ARRAY(struct panel) panels;
    struct ARRAY(struct word_row) rows;
};

/* Also readies the matrix's rows for blocks. */
void ladder_init(struct ladder *ladder, const struct matrix *matrix);
void ladder_clear(struct ladder *ladder);

/* Short rows lie all over the memory, so a sweep asks for the start of each panel PREFETCH_PANELS
 * before its turn. GCC drops a call that only prefetches, so these are inlined. */
__attribute__((always_inline)) static inline void
prefetch_entries(const struct panel *panel, const int32_t *coefficients, size_t from)
{
    for (size_t t = from; t < from + PREFETCH_ENTRIES && t < panel->to; t += LINE_WORDS) {
        __builtin_prefetch(panel->columns + t);
        __builtin_prefetch(coefficients + t);
    }
}

__attribute__((always_inline)) static inline void ladder_prefetch(const struct ladder *ladder,
                                                                  size_t index)
{
    const struct panel *panel = &ladder->panels.items[index];
    prefetch_entries(panel, ladder->rows.items[panel->first].coefficients, panel->from);
}

#endif
