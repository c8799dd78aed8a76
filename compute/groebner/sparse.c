#include "compute/groebner/sparse.h"

#include "compute/base/work.h"

#include <string.h>

#define UNEXPLORED NONE
#define IRREDUCIBLE (NONE - 1)

/* The cell of a column that is zero and does not wait. Any other holds a residue from 0 to p - 1.
 */
#define IDLE (1U << 31)

enum { WORK_A_PRODUCT = 8, WORK_AN_ENTRY = 2, WORK_A_TURN = 40, WORK_A_SEARCH = 200 };
enum { WIDENING = 8, TURNS_A_REPORT = 1 << 12 };

/* The estimates are in nanoseconds, fitted to profiles of both ways on the same matrices. */
bool dense_is_cheaper(struct census c)
{
    double sparse = 500 * c.columns + 8 * c.entries + 240 * c.rows_applied + 4 * c.entries_applied +
                    20 * c.terms_packed + 150 * c.entries_left;
    double dense = 20000 + 1100 * c.columns + 450 * c.rows + 6 * c.entries + c.entries_applied / 8;
    return dense < sparse;
}

struct census sparse_census(const struct sparse_matrix *m)
{
    return (struct census){.rows = (double)(m->pivot_count + m->traffic.sources),
                           .columns = (double)m->columns.count,
                           .entries = (double)m->entries.count,
                           .rows_applied = (double)m->traffic.rows,
                           .entries_applied = (double)m->traffic.entries,
                           .terms_packed = (double)m->coefficients.count,
                           .entries_left = (double)m->entries_left};
}

static bool init_for(struct sparse_matrix *matrix, struct divisors *divisors, uint64_t exponent)
{
    const struct engine *engine = divisors->engine;
    *matrix = (struct sparse_matrix){.engine = engine, .divisors = divisors};
    if (engine->field->kind != FIELD_WORD || exponent > DEGREE_LIMIT ||
        !packing_init(&matrix->packing, engine->order, (uint32_t)exponent,
                      engine->table->largest_component))
        return false;
    packed_set_init(&matrix->terms, &matrix->packing);
    matrix->prime = (uint32_t)engine->field->prime;
    divisors_prepare(divisors);
    return true;
}

bool sparse_init(struct sparse_matrix *matrix, struct divisors *divisors)
{
    return init_for(matrix, divisors, 2 * (uint64_t)divisors->engine->table->largest_exponent + 1);
}

bool sparse_widen(struct sparse_matrix *matrix)
{
    sparse_clear(matrix);
    return init_for(matrix, matrix->divisors, WIDENING * matrix->packing.largest_exponent);
}

void sparse_clear(struct sparse_matrix *matrix)
{
    packed_set_clear(&matrix->terms);
    packed_terms_clear(&matrix->element_terms);
    packing_clear(&matrix->packing);
    map_clear(&matrix->element_of);
    CLEAR(matrix->columns);
    CLEAR(matrix->entries);
    CLEAR(matrix->elements);
    CLEAR(matrix->coefficients);
    CLEAR(matrix->cells);
    CLEAR(matrix->waiting);
    CLEAR(matrix->runs);
    CLEAR(matrix->used);
}

static void cover_columns(struct sparse_matrix *m)
{
    size_t count = m->terms.terms.hashes.count;
    RESERVE(m->columns, count);
    RESERVE(m->cells, count);
    for (size_t c = m->columns.count; c < count; c++) {
        m->columns.items[c] = (struct sparse_column){UNEXPLORED, NONE};
        m->cells.items[c] = IDLE;
    }
    m->columns.count = m->cells.count = count;
}

static uint32_t number_element(struct sparse_matrix *m, struct element *element)
{
    uint32_t fresh = (uint32_t)m->elements.count;
    uint32_t index = map_intern(&m->element_of, address_key(element), fresh);
    if (index == fresh)
        PUSH(m->elements, (struct sparse_element){element, NONE, 0});
    return index;
}

