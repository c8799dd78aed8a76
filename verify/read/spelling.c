#include "verify/read/spelling.h"

#include "verify/read/problem/ring_spelling.h"

/* The elements of an answer may lack the first variables, or lie in the tags. */
struct speller {
    const struct ring *ring;
    uint32_t skipped;      /* variables */
    uint32_t before, rank; /* the components are before + 1 ... before + rank */
    bool vectors;

    string text;
    text_taker *take; /* or NULL, to keep the whole text */
    void *context;
    ARRAY(string) powers; /* by monomial, as in "*x^2*y" */
    mpq_t value;          /* this and the next are scratch space */
    mpz_t lower;
};

static void flush(struct speller *s)
{
    if (s->take && s->text.count) {
        s->take(s->context, &s->text);
        s->text.count = 0;
    }
}

/* Both write a sign, which may be '+', and then the absolute value. Residues lie in (-p/2, p/2].
 * Answers hold tens of millions of words, so those do without GMP. */
static void spell_word(string *out, uint32_t residue, uint32_t prime)
{
    bool negative = residue > prime / 2;
    char digits[12], *end = digits + sizeof digits, *start = end;
    for (uint32_t rest = negative ? prime - residue : residue; rest; rest /= 10)
        *--start = (char)('0' + rest % 10);
    *--start = negative ? '-' : '+';
    string_add(out, start, (size_t)(end - start));
}

static void spell_number(struct speller *s, const struct numbers *numbers, size_t i)
{
    mpq_ptr value = s->value;
    numbers_get(value, numbers, i);
    mpz_sub(s->lower, mpq_numref(value), numbers->field->prime);
    if (mpz_cmpabs(s->lower, mpq_numref(value)) < 0)
        mpq_set_z(value, s->lower);

    string *out = &s->text;
    if (mpq_sgn(value) > 0)
        string_append(out, "+");
    size_t digits = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10);
    RESERVE(*out, digits + sizeof "-/");
    out->count += strlen(mpq_get_str(out->at + out->count, 10, value));
}

static const string *spelled_powers(struct speller *s, const struct monomial *m)
{
    COVER(s->powers, m->id);
    string *powers = &s->powers.at[m->id];
    if (powers->count == 0)
        for (const struct power *p = m->powers; p < m->powers + m->count; p++)
            string_print(powers, p->exponent > 1 ? "*%s^%u" : "*%s", s->ring->names[p->variable],
                         p->exponent);
    return powers;
}

static void spell_term(struct speller *s, const struct element *e, size_t i, bool is_first)
{
    string *out = &s->text;
    size_t start = out->count;
    if (e->field->word)
        spell_word(out, *(uint32_t *)numbers_at(e->written, i), e->field->word);
    else
        spell_number(s, e->written, i);

    const struct monomial *m = element_term(e, i);
    if (m->degree > 0) {
        size_t is_unit = out->count == start + 2 && out->at[start + 1] == '1';
        const string *powers = spelled_powers(s, m);
        out->count -= is_unit; /* "+1*x" becomes "+x" */
        string_add(out, powers->at + is_unit, powers->count - is_unit);
    }

    if (is_first && out->at[start] == '+') {
        out->count--;
        memmove(out->at + start, out->at + start + 1, out->count - start);
    }
}

/* A term with a non-zero coefficient, by its index in the element. */
struct place {
    uint32_t component, index;
};

typedef ARRAY(struct place) places;

