#include "compute/linalg/independence.h"

#include "compute/base/work.h"

enum { WORK_A_LARGE_PRODUCT = 30 };

void independence_init(struct independence *independence, size_t length,
                       const struct engine *engine)
{
    *independence =
        (struct independence){.engine = engine, .length = length, .cells = NEW(int64_t, length)};
    if (engine->field->kind == FIELD_WORD)
        modulus_init(&independence->modulus, engine->field->prime);
}

void independence_clear(struct independence *independence)
{
    for (size_t i = 0; i < independence->rows.count; i++)
        vector_clear(&independence->rows.items[i]);
    CLEAR(independence->rows);
    CLEAR(independence->leads);
    memory_free(independence->cells);
}

static void reduce_words(int32_t *words, struct independence *independence)
{
    const struct engine *engine = independence->engine;
    int64_t *cells = independence->cells;
    size_t length = independence->length;
    for (size_t j = 0; j < length; j++)
        cells[j] = words[j];
    for (size_t i = 0; i < independence->rows.count; i++) {
        size_t lead = independence->leads.items[i] / NARROWEST * NARROWEST;
        int32_t factor = word_reduce(-cells[independence->leads.items[i]], engine->field);
        if (factor)
            engine->kernel->add_multiple(cells + lead, independence->rows.items[i].words + lead,
                                         factor, length - lead, &independence->modulus);
    }
    for (size_t j = 0; j < length; j++)
        words[j] = word_reduce(cells[j], engine->field);
    work_spend(independence->rows.count * length / NARROWEST);
}

static void reduce_numbers(mpz_t *numbers, const struct independence *independence)
{
    const struct field *field = independence->engine->field;
    mpz_t factor;
    mpz_init(factor);
    for (size_t i = 0; i < independence->rows.count; i++) {
        size_t lead = independence->leads.items[i];
        mpz_mod(factor, numbers[lead], field->characteristic);
        for (size_t j = lead; mpz_sgn(factor) && j < independence->length; j++)
            mpz_submul(numbers[j], factor, independence->rows.items[i].numbers[j]);
    }
    for (size_t j = 0; j < independence->length; j++)
        field_centre(numbers[j], field);
    mpz_clear(factor);
    work_spend(independence->rows.count * independence->length * WORK_A_LARGE_PRODUCT);
}

bool independence_add(struct independence *independence, struct vector *vector)
{
    const struct field *field = independence->engine->field;
    if (vector->words)
        reduce_words(vector->words, independence);
    else
        reduce_numbers(vector->numbers, independence);
    uint32_t lead = 0;
    while (lead < vector->count && vector_is_zero_at(vector, lead))
        lead++;
    if (lead == vector->count)
        return false;
    struct vector row;
    vector_copy(&row, vector, field);
    vector_make_monic(&row, lead, field);
    PUSH(independence->rows, row);
    PUSH(independence->leads, lead);
    return true;
}
