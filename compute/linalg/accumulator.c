#include "compute/linalg/accumulator.h"

#include "compute/base/work.h"

enum { WORK_A_WORD = 4, WORK_A_NUMBER = 20, SMALL_DENOMINATOR_LIMBS = 8 };

void accumulator_init(struct accumulator *a, const struct matrix *matrix)
{
    *a = (struct accumulator){.matrix = matrix, .field = matrix->engine->field};
    mpz_init_set_ui(a->denominator, 1);
    mpz_inits(a->factor, a->scale, NULL);
}

void accumulator_clear(struct accumulator *a)
{
    for (size_t i = 0; i < a->numbers.count; i++)
        mpz_clear(&a->numbers.items[i]);
    mpz_clears(a->denominator, a->factor, a->scale, NULL);
    CLEAR(a->words);
    CLEAR(a->numbers);
    CLEAR(a->is_live);
    CLEAR(a->live);
    CLEAR(a->used);
}

static bool has_words(const struct accumulator *a)
{
    return a->field->kind == FIELD_WORD;
}

void accumulator_reset(struct accumulator *a)
{
    for (size_t i = 0; i < a->live.count; i++) {
        uint32_t column = a->live.items[i];
        a->is_live.items[column] = false;
        if (has_words(a))
            a->words.items[column] = 0;
        else
            mpz_set_ui(&a->numbers.items[column], 0);
    }
    a->live.count = a->used.count = a->denominator_limbs = 0;
    mpz_set_ui(a->denominator, 1);
}

/* The matrix may have grown since the last row. */
static void cover_columns(struct accumulator *a)
{
    while (a->is_live.count < a->matrix->terms.count) {
        PUSH(a->is_live, false);
        if (has_words(a)) {
            PUSH(a->words, 0);
        } else {
            RESERVE(a->numbers, a->numbers.count + 1);
            mpz_init(&a->numbers.items[a->numbers.count++]);
        }
    }
}

static uint64_t product_work(const mpz_t x, const mpz_t y)
{
    uint64_t small = mpz_size(x), large = mpz_size(y);
    if (small > large) {
        small = large;
        large = mpz_size(x);
    }
    /* Past a few dozen limbs, GMP's products are less than quadratic. */
    return WORK_A_NUMBER + large * (small < 32 ? small : 32 + (small - 32) / 4) / 2;
}

static void add_entry(struct accumulator *a, uint32_t column, const struct vector *from,
                      size_t index, int32_t word_factor)
{
    if (vector_is_zero_at(from, index))
        return;
    if (!a->is_live.items[column]) {
        a->is_live.items[column] = true;
        PUSH(a->live, column);
    }
    if (from->words)
        a->words.items[column] = word_reduce(
            a->words.items[column] + (int64_t)word_factor * from->words[index], a->field);
    else
        mpz_addmul(&a->numbers.items[column], a->factor, from->numbers[index]);
}

/* Adds `factor` times the row's numerators. */
static void add_scaled(struct accumulator *a, const struct matrix_row *row)
{
    const struct element *element = row->row.element;
    const struct vector *from = &element->coefficients;
    int32_t word_factor = has_words(a) ? (int32_t)mpz_get_si(a->factor) : 0;
    size_t count = element->list->count;
    work_spend((count - element->start + 1) *
               (has_words(a) ? WORK_A_WORD : product_work(a->factor, from->numbers[count])));
    if (row->head != NONE)
        add_entry(a, row->head, from, count, word_factor);
    for (size_t t = element->start; t < count; t++)
        add_entry(a, row->columns[t], from, t, word_factor);
}

/* Turns factor / scale into an integer `factor`, by scaling the whole vector up. */
static void clear_fraction(struct accumulator *a)
{
    mpz_t common;
    mpz_init(common);
    mpz_gcd(common, a->factor, a->scale);
    work_spend(16 * product_work(a->factor, a->scale));
    mpz_divexact(a->factor, a->factor, common);
    mpz_divexact(a->scale, a->scale, common);
    mpz_clear(common);
    if (mpz_cmp_ui(a->scale, 1) == 0)
        return;
    mpz_mul(a->denominator, a->denominator, a->scale);
    uint64_t work = 0;
    for (size_t i = 0; i < a->live.count; i++) {
        mpz_ptr number = &a->numbers.items[a->live.items[i]];
        if (mpz_sgn(number)) {
            work += product_work(number, a->scale);
            mpz_mul(number, number, a->scale);
        }
    }
    work_spend(work + a->live.count);
}

/* Scaling up is often undone by later rows, so look for a common factor each time that the
 * denominator has doubled in length. */
static void cancel_common_factor(struct accumulator *a)
{
    if (mpz_size(a->denominator) < 2 * a->denominator_limbs + SMALL_DENOMINATOR_LIMBS)
        return;
    mpz_set(a->scale, a->denominator);
    for (size_t i = 0; i < a->live.count && mpz_cmp_ui(a->scale, 1) != 0; i++)
        if (!mpz_divisible_p(&a->numbers.items[a->live.items[i]], a->scale))
            mpz_gcd(a->scale, a->scale, &a->numbers.items[a->live.items[i]]);
    for (size_t i = 0; i < a->live.count && mpz_cmp_ui(a->scale, 1) != 0; i++)
        mpz_divexact(&a->numbers.items[a->live.items[i]], &a->numbers.items[a->live.items[i]],
                     a->scale);
    work_spend(a->live.count * product_work(a->scale, a->denominator));
    mpz_divexact(a->denominator, a->denominator, a->scale);
    a->denominator_limbs = mpz_size(a->denominator);
}

