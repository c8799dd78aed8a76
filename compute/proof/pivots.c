#include "compute/proof/pivots.h"

#include "compute/groebner/preprocess.h"
#include "compute/groebner/sparse.h"
#include "compute/rational/primes.h"

/* A checker holds all the columns of a batch at once. */
enum { COLUMNS_A_BATCH = 200000 };

void find_pivots(struct batch *batch, struct divisors *divisors)
{
    struct matrix matrix;
    matrix_init(&matrix, batch->kind == BATCH_PAIRS ? STEP_TAILS : STEP_REMAINDER,
                divisors->engine);
    for (size_t i = 0; i < batch->targets.count; i++) {
        const struct difference *value = &batch->targets.items[i].value;
        matrix_add_source(&matrix, value->plus);
        if (batch->kind == BATCH_PAIRS)
            matrix_add_source(&matrix, value->minus);
    }
    matrix_drop_sources(&matrix);
    preprocess(&matrix, divisors);
    RESERVE(batch->pivots, matrix.pivots.count);
    for (size_t i = 0; i < matrix.pivots.count; i++)
        PUSH(batch->pivots, matrix.pivots.items[i].row);
    matrix_clear(&matrix);
}

struct division {
    const struct pair *pairs;
    const struct elements *basis;
    size_t least, most; /* how many of the pairs to take */
    struct sparse_matrix matrix;
    struct indices used; /* the pivot columns, each once */
    struct ARRAY(bool) is_used;
};

/* The first column is the pair's lcm, which the checker never meets. */
static void collect_columns(struct division *d)
{
    struct indices *columns = &d->matrix.used;
    while (d->is_used.count < d->matrix.columns.count)
        PUSH(d->is_used, false);
    for (size_t i = 1; i < columns->count; i++)
        if (!d->is_used.items[columns->items[i]]) {
            d->is_used.items[columns->items[i]] = true;
            PUSH(d->used, columns->items[i]);
        }
    columns->count = 0;
}

/* No smaller pair has reached the lcm, so its row is free to choose: it is one half of the pair. */
static enum sparse_outcome divide_pair(struct division *d, size_t index)
{
    const struct pair *pair = &d->pairs[index], *leader = pair;
    while (leader > d->pairs && leader[-1].lcm == pair->lcm)
        leader--;
    if (leader == pair)
        sparse_add_pivot(&d->matrix, d->basis->items[pair->first], pair->lcm);

    const uint32_t halves[] = {pair->second, pair->first};
    enum sparse_outcome outcome = SPARSE_REDUCED;
    for (size_t k = 0; k < 2 && outcome == SPARSE_REDUCED; k++) {
        if (halves[k] == leader->first)
            continue;
        struct element *remainder;
        outcome = sparse_reduce(&remainder, &d->matrix, STEP_REMAINDER, d->basis->items[halves[k]],
                                pair->lcm);
        collect_columns(d);
    }
    return outcome;
}

static enum sparse_outcome divide_enough(size_t *count, struct division *d)
{
    d->used.count = d->is_used.count = 0;
    d->matrix.may_give_up = d->least == 0;
    enum sparse_outcome outcome = SPARSE_REDUCED;
    for (*count = 0; *count < d->most && outcome == SPARSE_REDUCED; ++*count) {
        if (*count >= d->least && d->matrix.columns.count > COLUMNS_A_BATCH)
            break;
        outcome = divide_pair(d, *count);
    }
    return outcome;
}

static struct divided_pairs divide_in_words(struct division d, const struct engine *engine)
{
    struct engine recording = *engine;
    recording.recording = RECORD_ROWS;
    struct divisors divisors;
    divisors_init(&divisors, d.basis, &recording);
    struct divided_pairs result = {0};
    bool is_open = sparse_init(&d.matrix, &divisors);
    enum sparse_outcome outcome = SPARSE_OVERFLOWED;
    while (is_open && (outcome = divide_enough(&result.count, &d)) == SPARSE_OVERFLOWED)
        is_open = sparse_widen(&d.matrix);
    if (outcome == SPARSE_REDUCED)
        result.pivots = sparse_pivot_rows(&d.matrix, &d.used);
    else
        result.count = 0;
    if (is_open)
        sparse_clear(&d.matrix);
    CLEAR(d.used);
    CLEAR(d.is_used);
    divisors_clear(&divisors);
    return result;
}

static struct divided_pairs divide_modulo_a_prime(struct division d, const struct engine *engine)
{
    const struct elements *basis = d.basis;
    struct engine modular;
    struct elements images;
    primes_reduce(&modular, &images, basis, engine);
    d.basis = &images;
    struct divided_pairs result = divide_in_words(d, &modular);

    struct map places = {0};
    for (uint32_t i = 0; i < images.count; i++)
        map_intern(&places, address_key(images.items[i]), i);
    for (size_t i = 0; i < result.pivots.count; i++) {
        struct row *row = &result.pivots.items[i];
        row->element = basis->items[map_find(&places, address_key(row->element))];
    }
    map_clear(&places);
    for (size_t i = 0; i < images.count; i++) {
        vector_clear(&images.items[i]->coefficients);
        memory_free(images.items[i]);
    }
    CLEAR(images);
    return result;
}

/* A term that cancels only modulo one prime loses its row there, so the longer of two lists is
 * taken. A traced element has numbers modulo one prime only. */
static struct divided_pairs divide_over_q(struct division d, const struct engine *engine)
{
    for (size_t i = 0; i < d.basis->count; i++)
        if (d.basis->items[i]->coefficients.words)
            return (struct divided_pairs){0};
    struct divided_pairs first = divide_modulo_a_prime(d, engine);
    if (first.count == 0)
        return first;
    d.least = d.most = first.count;
    struct divided_pairs second = divide_modulo_a_prime(d, engine);
    bool is_longer = second.pivots.count > first.pivots.count;
    struct rows shorter = is_longer ? first.pivots : second.pivots;
    CLEAR(shorter);
    return is_longer ? second : first;
}

struct divided_pairs divide_pairs(const struct pair *pairs, size_t count,
                                  const struct elements *basis, const struct engine *engine)
{
    struct division d = {pairs, basis, .most = count};
    return engine->field->kind == FIELD_RATIONAL ? divide_over_q(d, engine)
                                                 : divide_in_words(d, engine);
}
