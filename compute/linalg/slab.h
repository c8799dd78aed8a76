/* Rows over shared columns, as they leave a block and return to one. */
#ifndef COMPUTE_LINALG_SLAB_H
#define COMPUTE_LINALG_SLAB_H

#include "compute/linalg/block.h"

struct slab {
    struct indices columns; /* ascending */
    size_t count, planes;
    int32_t *words; /* a row after another, each a plane after another */
};

static inline struct residue_row slab_row(const struct slab *slab, size_t row)
{
    size_t length = slab->columns.count;
    return (struct residue_row){slab->words + row * slab->planes * length, length};
}

/* Moves the given lanes of the block into a slab, and leaves the block zero. The touched columns
 * must be in its support, and hold residues. */
void slab_extract(struct slab *slab, struct block *block, uint32_t lanes);

/* Puts the rows into the first lanes of a block that is zero. */
void slab_load(const struct slab *slab, struct block *block);
void slab_clear(struct slab *slab);

#endif