static struct sparse_element packed_element(struct sparse_matrix *m, uint32_t index)
{
    struct sparse_element *own = &m->elements.items[index];
    if (own->first != NONE)
        return *own;
    const struct element *element = own->element;
    own->first = (uint32_t)m->coefficients.count;
    for (uint32_t t = element_first(element); t != NONE; t = element_next(element, t)) {
        packed_terms_add(&m->element_terms, &m->packing, element_term(element, t));
        int32_t word = element->coefficients.words[t];
        PUSH(m->coefficients, (uint32_t)word + (word < 0 ? m->prime : 0));
    }
    own->length = (uint32_t)m->coefficients.count - own->first - 1;
    work_spend(WORK_A_TURN * (own->length + 1));
    return *own;
}

void sparse_add_pivot(struct sparse_matrix *matrix, struct element *element, monomial lead)
{
    uint32_t column = packed_set_add(&matrix->terms, lead);
    cover_columns(matrix);
    matrix->columns.items[column].element = number_element(matrix, element);
}

static const uint64_t *words_at(const struct sparse_matrix *m, uint32_t place)
{
    return packed_set_words(&m->terms, m->waiting.items[place]);
}

/* The runs form a heap, with the largest next term on top. */
static inline bool is_above(const struct sparse_matrix *m, struct run a, struct run b)
{
    if (a.word != b.word)
        return a.word > b.word;
    return packed_compare(words_at(m, a.next), words_at(m, b.next), m->packing.words) > 0;
}

/* Makes a run of the waiting columns from `first` on, if there are any. */
static void add_run(struct sparse_matrix *m, size_t first)
{
    if (first == m->waiting.count)
        return;
    RESERVE(m->runs, m->runs.count + 1);
    struct run *runs = m->runs.items;
    struct run run = {*words_at(m, (uint32_t)first), (uint32_t)first, (uint32_t)m->waiting.count};
    size_t place = m->runs.count++;
    for (; place && is_above(m, run, runs[(place - 1) / 2]); place = (place - 1) / 2)
        runs[place] = runs[(place - 1) / 2];
    runs[place] = run;
}

static void replace_top(struct sparse_matrix *m, struct run run)
{
    struct run *runs = m->runs.items;
    size_t count = m->runs.count, hole = 0;
    for (size_t child = 1; child < count; hole = child, child = 2 * hole + 1) {
        child += child + 1 < count && is_above(m, runs[child + 1], runs[child]);
        if (!is_above(m, runs[child], run))
            break;
        runs[hole] = runs[child];
    }
    runs[hole] = run;
}

/* Most columns have cancelled before they reach the front of their run, and never enter the heap.
 */
static uint32_t take_largest(struct sparse_matrix *m)
{
    struct run run = m->runs.items[0];
    const uint32_t *waiting = m->waiting.items;
    uint32_t column = waiting[run.next++];
    for (; run.next < run.end && m->cells.items[waiting[run.next]] == 0; run.next++)
        m->cells.items[waiting[run.next]] = IDLE;
    if (run.next < run.end)
        run.word = *words_at(m, run.next);
    else
        run = m->runs.items[--m->runs.count];
    if (m->runs.count)
        replace_top(m, run);
    return column;
}

/* Adds factor times some entries, whose columns descend. The factor is divided by p beforehand, in
 * the manner of Shoup, so that a product is reduced with two more and no division. */
static void add_entries(struct sparse_matrix *m, const uint32_t *columns,
                        const uint32_t *coefficients, size_t count, uint32_t factor)
{
    size_t first = m->waiting.count, end = first;
    RESERVE(m->waiting, first + count + 1);
    uint32_t *cells = m->cells.items, *waiting = m->waiting.items, prime = m->prime;
    uint64_t ratio = ((uint64_t)factor << 32) / prime;
    for (size_t i = 0; i < count; i++) {
        uint32_t cell = cells[columns[i]];
        waiting[end] = columns[i];
        end += cell == IDLE;
        uint32_t sum = factor * coefficients[i] - (uint32_t)(ratio * coefficients[i] >> 32) * prime;
        sum = (sum < prime ? sum : sum - prime) + (cell & ~IDLE);
        cells[columns[i]] = sum < prime ? sum : sum - prime;
    }
    m->waiting.count = end;
    add_run(m, first);
    m->traffic.entries += count;
    m->traffic.rows++;
    work_spend(WORK_AN_ENTRY * count);
}

