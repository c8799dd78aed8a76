#include "compute/linalg/block.h"

#include "compute/base/parallel.h"

#include <string.h>

enum { COLUMNS_A_JOB = 256, CELLS_A_JOB = 1 << 18, WORK_A_COLUMN = 25 };

void block_init(struct block *block, size_t columns, const struct engine *engine)
{
    *block = (struct block){.engine = engine, .columns = columns};
    arithmetic_init(&block->arithmetic, engine);
    block->hand_room =
        NEW(int64_t, plane_for((size_t)HAND_ROWS * WIDEST) * engine->field->planes + LINE_CELLS);
    block->touched = NEW_ZEROED(uint8_t, columns + sizeof(uint64_t));
}

void block_clear(struct block *block)
{
    memory_free(block->room);
    memory_free(block->hand_room);
    memory_free(block->touched);
    CLEAR(block->support);
    CLEAR(block->uses);
    CLEAR(block->factors);
}

size_t block_width_for(size_t lanes)
{
    return lanes ? (lanes + NARROWEST - 1) / NARROWEST * NARROWEST : NARROWEST;
}

static void zero_range(void *cells, size_t from, size_t to)
{
    memset((int64_t *)cells + from, 0, (to - from) * sizeof(int64_t));
}

static void zero_cells(int64_t *cells, size_t count, const struct engine *engine)
{
    parallel_ranges(count, CELLS_A_JOB, engine_threads(engine, count / 4), zero_range, cells);
}

void block_reserve(struct block *block, size_t count)
{
    size_t plane = plane_for(count), needed = plane * block->arithmetic.planes + LINE_CELLS;
    if (needed > block->capacity) {
        memory_free(block->room); /* first, so that its pages serve again */
        block->room = NEW(int64_t, needed);
        block->capacity = needed;
        zero_cells(block->room, needed, block->engine);
    }
    block->cells = (struct cells){first_whole_line(block->room), plane};
}

void block_begin(struct block *block, size_t lanes)
{
    block->width = block_width_for(lanes);
    block->uses.count = block->factors.count = 0;
    block_reserve(block, block->columns * block->width);
}

static void add_to_cell(int64_t *cell, int64_t value, int64_t fold)
{
    value += *cell;
    *cell = (value & UINT32_MAX) + (value >> 32) * fold;
}

void block_add_multiple(struct block *block, size_t lane, const struct matrix_row *row,
                        struct residue_row factor)
{
    const struct element *element = row->row.element;
    struct residue_row residues = vector_residues(&element->coefficients);
    const size_t start = element->start, count = element->list->count, width = block->width;
    for (size_t k = 0; k < block->arithmetic.planes; k++) {
        int64_t *cells = block->cells.at + k * block->cells.plane + lane;
        const int32_t *words = residues.words + k * residues.plane;
        int64_t times = factor.words[k * factor.plane], fold = block->arithmetic.moduli[k].fold;
        if (row->head != NONE)
            add_to_cell(cells + row->head * width, times * words[count], fold);
        for (size_t t = start; t < count; t++)
            add_to_cell(cells + row->columns[t] * width, times * words[t], fold);
    }
    uint8_t *touched = block->touched;
    const uint32_t *columns = row->columns;
    if (row->head != NONE)
        touched[row->head] = 1;
    for (size_t t = start; t < count; t++)
        touched[columns[t]] = 1;
    block->work += count - start;
}

void block_add_row(struct block *block, size_t lane, const struct matrix_row *row)
{
    block_add_multiple(block, lane, row, residues_of_small(&(int32_t){1}));
}

void block_wipe(struct block *block, size_t count)
{
    for (size_t k = 0; k < block->arithmetic.planes; k++)
        zero_cells(block->cells.at + k * block->cells.plane, count, block->engine);
}

struct sifting {
    struct block *block;
    const uint32_t *columns;
};

static void sift_columns(void *context, size_t from, size_t to)
{
    const struct sifting *s = context;
    for (size_t t = from; t < to; t++)
        if (!block_reduce_column(s->block, s->columns[t]))
            s->block->touched[s->columns[t]] = 0;
}

void block_find_support(struct block *block)
{
    struct indices *support = &block->support;
    support->count = 0;
    const uint8_t *touched = block->touched, *end = touched + block->columns;
    for (const uint8_t *at = touched; (at = memchr(at, 1, (size_t)(end - at))); at++)
        PUSH(*support, (uint32_t)(at - touched));

    size_t count = support->count;
    parallel_ranges(count, COLUMNS_A_JOB,
                    engine_threads(block->engine, WORK_A_COLUMN * count * block->arithmetic.planes),
                    sift_columns, &(struct sifting){block, support->items});
    support->count = 0;
    for (size_t t = 0; t < count; t++)
        if (touched[support->items[t]])
            support->items[support->count++] = support->items[t];
}
