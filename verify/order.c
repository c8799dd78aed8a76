/* Spec 1.1: the orders. A comparison is positive if its first term is the larger. */
#include "algebra.h"

#define sign(a) (((a) > 0) - ((a) < 0))

const char *const order_names[] = {"grevlex", "deglex", "lex", "weights", "matrix", "block", NULL};
const char *const module_order_names[] = {"pot", "top", "pot-first", "top-first", NULL};

static int by_place(const void *first, const void *second)
{
    const struct weight *a = first, *b = second;
    return a->row != b->row ? (int)a->row - (int)b->row : (int)a->variable - (int)b->variable;
}

/* Weights and degrees are below 2^31, so no sum reaches 2^63. */
static int by_weights(const struct monomial *a, const struct monomial *b, const weights *all)
{
    int64_t sum = 0;
    for (uint32_t row = 0; all->count && row <= all->at[all->count - 1].row && !sum; row++)
        ZIP (z, a, b) {
            struct weight place = {row, z.variable, 0};
            const struct weight *w = bsearch(&place, all->at, all->count, sizeof *w, by_place);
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
    int if_pot = ring->module_order == POT || ring->module_order == POT_FIRST ? position : 0;
    int key = by_weights(a, b, &order->front);
    key = key ? key : (a->component <= ring->rank) - (b->component <= ring->rank);
    key = key ? key : if_pot;
    key = key ? key : by_weights(a, b, &ring->weights);
    key = key ? key : by_blocks(a, b, ring);
    return key ? key : position;
}

/* In each variable's column the first non-zero weight must be positive. */
bool weights_admissible(const weights *all, uint32_t variables)
{
    SCOPED bool *positive = allocate(variables + 1, sizeof *positive);
    for (size_t i = 0; i < all->count; i++) {
        positive[all->at[i].variable] |= all->at[i].value > 0;
        if (all->at[i].value < 0 && !positive[all->at[i].variable])
            return false;
    }
    return true;
}
