#include "compute/linalg/depth.h"

#include "compute/base/work.h"

/* Long chains go by way of a row's first entries. */
enum { ENTRIES_READ = 64, PREFETCH_ROWS = 8 };

static uint32_t deepest(const uint32_t *depths, const uint32_t *columns, size_t from, size_t to)
{
    uint32_t depth = 0;
    for (size_t t = from; t < to && t < from + ENTRIES_READ; t++)
        depth = depths[columns[t]] > depth ? depths[columns[t]] : depth;
    return depth;
}

/* By column. The rows of a panel count as one. */
static uint32_t *find_depths(const struct matrix *matrix)
{
    uint32_t *depths = NEW_ZEROED(uint32_t, matrix->terms.count);
    const struct panel *panels = matrix->panels.items;
    for (size_t p = matrix->panels.count; p-- > 0;) {
        if (p >= PREFETCH_ROWS)
            __builtin_prefetch(panels[p - PREFETCH_ROWS].columns + panels[p - PREFETCH_ROWS].from);
        uint32_t depth = 1 + deepest(depths, panels[p].columns, panels[p].from, panels[p].to);
        for (size_t i = panels[p].first; i < panels[p].first + panels[p].count; i++)
            depths[matrix->pivots.items[i].head] = depth;
    }
    return depths;
}

void depth_sort(uint32_t *sources, const struct matrix *matrix)
{
    const size_t count = matrix->sources.count;
    uint32_t *depths = find_depths(matrix), *own = NEW(uint32_t, count);
    uint32_t *starts = NEW_ZEROED(uint32_t, matrix->panels.count + 2);
    for (size_t i = 0; i < count; i++) {
        const struct matrix_row *row = &matrix->sources.items[i];
        const struct element *element = row->row.element;
        own[i] = deepest(depths, row->columns, element->start, element->list->count);
        if (row->head != NONE && depths[row->head] > own[i])
            own[i] = depths[row->head];
        starts[own[i] + 1]++;
    }
    for (size_t depth = 0; depth < matrix->panels.count; depth++)
        starts[depth + 1] += starts[depth];
    for (uint32_t i = 0; i < count; i++)
        sources[starts[own[i]]++] = i;
    work_spend(ENTRIES_READ * (matrix->panels.count + count));
    memory_free(starts);
    memory_free(own);
    memory_free(depths);
}
