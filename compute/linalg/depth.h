/* A row's *depth* is the length of the longest chain of pivot rows that its reduction passes.
 * Shallow sources need fewer rows, so they make cheaper pivots. */
#ifndef COMPUTE_LINALG_DEPTH_H
#define COMPUTE_LINALG_DEPTH_H

#include "compute/linalg/matrix.h"

/* Sorts the indices of all sources by an estimate of their depth. Equal ones keep their sequence.
 */
void depth_sort(uint32_t *sources, const struct matrix *matrix);

#endif
