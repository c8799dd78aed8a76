/* The limits on input that docs/files.md states. That on degrees is DEGREE_LIMIT. */
#ifndef COMPUTE_FORMATS_LIMITS_H
#define COMPUTE_FORMATS_LIMITS_H

enum {
    MOST_VARIABLES = 100000,
    LARGEST_RANK = 1000000,
    DEEPEST_NESTING = 1000,
    MOST_CHARACTERISTIC_BITS = 4096,
    MOST_NUMBER_BITS = 1 << 24,
    MOST_PAIRS = 3000000,
    BITS_A_PAIR = 512,
    MOST_PRODUCT_TERMS = 500000,
};

#endif
