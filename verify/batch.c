/* Spec 3 and 4.2: what a batch must meet, and what it proves. A fact is recorded as its target is
 * read. Nothing relies on it before the sweep, because the rows' marks are tested first. */
#include "checker.h"

static const char *const kinds[] = {"ideal", "span", "tagged", "pairs", NULL};
static const char *const subjects[] = {"element", "pair", "goal", "power", "inverse", NULL};
enum subject { ELEMENT, PAIR, GOAL, POWER, INVERSE };
#define GIVEN(b) ((b)->given.words.count + (b)->given.integers.count)

/* Takes the caller's hold on e. */
static void add_row(struct batch *b, struct monomial *multiplier, struct element *e, bool monic)
{
    PUSH(b->rows, (struct row){multiplier, e, NULL, monic});
    require(e->field == b->field, "wrong-field", "a row or subject is not over the working field");
    if (b->field->word && e->length && !e->inverse)
        e->inverse = word_inverse(e->numbers.words.at[0], b->field);
}

/* Spec 4.2: the subject is S(I, J). Returns the least common multiple. */
static struct monomial *read_pair(struct checker *c, struct batch *b)
{
    struct element *f, *g;
    struct monomial *lcm = basis_settle_pair(c, &f, &g);
    add_row(b, monomial_colon(lcm, f->head), element_hold(f), true);
    add_row(b, monomial_colon(lcm, g->head), element_hold(g), true);
    return lcm;
}

static struct element *goal_times_residue(const struct checker *c, const struct goal *goal)
{
    POLYNOMIAL f = element_polynomial(goal->vector), g = element_polynomial(goal->residue), h = {0};
    for (size_t i = 0; i < f.count; i++)
        polynomial_add_multiple(&h, &f.at[i], &g);
    return element_from(&h, &c->ring->field, NULL);
}

/* Spec 3.1: the subject is goal - E, or goal * residue - E. */
static void read_residue(struct checker *c, struct batch *b, enum kind kind, bool power)
{
    struct goal *goal = named_goal(c);
    require(!power || (c->task == RADICAL && kind == IDEAL && MARKED(c, goal, IDEAL)), "misplaced",
            "'power' needs the task radical, the kind ideal and a residue with that mark");
    struct element *e = named_element(c);
    struct element *minuend = power ? goal_times_residue(c, goal) : element_hold(goal->vector);
    add_row(b, monomial_finish(0), minuend, false);
    add_row(b, monomial_finish(0), e, false);
    element_release(goal->residue);
    goal->residue = element_hold(e);
    goal->exponent = power ? goal->exponent + 1 : 1;
    memset(goal->marks, 0, sizeof goal->marks);
    MARK(c, goal, kind);
}

/* Adds the two rows whose difference is the subject. Returns a pair's bound, and otherwise NULL. */
static struct monomial *read_subject(struct checker *c, struct batch *b, enum kind kind)
{
    enum subject subject = tokens_choice(&c->tokens, subjects, "a subject");
    require((subject == PAIR) == (kind == PAIRS), "misplaced", "'pair' goes with the kind pairs");
    if (subject == PAIR)
        return read_pair(c, b);
    if (subject == ELEMENT) {
        struct element *e = named_element(c);
        add_row(b, monomial_finish(0), e, false);
        add_row(b, monomial_finish(0), element_new(b->field), false);
        MARK(c, e, kind);
    } else if (subject == INVERSE) { /* spec 3.1: 1 - t * goal */
        require(c->task == RADICAL && kind == SPAN, "misplaced", "'inverse' needs radical, span");
        struct goal *goal = named_goal(c);
        polynomial one = {0};
        polynomial_push(&one, monomial_finish(1), 1);
        add_row(b, monomial_finish(0), element_from(&one, b->field, NULL), false);
        monomial_push(c->ring->n + 1, 1);
        add_row(b, monomial_finish(0), element_hold(goal->vector), false);
        goal->inverted = c->stamps[SPAN];
    } else {
        read_residue(c, b, kind, subject == POWER);
    }
    return NULL;
}

