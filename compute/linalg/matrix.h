/* A Macaulay matrix. Its rows keep their elements' coefficients, and rows with one multiplier and
 * one list, a *bundle*, share their column indices too. Pivot rows lead in distinct columns and
 * have head coefficient 1; sources are the rows to be reduced by them.
 *
 * Only one matrix may be under construction at a time. */
#ifndef COMPUTE_LINALG_MATRIX_H
#define COMPUTE_LINALG_MATRIX_H

#include "compute/linalg/shard.h"
#include "compute/linalg/step.h"

/* Pivot rows of one bundle, none of which reaches another's pivot, even through other rows. So all
 * their multipliers are known at once, and they are applied together. They lead before the panel's
 * *deadline*, which is the first pivot column in their tails. */
struct panel {
    const uint32_t *columns;
    uint32_t from, to;
    uint32_t first, count; /* its rows */
    uint32_t plane;        /* in a ladder: the words between two planes of a row */
    uint32_t deadline;     /* NONE without such a column, and 0 in a panel that a ladder adds */
};

struct matrix_rows ARRAY(struct matrix_row);

struct matrix {
    const struct engine *engine;
    enum step_kind kind;
    struct ARRAY(monomial) terms; /* of the columns; they descend once the matrix is finished */
    struct indices pivot_of;      /* by column, or NONE */
    struct matrix_rows sources;
    struct matrix_rows pivots; /* once finished, in a sequence in which they can be applied */
    struct ARRAY(struct panel) panels; /* by deadline */
    uint64_t entries;                  /* in the pivot rows */
    double likely_yield; /* a guess at the share of independent sources, and 1 without one */
    size_t most_outputs; /* of an echelon form; a caller who knows the rank may lower it */

    struct shard *shards;
    size_t shard_count;
    size_t waiting_entries; /* in the rows that the shards have yet to place */
    struct column_cache cache;
};

void matrix_init(struct matrix *matrix, enum step_kind kind, const struct engine *engine);
void matrix_clear(struct matrix *matrix);

/* The columns of a row's tail are found in bulk, by `matrix_resolve` at the latest. A pivot's
 * column must have no pivot yet. */
void matrix_add_source(struct matrix *matrix, struct row row);
void matrix_add_pivot(struct matrix *matrix, struct row row);

/* The same, where the row's leading column is known. */
void matrix_add_pivot_at(struct matrix *matrix, struct row row, uint32_t column);

/* The column of a term, which is added if it is new. */
uint32_t matrix_column(struct matrix *matrix, monomial term);

/* An array that lasts as long as the matrix. */
uint32_t *matrix_room_for_columns(struct matrix *matrix, size_t count);

/* Finds the columns of all rows so far, and adds those that are new. */
void matrix_resolve(struct matrix *matrix);

/* Whether adding a row would resolve the matrix. The sooner a new column is added, the fewer
 * entries are left open for want of it, so only so many wait for each shard and each column. */
static inline bool matrix_is_due(const struct matrix *matrix)
{
    enum { WAITING_A_SHARD = 4096, WAITING_A_COLUMN = 8 };
    return matrix->waiting_entries >=
           WAITING_A_SHARD * matrix->shard_count + WAITING_A_COLUMN * matrix->terms.count;
}

/* Forgets the sources, and keeps their columns. There must be no pivot rows yet. */
void matrix_drop_sources(struct matrix *matrix);

/* Resolves the matrix, and frees what only further rows would need. */
void matrix_close(struct matrix *matrix);

/* Closes the matrix, sorts the columns, and arranges the pivot rows in panels. */
void matrix_finish(struct matrix *matrix);

/* Whether its pivot rows are so short that finding them costs more than applying them. */
static inline bool matrix_is_sparse(const struct matrix *matrix)
{
    enum { SHORT_ROW = 64 };
    return matrix->entries < SHORT_ROW * matrix->pivots.count;
}

/* A finished matrix of these rows. */
void matrix_init_rows(struct matrix *matrix, enum step_kind kind, const struct rows *sources,
                      const struct rows *pivots, const struct engine *engine);

#endif
