#include "compute/formats/answer_file.h"

#include "compute/base/parallel.h"
#include "compute/formats/number.h"

#include <string.h>

enum { TERMS_A_JOB = 1 << 14 };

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
