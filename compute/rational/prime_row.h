/* One vector under reduction modulo PRIME_LANES primes at once, following the pattern of zeros that
 * a first prime gave. What is not zero modulo some prime is not zero over Q. So a lane in which a
 * pivot vanishes is unlucky, and is struck from `alive`; and a *surplus* entry in a live lane shows
 * that the first prime was. Between uses every cell is zero. */
#ifndef COMPUTE_RATIONAL_PRIME_ROW_H
#define COMPUTE_RATIONAL_PRIME_ROW_H

#include "compute/linalg/matrix.h"

struct prime_row {
    const struct kernel *kernel;
    const struct prime_lanes *lanes;
    uint32_t alive;
    bool has_surplus;
    int64_t *cells;
    uint8_t *touched;
    size_t columns; /* in use */
    uint64_t work;
    void *room;
};

/* Entries in ascending columns, with PRIME_LANES residues each. */
struct prime_entries {
    struct indices columns;
    struct ARRAY(int32_t) words;
};

void prime_row_init(struct prime_row *row, size_t most_columns, const struct prime_lanes *lanes,
                    const struct kernel *kernel);
void prime_row_clear(struct prime_row *row);

/* Sets entries, which must be zero. */
void prime_row_load(struct prime_row *row, const uint32_t *columns, const int32_t *words,
                    size_t count);

/* Cancels the pivots of the matrix. `pivots` holds the coefficients of each pivot row. */
void prime_row_descend(struct prime_row *row, const struct matrix *matrix,
                       const int32_t *const *pivots);

/* Cancels a column with a monic row, given by its tail. */
void prime_row_cancel(struct prime_row *row, uint32_t column, const struct prime_entries *tail);

/* Moves a column's residues to `words`, times `scale` unless that is NULL. Returns the lanes that
 * are not zero. */
uint32_t prime_row_take(int32_t *words, struct prime_row *row, uint32_t column,
                        const int64_t *scale);

/* Moves all that is left to `entries`, times `scale` unless that is NULL. */
void prime_row_drain(struct prime_entries *entries, struct prime_row *row, const int64_t *scale);

#endif
