#include "compute/proof/writer.h"

#include "compute/proof/labels.h"
#include "compute/proof/sugar.h"
#include "compute/proof/tokens.h"

#include <string.h>

/* A checker holds a batch's given coefficients at once, so full batches are cut up. */
enum { FULL_TARGETS = 512 };

static const char *const batch_names[] = {"ideal", "span", "tagged", "pairs", "inverse"};
static const char *const subject_names[] = {"\nelement", "\npair", "\ngoal", "\npower",
                                            "\ninverse"};
static const char *const statement_names[] = {
    "\nbatch ",  "\nbasis",        "\ncriterion", "\nrefine",     "\nhomogenise",
    "\nmodulo",  "\ndehomogenise", "\nmember",    "\nnot-member", "\nadopt",
    "\nreorder", "\ntrace ",       "\nresidue ",  "\ninvert",     "\nregular"};

struct writer {
    struct sink *sink;
    struct labels labels;
    const struct proof *proof;
    const struct statement *statement;
    size_t first_target;
};

static size_t end_of_run(const struct combination *combination, size_t from)
{
    size_t to = from + 1;
    while (to < combination->coefficients.count &&
           combination->sources[to] == combination->sources[to - 1] + 1)
        to++;
    return to;
}

static size_t count_runs(const struct combination *combination)
{
    size_t runs = 0;
    for (size_t i = 0; i < combination->coefficients.count; i = end_of_run(combination, i))
        runs++;
    return runs;
}

/* Over Q, writes the numerators for `denominator`, a multiple of the combination's own. */
static void put_runs(struct writer *w, const struct combination *combination, size_t first_row,
                     const mpz_t denominator)
{
    const struct field *field = w->statement->field;
    struct vector values = combination->coefficients;
    bool rescale = values.numbers && mpz_cmp(values.denominator, denominator) != 0;
    if (rescale) {
        vector_copy(&values, &combination->coefficients, field);
        mpz_divexact(values.denominator, denominator, values.denominator);
        for (size_t i = 0; i < values.count; i++)
            mpz_mul(values.numbers[i], values.numbers[i], values.denominator);
    }
    for (size_t from = 0, to; from < values.count; from = to) {
        to = end_of_run(combination, from);
        put_index(w->sink, first_row + combination->sources[from]);
        put_index(w->sink, to - from);
        put_entries(w->sink, &values, from, to, field);
    }
    if (rescale)
        vector_clear(&values);
}

/* `found` holds the coefficients of the pivot rows in a full proof, and is otherwise NULL. */
static void put_target(void *context, size_t index, const struct combination *found)
{
    struct writer *w = context;
    const struct batch *batch = &w->statement->batch;
    const struct target *target = &batch->targets.items[w->first_target + index];
    sink_text(w->sink, subject_names[target->subject]);
    if (target->subject != SUBJECT_ELEMENT)
        put_index(w->sink, target->first);
    if (target->subject == SUBJECT_PAIR)
        put_index(w->sink, target->second);
    if (target->element)
        put_index(w->sink, label_of_element(&w->labels, target->element));

    const struct combination *parts[] = {found, target->value.given};
    size_t runs = 0;
    mpz_t denominator;
    mpz_init_set_ui(denominator, 1);
    for (size_t i = 0; i < 2; i++) {
        runs += parts[i] ? count_runs(parts[i]) : 0;
        if (parts[i] && parts[i]->coefficients.numbers)
            mpz_lcm(denominator, denominator, parts[i]->coefficients.denominator);
    }
    put_number(w->sink, denominator);
    put_index(w->sink, runs);
    for (size_t i = 0; i < 2; i++)
        if (parts[i])
            put_runs(w, parts[i], i ? batch->pivots.count : 0, denominator);
    mpz_clear(denominator);
}

static void put_rows(struct writer *w, const struct rows *rows)
{
    for (size_t i = 0; i < rows->count; i++) {
        put_index(w->sink, label_of_monomial(&w->labels, rows->items[i].multiplier));
        put_index(w->sink, label_of_element(&w->labels, rows->items[i].element));
    }
}

static void put_batch(struct writer *w)
{
    const struct batch *batch = &w->statement->batch;
    bool full = w->proof->engine.settings->proof == PROOF_FULL;
    size_t count = 0;
    for (w->first_target = 0; w->first_target < batch->targets.count; w->first_target += count) {
        count = batch->targets.count - w->first_target;
        count = full && count > FULL_TARGETS ? FULL_TARGETS : count;
        sink_text(w->sink, statement_names[STATEMENT_BATCH]);
        sink_text(w->sink, batch_names[batch->kind]);
        put_index(w->sink, batch->pivots.count + batch->sources.count);
        put_index(w->sink, full ? 0 : batch->pivots.count);
        put_index(w->sink, count);
        sink_char(w->sink, '\n');
        put_rows(w, &batch->pivots);
        put_rows(w, &batch->sources);
        if (full)
            proof_expand(w->proof, w->statement, w->first_target, count, put_target, w);
        for (size_t i = 0; !full && i < count; i++)
            put_target(w, i, NULL);
    }
}

