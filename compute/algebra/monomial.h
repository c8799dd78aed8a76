/* Hashed monomials and terms. Each is stored once and named by its index, so equal means the same
 * index. A term is a monomial in a component, counted from 1; a plain monomial has component 0.
 *
 * Exponents are kept as a sparse list, so thousands of variables cost nothing, and also packed into
 * one additive key, so that most products are found without reading the lists. Beside the problem's
 * variables there are two more: t, for radicals, and h, for homogenising. */
#ifndef COMPUTE_ALGEBRA_MONOMIAL_H
#define COMPUTE_ALGEBRA_MONOMIAL_H

#include "compute/base/array.h"

#include <stdbool.h>

typedef uint32_t monomial;

#define MONOMIAL_ONE 0U
#define DEGREE_LIMIT INT32_MAX

/* Variables count from 0. In a monomial they ascend, and exponents are positive. */
struct factor {
    uint32_t variable, exponent;
};

struct monomial_record {
    uint64_t key;  /* additive; determines the exponents while all are below the radix */
    uint64_t mask; /* a divisor's mask is a subset */
    uint32_t hash; /* additive, and covers the component */
    uint32_t degree, component;
    uint32_t first; /* its factors end where the next record's begin; it comes last */
};

struct monomial_slot;
struct variable_record;

struct monomials {
    uint32_t variable_count; /* with t and h */
    uint32_t t, h;
    size_t count;
    struct ARRAY(struct monomial_record) records; /* and one more, to end the last factors */
    struct ARRAY(struct factor) factors;
    uint64_t mask_starts; /* the lowest mask bit of each variable; its others imply it */

    struct variable_record *variables;
    struct monomial_slot *slots;
    struct factor *scratch;
    unsigned slot_bits, mask_width;
    uint32_t radix, largest_exponent, largest_component;
};

/* `variable_count` leaves out t and h. The table only ever grows its own blocks, so it outlives a
 * failed attempt. */
void monomials_init(struct monomials *table, uint32_t variable_count);
void monomials_clear(struct monomials *table);

/* Whether one more monomial would move none of the table's blocks. While that holds, other threads
 * may read a *view*, which is a copy of the structure, and shows the monomials of its time. */
bool monomials_have_room(const struct monomials *table);

/* These fail with FAILURE_LIMIT rather than pass DEGREE_LIMIT. */
monomial monomial_make(struct monomials *table, const struct factor *factors, size_t count,
                       uint32_t component);
monomial monomial_power(struct monomials *table, uint32_t variable, uint32_t exponent);
monomial monomial_lcm(struct monomials *table, monomial a, monomial b);

/* Components add: at most one operand may be a term. */
monomial monomial_multiply(struct monomials *table, monomial a, monomial b);

struct monomial_pair {
    monomial multiplier, term;
};

/* These two leave the table alone, so threads may share it, and give NONE for a monomial that is
 * not stored yet. They take many at once, to hide the waits for memory. A quotient is a term over
 * its multiplier, which must divide it. */
void monomial_find_products(monomial *found, const struct monomials *table,
                            const struct monomial_pair *products, size_t count);
void monomial_find_quotients(monomial *found, const struct monomials *table,
                             const struct monomial_pair *quotients, size_t count);

/* Hides the cache misses of a later `monomial_multiply`. */
void monomial_prefetch_product(const struct monomials *table, struct monomial_pair product);

/* Whether a key names just one of the stored monomials and their products with `multiplier`. */
bool monomial_keys_are_exact(const struct monomials *table, monomial multiplier);

/* The plain monomial a / b, for a divisor b. */
monomial monomial_divide(struct monomials *table, monomial a, monomial b);

monomial monomial_with_component(struct monomials *table, monomial m, uint32_t component);
monomial monomial_without(struct monomials *table, monomial m, uint32_t variable);
uint32_t monomial_exponent(const struct monomials *table, monomial m, uint32_t variable);
uint64_t monomial_mask_of(const struct monomials *table, const struct factor *factors,
                          size_t count);

static inline const struct monomial_record *monomial_record(const struct monomials *table,
                                                            monomial m)
{
    return &table->records.items[m];
}

static inline uint32_t monomial_degree(const struct monomials *table, monomial m)
{
    return table->records.items[m].degree;
}

static inline uint32_t monomial_component(const struct monomials *table, monomial m)
{
    return table->records.items[m].component;
}

/* A view of a monomial's factors, valid until the table next grows. */
struct factors {
    const struct factor *begin, *end;
};

static inline struct factors monomial_factors(const struct monomials *table, monomial m)
{
    const struct monomial_record *record = &table->records.items[m];
    return (struct factors){table->factors.items + record[0].first,
                            table->factors.items + record[1].first};
}

static inline bool factors_divide(struct factors divisor, struct factors multiple)
{
    const struct factor *m = multiple.begin;
    for (const struct factor *d = divisor.begin; d < divisor.end; d++, m++) {
        while (m < multiple.end && m->variable < d->variable)
            m++;
        if (m == multiple.end || m->variable != d->variable || m->exponent < d->exponent)
            return false;
    }
    return true;
}

/* Only terms of one component divide each other. */
static inline bool monomial_divides(const struct monomials *table, monomial divisor, monomial m)
{
    const struct monomial_record *a = monomial_record(table, divisor);
    const struct monomial_record *b = monomial_record(table, m);
    return !(a->mask & ~b->mask) && a->component == b->component &&
           factors_divide(monomial_factors(table, divisor), monomial_factors(table, m));
}

/* Writes the factors of the product, or with `largest` of the least common multiple, and returns
 * their number. */
size_t factors_merge(struct factor *out, struct factors a, struct factors b, bool largest);

/* Writes the factors of lcm(a, b) / b, and returns their number. */
size_t factors_excess(struct factor *out, struct factors a, struct factors b);

#endif
