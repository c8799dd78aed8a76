#include "compute/linalg/sheaf.h"

void sheaf_clear_sums(struct cells sums, const struct sheaf *sheaf, const struct form_set *set)
{
    for (size_t k = 0; k < set->arithmetic->planes; k++)
        memset(sums.at + k * sums.plane, 0, sheaf->count * set->width * sizeof *sums.at);
}

void sheaf_add_values(struct cells sums, const struct sheaf *sheaf, size_t from, size_t to,
                      const struct form_set *set)
{
    const struct arithmetic *a = set->arithmetic;
    const int32_t *coefficients[KERNEL_ROWS];
    struct strip strip = {.columns = sheaf->columns,
                          .coefficients = coefficients,
                          .rows = sheaf->count,
                          .width = set->width,
                          .from = from,
                          .to = to};
    for (size_t k = 0; from < to && k < a->planes; k++) {
        for (size_t i = 0; i < sheaf->count; i++)
            coefficients[i] = sheaf->coefficients[i] + k * sheaf->plane;
        a->kernel->gather(sums.at + k * sums.plane, form_set_column(set, k, 0), &strip,
                          &a->moduli[k]);
    }
}

void sheaf_put_residues(int32_t *words, size_t plane, struct cells sums, int64_t sign,
                        const struct form_set *set)
{
    arithmetic_reduce(sums, sums, set->width, sign, set->arithmetic);
    for (size_t k = 0; k < set->arithmetic->planes; k++)
        for (size_t lane = 0; lane < set->width; lane += NARROWEST)
            for (size_t i = 0; i < NARROWEST; i++)
                words[k * plane + lane + i] = (int32_t)sums.at[k * sums.plane + lane + i];
}
