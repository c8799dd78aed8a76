/* Spec 3, steps 1 to 3, modulo a prime below 2^31. A block holds several vectors v side by side,
 * a lane each. After the batch's columns it has one for each row, with the given coefficient. */
#include "checker.h"

#if defined(__x86_64__) && __GNUC__ >= 12 && !defined(__SANITIZE_THREAD__)
#define EACH_PROCESSOR __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define EACH_PROCESSOR
#endif

enum { NARROW = 4, MIDDLE = 8, WIDE = 32 };

/* Each sum lies in 0 ... p^2 - 1, and is 0 unless its column is touched. */
struct lanes {
    const struct batch *batch;
    size_t width;
    int64_t *sums;
    bool *touched;
    uint32_t factors[WIDE];
};

static inline void subtract_group(int64_t *sums, const uint32_t *factors, uint32_t word,
                                  int64_t square, size_t lanes)
{
#pragma GCC unroll 1 /* a short loop that is unrolled is not vectorised */
    for (size_t lane = 0; lane < lanes; lane++) {
        int64_t sum = sums[lane] - (int64_t)((uint64_t)factors[lane] * word);
        sums[lane] = sum + (sum < 0 ? square : 0);
    }
}

/* Subtracts factors * words from the given columns, or if there are none, from `first` onwards. */
EACH_PROCESSOR static void subtract(const struct lanes *v, const uint32_t *columns, size_t first,
                                    const uint32_t *words, size_t count)
{
    const int64_t square = (int64_t)v->batch->field->word * v->batch->field->word;
    const struct lanes own = *v; /* the compiler sees that no store changes it */
    for (size_t i = 0; i < count; i++) {
        size_t column = columns ? columns[i] : first + i;
        int64_t *sums = own.sums + column * own.width;
        if (own.width == NARROW)
            subtract_group(sums, own.factors, words[i], square, NARROW);
        else
            for (size_t lane = 0; lane < own.width; lane += MIDDLE)
                subtract_group(sums + lane, own.factors + lane, words[i], square, MIDDLE);
        own.touched[column] = true;
    }
}

/* Moves a column, times the scale, into the factors. Returns whether any is not zero. */
static bool take(struct lanes *v, size_t column, uint32_t scale)
{
    const struct field k = *v->batch->field;
    int64_t *sums = v->sums + column * v->width;
    uint32_t any = 0;
    for (size_t lane = 0; lane < v->width; lane++) {
        uint64_t residue = word_reduce((uint64_t)sums[lane], &k);
        any |= v->factors[lane] = scale == 1 ? (uint32_t)residue : word_reduce(residue * scale, &k);
        sums[lane] = 0;
    }
    v->touched[column] = false;
    return any;
}

/* Step 1, for a target in each lane, or for a random combination of all targets in each. */
static void add_given(struct lanes *v, size_t first, size_t end, bool random)
{
    const struct batch *b = v->batch;
    const struct run *runs = b->runs.at;
    for (size_t t = first; t < end; t++) {
        for (size_t lane = 0; lane < v->width; lane++)
            v->factors[lane] = random ? random_word(b->field->word) : first + lane == t;
        for (const struct run *r = runs + b->starts.at[t]; r < runs + b->starts.at[t + 1]; r++)
            subtract(v, NULL, b->columns + r->row, b->given.words.at + r->first, r->count);
    }
    for (const struct run *r = runs + b->starts.at[first]; r < runs + b->starts.at[end]; r++)
        for (size_t i = r->row; i < r->row + r->count; i++) {
            const struct row *row = &b->rows.at[i];
            const struct element *e = row->element;
            size_t column = b->columns + i;
            if (v->touched[column] && take(v, column, row->monic ? e->inverse : 1) && e->length) {
                subtract(v, &b->heads[i], 0, e->numbers.words.at, 1);
                subtract(v, row->tail, 0, e->numbers.words.at + 1, e->length - 1);
            }
        }
}

/* Steps 2 and 3. Taking a pivot's column cancels it. Returns the first lane with a remainder. */
static size_t reduce(struct lanes *v)
{
    const struct batch *b = v->batch;
    for (size_t i = 0; (i = next_touched(v->touched, i, b->pivots)) != NONE; i++) {
        const struct element *e = b->rows.at[i].element;
        if (take(v, i, e->inverse))
            subtract(v, b->rows.at[i].tail, 0, e->numbers.words.at + 1, e->length - 1);
    }
    size_t failed = NONE;
    for (size_t i = 0; (i = next_touched(v->touched, i, b->columns)) != NONE;) {
        take(v, i, 1);
        for (size_t lane = 0; lane < v->width && lane < failed; lane++)
            failed = v->factors[lane] ? lane : failed;
    }
    return failed;
}

size_t sweep_words(const struct batch *b, size_t draws)
{
    size_t count = draws ? draws : b->targets, size = b->columns + b->rows.count, failed = NONE;
    size_t width = count <= NARROW ? NARROW : count <= MIDDLE ? MIDDLE : WIDE;
#pragma omp parallel reduction(min : failed) if (!draws && count > width && size > 1000)
    {
        SCOPED char *memory = allocate(size * (width * sizeof(int64_t) + 1) + 64, 1);
        int64_t *sums = (void *)(memory + -(uintptr_t)memory % 64); /* a cache line's start */
        struct lanes v = {b, width, sums, (bool *)(sums + size * width), {0}};
#pragma omp for schedule(dynamic)
        for (size_t first = 0; first < count; first += width) {
            size_t end = draws || first + width > count ? b->targets : first + width;
            add_given(&v, draws ? 0 : first, end, draws);
            size_t lane = reduce(&v);
            failed = lane != NONE && first + lane < failed ? first + lane : failed;
        }
    }
    return failed;
}
