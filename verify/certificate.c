/* Spec 1 and 2: the elements that the checker makes itself, the header, and the statements. */
#include "checker.h"

const char *const task_names[] = {"gb",      "syz",  "eliminate", "nf", "member",
                                  "radical", "lift", "certify",   NULL};

/* Spec 5: the first eight may come between "modulo" and "dehomogenise". */
static const char *const words[] = {
    "monomial",     "element", "list",      "zero",   "free",       "forget", "batch",
    "dehomogenise", "basis",   "criterion", "refine", "homogenise", "modulo", "member",
    "not-member",   "adopt",   "chain",     "end",    NULL};
static statement *const readers[] = {
    read_monomial, read_element,      read_list,       read_zero,      read_free,   read_forget,
    read_batch,    read_dehomogenise, read_basis,      read_criterion, read_refine, read_homogenise,
    read_modulo,   read_member,       read_not_member, read_adopt,     read_chain,  read_end};

/* Takes f, and makes T_i = f - e_(r+i), whose head is its tag. */
static struct element *tagged(const struct checker *c, polynomial *f, size_t i)
{
    polynomial_push(f, monomial_finish(c->ring->rank + (uint32_t)i + 1), -1);
    struct term first = f->at[0];
    f->at[0] = f->at[f->count - 1];
    f->at[f->count - 1] = first;
    return element_from(f, c->field, NULL);
}

void checker_init(struct checker *c, struct problem *problem, polynomials *goals)
{
    size_t m = problem->generators.count;
    c->eliminated = c->task == ELIMINATION ? problem->eliminate : 0;
    c->ring = &problem->ring;
    c->field = &problem->ring.field;
    c->components = c->ring->rank + (c->task == SYZ || c->task == LIFT ? (uint32_t)m : 0);
    c->order = c->problem_order = (struct order){.ring = c->ring, .serial = 1};
    c->stamps[IDEAL] = c->stamps[SPAN] = c->stamps[TAGGED] = c->stamps[PAIRS] = 1;
    if (c->fast && !mpz_sgn(c->field->prime))
        field_init_random(&c->random);
    for (size_t i = 0; i < m; i++) {
        polynomial *f = &problem->generators.at[i];
        struct element *e = c->task == SYZ ? tagged(c, f, i) : element_from(f, c->field, &c->order);
        PUSH(c->generators, element_hold(e));
        PUSH(c->elements, e);
        MARK(c, e, IDEAL);
    }
    for (size_t i = 0; c->task == LIFT && i < m; i++) {
        polynomial f = element_polynomial(c->generators.at[i]);
        PUSH(c->elements, tagged(c, &f, i));
        MARK(c, c->elements.at[m + i], TAGGED);
    }
    for (size_t i = 0; c->task >= NF && i < goals->count; i++)
        PUSH(c->goals, (struct goal){.vector = element_from(&goals->at[i], c->field, &c->order)});
}

static void read_header(struct checker *c)
{
    struct tokens *t = &c->tokens;
    require(tokens_accept(t, "gbcert"), "malformed", "this is not a gbcert certificate");
    require(tokens_accept(t, "1"), "version", "this checker reads version 1 only");
    require(tokens_choice(t, task_names, "a task") == c->task, "wrong-problem", "another task");
    c->full = tokens_choice(t, (const char *[]){"compact", "full", NULL}, "compact or full");
    INTEGER(characteristic);
    tokens_number(t, characteristic);
    require(!mpz_cmp(characteristic, c->field->prime), "wrong-problem", "another characteristic");
    require(tokens_index(t) == c->ring->n, "wrong-problem", "another number of variables");
    require(tokens_index(t) == c->ring->rank, "wrong-problem", "another rank");
    require(tokens_index(t) == c->generators.count, "wrong-problem", "other generators");
    require(tokens_index(t) == c->goals.count, "wrong-problem", "another number of goals");
}

void check_certificate(struct checker *c)
{
    c->line = c->tokens.line = 1;
    read_header(c);
    for (size_t i = 0; readers[i] != read_end; readers[i](c)) {
        tokens_remain(&c->tokens);
        c->line = c->tokens.line;
        i = tokens_choice(&c->tokens, words, "a statement");
        require(i < 8 || c->stage != MODULAR, "misplaced", "expected 'dehomogenise' first");
    }
    c->line = 0;
}