/* Appends to the entries the tail of the element's multiple that leads in a column, and returns its
 * place; or NONE if it does not fit the packing. */
static uint32_t multiply_tail(struct sparse_matrix *m, struct sparse_element element,
                              uint32_t column)
{
    struct packed_multiplier multiplier;
    packed_set_divide(&multiplier, &m->terms, column, &m->element_terms, element.first);
    size_t place = m->entries.count;
    if (place + element.length >= NONE)
        fail(FAILURE_LIMIT, "a matrix has too many entries");
    RESERVE(m->entries, place + element.length);
    m->entries.count += element.length;
    bool fits = packed_set_add_products(m->entries.items + place, &m->terms, &multiplier,
                                        &m->element_terms, element.first + 1, element.length);
    cover_columns(m);
    work_spend(WORK_A_PRODUCT * element.length);
    return fits ? (uint32_t)place : NONE;
}

static monomial term_of(struct sparse_matrix *m, uint32_t column)
{
    struct monomials *table = m->engine->table;
    const uint64_t *words = packed_set_words(&m->terms, column);
    size_t count = unpack_factors(table->scratch, &m->packing, words);
    return monomial_make(table, table->scratch, count, unpack_component(&m->packing, words));
}

/* Binomials carry a term down in long chains of the same few steps, and none is much shorter. */
static const struct divisor *find_reducer(struct sparse_matrix *m,
                                          const struct divisor_query *query)
{
    for (size_t i = 0; i < RECENT_REDUCERS && m->recent[i]; i++) {
        const struct divisor *recent = m->recent[i];
        if (!(recent->mask & ~query->mask) && recent->component == query->component &&
            factors_divide(monomial_factors(m->engine->table, recent->lead), query->term))
            return recent;
    }
    const struct divisor *divisor = divisors_query(m->divisors, query);
    if (divisor && divisor->element->list->count - divisor->element->start <= 1) {
        memmove(m->recent + 1, m->recent, (RECENT_REDUCERS - 1) * sizeof *m->recent);
        m->recent[0] = divisor;
    }
    return divisor;
}

static void explore(struct sparse_matrix *m, uint32_t column)
{
    struct monomials *table = m->engine->table;
    const uint64_t *words = packed_set_words(&m->terms, column);
    size_t count = unpack_factors(table->scratch, &m->packing, words);
    uint32_t component = unpack_component(&m->packing, words);
    struct divisor_query query = {{table->scratch, table->scratch + count},
                                  monomial_mask_of(table, table->scratch, count),
                                  .component = component};
    const struct divisor *divisor = find_reducer(m, &query);
    work_spend(WORK_A_SEARCH);
    if (divisor)
        m->columns.items[column].element = number_element(m, divisor->element);
    else
        m->columns.items[column] = (struct sparse_column){
            IRREDUCIBLE, monomial_make(table, table->scratch, count, component)};
}

static bool cancel(struct sparse_matrix *m, uint32_t column, uint32_t value)
{
    struct sparse_element element = packed_element(m, m->columns.items[column].element);
    uint32_t place = m->columns.items[column].place;
    if (place == NONE) {
        place = multiply_tail(m, element, column);
        if (place == NONE)
            return false;
        m->columns.items[column].place = place;
        m->pivot_count++;
    }
    add_entries(m, m->entries.items + place, m->coefficients.items + element.first + 1,
                element.length, m->prime - value);
    if (m->engine->recording != RECORD_NOTHING)
        PUSH(m->used, column);
    return true;
}

