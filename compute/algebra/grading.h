/* Positive gradings: a weight for each variable and a shift for each component. */
#ifndef COMPUTE_ALGEBRA_GRADING_H
#define COMPUTE_ALGEBRA_GRADING_H

#include "compute/algebra/element.h"

struct grading {
    const struct monomials *table;
    uint32_t *weights;             /* of every variable, t and h too: from 1 to INT32_MAX */
    struct ARRAY(uint64_t) shifts; /* by component, from 0; those beyond the count are 0 */
    bool is_standard;              /* every weight is 1 */
};

/* The total degree, without shifts. */
void grading_init(struct grading *grading, const struct monomials *table);
void grading_copy(struct grading *copy, const struct grading *grading);
void grading_clear(struct grading *grading);

/* Finds a grading in which each element is homogeneous, with small weights and shifts. It prefers
 * the total degree, and then a weight row of the order. If there is none, or the search would need
 * huge numbers or thousands of unknowns, it returns false and leaves that of `grading_init`. */
bool grading_find(struct grading *grading, const struct elements *elements,
                  const struct order *order);

uint64_t grading_weigh(const struct grading *grading, struct factors factors);

/* The degree of a term includes its component's shift. */
uint64_t grading_degree(const struct grading *grading, monomial term);

/* The largest degree among its terms. */
uint64_t element_height(const struct element *element, const struct grading *grading);

#endif