/* A trace or a residue. */
static void put_traced(struct writer *w)
{
    const struct batch *batch = &w->statement->batch;
    sink_text(w->sink, statement_names[w->statement->kind]);
    sink_text(w->sink, batch_names[batch->kind]);
    put_index(w->sink, batch->pivots.count + batch->sources.count);
    if (w->statement->kind == STATEMENT_TRACE)
        put_index(w->sink, batch->pivots.count);
    sink_char(w->sink, '\n');
    put_rows(w, &batch->pivots);
    put_rows(w, &batch->sources);
    if (w->statement->kind == STATEMENT_RESIDUE) {
        sink_text(w->sink, subject_names[batch->targets.items->subject]);
        put_index(w->sink, batch->targets.items->first);
    }
    labels_put_shapes(&w->labels, w->statement);
}

static void put_order_test(struct writer *w)
{
    const struct grading *grading = w->statement->grading;
    sink_text(w->sink, grading ? "\nseries" : "\ncount");
    for (uint32_t v = 0; grading && v < grading->table->t; v++)
        put_index(w->sink, grading->weights[v]);
    bool counts_tags = strcmp(w->proof->task, "syz") == 0;
    uint32_t components = counts_tags ? proof_components(w->proof) : w->proof->engine.order->rank;
    for (uint32_t c = 1; grading && c <= components; c++)
        put_index(w->sink, c < grading->shifts.count ? grading->shifts.items[c] : 0);
}

static void put_weight_rows(struct sink *sink, const struct order *order)
{
    put_index(sink, order->prefix);
    for (const struct order_key *key = order->keys.items; key < order->keys.items + order->prefix;
         key++) {
        put_index(sink, key->count);
        for (uint32_t i = 0; i < key->count; i++)
            sink_format(sink, " %u %d", key->first + i + 1,
                        key->weights ? key->weights[i] : key->sign);
    }
}

static void put_statement(struct writer *w)
{
    const struct statement *statement = w->statement;
    enum statement_kind kind = statement->kind;
    if (kind == STATEMENT_BATCH) {
        put_batch(w);
        return;
    }
    if (kind == STATEMENT_TRACE || kind == STATEMENT_RESIDUE) {
        put_traced(w);
        return;
    }
    for (size_t i = 0; i < statement->chains.count; i++) {
        sink_text(w->sink, i % 3 ? "" : "\nchain");
        put_index(w->sink, statement->chains.items[i]);
    }
    sink_text(w->sink, statement_names[kind]);
    bool has_order = kind == STATEMENT_BASIS || kind == STATEMENT_REORDER;
    if (has_order)
        put_weight_rows(w->sink, statement->order);
    if (has_order || kind == STATEMENT_REFINE || kind == STATEMENT_DEHOMOGENISE)
        put_index(w->sink, statement->listed.count);
    for (size_t i = 0; i < statement->listed.count; i++)
        put_index(w->sink, label_of_element(&w->labels, statement->listed.items[i]));
    if (kind == STATEMENT_REORDER)
        put_order_test(w);
    if (kind == STATEMENT_MODULO)
        put_number(w->sink, statement->field->characteristic);
    if (kind == STATEMENT_MEMBER || kind == STATEMENT_NOT_MEMBER || kind == STATEMENT_INVERT)
        put_index(w->sink, statement->goal);
}

static void put_header(struct sink *sink, const struct proof *proof)
{
    const struct engine *engine = &proof->engine;
    bool traced = proof_is_traced(proof);
    bool is_new = engine->field->is_integers || strcmp(proof->task, "divide") == 0;
    bool counts = proof_has(proof, STATEMENT_REORDER) || proof_has(proof, STATEMENT_REGULAR);
    int version = is_new || traced || counts ? 2 : 1;
    sink_format(sink, "gbcert %d %s ", version, proof->task);
    if (traced) {
        sink_text(sink, "traced");
        put_index(sink, proof_sugar(proof));
    } else {
        sink_text(sink, engine->settings->proof == PROOF_FULL ? "full" : "compact");
    }
    if (engine->field->is_integers)
        sink_text(sink, " Z");
    else
        put_number(sink, engine->field->characteristic);
    put_index(sink, engine->table->t);
    put_index(sink, engine->order->rank);
    put_index(sink, proof->generator_count);
    put_index(sink, proof->goal_count);
}

void proof_write(struct sink *sink, const struct proof *proof)
{
    const struct engine *engine = &proof->engine;
    put_header(sink, proof);
    struct writer w = {.sink = sink, .proof = proof};
    labels_init(&w.labels, sink, proof);
    const struct field *field = engine->field;
    for (size_t s = 0; s < proof->statements.count; s++) {
        engine_report_progress(engine);
        w.statement = &proof->statements.items[s];
        labels_before(&w.labels, w.statement, field);
        put_statement(&w);
        labels_after(&w.labels, w.statement, s);
        field = w.statement->field;
    }
    labels_clear(&w.labels);
    sink_text(sink, "\nend\n");
}
