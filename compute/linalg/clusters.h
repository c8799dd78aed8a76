/* Groups sparse rows that have nearly the same columns. */
#ifndef COMPUTE_LINALG_CLUSTERS_H
#define COMPUTE_LINALG_CLUSTERS_H

#include "compute/base/array.h"

/* A row's entries lie in `columns` at these places, and ascend. */
struct pattern {
    const uint32_t *columns;
    struct indices places;
};

/* Its members are rows, and its columns are theirs, in no sequence. */
struct cluster {
    struct indices members, columns;
};

struct clusters ARRAY(struct cluster);

/* A cluster's rows get zeros where only others have entries, up to about `waste_allowed` times as
 * many as their entries. */
struct clusters find_clusters(const struct pattern *rows, size_t count, size_t columns,
                              double waste_allowed);

#endif
