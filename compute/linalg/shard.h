/* The rows of a matrix under construction are dealt out to shards, so that those of one bundle meet
 * in one shard. A shard finds its rows' bundles and columns, and changes nothing that another one
 * reads. Only the columns that are new are left to one thread at a time. */
#ifndef COMPUTE_LINALG_SHARD_H
#define COMPUTE_LINALG_SHARD_H

#include "compute/base/map.h"
#include "compute/linalg/column_cache.h"
#include "compute/linalg/engine.h"

struct matrix_row {
    struct row row;
    const uint32_t *columns; /* of the element's list, from its start on */
    uint32_t head;           /* NONE for zero, and for a source of STEP_TAILS */
    uint32_t bundle;
};

struct bundle {
    uint32_t *columns;
    uint32_t from, to;
};

/* An entry whose column is not known yet. */
struct open_entry {
    uint32_t *column;
    struct monomial_pair product;
    monomial stored; /* the product, or NONE if that was not in the table */
};

#define SHARD_SOURCE (1U << 31)

struct shard {
    struct indices waiting; /* pivot rows, and sources with SHARD_SOURCE, by index */
    struct ARRAY(struct bundle) bundles;
    struct map lists, bundle_of;
    struct ARRAY(struct open_entry) open;
    size_t closed; /* how many of those have got their columns since */
    size_t entries_found;

    struct ARRAY(uint32_t *) chunks; /* that hold the bundles' columns */
    uint32_t *next_room;
    size_t room;

    char gap[CACHE_LINE]; /* keeps neighbours out of each other's cache lines */
};

/* What the shards need of their matrix. Columns and monomials may be added while they read. */
struct placing {
    struct monomials table; /* a view */
    struct column_cache cache;
    struct indices columns; /* these two are the workspace's */
    uint32_t column_base;
    struct matrix_row *sources, *pivots;
    struct shard *shards;
    size_t shard_count;
};

/* Gives the rows that wait in this shard their bundles, and the columns that the matrix has. */
void shard_place_rows(const struct placing *matrix, size_t index);

/* An array that lasts as long as the shard. */
uint32_t *shard_room(struct shard *shard, size_t count);

/* Frees all but the bundles and their columns. */
void shard_close(struct shard *shard);
void shard_clear(struct shard *shard);

#endif
