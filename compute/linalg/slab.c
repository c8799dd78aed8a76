#include "compute/linalg/slab.h"

#include "compute/base/parallel.h"

enum { COLUMNS_A_JOB = 256, WORK_A_CELL = 2 };

struct extraction {
    struct slab *slab;
    struct block *block;
    uint32_t lanes;
};

/* Each row gets a cache line at a time. */
static void move_tile(const struct extraction *e, size_t first, size_t count)
{
    const struct slab *slab = e->slab;
    const size_t length = slab->columns.count;
    for (size_t k = 0; k < slab->planes; k++) {
        const int64_t *cells[LINE_WORDS];
        for (size_t t = 0; t < count; t++)
            cells[t] = block_column(e->block, slab->columns.items[first + t]).at +
                       k * e->block->cells.plane;
        int32_t *words = slab->words + k * length + first;
        for (uint32_t left = e->lanes; left; left &= left - 1, words += slab->planes * length)
            for (size_t t = 0, lane = (size_t)__builtin_ctz(left); t < count; t++)
                words[t] = (int32_t)cells[t][lane];
    }
    for (size_t t = first; t < first + count; t++)
        block_clear_column(e->block, slab->columns.items[t]);
}

static void move_columns(void *context, size_t from, size_t to)
{
    for (; from + LINE_WORDS <= to; from += LINE_WORDS)
        move_tile(context, from, LINE_WORDS);
    move_tile(context, from, to - from);
}

void slab_extract(struct slab *slab, struct block *block, uint32_t lanes)
{
    const struct indices *support = &block->support;
    size_t planes = block->arithmetic.planes;
    *slab = (struct slab){.count = (size_t)__builtin_popcount(lanes), .planes = planes};
    RESERVE(slab->columns, support->count);
    for (size_t t = 0; t < support->count; t++)
        if (block->touched[support->items[t]])
            slab->columns.items[slab->columns.count++] = support->items[t];
    slab->words = NEW(int32_t, slab->count * planes * slab->columns.count);

    uint64_t work = WORK_A_CELL * support->count * block->width;
    parallel_ranges(slab->columns.count, COLUMNS_A_JOB,
                    engine_threads(block->engine, work * planes), move_columns,
                    &(struct extraction){slab, block, lanes});
    block->work += work;
}

void slab_load(const struct slab *slab, struct block *block)
{
    size_t length = slab->columns.count;
    for (size_t k = 0; k < slab->planes; k++)
        for (size_t t = 0; t < length; t++) {
            struct cells cells = block_column(block, slab->columns.items[t]);
            for (size_t row = 0; row < slab->count; row++)
                cells.at[k * cells.plane + row] = slab_row(slab, row).words[k * length + t];
            block->touched[slab->columns.items[t]] = 1;
        }
}

void slab_clear(struct slab *slab)
{
    CLEAR(slab->columns);
    memory_free(slab->words);
    slab->words = NULL;
}
