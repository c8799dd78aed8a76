/* A window's share is estimated from a few pivot rows. */
#include "compute/linalg/window.h"

#include "compute/linalg/block.h"

enum { SAMPLED_ROWS = 48, HALVINGS = 8 };

static size_t entries_before(uint32_t end, const struct matrix_row *row)
{
    size_t start = row->row.element->start, low = start, high = row->row.element->list->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (row->columns[middle] < end)
            low = middle + 1;
        else
            high = middle;
    }
    return low - start;
}

struct window window_ending_at(uint32_t end, const struct matrix *matrix)
{
    if (end >= matrix->terms.count)
        return window_whole(matrix);
    size_t within = 0, all = 1;
    for (size_t i = 0; i < matrix->pivots.count; i += matrix->pivots.count / SAMPLED_ROWS + 1) {
        const struct matrix_row *row = &matrix->pivots.items[i];
        within += row->head < end ? WORK_A_PIVOT + entries_before(end, row) : 0;
        all += WORK_A_PIVOT + row->row.element->list->count - row->row.element->start;
    }
    return (struct window){end, (double)within / (double)all};
}

struct window window_of_share(double share, const struct matrix *matrix)
{
    struct window low = {0, 0}, high = window_whole(matrix);
    for (size_t i = 0; i < HALVINGS && share < 1; i++) {
        struct window middle = window_ending_at(low.end + (high.end - low.end) / 2, matrix);
        *(middle.share < share ? &low : &high) = middle;
    }
    return high;
}
