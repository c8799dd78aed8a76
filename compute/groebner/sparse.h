/* Reduction of rows one at a time over a word field, for matrices whose sources have few pivot rows
 * in common. Dense blocks would waste their lanes on those, and their columns would flood the table
 * of monomials. Here terms are packed, and one gets a pivot row only when it has not cancelled. */
#ifndef COMPUTE_GROEBNER_SPARSE_H
#define COMPUTE_GROEBNER_SPARSE_H

#include "compute/algebra/packed_set.h"
#include "compute/groebner/divisors.h"
#include "compute/linalg/matrix.h"

/* An element is packed when first used: its head, and then the terms whose coefficients are not
 * zero. */
struct sparse_element {
    struct element *element;
    uint32_t first, length; /* where it is packed, or NONE; and the length of its tail */
};

/* What is known of a column: nothing, its pivot row, or that it has none. */
struct sparse_column {
    uint32_t element; /* UNEXPLORED, IRREDUCIBLE or an index */
    uint32_t place;   /* of the row's tail among the entries, or the irreducible term; or NONE */
};

/* Descending columns that wait for their turn. */
struct run {
    uint64_t word; /* the first of the next column's term */
    uint32_t next, end;
};

enum { RECENT_REDUCERS = 4 };

struct sparse_matrix {
    const struct engine *engine;
    struct divisors *divisors;
    const struct divisor *recent[RECENT_REDUCERS]; /* binomials, the latest first; or NULL */
    struct packing packing;
    struct packed_set terms; /* of the columns */
    struct ARRAY(struct sparse_column) columns;
    struct indices entries;

    struct map element_of; /* by address */
    struct ARRAY(struct sparse_element) elements;
    struct packed_terms element_terms;
    struct ARRAY(uint32_t) coefficients;

    uint32_t prime;
    struct ARRAY(uint32_t) cells; /* the row in hand, by column */
    struct indices waiting;       /* its columns, in runs */
    struct ARRAY(struct run) runs;
    struct indices used; /* if steps are recorded: the pivot columns of each source in turn */

    bool may_give_up; /* the caller's to set */
    size_t pivot_count;
    struct traffic traffic;
    size_t entries_left;
};

/* All that the costs of a matrix depend on. */
struct census {
    double rows, columns, entries;
    double rows_applied, entries_applied; /* summed over the sources */
    double terms_packed;
    double entries_left; /* in the remainders, which a sparse round hands to a dense matrix */
};

bool dense_is_cheaper(struct census census);
struct census sparse_census(const struct sparse_matrix *matrix);

/* False, with nothing made, unless the field is a word field and the terms can be packed. The
 * sources' leading terms must be stored by now. */
bool sparse_init(struct sparse_matrix *matrix, struct divisors *divisors);

/* Starts again with room for larger exponents, or clears the matrix and returns false. */
bool sparse_widen(struct sparse_matrix *matrix);
void sparse_clear(struct sparse_matrix *matrix);

/* Makes the multiple of a monic element the pivot row of its leading term, which has none yet. */
void sparse_add_pivot(struct sparse_matrix *matrix, struct element *element, monomial lead);

enum sparse_outcome {
    SPARSE_REDUCED,
    SPARSE_OVERFLOWED, /* an exponent has outgrown the packing */
    SPARSE_TOO_DENSE   /* only if `may_give_up` */
};

/* Finds the remainder of the multiple of an element that leads with `lead`, or NULL for zero. For
 * STEP_TAILS the head stays. After another outcome no further row can be reduced. */
enum sparse_outcome sparse_reduce(struct element **remainder, struct sparse_matrix *matrix,
                                  enum step_kind kind, struct element *element, monomial lead);

/* The pivot rows of some columns, each once, by descending lead. */
struct rows sparse_pivot_rows(struct sparse_matrix *matrix, const struct indices *columns);

#endif
