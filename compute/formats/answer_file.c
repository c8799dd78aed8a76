#include "compute/formats/answer_file.h"

#include "compute/base/digits.h"
#include "compute/base/parallel.h"
#include "compute/formats/number.h"

#include <string.h>

/* A spelling is its length, then "*x^2*y". Short ones are copied in one fixed-size move. */
enum { SHORT_SPELLING = 48, TERMS_A_JOB = 1 << 14 };

void speller_init(struct speller *speller, const struct ring *ring, const struct monomials *table)
{
    *speller = (struct speller){.ring = ring, .table = table, .first_component = 1};
    sink_init_memory(&speller->spellings);
}

void speller_init_answer(struct speller *speller, const struct answer *answer)
{
    speller_init(speller, &answer->ring, answer->table);
    speller->first_variable = answer->first_variable;
    speller->first_component = answer->first_component;
}

void speller_clear(struct speller *speller)
{
    map_clear(&speller->places);
    sink_clear(&speller->spellings);
    CLEAR(speller->list_places);
}

static uint32_t find_spelling(struct speller *speller, monomial m)
{
    struct sink *out = &speller->spellings;
    uint32_t fresh = (uint32_t)out->count, place = map_intern(&speller->places, m, fresh);
    if (place != fresh)
        return place;
    uint32_t length = 0;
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
    return place;
}

static uint32_t spelling_of_term(struct speller *speller, const struct element *element,
                                 uint32_t index)
{
    if (index == element->list->count)
        return find_spelling(speller, element->head);
    if (speller->list != element->list) {
        speller->list = element->list;
        speller->list_places.count = 0;
        indices_cover(&speller->list_places, element->list->count);
    }
    uint32_t *place = &speller->list_places.items[index];
    if (*place == NONE)
        *place = find_spelling(speller, element->list->terms[index]);
    return *place;
}

/* These two write a coefficient with its sign. They leave out a 1 before a monomial, and say so. */
static bool spell_word(struct sink *sink, int32_t value, bool first, bool constant)
{
    char *out = sink_reserve(sink, DIGITS_ROOM + 1);
    *out = value < 0 ? '-' : '+';
    out += value < 0 || !first;
    uint32_t size = (uint32_t)(value < 0 ? -value : value);
    bool silent = size == 1 && !constant;
    sink_advance(sink, silent ? out : digits_decimal(out, size));
    return silent;
}

static bool spell_fraction(struct sink *sink, mpq_t value, bool first, bool constant)
{
    if (mpq_sgn(value) < 0 || !first)
        sink_char(sink, mpq_sgn(value) < 0 ? '-' : '+');
    mpq_abs(value, value);
    if (!constant && mpq_cmp_ui(value, 1, 1) == 0)
        return true;
    sink_integer(sink, mpq_numref(value), 10);
    if (mpz_cmp_ui(mpq_denref(value), 1) != 0) {
        sink_char(sink, '/');
        sink_integer(sink, mpq_denref(value), 10);
    }
    return false;
}

