/* Spec 3, steps 1 to 3, over Q or modulo a large prime. The vector v has integer entries and is
 * known up to a non-zero factor. After the batch's columns it has one for each row, with the given
 * coefficient. */
#include "checker.h"

struct vector {
    ARRAY(size_t) live; /* the touched columns; every other entry is 0, and not initialised */
    const struct batch *batch;
    mpz_srcptr prime; /* 0 over Q */
    mpz_t *entries;
    bool *touched;
    mpz_ptr factor, scale;
};

static inline mpz_ptr entry(struct vector *v, size_t column)
{
    if (!v->touched[column]) {
        v->touched[column] = true;
        mpz_init(v->entries[column]);
        PUSH(v->live, column);
    }
    return v->entries[column];
}

/* The numerators modulo the prime, then the inverses of the head's and of the denominator. */
static void make_images(struct element *e, const struct field *k)
{
    INTEGER(image);
    RESERVE(e->images.integers, e->length + 2);
    for (size_t i = 0; i < e->length + 2; i++) {
        mpz_srcptr a = i <= e->length ? e->numbers.integers.at[i % e->length] : e->denominator;
        mpz_mod(image, a, k->prime);
        if (mpz_sizeinbase(a, 2) > 1 << 26 || (i >= e->length && !mpz_invert(image, a, k->prime)))
            stop(UNKNOWN, "chance", "the random prime cannot test this batch: use the exact mode");
        numbers_push(&e->images, image, k);
    }
}

/* With a the entry in the column, subtracts a times the row, which is first made monic if asked. */
static void subtract_row(struct vector *v, size_t index, size_t column, bool monic)
{
    const struct row *row = &v->batch->rows.at[index];
    const struct element *e = row->element;
    mpz_t *numbers = mpz_sgn(v->prime) ? e->images.integers.at : e->numbers.integers.at;
    if (!mpz_sgn(v->entries[column]) || !e->length)
        return;
    if (mpz_sgn(v->prime)) {
        mpz_mul(v->factor, v->entries[column], numbers[monic ? e->length : e->length + 1]);
        mpz_mod(v->factor, v->factor, v->prime);
    } else { /* a / divisor = factor / scale in lowest terms, and all of v is scaled */
        mpz_srcptr divisor = monic ? numbers[0] : e->denominator;
        mpz_gcd(v->scale, v->entries[column], divisor);
        mpz_divexact(v->factor, v->entries[column], v->scale);
        mpz_divexact(v->scale, divisor, v->scale);
        if (mpz_cmp_ui(v->scale, 1) != 0)
            for (size_t i = 0; i < v->live.count; i++)
                mpz_mul(v->entries[v->live.at[i]], v->entries[v->live.at[i]], v->scale);
    }
    mpz_submul(entry(v, v->batch->heads[index]), v->factor, numbers[0]);
    for (size_t i = 1; i < e->length; i++)
        mpz_submul(entry(v, row->tail[i - 1]), v->factor, numbers[i]);
}

/* Step 1, for one target or for a random combination of several. */
static void add_given(struct vector *v, size_t first, size_t end, bool random)
{
    const struct batch *b = v->batch;
    mpz_set_ui(v->factor, 1);
    for (size_t t = first; t < end; t++) {
        if (random)
            random_integer(v->factor, v->prime);
        for (size_t r = b->starts.at[t]; r < b->starts.at[t + 1]; r++)
            for (size_t i = 0; i < b->runs.at[r].count; i++)
                mpz_addmul(entry(v, b->columns + b->runs.at[r].row + i), v->factor,
                           b->given.integers.at[b->runs.at[r].first + i]);
    }
    for (size_t i = 0, given = v->live.count; i < given; i++) {
        size_t column = v->live.at[i], row = column - b->columns;
        subtract_row(v, row, column, b->rows.at[row].monic);
        mpz_set_ui(v->entries[column], 0);
    }
}

/* Steps 2 and 3. Leaves v zero, and returns whether it was. */
static bool reduce(struct vector *v)
{
    for (size_t i = 0; (i = next_touched(v->touched, i, v->batch->pivots)) != NONE; i++)
        subtract_row(v, i, i, true);
    bool zero = true;
    while (v->live.count) {
        size_t column = v->live.at[--v->live.count];
        zero &= mpz_divisible_p(v->entries[column], v->prime) != 0; /* 0 divides only 0 */
        mpz_clear(v->entries[column]);
        v->touched[column] = false;
    }
    return zero;
}

size_t sweep_integers(const struct batch *b, size_t draws, const struct field *k)
{
    for (size_t i = 0; mpz_sgn(k->prime) && i < b->rows.count; i++)
        if (b->rows.at[i].element->length && !b->rows.at[i].element->images.integers.count)
            make_images(b->rows.at[i].element, k);
    size_t count = draws ? draws : b->targets, size = b->columns + b->rows.count, failed = NONE;
#pragma omp parallel reduction(min : failed) if (!draws && count > 1 && size > 200)
    {
        SCOPED mpz_t *entries = allocate(size, sizeof *entries);
        SCOPED bool *touched = allocate(size, sizeof *touched);
        INTEGER(factor);
        INTEGER(scale);
        SCOPED struct vector v = {{0}, b, k->prime, entries, touched, factor, scale};
#pragma omp for schedule(dynamic)
        for (size_t t = 0; t < count; t++) {
            add_given(&v, draws ? 0 : t, draws ? b->targets : t + 1, draws);
            failed = !reduce(&v) && t < failed ? t : failed;
        }
    }
    return failed;
}
