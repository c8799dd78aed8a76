/* The one spelling of an answer (docs/files.md, "Answer file"). */
#include "checker.h"

/* The elements of an answer may lack the first variables, or lie in the tags. */
struct printer {
    const struct ring *ring;
    uint32_t skipped, before, rank; /* the components are before + 1 ... before + rank */
    bool vectors;
    string text;
    void (*flush)(const string *text); /* if there is one, it takes the text as it comes */
};

/* The sign, which may be '+', and the absolute value. Residues lie in (-p/2, p/2]. */
static void print_coefficient(string *out, const struct element *e, size_t i)
{
    if (e->field->word) {
        uint32_t a = e->numbers.words.at[i], p = e->field->word;
        char digits[12], *start = digits + sizeof digits;
        for (uint32_t rest = a > p / 2 ? p - a : a; rest; rest /= 10)
            *--start = (char)('0' + rest % 10);
        *--start = a > p / 2 ? '-' : '+';
        string_add(out, start, (size_t)(digits + sizeof digits - start));
    } else {
        RATIONAL(a);
        RATIONAL(less);
        element_coefficient(a, e, i);
        mpz_sub(mpq_numref(less), mpq_numref(a), e->field->prime);
        string_print(out, "%+Qd", mpz_cmpabs(mpq_numref(less), mpq_numref(a)) < 0 ? less : a);
    }
}

static void print_term(struct printer *p, const struct element *e, size_t i, bool first)
{
    struct monomial *m = element_term(e, i);
    if (m->spelled_in != p->ring) {
        m->spelled_in = p->ring;
        m->spelling.count = 0;
        for (const struct power *x = m->powers; x < m->powers + m->count; x++)
            string_print(&m->spelling, x->exponent > 1 ? "*%s^%u" : "*%s",
                         p->ring->names[x->variable], x->exponent);
    }
    string *out = &p->text;
    size_t start = out->count;
    print_coefficient(out, e, i);
    bool unit = out->count == start + 2 && out->at[start + 1] == '1';
    if (m->count) {
        out->count -= unit;
        string_add(out, m->spelling.at + unit, m->spelling.count - unit);
    }
    if (first && out->at[start] == '+')
        memmove(out->at + start, out->at + start + 1, --out->count - start);
}

static int ascending(const void *a, const void *b)
{
    return *(const uint64_t *)a < *(const uint64_t *)b ? -1 : 1;
}

/* The element is sorted, so the terms of each component descend. */
static void print_element(struct printer *p, const struct element *e)
{
    SCOPED ARRAY(uint64_t) sorted = {0}; /* the component, then the index; and a 0 at the end */
    for (size_t i = 0; i < e->length; i++)
        if (element_has_term(e, i))
            PUSH(sorted, (uint64_t)element_term(e, i)->component << 32 | i);
    PUSH(sorted, 0);
    qsort(sorted.at, p->rank > 1 ? sorted.count - 1 : 0, sizeof *sorted.at, ascending);
    string_add(&p->text, p->rank ? "[" : "0", p->vectors);
    for (size_t k = 1, next = 0, first = 0; k <= p->rank; k++, first = next) {
        for (; sorted.at[next] >> 32 == p->before + k; next++)
            print_term(p, e, (uint32_t)sorted.at[next], next == first);
        string_add(&p->text, "0", next == first);
        string_add(&p->text, k < p->rank ? "," : "]", p->vectors);
    }
}

/* NULL stands for a goal that is not a member. */
static void print_elements(struct printer *p, const elements *list)
{
    const struct ring *ring = p->ring;
    const char *order = order_spell(ring, p->skipped);
    string_print(&p->text, "%s\n%Zd\n", variables_spell(ring, p->skipped), ring->field.prime);
    if (strcmp(order, "grevlex") != 0)
        string_print(&p->text, "order: %s\n", order);
    if (p->vectors)
        string_print(&p->text, "rank: %u\n", p->rank);
    if (ring->module_order != POT)
        string_print(&p->text, "module-order: %s\n", module_order_names[ring->module_order]);
    for (size_t i = 0; i < list->count; i++) {
        if (list->at[i])
            print_element(p, list->at[i]);
        string_print(&p->text, i + 1 < list->count ? "%s,\n" : "%s\n",
                     list->at[i] ? "" : "not-member");
        if (p->flush) {
            p->flush(&p->text);
            p->text.count = 0;
        }
    }
}

static void print_judgement(struct printer *p, const struct checker *c)
{
    string *out = &p->text;
    if (c->claim == FOREIGN_ELEMENT) {
        string_print(out, "wrong foreign-element\nelement: %zu\nnormal-form: ", c->witness + 1);
        print_element(p, c->goals.at[c->witness].residue);
    } else if (c->claim == MISSING_LEAD) {
        struct element head = *c->answer.at[c->witness];
        head.length = 1;
        string_print(out, "wrong missing-leading-term\nleading-term: ");
        print_element(p, &head);
        string_print(out, "\nelement: ");
        print_element(p, c->answer.at[c->witness]);
    }
    string_print(out, c->says_no ? "\n" : c->claim == OTHER_BASIS ? "basis\n" : "reduced-basis\n");
}

void print_answer(void (*flush)(const string *text), const struct checker *c)
{
    const struct ring *ring = c->ring;
    struct printer p = {ring, c->eliminated, 0, ring->rank, ring->vectors, .flush = flush};
    if (c->task == SYZ || c->task == LIFT)
        p = (struct printer){ring, 0, ring->rank, c->components - ring->rank, true, .flush = flush};
    SCOPED elements each = {0};
    for (size_t i = 0; i < c->goals.count; i++) {
        const struct goal *goal = &c->goals.at[i];
        const char *yes = c->task == RADICAL ? "member %zu\n" : "member\n";
        if (c->task == MEMBER || c->task == RADICAL)
            string_print(&p.text, goal->cofactors ? yes : "not-member\n", goal->power);
        PUSH(each, c->task == NF ? goal->residue : goal->cofactors);
    }
    if (c->task == CERTIFY)
        print_judgement(&p, c);
    else if (c->task != MEMBER && c->task != RADICAL)
        print_elements(&p, c->task == NF || c->task == LIFT ? &each : &c->answer);
    flush(&p.text);
    free(p.text.at);
}

string print_file(const struct checker *c, const char *name, const string *file)
{
    static struct problem *given; /* static, because these two are never freed */
    static elements list;
    given = allocate(1, sizeof *given); /* spellings are cached by the ring's address */
    given->refusals = c->task == LIFT;
    struct printer p = {0};
    if (c->task == MEMBER || c->task == RADICAL) {
        text_decode(&given->text, name, file->at, file->count);
        for (char *word = strtok(given->text.bytes.at, " \n"); word; word = strtok(NULL, " \n")) {
            if (p.text.count && isdigit((uint8_t)*word))
                p.text.at[p.text.count - 1] = ' ';
            string_print(&p.text, "%s\n", word);
        }
        return p.text;
    }
    problem_read(given, name, file->at, file->count);
    require(!given->goals.count && !given->stated[ELIMINATE], "wrong-answer", "it has a question");
    p = (struct printer){&given->ring, .rank = given->ring.rank, .vectors = given->ring.vectors};
    const struct order order = {.ring = &given->ring};
    for (list.count = 0; list.count < given->generators.count;) {
        polynomial *f = &given->generators.at[list.count];
        bool refusal = f->count && !f->at->monomial->component;
        PUSH(list, refusal ? NULL : element_from(f, &p.ring->field, &order));
    }
    print_elements(&p, &list);
    return p.text;
}