void accumulator_add(struct accumulator *a, const mpq_t coefficient, const struct matrix_row *row)
{
    cover_columns(a);
    mpz_set(a->factor, a->denominator);
    if (coefficient)
        mpz_mul(a->factor, a->factor, mpq_numref(coefficient));
    if (a->field->kind == FIELD_RATIONAL) {
        mpz_set(a->scale, row->row.element->coefficients.denominator);
        if (coefficient)
            mpz_mul(a->scale, a->scale, mpq_denref(coefficient));
        clear_fraction(a);
    }
    add_scaled(a, row);
}

bool accumulator_is_zero_at(struct accumulator *a, uint32_t column)
{
    if (column >= a->is_live.count || !a->is_live.items[column])
        return true;
    if (has_words(a))
        return a->words.items[column] == 0;
    if (a->field->kind == FIELD_LARGE)
        field_centre(&a->numbers.items[column], a->field);
    return mpz_sgn(&a->numbers.items[column]) == 0;
}

void accumulator_get(mpq_t value, struct accumulator *a, uint32_t column)
{
    if (accumulator_is_zero_at(a, column)) {
        mpq_set_ui(value, 0, 1);
    } else if (has_words(a)) {
        mpq_set_si(value, a->words.items[column], 1);
    } else {
        mpq_set_num(value, &a->numbers.items[column]);
        mpq_set_den(value, a->denominator);
        mpq_canonicalize(value);
    }
}

void accumulator_cancel(struct accumulator *a, const struct matrix_row *row)
{
    cover_columns(a);
    if (has_words(a))
        mpz_set_si(a->factor, -a->words.items[row->head]);
    else
        mpz_neg(a->factor, &a->numbers.items[row->head]);
    if (a->field->kind == FIELD_RATIONAL) {
        mpz_set(a->scale, row->row.element->coefficients.denominator);
        clear_fraction(a);
    }
    add_scaled(a, row);
    cancel_common_factor(a);
    PUSH(a->used, row->row);
}

static void copy_entry(struct vector *to, size_t index, const struct accumulator *a,
                       uint32_t column)
{
    if (to->words)
        to->words[index] = a->words.items[column];
    else
        mpz_set(to->numbers[index], &a->numbers.items[column]);
}

/* The head of a reduced tail is the source's, whose coefficient is 1. */
static struct element *read_element(const struct accumulator *a, enum step_kind kind,
                                    struct row source, const struct indices *columns)
{
    const struct matrix *matrix = a->matrix;
    size_t skipped = kind != STEP_TAILS;
    if (columns->count < skipped)
        return element_zero(a->field);
    monomial head =
        skipped ? matrix->terms.items[columns->items[0]]
                : monomial_multiply(matrix->engine->table, source.multiplier, source.element->head);
    struct list *list = list_new(NULL, columns->count - skipped);
    struct element *element = element_new(head, list, 0, a->field);
    struct vector *to = &element->coefficients;
    for (size_t t = 0; t < list->count; t++) {
        list->terms[t] = matrix->terms.items[columns->items[t + skipped]];
        copy_entry(to, t, a, columns->items[t + skipped]);
    }
    if (skipped)
        copy_entry(to, list->count, a, columns->items[0]);
    else if (to->words)
        to->words[list->count] = 1;
    else
        mpz_set(to->numbers[list->count], a->denominator);
    if (to->numbers)
        mpz_set(to->denominator, a->denominator);
    return element;
}

static struct combination *inverse_of_lead(struct accumulator *a, uint32_t column)
{
    mpq_t value;
    mpq_init(value);
    accumulator_get(value, a, column);
    mpq_inv(value, value);
    field_normalise(value, a->field);
    struct combination *combination = NEW(struct combination, 1);
    combination->sources = NEW_ZEROED(uint32_t, 1);
    vector_init_fractions(&combination->coefficients, &(mpq_srcptr){value}, 1, a->field);
    mpq_clear(value);
    return combination;
}

struct element *accumulator_finish(struct accumulator *a, enum step_kind kind, struct row source,
                                   const struct indices *columns)
{
    const struct engine *engine = a->matrix->engine;
    if (kind == STEP_ECHELON && columns->count == 0) {
        accumulator_reset(a);
        return NULL;
    }
    struct element *element = read_element(a, kind, source, columns);
    if (kind == STEP_ECHELON)
        vector_make_monic(&element->coefficients, element->list->count, a->field);
    else if (!has_words(a))
        vector_normalise(&element->coefficients, a->field);

    if (engine->recording != RECORD_NOTHING) {
        struct step *step = element->origin = step_new(kind, engine);
        PUSH(step->sources, source);
        PUSH(step->outputs, element);
        step->pivots = a->used;
        a->used = (struct rows){0};
        if (kind == STEP_ECHELON && engine->recording == RECORD_COMBINATIONS)
            step->combinations = inverse_of_lead(a, columns->items[0]);
    }
    accumulator_reset(a);
    return element;
}
