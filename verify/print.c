/* The one spelling of an answer (docs/files.md, "Answer file"). */
#include "checker.h"

/* Where the elements of an answer live: without the first variables, or in the tags. */
struct view {
    const struct ring *ring;
    uint32_t skipped, before, rank; /* the components are before + 1 ... before + rank */
    bool vectors;
};

static void print_monomial(string *out, struct monomial *m, const struct ring *ring)
{
    if (m->spelled_in != ring) {
        m->spelled_in = ring;
        m->spelling.count = 0;
        for (const struct power *p = m->powers; p < m->powers + m->count; p++)
            string_print(&m->spelling, p->exponent > 1 ? "%s%s^%u" : "%s%s",
                         p > m->powers ? "*" : "", ring->names[p->variable], p->exponent);
    }
    if (m->count)
        string_add(out, m->spelling.at, m->spelling.count);
}

/* Prints the sign, which may be '+', and the absolute value. Residues lie in (-p/2, p/2]. */
static void print_coefficient(string *out, const struct element *e, size_t i)
{
    if (e->field->word) {
        uint32_t a = e->numbers.words.at[i], p = e->field->word;
        char digits[12], *start = digits + sizeof digits;
        for (uint32_t rest = a > p / 2 ? p - a : a; rest; rest /= 10)
            *--start = (char)('0' + rest % 10);
        *--start = a > p / 2 ? '-' : '+';
        string_add(out, start, (size_t)(digits + sizeof digits - start));
        return;
    }
    mpq_t a, other;
    mpq_inits(a, other, NULL);
    element_coefficient(a, e, i);
    mpz_sub(mpq_numref(other), mpq_numref(a), e->field->prime);
    string_print(out, "%+Qd", mpz_cmpabs(mpq_numref(other), mpq_numref(a)) < 0 ? other : a);
    mpq_clears(a, other, NULL);
}

static void print_term(string *out, const struct element *e, size_t i, bool first,
                       const struct ring *ring)
{
    struct monomial *m = element_term(e, i);
    size_t start = out->count;
    print_coefficient(out, e, i);
    if (m->count && out->count == start + 2 && out->at[start + 1] == '1')
        out->count--;
    else if (m->count)
        PUSH(*out, '*');
    if (first && out->at[start] == '+')
        memmove(out->at + start, out->at + start + 1, --out->count - start);
    print_monomial(out, m, ring);
}

static int by_component(const void *a, const void *b, void *e)
{
    uint32_t i = *(const uint32_t *)a, j = *(const uint32_t *)b;
    uint32_t first = element_term(e, i)->component, second = element_term(e, j)->component;
    return first == second ? (i > j) - (i < j) : first > second ? 1 : -1;
}

/* The element is sorted, so the terms of each component descend. */
static void print_element(string *out, struct element *e, const struct view *view)
{
    uint32_t *sequence = allocate(e->length, sizeof *sequence), count = 0, next = 0;
    for (uint32_t i = 0; i < e->length; i++)
        if (element_has_term(e, i))
            sequence[count++] = i;
    if (view->rank > 1)
        qsort_r(sequence, count, sizeof *sequence, by_component, e);
    string_add(out, view->rank ? "[" : "0", view->vectors);
    for (uint32_t k = 1; k <= view->rank; k++) {
        uint32_t first = next;
        for (; next < count && element_term(e, sequence[next])->component == view->before + k;
             next++)
            print_term(out, e, sequence[next], next == first, view->ring);
        string_add(out, "0", next == first);
        string_add(out, k < view->rank ? "," : "]", view->vectors);
    }
    free(sequence);
}

static void end_line(struct printer *out, const char *ending)
{
    string_add(&out->text, ending, strlen(ending));
    if (out->flush) {
        out->flush(&out->text);
        out->text.count = 0;
    }
}