static void spell_term(struct sink *sink, const struct element *element, uint32_t index, bool first,
                       struct speller *speller)
{
    uint32_t place = spelling_of_term(speller, element, index), length;
    const char *text = speller->spellings.bytes + place + sizeof length;
    memcpy(&length, text - sizeof length, sizeof length);
    bool silent;
    if (element->coefficients.words) {
        silent = spell_word(sink, element->coefficients.words[index], first, length == 0);
    } else if (mpz_cmp_ui(element->coefficients.denominator, 1) == 0) {
        mpq_t view = {{*element->coefficients.numbers[index], *element->coefficients.denominator}};
        silent = spell_fraction(sink, view, first, length == 0);
    } else {
        mpq_t value;
        mpq_init(value);
        vector_get(value, &element->coefficients, index);
        silent = spell_fraction(sink, value, first, length == 0);
        mpq_clear(value);
    }
    text += silent;
    length -= silent;
    char *out = sink_reserve(sink, (size_t)length + SHORT_SPELLING);
    if (length <= SHORT_SPELLING)
        memcpy(out, text, SHORT_SPELLING);
    else
        memcpy(out, text, length);
    sink_advance(sink, out + length);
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

void spell_order(struct sink *sink, const struct ring *ring)
{
    struct order_spec spec;
    order_spec_restrict(&spec, &ring->order, ring->variable_count, 0);
    sink_text(sink, order_kind_names[spec.kind]);
    bool matrix = spec.kind == ORDER_MATRIX;
    for (size_t i = 0; spec.kind >= ORDER_WEIGHTS && i < spec.count; i++) {
        sink_text(sink, i ? "," : "(");
        if (spec.kind == ORDER_BLOCK)
            sink_format(sink, "%s:%u", order_kind_names[spec.blocks[i].kind], spec.blocks[i].size);
        sink_text(sink, matrix ? "[" : "");
        for (size_t v = 0; spec.kind != ORDER_BLOCK && v < ring->variable_count; v++)
            sink_format(sink, v ? ",%d" : "%d", spec.rows[i * ring->variable_count + v]);
        sink_text(sink, matrix ? "]" : "");
        sink_text(sink, i + 1 == spec.count ? ")" : "");
    }
    memory_free(spec.blocks);
    memory_free(spec.rows);
}

void spell_header(struct sink *sink, const struct ring *ring)
{
    for (uint32_t v = 0; v < ring->variable_count; v++) {
        sink_text(sink, ring->names[v]);
        sink_char(sink, v + 1 < ring->variable_count ? ',' : '\n');
    }
    field_spell(sink, ring->field);
    sink_char(sink, '\n');
    struct sink order;
    sink_init_memory(&order);
    spell_order(&order, ring);
    if (strcmp(sink_string(&order), order_kind_names[ORDER_GREVLEX]) != 0)
        sink_format(sink, "order: %s\n", sink_string(&order));
    sink_clear(&order);
    if (ring->vectors)
        sink_format(sink, "rank: %u\n", ring->rank);
    if (ring->module_order != MODULE_POT)
        sink_format(sink, "module-order: %s\n", module_order_names[ring->module_order]);
}

static void spell_lines(struct sink *sink, const struct elements *elements, size_t from, size_t to,
                        struct speller *speller)
{
    for (size_t i = from; i < to; i++) {
        if (elements->items[i])
            spell_element(sink, elements->items[i], speller);
        else
            sink_text(sink, "not-member");
        sink_text(sink, i + 1 < elements->count ? ",\n" : "\n");
    }
}

void spell_elements(struct sink *sink, const struct elements *elements, struct speller *speller)
{
    spell_lines(sink, elements, 0, elements->count, speller);
}

/* Lines that are spelt before their turn wait in a buffer. */
struct desk {
    struct speller speller;
    struct sink buffer;
    char gap[CACHE_LINE]; /* keeps neighbours out of each other's cache lines */
};

struct printing {
    struct sink *sink;
    const struct elements *elements;
    struct indices starts; /* each job's first element, and then their number */
    struct desk *desks;
    size_t desk_count;
};

static void spell_job(void *context, size_t index, size_t finished)
{
    const struct printing *p = context;
    struct desk *desk = &p->desks[index % p->desk_count];
    spell_lines(finished == index ? p->sink : &desk->buffer, p->elements, p->starts.items[index],
                p->starts.items[index + 1], &desk->speller);
}

static void write_job(void *context, size_t index)
{
    const struct printing *p = context;
    struct sink *buffer = &p->desks[index % p->desk_count].buffer;
    sink_bytes(p->sink, buffer->bytes, buffer->count);
    buffer->count = 0;
}

static uint32_t end_of_job(const struct elements *elements, uint32_t next)
{
    for (size_t terms = 0; next < elements->count && terms < TERMS_A_JOB; next++)
        terms += elements->items[next] ? vector_size(&elements->items[next]->coefficients) : 0;
    return next;
}

static void write_elements(struct sink *sink, const struct answer *answer, unsigned threads)
{
    struct printing p = {sink, &answer->elements, .desk_count = 2 * (size_t)threads - 1};
    PUSH(p.starts, 0);
    for (uint32_t next = 0; next < answer->elements.count;) {
        next = end_of_job(&answer->elements, next);
        PUSH(p.starts, next);
    }
    p.desks = NEW(struct desk, p.desk_count);
    for (size_t i = 0; i < p.desk_count; i++) {
        speller_init_answer(&p.desks[i].speller, answer);
        sink_init_memory(&p.desks[i].buffer);
    }

    parallel_pipeline(
        &(struct pipeline){p.starts.count - 1, p.desk_count, spell_job, write_job, &p}, threads);

    for (size_t i = 0; i < p.desk_count; i++) {
        speller_clear(&p.desks[i].speller);
        sink_clear(&p.desks[i].buffer);
    }
    memory_free(p.desks);
    CLEAR(p.starts);
}

static void write_verdict(struct sink *sink, const struct answer *answer)
{
    if (answer_is_yes(answer)) {
        sink_text(sink, answer->verdict == CLAIM_BASIS ? "basis\n" : "reduced-basis\n");
        return;
    }
    struct speller speller;
    speller_init_answer(&speller, answer);
    const struct element *witness = answer->elements.items[0];
    if (answer->verdict == CLAIM_FOREIGN) {
        sink_format(
            sink, "wrong foreign-element\nelement: %zu\nnormal-form: ", answer->foreign_index + 1);
    } else {
        sink_text(sink, "wrong missing-leading-term\nleading-term: ");
        spell_element(sink, element_of_term(witness->head, answer->ring.field), &speller);
        sink_text(sink, "\nelement: ");
    }
    spell_element(sink, witness, &speller);
    sink_char(sink, '\n');
    speller_clear(&speller);
}

static void write_memberships(struct sink *sink, const struct answer *answer)
{
    for (size_t i = 0; i < answer->exponents.count; i++)
        if (answer->exponents.items[i] == 0)
            sink_text(sink, "not-member\n");
        else if (answer->task == TASK_RADICAL)
            sink_format(sink, "member %u\n", answer->exponents.items[i]);
        else
            sink_text(sink, "member\n");
}

void answer_write(struct sink *sink, const struct answer *answer, unsigned threads)
{
    if (answer->task == TASK_CERTIFY) {
        write_verdict(sink, answer);
    } else if (answer->task == TASK_MEMBER || answer->task == TASK_RADICAL) {
        write_memberships(sink, answer);
    } else {
        spell_header(sink, &answer->ring);
        write_elements(sink, answer, threads);
    }
}
