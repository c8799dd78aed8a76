#include "verify/read/certificate.h"

#include "verify/read/batch.h"

const char *const task_names[] = {"gb",      "syz",  "eliminate", "nf",     "member",
                                  "radical", "lift", "certify",   "divide", NULL};

static void require_version_two(const struct reader *r, const char *word)
{
    require(r->version >= 2, "version", "'%s' needs version 2", word);
}

static void read_version(struct reader *r)
{
    require(tokens_accept(&r->tokens, "gbcert"), "malformed", "this is not a gbcert certificate");
    if (tokens_accept(&r->tokens, "1"))
        r->version = 1;
    else if (tokens_accept(&r->tokens, "2"))
        r->version = 2;
    require(r->version, "version", "this checker reads versions 1 and 2 only");
}

static void require_as_asked(bool same, const char *what)
{
    require(same, "wrong-problem", "the certificate is for another %s", what);
}

static void read_characteristic(struct reader *r)
{
    bool over_z = tokens_accept(&r->tokens, "Z");
    require_as_asked(over_z == r->checker->ring->over_z, "characteristic");
    if (over_z) {
        require_version_two(r, "Z");
        return;
    }

    mpz_t characteristic;
    mpz_init(characteristic);
    tokens_number(&r->tokens, characteristic);
    require_as_asked(mpz_cmp(characteristic, r->checker->working->prime) == 0, "characteristic");
    mpz_clear(characteristic);
}

static void read_header(struct reader *r)
{
    static const char *const forms[] = {
        [COMPACT] = "compact", [FULL] = "full", [TRACED] = "traced", NULL};
    struct tokens *t = &r->tokens;
    const struct checker *c = r->checker;

    read_version(r);
    require_as_asked(tokens_choice(t, task_names, "a task") == c->question.task, "task");
    if (c->question.task == DIVIDE)
        require_version_two(r, "divide");
    enum form form = tokens_choice(t, forms, "compact, full or traced");
    uint32_t most_sugar = 0;
    if (form == TRACED) {
        require_version_two(r, "traced");
        most_sugar = tokens_index(t);
    }
    read_characteristic(r);
    require_as_asked(tokens_index(t) == c->ring->n, "number of variables");
    require_as_asked(tokens_index(t) == c->ring->rank, "rank");
    require_as_asked(tokens_index(t) == c->generators.count, "number of generators");
    require_as_asked(tokens_index(t) == c->goals.count, "number of goals");
    rule_header(r->checker, form, most_sugar);
}

/* Spec 4.1. */
static void read_weight_row(struct reader *r, weights *front, uint32_t row)
{
    uint32_t count = tokens_index(&r->tokens), previous = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t variable = tokens_index(&r->tokens);
        require(variable > previous, "bad-order", "a row's variables must ascend from 1");
        require(variable <= variable_t(r->checker->ring), "bad-order",
                "variable %u cannot have a weight", variable);
        PUSH(*front, (struct weight){row, variable, tokens_weight(&r->tokens)});
        previous = variable;
    }
}

static weights read_order(struct reader *r)
{
    weights front = {0};
    uint32_t rows = tokens_index(&r->tokens);
    for (uint32_t row = 0; row < rows; row++)
        read_weight_row(r, &front, row);
    return front;
}

static void read_basis(struct reader *r)
{
    weights front = read_order(r);
    rule_basis(r->checker, front, named_elements(r));
}

static void read_chain(struct reader *r)
{
    size_t i = named_position(r);
    size_t j = named_position(r);
    size_t k = named_position(r);
    rule_chain(r->checker, i, j, k);
}

static void read_criterion(struct reader *r)
{
    rule_criterion(r->checker);
}

static void read_refine(struct reader *r)
{
    rule_refine(r->checker, named_elements(r));
}

/* Spec 4.5. The variables t and h weigh 1, and a tag that is not counted has the shift 0. */
static struct grading read_grading(struct reader *r)
{
    struct grading grading = total_degree(r->checker);
    for (uint32_t v = 1; v <= r->checker->ring->n; v++)
        grading.weights[v] = tokens_index(&r->tokens);
    for (uint32_t component = 1; component <= grading.components; component++)
        grading.shifts[component] = tokens_index(&r->tokens);
    return grading;
}

