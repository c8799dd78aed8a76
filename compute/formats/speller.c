#include "compute/formats/speller.h"

#include "compute/base/digits.h"

#include <string.h>

/* A spelling is its length, then "*x^2*y". Short ones are copied in one fixed-size move. */
enum { SHORT_SPELLING = 48 };

void speller_init(struct speller *speller, const struct ring *ring, const struct monomials *table)
{
    *speller = (struct speller){.ring = ring, .table = table, .first_component = 1};
    sink_init_memory(&speller->spellings);
    mpq_init(speller->value);
}

void speller_init_answer(struct speller *speller, const struct answer *answer)
{
    speller_init(speller, &answer->ring, answer->table);
    speller->first_variable = answer->first_variable;
    speller->first_component = answer->first_component;
}

void speller_clear(struct speller *speller)
{
    CLEAR(speller->places);
    sink_clear(&speller->spellings);
    mpq_clear(speller->value);
}

__attribute__((noinline)) static void add_spelling(struct speller *speller, monomial m)
{
    struct sink *out = &speller->spellings;
    indices_cover(&speller->places, (size_t)m + 1);
    uint32_t place = speller->places.items[m] = (uint32_t)out->count, length = 0;
    sink_bytes(out, (const char *)&length, sizeof length);
    struct factors factors = monomial_factors(speller->table, m);
    for (const struct factor *f = factors.begin; f < factors.end; f++) {
        sink_char(out, '*');
        sink_text(out, speller->ring->names[f->variable - speller->first_variable]);
        if (f->exponent > 1) {
            sink_char(out, '^');
            sink_advance(out, digits_decimal(sink_reserve(out, DIGITS_ROOM), f->exponent));
        }
    }
    length = (uint32_t)(out->count - place - sizeof length);
    memcpy(out->bytes + place, &length, sizeof length);
    sink_reserve(out, SHORT_SPELLING + 1);
}

struct spelling {
    const char *text;
    uint32_t length;
};

static inline struct spelling spelling_of(struct speller *speller, monomial m)
{
    if (m >= speller->places.count || speller->places.items[m] == NONE)
        add_spelling(speller, m);
    const char *record = speller->spellings.bytes + speller->places.items[m];
    struct spelling spelling = {record + sizeof spelling.length, 0};
    memcpy(&spelling.length, record, sizeof spelling.length);
    return spelling;
}

/* There must be room for SHORT_SPELLING more. After a coefficient that was left out, so is the
 * first '*'. */
static inline char *put_spelling(char *out, struct spelling spelling, bool has_coefficient)
{
    const char *text = spelling.text + !has_coefficient;
    size_t length = spelling.length - !has_coefficient;
    if (length <= SHORT_SPELLING)
        memcpy(out, text, SHORT_SPELLING);
    else
        memcpy(out, text, length);
    return out + length;
}

/* These two write a term with its sign. They leave out a 1 before a monomial. */
static inline void spell_word_term(struct sink *sink, int32_t value, struct spelling spelling,
                                   bool first)
{
    char *out = sink_reserve(sink, (size_t)spelling.length + SHORT_SPELLING + DIGITS_ROOM + 1);
    *out = value < 0 ? '-' : '+';
    out += value < 0 || !first;
    uint32_t size = (uint32_t)(value < 0 ? -value : value);
    bool has_coefficient = size != 1 || spelling.length == 0;
    out = has_coefficient ? digits_decimal(out, size) : out;
    sink_advance(sink, put_spelling(out, spelling, has_coefficient));
}

__attribute__((noinline)) static void spell_number_term(struct sink *sink,
                                                        const struct vector *vector, uint32_t index,
                                                        struct spelling spelling, bool first,
                                                        mpq_t value)
{
    vector_get(value, vector, index);
    if (mpq_sgn(value) < 0 || !first)
        sink_char(sink, mpq_sgn(value) < 0 ? '-' : '+');
    mpq_abs(value, value);
    bool has_coefficient = mpq_cmp_ui(value, 1, 1) != 0 || spelling.length == 0;
    if (has_coefficient)
        sink_integer(sink, mpq_numref(value), 10);
    if (mpz_cmp_ui(mpq_denref(value), 1) != 0) {
        sink_char(sink, '/');
        sink_integer(sink, mpq_denref(value), 10);
    }
    char *out = sink_reserve(sink, (size_t)spelling.length + SHORT_SPELLING);
    sink_advance(sink, put_spelling(out, spelling, has_coefficient));
}

__attribute__((always_inline)) static inline void spell_term(struct sink *sink,
                                                             const struct element *element,
                                                             uint32_t index, bool first,
                                                             struct speller *speller)
{
    struct spelling spelling = spelling_of(speller, element_term(element, index));
    if (element->coefficients.words)
        spell_word_term(sink, element->coefficients.words[index], spelling, first);
    else
        spell_number_term(sink, &element->coefficients, index, spelling, first, speller->value);
}

static uint32_t component_at(const struct speller *speller, const struct element *element,
                             uint32_t index)
{
    return monomial_component(speller->table, element_term(element, index)) -
           speller->first_component;
}

void spell_component(struct sink *sink, const struct element *element, uint32_t component,
                     struct speller *speller)
{
    bool first = true, all = speller->ring->rank == 1;
    for (uint32_t i = element_first(element); i != NONE; i = element_next(element, i))
        if (all || component_at(speller, element, i) == component) {
            spell_term(sink, element, i, first, speller);
            first = false;
        }
    if (first)
        sink_char(sink, '0');
}

/* Chains the terms of each component first, so that a large rank costs no pass a component. */
static void spell_vector(struct sink *sink, const struct element *element, struct speller *speller)
{
    size_t rank = speller->ring->rank;
    struct indices firsts = {0}, nexts = {0};
    uint32_t *lasts = NEW(uint32_t, rank);
    indices_cover(&firsts, rank);
    indices_cover(&nexts, element->coefficients.count);
    for (uint32_t i = element_first(element); i != NONE; i = element_next(element, i)) {
        uint32_t c = component_at(speller, element, i);
        *(firsts.items[c] == NONE ? &firsts.items[c] : &nexts.items[lasts[c]]) = i;
        lasts[c] = i;
    }
    for (size_t c = 0; c < rank; c++) {
        sink_char(sink, c ? ',' : '[');
        if (firsts.items[c] == NONE)
            sink_char(sink, '0');
        for (uint32_t i = firsts.items[c]; i != NONE; i = nexts.items[i])
            spell_term(sink, element, i, i == firsts.items[c], speller);
    }
    sink_char(sink, ']');
    memory_free(lasts);
    CLEAR(firsts);
    CLEAR(nexts);
}

void spell_element(struct sink *sink, const struct element *element, struct speller *speller)
{
    if (speller->ring->vectors && speller->ring->rank > 0)
        spell_vector(sink, element, speller);
    else
        spell_component(sink, element, 0, speller);
}