/* NULL stands for a goal that is not a member. */
static void print_elements(struct printer *out, const elements *list, const struct view *view)
{
    const struct ring *ring = view->ring;
    for (uint32_t v = view->skipped + 1; v <= ring->n; v++)
        string_print(&out->text, v < ring->n ? "%s," : "%s\n", ring->names[v]);
    string_print(&out->text, "%Zd", ring->field.prime);
    string order = {0};
    order_spell(&order, ring, view->skipped);
    if (strcmp(order.at, "grevlex"))
        string_print(&out->text, "\norder: %s", order.at);
    free(order.at);
    if (view->vectors)
        string_print(&out->text, "\nrank: %u", view->rank);
    if (ring->module_order != POT)
        string_print(&out->text, "\nmodule-order: %s", module_order_names[ring->module_order]);
    end_line(out, "\n");
    for (size_t i = 0; i < list->count; i++) {
        if (list->at[i])
            print_element(&out->text, list->at[i], view);
        else
            string_print(&out->text, "not-member");
        end_line(out, i + 1 < list->count ? ",\n" : "\n");
    }
}

static void print_judgement(struct printer *out, const struct checker *c, const struct view *view)
{
    string *text = &out->text;
    if (c->claim == FOREIGN_ELEMENT) {
        string_print(text, "wrong foreign-element\nelement: %zu\nnormal-form: ", c->witness + 1);
        print_element(text, c->goals.at[c->witness].residue, view);
    } else if (c->claim == MISSING_LEAD) {
        struct element head = *c->answer.at[c->witness];
        head.length = 1;
        string_print(text, "wrong missing-leading-term\nleading-term: ");
        print_element(text, &head, view);
        string_print(text, "\nelement: ");
        print_element(text, c->answer.at[c->witness], view);
    } else {
        string_print(text, c->claim == REDUCED_BASIS ? "reduced-basis" : "basis");
    }
    end_line(out, "\n");
}

void print_answer(struct printer *out, const struct checker *c)
{
    struct view view = {c->ring, 0, 0, c->ring->rank, c->ring->vectors};
    if (c->task == SYZ || c->task == LIFT)
        view = (struct view){c->ring, 0, c->ring->rank, (uint32_t)c->generators.count, true};
    if (c->task == ELIMINATION)
        view.skipped = c->problem->eliminate;
    if (c->task == CERTIFY) {
        print_judgement(out, c, &view);
    } else if (c->task == MEMBER || c->task == RADICAL) {
        for (const struct goal *goal = c->goals.at; goal < c->goals.at + c->goals.count; goal++) {
            string_print(&out->text, goal->answer == YES ? "member" : "not-member");
            if (goal->answer == YES && c->task == RADICAL)
                string_print(&out->text, " %zu", goal->power);
            end_line(out, "\n");
        }
    } else {
        elements each = {0};
        for (size_t i = 0; i < c->goals.count; i++)
            PUSH(each, c->task == NF ? c->goals.at[i].residue : c->goals.at[i].cofactors);
        print_elements(out, c->task == NF || c->task == LIFT ? &each : &c->answer, &view);
        free(each.at);
    }
}

/* Spec 6.4: the user's answer file in the canonical spelling. */
void print_file(struct printer *out, const struct checker *c, const char *name, const string *file)
{
    static struct problem p;
    p = (struct problem){.refusals = c->task == LIFT};
    if (c->task == MEMBER || c->task == RADICAL) {
        text_decode(&p.text, name, file->at, file->count);
        for (char *word = strtok(p.text.bytes.at, " \n"); word; word = strtok(NULL, " \n")) {
            const char *gap = !out->text.count ? "" : isdigit((uint8_t)*word) ? " " : "\n";
            string_print(&out->text, "%s%s", gap, word);
        }
        end_line(out, "\n");
        return;
    }
    problem_read(&p, name, file->at, file->count);
    require(!p.goals.count && !p.stated[ELIMINATE], "wrong-answer", "%s asks a question", name);
    struct order order = {.ring = &p.ring};
    elements list = {0};
    for (polynomial *f = p.generators.at; list.count < p.generators.count; f++) {
        bool refusal = f->count && !f->at->monomial->component;
        PUSH(list, refusal ? NULL : element_from(f, NULL, &p.ring.field, &order));
    }
    print_elements(out, &list, &(struct view){&p.ring, 0, 0, p.ring.rank, p.ring.vectors});
    for (size_t i = 0; i < list.count; i++)
        element_release(list.at[i]);
    free(list.at);
}
