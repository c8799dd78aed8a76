#include "compute/groebner/reduction.h"

#include "compute/groebner/preprocess.h"
#include "compute/groebner/sparse.h"
#include "compute/linalg/eliminate.h"

static void drop_outputs(struct elements *outputs)
{
    for (size_t i = 0; i < outputs->count; i++)
        element_free(outputs->items[i]);
    CLEAR(*outputs);
}

/* Gives up only while most of the sources are left. */
static enum sparse_outcome divide_each(struct elements *outputs, struct sparse_matrix *matrix,
                                       enum step_kind kind, const struct rows *sources,
                                       const monomial *leads)
{
    enum sparse_outcome outcome = SPARSE_REDUCED;
    for (size_t i = 0; i < sources->count && outcome == SPARSE_REDUCED; i++) {
        struct element *remainder = NULL;
        matrix->may_give_up = i <= sources->count / 2;
        if (leads[i] != NONE)
            outcome = sparse_reduce(&remainder, matrix, kind, sources->items[i].element, leads[i]);
        PUSH(*outputs, remainder ? remainder : element_zero(matrix->engine->field));
    }
    if (outcome != SPARSE_REDUCED)
        drop_outputs(outputs);
    return outcome;
}

/* Returns false if the sources must be left to a dense matrix. */
static bool divide_sparsely(struct elements *outputs, enum step_kind kind,
                            const struct rows *sources, const monomial *leads,
                            struct divisors *divisors)
{
    struct sparse_matrix matrix;
    if (!sparse_init(&matrix, divisors))
        return false;
    enum sparse_outcome outcome;
    while ((outcome = divide_each(outputs, &matrix, kind, sources, leads)) == SPARSE_OVERFLOWED)
        if (!sparse_widen(&matrix))
            return false;
    if (outcome == SPARSE_REDUCED) {
        struct step *step = step_new(kind, matrix.engine);
        step->sources = rows_copy(sources);
        step->pivots = sparse_pivot_rows(&matrix, &matrix.used);
        step->outputs = *outputs;
        *outputs = step_finish(step, matrix.engine);
    }
    sparse_clear(&matrix);
    return outcome == SPARSE_REDUCED;
}

struct elements reduce_rows(enum step_kind kind, const struct rows *sources,
                            struct divisors *divisors)
{
    monomial *leads = NEW(monomial, sources->count);
    for (size_t i = 0; i < sources->count; i++) {
        struct row row = sources->items[i];
        leads[i] =
            element_is_zero(row.element)
                ? NONE
                : monomial_multiply(divisors->engine->table, row.multiplier, row.element->head);
    }
    struct elements outputs = {0};
    bool divided = divide_sparsely(&outputs, kind, sources, leads, divisors);
    memory_free(leads);
    if (divided)
        return outputs;

    struct matrix matrix;
    matrix_init(&matrix, kind, divisors->engine);
    for (size_t i = 0; i < sources->count; i++)
        matrix_add_source(&matrix, sources->items[i]);
    preprocess(&matrix, divisors);
    return eliminate(&matrix);
}

struct elements normal_forms(const struct elements *elements, const struct elements *basis,
                             const struct engine *engine)
{
    struct divisors divisors;
    divisors_init(&divisors, basis, engine);
    struct rows sources = rows_of_elements(elements);
    struct elements forms = reduce_rows(STEP_REMAINDER, &sources, &divisors);
    CLEAR(sources);
    divisors_clear(&divisors);
    return forms;
}

struct elements minimal_elements(const struct elements *elements, const struct engine *engine)
{
    struct elements sorted = elements_copy(elements);
    elements_sort(&sorted, engine->order);
    struct divisors divisors;
    divisors_init(&divisors, NULL, engine);
    for (size_t i = sorted.count; i-- > 0;)
        divisors_add(&divisors, sorted.items[i], 0);
    CLEAR(sorted);
    struct elements minimal = divisors_elements(&divisors);
    divisors_clear(&divisors);
    return minimal;
}

/* The reducible positions of each list met so far. */
struct reducible_terms {
    struct map list_numbers;
    struct indices verdicts; /* by term, or NONE */
    struct indices starts, positions;
};

static bool is_reducible(monomial term, struct reducible_terms *known, struct divisors *divisors)
{
    if (term >= known->verdicts.count)
        indices_cover(&known->verdicts, (size_t)term + 1);
    if (known->verdicts.items[term] == NONE)
        known->verdicts.items[term] = divisors_find(divisors, term) != NULL;
    return known->verdicts.items[term];
}

static bool tail_is_reducible(const struct element *element, struct reducible_terms *known,
                              struct divisors *divisors)
{
    const struct list *list = element->list;
    uint32_t fresh = (uint32_t)known->list_numbers.count;
    uint32_t number = map_intern(&known->list_numbers, address_key(list), fresh);
    if (number == fresh) {
        for (uint32_t t = 0; t < list->count; t++)
            if (is_reducible(list->terms[t], known, divisors))
                PUSH(known->positions, t);
        PUSH(known->starts, (uint32_t)known->positions.count);
    }
    for (size_t i = known->starts.items[number]; i < known->starts.items[number + 1]; i++)
        if (!vector_is_zero_at(&element->coefficients, known->positions.items[i]))
            return true;
    return false;
}

struct indices unreduced_elements(const struct elements *basis, const struct engine *engine)
{
    struct divisors divisors;
    divisors_init(&divisors, basis, engine);
    struct reducible_terms known = {0};
    PUSH(known.starts, 0);
    struct indices unreduced = {0};
    for (uint32_t i = 0; i < basis->count; i++)
        if (tail_is_reducible(basis->items[i], &known, &divisors))
            PUSH(unreduced, i);
    map_clear(&known.list_numbers);
    CLEAR(known.verdicts);
    CLEAR(known.starts);
    CLEAR(known.positions);
    divisors_clear(&divisors);
    return unreduced;
}

void interreduce(struct elements *basis, const struct engine *engine)
{
    struct indices unreduced = unreduced_elements(basis, engine);
    if (unreduced.count == 0)
        return;
    struct rows sources = {0};
    for (size_t i = 0; i < unreduced.count; i++)
        PUSH(sources, (struct row){MONOMIAL_ONE, basis->items[unreduced.items[i]]});
    struct divisors divisors;
    divisors_init(&divisors, basis, engine);
    struct elements reduced = reduce_rows(STEP_TAILS, &sources, &divisors);
    for (size_t i = 0; i < unreduced.count; i++)
        basis->items[unreduced.items[i]] = reduced.items[i];
    divisors_clear(&divisors);
    CLEAR(reduced);
    CLEAR(sources);
    CLEAR(unreduced);
}
