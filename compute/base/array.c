#include "compute/base/array.h"

#include <stdlib.h>

static int compare_indices(const void *first, const void *second)
{
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

void indices_sort(uint32_t *indices, size_t count)
{
    if (count > 1)
        qsort(indices, count, sizeof *indices, compare_indices);
}
