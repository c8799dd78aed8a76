/* Random linear forms that vanish on a crew's pivot rows. They are drawn freely on the other
 * columns, and one backward sweep fills in the pivot columns. */
#ifndef COMPUTE_LINALG_FORMS_H
#define COMPUTE_LINALG_FORMS_H

#include "compute/linalg/crew.h"

/* Each of the first `sets` blocks lends its cells to `width` forms. */
struct forms {
    struct crew *crew;
    struct window window;
    size_t sets, width;
    uint64_t seed;
};

/* How many integers the free values are drawn from: the lesser of p and 2^31 - 1. */
uint32_t forms_sample_size(const struct field *field);

/* Draws at least `count` forms, which is at most WIDEST for each thread. */
void forms_draw(struct forms *forms, struct crew *crew, size_t count, struct window window);

/* Writes their values on some of the matrix's sources: by source, plane and form. */
void forms_evaluate(int32_t *values, const struct forms *forms, const uint32_t *sources,
                    size_t count);

/* Gives the blocks their cells back. */
void forms_clear(struct forms *forms);

#endif
