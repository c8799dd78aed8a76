/* Spec 1.1: the orders. A comparison is positive if its first term is the larger. */
#include "algebra.h"

const char *const order_names[] = {"grevlex", "deglex", "lex", "weights", "matrix", "block", NULL};
const char *const module_order_names[] = {"pot", "top", "pot-first", "top-first", NULL};

static int sign(int64_t a)
{
    return (a > 0) - (a < 0);
}

static int by_variable(const void *variable, const void *weight)
{
    return sign((int64_t) * (const uint32_t *)variable - ((const struct weight *)weight)->variable);
}

/* Weights and degrees are below 2^31, so no sum reaches 2^63. */
static int by_weights(const struct monomial *a, const struct monomial *b, const weight_rows *rows)
{
    int64_t sum = 0;
    for (size_t i = 0; i < rows->count && !sum; i++)
        ZIP (z, a, b) {
            const weight_row *row = &rows->at[i];
            const struct weight *w =
                bsearch(&z.variable, row->at, row->count, sizeof *w, by_variable);
            sum += w ? w->value * ((int64_t)z.left - z.right) : 0;
        }
    return sign(sum);
}

/* The block of the first variable that differs decides. The last block holds t and h, in lex. */
static int by_blocks(const struct monomial *a, const struct monomial *b, const struct ring *ring)
{
    struct block block = {LEX, UINT32_MAX};
    int64_t first = 0, last = 0, degree = 0;
    ZIP (z, a, b) {
        if (z.left == z.right || z.variable > block.last)
            continue;
        last = (int64_t)z.left - z.right;
        degree += last;
        if (!first) {
            first = last;
            block = ring->block_of[z.variable];
        }
    }
    if (block.kind != LEX && degree)
        return sign(degree);
    return block.kind == GREVLEX ? -sign(last) : sign(first);
}

int order_compare(const struct monomial *a, const struct monomial *b, const struct order *order)
{
    const struct ring *ring = order->ring;
    int position = sign((int64_t)a->component - b->component);
    if (ring->module_order == POT_FIRST || ring->module_order == TOP_FIRST)
        position = -position;
    int key = by_weights(a, b, &order->front);
    if (!key)
        key = (a->component <= ring->rank) - (b->component <= ring->rank);
    if (!key && (ring->module_order == POT || ring->module_order == POT_FIRST))
        key = position;
    if (!key)
        key = by_weights(a, b, &ring->weights);
    if (!key)
        key = by_blocks(a, b, ring);
    return key ? key : position;
}

/* In each variable's column the first non-zero weight must be positive. */
bool weights_admissible(const weight_rows *rows, uint32_t variables)
{
    bool admissible = true, *positive = allocate(variables + 1, sizeof *positive);
    for (size_t i = 0; i < rows->count; i++)
        for (size_t j = 0; j < rows->at[i].count; j++) {
            struct weight w = rows->at[i].at[j];
            positive[w.variable] |= w.value > 0;
            admissible &= w.value >= 0 || positive[w.variable];
        }
    free(positive);
    return admissible;
}

void weights_clear(weight_rows *rows)
{
    while (rows->count)
        free(rows->at[--rows->count].at);
}
