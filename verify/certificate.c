/* Spec 1 and 2: the elements that the checker makes itself, the header, and the statements. */
#include "checker.h"

const char *const task_names[] = {"gb",      "syz",  "eliminate", "nf", "member",
                                  "radical", "lift", "certify",   NULL};

static const struct statement {
    const char *word;
    void (*read)(struct checker *c);
    bool modular; /* spec 5: it may come between "modulo" and "dehomogenise" */
} statements[] = {{"monomial", read_monomial, true},
                  {"element", read_element, true},
                  {"list", read_list, true},
                  {"zero", read_zero, true},
                  {"free", read_free, true},
                  {"forget", read_forget, true},
                  {"batch", read_batch, true},
                  {"basis", read_basis, false},
                  {"criterion", read_criterion, false},
                  {"refine", read_refine, false},
                  {"homogenise", read_homogenise, false},
                  {"modulo", read_modulo, false},
                  {"dehomogenise", read_dehomogenise, true},
                  {"member", read_member, false},
                  {"not-member", read_not_member, false},
                  {"adopt", read_adopt, false},
                  {"end", NULL, false}};

/* Takes f, and makes T_i = f - e_(r+i), whose head is its tag. */
static struct element *tagged(const struct checker *c, polynomial *f, size_t i)
{
    struct monomial *tag = monomial_finish(c->ring->rank + (uint32_t)i + 1);
    polynomial_push(f, tag, -1);
    return element_from(f, tag, c->field, &c->problem_order);
}

void checker_init(struct checker *c, struct problem *problem, polynomials *goals)
{
    size_t m = problem->generators.count;
    c->problem = problem;
    c->ring = &problem->ring;
    c->field = &problem->ring.field;
    c->components = c->ring->rank + (c->task == SYZ || c->task == LIFT ? (uint32_t)m : 0);
    c->order = c->problem_order = (struct order){.ring = c->ring, .serial = 1};
    for (enum kind kind = 0; kind < KINDS; kind++)
        c->stamps[kind] = 1;
    if (c->fast && !mpz_sgn(c->field->prime))
        field_init_random(&c->random);
    for (size_t i = 0; i < m; i++) {
        polynomial *f = &problem->generators.at[i];
        PUSH(c->generators,
             c->task == SYZ ? tagged(c, f, i) : element_from(f, NULL, c->field, &c->order));
        PUSH(c->elements, element_hold(c->generators.at[i]));
        MARK(c, c->generators.at[i], IDEAL);
    }
    for (size_t i = 0; c->task == LIFT && i < m; i++) {
        polynomial f = element_polynomial(c->generators.at[i]);
        PUSH(c->elements, tagged(c, &f, i));
        MARK(c, c->elements.at[m + i], TAGGED);
    }
    for (size_t i = 0; c->task >= NF && i < goals->count; i++)
        PUSH(c->goals,
             (struct goal){.vector = element_from(&goals->at[i], NULL, c->field, &c->order)});
}

static void read_header(struct checker *c)
{
    struct tokens *t = &c->tokens;
    require(tokens_accept(t, "gbcert"), "malformed", "this is not a gbcert certificate");
    require(tokens_accept(t, "1"), "version", "this checker reads version 1 only");
    require(tokens_choice(t, task_names, "a task") == c->task, "wrong-problem", "another task");
    c->full = tokens_choice(t, (const char *[]){"compact", "full", NULL}, "compact or full");
    mpz_t characteristic;
    mpz_init(characteristic);
    tokens_number(t, characteristic);
    require(!mpz_cmp(characteristic, c->field->prime), "wrong-problem", "another characteristic");
    mpz_clear(characteristic);
    require(tokens_index(t) == c->ring->n, "wrong-problem", "another number of variables");
    require(tokens_index(t) == c->ring->rank, "wrong-problem", "another rank");
    require(tokens_index(t) == c->generators.count, "wrong-problem",
            "another number of generators");
    require(tokens_index(t) == c->goals.count, "wrong-problem", "another number of goals");
}

void check_certificate(struct checker *c)
{
    c->line = c->tokens.line = 1;
    read_header(c);
    for (;;) {
        tokens_remain(&c->tokens);
        c->line = c->tokens.line;
        const struct statement *s = statements;
        for (; !tokens_accept(&c->tokens, s->word); s++)
            require(s->read, "malformed", "expected a statement");
        require(s->modular || c->stage != MODULAR, "misplaced", "'%s' cannot be modular", s->word);
        if (!s->read)
            break;
        s->read(c);
    }
    require(!tokens_remain(&c->tokens), "malformed", "there is a token after 'end'");
    check_answer(c);
    c->line = 0;
}
