/* A *window* is the columns before some end. Forms that are zero beyond it need only the pivot rows
 * that lead within it, and only their first entries. New pivots mostly lie among the first free
 * columns, so a probe of a window finds them for a small part of the cost. */
#ifndef COMPUTE_LINALG_WINDOW_H
#define COMPUTE_LINALG_WINDOW_H

#include "compute/linalg/matrix.h"

struct window {
    uint32_t end;
    double share; /* of the cost of a sweep through the whole matrix */
};

static inline struct window window_whole(const struct matrix *matrix)
{
    return (struct window){(uint32_t)matrix->terms.count, 1};
}

static inline bool window_is_whole(struct window window)
{
    return window.share == 1;
}

struct window window_ending_at(uint32_t end, const struct matrix *matrix);

/* A window that costs at least so much, and little more. */
struct window window_of_share(double share, const struct matrix *matrix);

/* Where the entries `from` ... `to` - 1, whose columns ascend, leave the window. Even a whole one
 * lacks the tags. It reads few cache lines but those of the entries within. */
static inline uint32_t window_cut(struct window window, const uint32_t *columns, uint32_t from,
                                  uint32_t to)
{
    enum { STEP = CACHE_LINE / sizeof *columns };
    if (window_is_whole(window) && from < to && columns[to - 1] < window.end)
        return to;
    while (from + STEP < to && columns[from + STEP] < window.end)
        from += STEP;
    while (from < to && columns[from] < window.end)
        from++;
    return from;
}

#endif