static bool load_source(struct sparse_matrix *m, struct element *source, monomial lead,
                        bool with_head)
{
    uint32_t head = packed_set_add(&m->terms, lead);
    struct sparse_element element = packed_element(m, number_element(m, source));
    uint32_t place = multiply_tail(m, element, head);
    if (place == NONE)
        return false;
    const uint32_t *coefficients = m->coefficients.items + element.first;
    const uint32_t *columns = m->entries.items + place;
    m->waiting.count = 0;
    add_entries(m, &head, coefficients, with_head, 1);
    /* A generator may be sorted for another order. */
    for (size_t first = 0, end = 1; first < element.length; first = end++) {
        while (end < element.length &&
               packed_compare(packed_set_words(&m->terms, columns[end - 1]),
                              packed_set_words(&m->terms, columns[end]), m->packing.words) > 0)
            end++;
        add_entries(m, columns + first, coefficients + 1 + first, end - first, 1);
    }
    m->entries.count = place;
    return true;
}

struct remainder {
    struct indices terms;
    struct ARRAY(int32_t) values;
};

static enum sparse_outcome divide(struct remainder *remainder, struct sparse_matrix *m)
{
    for (size_t turn = 0; m->runs.count; turn++) {
        if (turn % TURNS_A_REPORT == 0)
            engine_report_progress(m->engine);
        uint32_t column = take_largest(m);
        uint32_t value = m->cells.items[column];
        m->cells.items[column] = IDLE;
        work_spend(WORK_A_TURN);
        if (value == 0)
            continue;
        if (m->columns.items[column].element == UNEXPLORED)
            explore(m, column);
        if (m->columns.items[column].element == IRREDUCIBLE) {
            PUSH(remainder->terms, m->columns.items[column].place);
            PUSH(remainder->values, word_reduce(value, m->engine->field));
        } else if (!cancel(m, column, value)) {
            return SPARSE_OVERFLOWED;
        } else if (m->may_give_up && dense_is_cheaper(sparse_census(m))) {
            return SPARSE_TOO_DENSE;
        }
    }
    return SPARSE_REDUCED;
}

static struct element *element_of_remainder(const struct remainder *r, const struct field *field)
{
    size_t length = r->terms.count - 1;
    struct element *element =
        element_new(r->terms.items[0], list_new(r->terms.items + 1, length), 0, field);
    memcpy(element->coefficients.words, r->values.items + 1, length * sizeof *r->values.items);
    element->coefficients.words[length] = r->values.items[0];
    return element;
}

enum sparse_outcome sparse_reduce(struct element **remainder, struct sparse_matrix *matrix,
                                  enum step_kind kind, struct element *element, monomial lead)
{
    *remainder = NULL;
    if (!load_source(matrix, element, lead, kind != STEP_TAILS))
        return SPARSE_OVERFLOWED;
    struct remainder r = {0};
    if (kind == STEP_TAILS) {
        PUSH(r.terms, lead);
        PUSH(r.values, element->coefficients.words[element->list->count]);
    }
    enum sparse_outcome outcome = divide(&r, matrix);
    if (outcome == SPARSE_REDUCED && r.terms.count)
        *remainder = element_of_remainder(&r, matrix->engine->field);
    matrix->traffic.sources++;
    matrix->entries_left += kind == STEP_ECHELON ? r.terms.count : 0;
    CLEAR(r.terms);
    CLEAR(r.values);
    return outcome;
}

struct rows sparse_pivot_rows(struct sparse_matrix *matrix, const struct indices *columns)
{
    matrix->waiting.count = 0;
    for (size_t i = 0; i < columns->count; i++)
        if (matrix->cells.items[columns->items[i]] == IDLE)
            add_entries(matrix, &columns->items[i], &(uint32_t){1}, 1, 1);
    struct rows rows = {0};
    while (matrix->runs.count) {
        uint32_t column = take_largest(matrix);
        matrix->cells.items[column] = IDLE;
        struct element *element =
            matrix->elements.items[matrix->columns.items[column].element].element;
        monomial lead = term_of(matrix, column);
        PUSH(rows,
             (struct row){monomial_divide(matrix->engine->table, lead, element->head), element});
    }
    return rows;
}
