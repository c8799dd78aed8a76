/* The arithmetic that expands an expression, within the limits of docs/files.md. Work is charged
 * before it is done, so hostile input is refused quickly. */
#ifndef COMPUTE_FORMATS_EXPANSION_H
#define COMPUTE_FORMATS_EXPANSION_H

#include "compute/algebra/sum.h"
#include "compute/formats/text.h"

struct expansion {
    struct monomials *table;
    const struct field *field;
    const struct text *text;
    const char *at;     /* the place that errors name */
    uint64_t allowance; /* pairs left to this element, times BITS_A_PAIR */
};

/* Starts the allowance of a new element. */
void expansion_restart(struct expansion *expansion);

/* Numbers are in the field's form, before and after. */
void expand_number_product(mpq_t product, const mpq_t factor, struct expansion *expansion);
void expand_number_power(mpq_t base, uint32_t exponent, struct expansion *expansion);

/* Drops the terms that have cancelled. */
void expand_compact(struct sum *sum);

/* These replace the first sum by the result, and clear any second one. A factor or a base must be
 * compact, with two terms or more. */
void expand_sum(struct sum *total, struct sum *other);
void expand_product(struct sum *product, struct sum *factor, struct expansion *expansion);
void expand_power(struct sum *base, uint32_t exponent, struct expansion *expansion);

/* Adds coefficient * multiplier * sum to the total, and clears the sum. */
void expand_multiple(struct sum *total, const mpq_t coefficient, monomial multiplier,
                     struct sum *sum, struct expansion *expansion);

void expansion_check_degree(uint64_t degree, const struct expansion *expansion);
void expansion_check_numbers(const struct sum *sum, const struct expansion *expansion);

#endif