static void read_reorder(struct reader *r)
{
    static const char *const tests[] = {"count", "series", NULL};
    require_version_two(r, "reorder");
    weights front = read_order(r);
    elements basis = named_elements(r);
    if (tokens_choice(&r->tokens, tests, "count or series") == 0) {
        rule_reorder(r->checker, front, basis, NULL);
        return;
    }
    struct grading grading = read_grading(r);
    rule_reorder(r->checker, front, basis, &grading);
    grading_clear(&grading);
}

static void read_regular(struct reader *r)
{
    require_version_two(r, "regular");
    rule_regular(r->checker);
}

static void read_homogenise(struct reader *r)
{
    rule_homogenise(r->checker);
}

static void read_modulo(struct reader *r)
{
    mpz_t prime;
    mpz_init(prime);
    tokens_number(&r->tokens, prime);
    rule_modulo(r->checker, prime);
    mpz_clear(prime);
}

static void read_dehomogenise(struct reader *r)
{
    elements witnesses = named_elements(r);
    rule_dehomogenise(r->checker, &witnesses);
    elements_release(&witnesses);
}

static void read_member(struct reader *r)
{
    rule_member(r->checker, named_goal(r));
}

static void read_not_member(struct reader *r)
{
    rule_not_member(r->checker, named_goal(r));
}

static void read_adopt(struct reader *r)
{
    rule_adopt(r->checker);
}

static void read_invert(struct reader *r)
{
    rule_invert(r->checker, named_goal(r));
}

static void read_end(struct reader *r)
{
    require(!tokens_remain(&r->tokens), "malformed", "there is a token after 'end'");
    rule_end(r->checker);
}

/* Spec 5: whether a statement may also stand between `modulo` and `dehomogenise`. */
enum place { ANYWHERE, NOT_MODULAR };

static const struct statement {
    const char *word;
    void (*read)(struct reader *r);
    enum place place;
} statements[] = {
    {"monomial", read_monomial, ANYWHERE},  {"element", read_element, ANYWHERE},
    {"list", read_list, ANYWHERE},          {"zero", read_zero, ANYWHERE},
    {"free", read_free, ANYWHERE},          {"forget", read_forget, ANYWHERE},
    {"batch", read_batch, ANYWHERE},        {"basis", read_basis, NOT_MODULAR},
    {"chain", read_chain, NOT_MODULAR},     {"criterion", read_criterion, NOT_MODULAR},
    {"refine", read_refine, NOT_MODULAR},   {"reorder", read_reorder, NOT_MODULAR},
    {"regular", read_regular, NOT_MODULAR}, {"homogenise", read_homogenise, NOT_MODULAR},
    {"modulo", read_modulo, NOT_MODULAR},   {"dehomogenise", read_dehomogenise, ANYWHERE},
    {"member", read_member, NOT_MODULAR},   {"not-member", read_not_member, NOT_MODULAR},
    {"adopt", read_adopt, NOT_MODULAR},     {"trace", read_trace, NOT_MODULAR},
    {"residue", read_residue, NOT_MODULAR}, {"invert", read_invert, NOT_MODULAR},
    {"end", read_end, NOT_MODULAR},         {NULL, NULL, ANYWHERE},
};

static const struct statement *next_statement(struct reader *r)
{
    tokens_remain(&r->tokens);
    r->line = r->tokens.line;

    const struct statement *statement = statements;
    while (statement->word && !tokens_accept(&r->tokens, statement->word))
        statement++;
    require(statement->word, "malformed", "expected a statement");
    return statement;
}

void read_certificate(struct reader *r)
{
    r->tokens.line = 1;
    r->line = 1;
    read_header(r);

    const struct statement *statement;
    do {
        statement = next_statement(r);
        if (statement->place == NOT_MODULAR)
            require_not_modular(r->checker);
        statement->read(r);
    } while (statement->read != read_end);
    r->line = 0;
}
