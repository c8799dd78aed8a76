/* One vector under reduction, in any field, indexed by the columns of a matrix. Over Q it is
 * fraction-free: integers over one denominator, with one gcd for each row that is subtracted. */
#ifndef COMPUTE_LINALG_ACCUMULATOR_H
#define COMPUTE_LINALG_ACCUMULATOR_H

#include "compute/linalg/matrix.h"

struct accumulator {
    const struct matrix *matrix;
    const struct field *field;
    struct ARRAY(int32_t) words;
    struct ARRAY(__mpz_struct) numbers;
    mpz_t denominator, factor, scale;
    size_t denominator_limbs; /* when common factors were last cancelled */
    struct ARRAY(bool) is_live;
    struct indices live; /* the columns touched so far, in that sequence */
    struct rows used;    /* the pivot rows subtracted so far */
};

void accumulator_init(struct accumulator *a, const struct matrix *matrix);
void accumulator_clear(struct accumulator *a);

/* Back to the zero vector, with no rows used. */
void accumulator_reset(struct accumulator *a);

/* Adds coefficient * row; NULL stands for 1. */
void accumulator_add(struct accumulator *a, const mpq_t coefficient, const struct matrix_row *row);
bool accumulator_is_zero_at(struct accumulator *a, uint32_t column);
void accumulator_get(mpq_t value, struct accumulator *a, uint32_t column);

/* Subtracts the multiple of a monic row that cancels its pivot. */
void accumulator_cancel(struct accumulator *a, const struct matrix_row *row);

/* Ends the reduction of `source` as a step of that kind, and resets. `columns` lists the entries
 * that are not zero, by descending term. Returns NULL if an echelon step leaves nothing. */
struct element *accumulator_finish(struct accumulator *a, enum step_kind kind, struct row source,
                                   const struct indices *columns);

#endif