static int by_component(const void *first, const void *second)
{
    const struct place *a = first, *b = second;
    if (a->component != b->component)
        return a->component < b->component ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

/* The element is sorted, so within a component its terms already descend. */
static places places_by_component(const struct speller *s, const struct element *e, size_t length)
{
    places found = {0};
    for (uint32_t i = 0; i < length; i++)
        if (element_has_term(e, i))
            PUSH(found, (struct place){element_term(e, i)->component - s->before, i});
    if (s->rank > 1 && found.count > 0)
        qsort(found.at, found.count, sizeof *found.at, by_component);
    return found;
}

/* The first `length` terms. */
static void spell_terms(struct speller *s, const struct element *e, size_t length)
{
    if (s->rank == 0) {
        string_append(&s->text, "0");
        return;
    }

    places found = places_by_component(s, e, length);
    size_t next = 0;
    for (uint32_t component = 1; component <= s->rank; component++) {
        if (s->vectors)
            string_append(&s->text, component == 1 ? "[" : ",");
        size_t first = next;
        for (; next < found.count && found.at[next].component == component; next++)
            spell_term(s, e, found.at[next].index, next == first);
        if (next == first)
            string_append(&s->text, "0");
    }
    if (s->vectors)
        string_append(&s->text, "]");
    free(found.at);
}

static void spell_ring(struct speller *s)
{
    const struct ring *ring = s->ring;
    char *names = variables_spell(ring, s->skipped);
    string_print(&s->text, ring->over_z ? "%s\nZ\n" : "%s\n%Zd\n", names, ring->field.prime);
    free(names);

    char *order = order_spell(ring, s->skipped);
    if (strcmp(order, "grevlex") != 0)
        string_print(&s->text, "order: %s\n", order);
    free(order);

    if (s->vectors)
        string_print(&s->text, "rank: %u\n", s->rank);
    if (ring->module_order != POT)
        string_print(&s->text, "module-order: %s\n", module_order_names[ring->module_order]);
}

static void spell_elements(struct speller *s, const elements *all)
{
    spell_ring(s);
    for (size_t i = 0; i < all->count; i++) {
        if (all->at[i])
            spell_terms(s, all->at[i], all->at[i]->length);
        else
            string_append(&s->text, "not-member");
        string_append(&s->text, i + 1 < all->count ? ",\n" : "\n");
        flush(s);
    }
}

/* For `lift` the cofactors, and for `nf` and `divide` the residues. */
static void spell_each_goal(struct speller *s, const struct checker *c)
{
    elements each = {0};
    for (size_t i = 0; i < c->goals.count; i++)
        PUSH(each, c->question.task == LIFT ? c->goals.at[i].member_by : c->goals.at[i].residue);
    spell_elements(s, &each);
    free(each.at);
}

static void spell_decisions(struct speller *s, const struct checker *c)
{
    for (size_t i = 0; i < c->goals.count; i++) {
        const struct goal *goal = &c->goals.at[i];
        if (!goal->member_by)
            string_append(&s->text, "not-member\n");
        else if (c->question.task == RADICAL)
            string_print(&s->text, "member %zu\n", goal->power);
        else
            string_append(&s->text, "member\n");
    }
}

static void spell_judgement(struct speller *s, const struct checker *c)
{
    string *out = &s->text;
    if (c->judgement == FOREIGN_ELEMENT) {
        const struct element *normal_form = c->goals.at[c->culprit].residue;
        string_print(out, "wrong foreign-element\nelement: %zu\nnormal-form: ", c->culprit + 1);
        spell_terms(s, normal_form, normal_form->length);
    } else if (c->judgement == MISSING_LEAD) {
        const struct element *g = c->answer.at[c->culprit];
        string_append(out, "wrong missing-leading-term\nleading-term: ");
        spell_terms(s, g, 1);
        string_append(out, "\nelement: ");
        spell_terms(s, g, g->length);
    } else {
        string_append(out, c->judgement == REDUCED_BASIS ? "reduced-basis" : "basis");
    }
    string_append(out, "\n");
}

static struct speller speller_for(const struct ring *ring)
{
    struct speller s = {ring, .rank = ring->rank, .vectors = ring->vectors};
    mpq_init(s.value);
    mpz_init(s.lower);
    return s;
}

/* Frees all but the text. */
static void speller_clear(struct speller *s)
{
    mpq_clear(s->value);
    mpz_clear(s->lower);
    for (size_t i = 0; i < s->powers.count; i++)
        free(s->powers.at[i].at);
    free(s->powers.at);
}

void spell_answer(const struct checker *c, text_taker *take, void *context)
{
    enum task task = c->question.task;
    struct speller s = speller_for(c->ring);
    s.take = take;
    s.context = context;
    s.skipped = c->question.eliminated;
    if (task == SYZ || task == LIFT || task == DIVIDE) {
        s.before = task == DIVIDE ? 0 : c->ring->rank;
        s.rank = c->components - s.before;
        s.vectors = true;
    }

    if (task == CERTIFY)
        spell_judgement(&s, c);
    else if (task == MEMBER || task == RADICAL)
        spell_decisions(&s, c);
    else if (task == NF || task == LIFT || task == DIVIDE)
        spell_each_goal(&s, c);
    else
        spell_elements(&s, &c->answer);

    flush(&s);
    free(s.text.at);
    speller_clear(&s);
}

string spell_file(const struct ring *ring, const elements *all)
{
    struct speller s = speller_for(ring);
    spell_elements(&s, all);
    speller_clear(&s);
    return s.text;
}