/* The target is multiplied by its denominator, which does not change whether it leaves zero. */
static void read_target(struct checker *c, struct batch *b, enum kind kind, size_t rows)
{
    const struct monomial *bound = read_subject(c, b, kind);
    INTEGER(denominator);
    tokens_denominator(&c->tokens, denominator, b->field);
    PUSH(b->runs, (struct run){b->rows.count - 2, 2, GIVEN(b)});
    for (int i = 0; i < 2; i++) {
        mpz_neg(denominator, denominator);
        numbers_push(&b->given, denominator, b->field);
    }
    for (uint32_t runs = tokens_index(&c->tokens); runs; runs--) {
        size_t first = tokens_index(&c->tokens);
        size_t count = tokens_index(&c->tokens);
        require(first + count <= rows, "unknown-name", "a run goes past the last row");
        for (size_t i = first; bound && i < first + count; i++) {
            const struct row *row = &b->rows.at[i];
            const struct monomial *lead = monomial_product(row->multiplier, row->element->head);
            require(order_compare(lead, bound, &c->order) < 0, "row-not-below",
                    "row %zu does not lead below the pair of target %zu", i, b->starts.count - 1);
        }
        PUSH(b->runs, (struct run){first, count, GIVEN(b)});
        tokens_coefficients(&c->tokens, &b->given, count, b->field);
    }
    PUSH(b->starts, b->runs.count);
}

/* Spec 7: the fast mode draws combinations if they are fewer than the targets. */
static void sweep(struct checker *c, struct batch *b)
{
    const struct field *k = c->fast && !mpz_sgn(b->field->prime) ? &c->random : b->field;
    size_t draws = c->fast && k->draws < b->targets ? k->draws : 0;
    columns_assign(b, c->ring->n + 2, c->components);
    for (size_t i = 0; i < b->pivots; i++)
        require(b->heads[i] == i, "repeated-pivot", "row %zu has an earlier row's pivot", i);
    size_t failed = k->word ? sweep_words(b, draws) : sweep_integers(b, draws, k);
    require(failed == NONE, "nonzero-remainder", "%s %zu of the batch leaves a remainder",
            draws ? "random combination" : "target", failed);
}

void read_batch(struct checker *c)
{
    enum kind kind = tokens_choice(&c->tokens, kinds, "the kind of the batch");
    require(kind == IDEAL || c->stage != MODULAR, "misplaced", "only the kind ideal is modular");
    require(c->settled || kind == IDEAL || kind == TAGGED, "misplaced", "there is no basis");
    struct batch b = {.field = c->field};
    size_t rows = tokens_index(&c->tokens);
    b.pivots = tokens_index(&c->tokens);
    b.targets = tokens_index(&c->tokens);
    require(b.pivots <= rows, "malformed", "there are more pivot rows than rows");
    require(!c->full || !b.pivots, "not-full", "a full certificate has no pivot rows");
    for (size_t i = 0; i < rows; i++) {
        struct monomial *multiplier = named_monomial(c, false);
        struct element *e = named_element(c);
        add_row(&b, multiplier, e, false);
        require(MARKED(c, e, kind), "unjustified-row", "row %zu may not serve in this batch", i);
        require(e->length || i >= b.pivots, "bad-coefficient", "pivot row %zu is zero", i);
    }
    PUSH(b.starts, 0);
    for (size_t i = 0; i < b.targets; i++)
        read_target(c, &b, kind, rows);
    sweep(c, &b);
    for (size_t i = 0; i < b.rows.count; i++)
        element_release(b.rows.at[i].element);
    numbers_clear(&b.given);
    void *arrays[] = {b.rows.at, b.runs.at, b.starts.at, b.heads, b.tails};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
}
