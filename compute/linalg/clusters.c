#include "compute/linalg/clusters.h"

#include <stdbool.h>
#include <stdlib.h>

/* Rows are taken by first column, and each may join one of the latest OPEN clusters. */
enum { OPEN = 32, ENTRIES_A_TEST = 64 };

struct open_cluster {
    struct cluster own;
    size_t passed; /* columns before the current row's first */
    size_t entries, waste;
};

struct clustering {
    const struct pattern *rows;
    double waste_allowed;
    uint32_t *clusters_of; /* by column: a bit for each open cluster that has it */
    struct open_cluster open[OPEN];
    size_t opened, column;
    struct clusters closed;
};

struct candidate {
    uint32_t first, row;
};

static int compare_candidates(const void *first, const void *second)
{
    const struct candidate *a = first, *b = second;
    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

static uint32_t column_at(const struct pattern *row, size_t entry)
{
    return row->columns[row->places.items[entry]];
}

static void close_cluster(struct clustering *c, size_t index)
{
    const struct cluster cluster = c->open[index].own;
    if (cluster.members.count == 0)
        return;
    for (size_t t = 0; t < cluster.columns.count; t++)
        c->clusters_of[cluster.columns.items[t]] &= ~(1U << index);
    PUSH(c->closed, cluster);
    c->open[index] = (struct open_cluster){0};
}

/* The zeros that joining would add, or SIZE_MAX if they are too many. A row shares columns with its
 * cluster, so the lists of homogeneous rows are homogeneous. */
static size_t cost_of_joining(const struct clustering *c, const struct open_cluster *cluster,
                              size_t entries, size_t shared)
{
    if (shared == 0 || cluster->passed > 2 * entries)
        return SIZE_MAX;
    size_t holes = cluster->own.columns.count - cluster->passed - shared;
    size_t waste = holes + (entries - shared) * cluster->own.members.count;
    bool cheap =
        (double)(cluster->waste + waste) <= c->waste_allowed * (double)(cluster->entries + entries);
    return cheap && (double)holes <= 2 * c->waste_allowed * (double)entries ? waste : SIZE_MAX;
}

/* How many of the row's entries the cluster has; or 0, as soon as it lacks too many. */
static size_t count_shared(const struct clustering *c, size_t index, const struct pattern *row)
{
    const struct open_cluster *cluster = &c->open[index];
    const size_t entries = row->places.count, left = cluster->own.columns.count - cluster->passed;
    size_t shared = 0;
    for (size_t t = 0; t < entries;) {
        size_t most = shared + entries - t;
        if (cost_of_joining(c, cluster, entries, most < left ? most : left) == SIZE_MAX)
            return 0;
        for (size_t end = entries - t < ENTRIES_A_TEST ? entries : t + ENTRIES_A_TEST; t < end; t++)
            shared += c->clusters_of[column_at(row, t)] >> index & 1;
    }
    return shared;
}

static void add_columns(struct clustering *c, size_t index, const struct pattern *row)
{
    for (size_t t = 0; t < row->places.count; t++) {
        uint32_t column = column_at(row, t);
        if (!(c->clusters_of[column] >> index & 1)) {
            c->clusters_of[column] |= 1U << index;
            PUSH(c->open[index].own.columns, column);
        }
    }
}

static void place_row(struct clustering *c, struct candidate candidate)
{
    for (; c->column < candidate.first; c->column++)
        for (uint32_t bits = c->clusters_of[c->column]; bits; bits &= bits - 1)
            c->open[__builtin_ctz(bits)].passed++;
    const struct pattern *row = &c->rows[candidate.row];
    size_t entries = row->places.count, best = OPEN, least = SIZE_MAX, shared = 0;
    for (size_t i = 0; i < OPEN; i++) {
        size_t own = count_shared(c, i, row), cost = cost_of_joining(c, &c->open[i], entries, own);
        if (cost < least) {
            least = cost;
            best = i;
            shared = own;
        }
    }
    if (best == OPEN) {
        best = c->opened++ % OPEN;
        least = 0;
        close_cluster(c, best);
    }

    if (shared < entries)
        add_columns(c, best, row);
    PUSH(c->open[best].own.members, candidate.row);
    c->open[best].entries += entries;
    c->open[best].waste += least;
}

struct clusters find_clusters(const struct pattern *rows, size_t count, size_t columns,
                              double waste_allowed)
{
    struct candidate *candidates = NEW(struct candidate, count);
    for (uint32_t i = 0; i < count; i++)
        candidates[i] = (struct candidate){
            rows[i].places.count ? column_at(&rows[i], 0) : (uint32_t)columns, i};
    qsort(candidates, count, sizeof *candidates, compare_candidates);

    struct clustering c = {rows, waste_allowed, .clusters_of = NEW_ZEROED(uint32_t, columns)};
    for (size_t i = 0; i < count; i++)
        place_row(&c, candidates[i]);
    for (size_t i = 0; i < OPEN; i++)
        close_cluster(&c, i);
    memory_free(candidates);
    memory_free(c.clusters_of);
    return c.closed;
}
