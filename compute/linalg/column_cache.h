/* Finds the column of a product by one access to a small table, without a branch. It holds terms of
 * component 1 by their exact keys, and drops some of them: a miss tells nothing. */
#ifndef COMPUTE_LINALG_COLUMN_CACHE_H
#define COMPUTE_LINALG_COLUMN_CACHE_H

#include "compute/linalg/engine.h"

enum { CACHE_BATCH = 64 };

/* A zeroed one is empty. */
struct column_cache {
    uint64_t *slots; /* two for each bucket */
    unsigned bits;   /* of a bucket's number, and of a column */
    size_t count;    /* of the columns that it has been shown */
};

void column_cache_clear(struct column_cache *cache);

/* Takes in the columns that are new. `terms` holds those of all columns. */
void column_cache_cover(struct column_cache *cache, const monomial *terms, size_t count,
                        const struct engine *engine);

/* Writes the columns of the products with 1 to CACHE_BATCH terms. Returns a bit for each that it
 * has missed, whose column is then junk. */
uint64_t column_cache_find(uint32_t *columns, const struct column_cache *cache,
                           const struct monomials *table, monomial multiplier,
                           const monomial *terms, size_t count);

#endif
