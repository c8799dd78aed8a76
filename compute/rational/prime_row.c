#include "compute/rational/prime_row.h"

#include "compute/linalg/block.h"

#include <string.h>

enum { WORK_A_COLUMN = 20 };

void prime_row_init(struct prime_row *row, size_t most_columns, const struct prime_lanes *lanes,
                    const struct kernel *kernel)
{
    *row = (struct prime_row){.kernel = kernel, .lanes = lanes, .alive = (1U << PRIME_LANES) - 1};
    row->room = memory_zeroed(most_columns * PRIME_LANES + CACHE_LINE, sizeof(int64_t));
    row->cells = first_whole_line(row->room);
    row->touched = NEW_ZEROED(uint8_t, most_columns);
}

void prime_row_clear(struct prime_row *row)
{
    memory_free(row->room);
    memory_free(row->touched);
}

void prime_row_load(struct prime_row *row, const uint32_t *columns, const int32_t *words,
                    size_t count)
{
    for (size_t t = 0; t < count; t++) {
        int64_t *cells = row->cells + (size_t)columns[t] * PRIME_LANES;
        for (size_t lane = 0; lane < PRIME_LANES; lane++)
            cells[lane] = words[t * PRIME_LANES + lane];
        row->touched[columns[t]] = 1;
    }
    row->work += 4 * count;
}

static uint32_t take_column(int64_t *residues, struct prime_row *row, uint32_t column,
                            const int64_t *scale)
{
    int64_t *cells = row->cells + (size_t)column * PRIME_LANES;
    uint32_t nonzero = row->kernel->reduce_primes(residues, cells, scale, row->lanes);
    memset(cells, 0, PRIME_LANES * sizeof *cells);
    row->touched[column] = 0;
    row->work += WORK_A_COLUMN;
    return nonzero & row->alive;
}

/* Takes a pivot column as the factor that cancels it. Returns false if that is zero. */
static bool take_factor(int64_t *factor, struct prime_row *row, uint32_t column)
{
    if (!row->touched[column] || !take_column(factor, row, column, NULL))
        return false;
    for (size_t lane = 0; lane < PRIME_LANES; lane++)
        factor[lane] = -factor[lane];
    return true;
}

static void descend_panel(struct prime_row *row, const struct panel *panel,
                          const struct matrix *matrix, const int32_t *const *pivots)
{
    _Alignas(CACHE_LINE) int64_t factors[KERNEL_ROWS * PRIME_LANES];
    const int32_t *coefficients[KERNEL_ROWS];
    struct prime_strip strip = {row->cells, row->touched, panel->columns, coefficients,
                                0,          panel->to,    panel->to};
    for (uint32_t i = panel->first, end = i + panel->count; i < end; i++) {
        const struct matrix_row *pivot = &matrix->pivots.items[i];
        if (take_factor(factors + strip.rows * PRIME_LANES, row, pivot->head)) {
            coefficients[strip.rows++] = pivots[i];
            size_t start = pivot->row.element->start;
            strip.from = start < strip.from ? start : strip.from;
        }
        if (strip.rows == KERNEL_ROWS || (i + 1 == end && strip.rows)) {
            row->kernel->scatter_primes(&strip, factors, row->lanes);
            row->work += (strip.to - strip.from) * (strip.rows + 1);
            strip.rows = 0;
            strip.from = panel->to;
        }
    }
}

void prime_row_descend(struct prime_row *row, const struct matrix *matrix,
                       const int32_t *const *pivots)
{
    for (size_t p = 0; p < matrix->panels.count; p++)
        descend_panel(row, &matrix->panels.items[p], matrix, pivots);
    row->work += matrix->pivots.count;
}

void prime_row_cancel(struct prime_row *row, uint32_t column, const struct prime_entries *tail)
{
    int64_t factor[PRIME_LANES];
    if (!take_factor(factor, row, column))
        return;
    const int32_t *words = tail->words.items;
    struct prime_strip strip = {row->cells, row->touched,       tail->columns.items, &words, 1,
                                0,          tail->columns.count};
    row->kernel->scatter_primes(&strip, factor, row->lanes);
    row->work += 2 * strip.to;
}

uint32_t prime_row_take(int32_t *words, struct prime_row *row, uint32_t column,
                        const int64_t *scale)
{
    int64_t residues[PRIME_LANES];
    uint32_t nonzero = take_column(residues, row, column, scale);
    for (size_t lane = 0; lane < PRIME_LANES; lane++)
        words[lane] = (int32_t)residues[lane];
    return nonzero;
}

static uint32_t next_touched(const struct prime_row *row, size_t from)
{
    const uint8_t *at = memchr(row->touched + from, 1, row->columns - from);
    return at ? (uint32_t)(at - row->touched) : NONE;
}

void prime_row_drain(struct prime_entries *entries, struct prime_row *row, const int64_t *scale)
{
    entries->columns.count = entries->words.count = 0;
    for (uint32_t c = next_touched(row, 0); c != NONE; c = next_touched(row, c + 1)) {
        RESERVE(entries->words, entries->words.count + PRIME_LANES);
        if (prime_row_take(entries->words.items + entries->words.count, row, c, scale)) {
            entries->words.count += PRIME_LANES;
            PUSH(entries->columns, c);
        }
    }
}
