/* The parts of a problem file in sequence: variables, characteristic, options and elements. */
#include "problem.h"

static const char *next_line(struct text *t)
{
    return t->at += strspn(t->at, " \n");
}

static void read_characteristic(struct problem *p)
{
    struct text *t = &p->text;
    const char *start = next_line(t);
    t->at += strspn(start, DIGITS);
    expect(t->at > start && strchr("\n", *text_next(t)), t, start,
           "expected the characteristic, 0 or a prime, on a line of its own");
    string digits = {0};
    string_add(&digits, start, (size_t)(t->at - start));
    mpz_t prime;
    mpz_init_set_str(prime, digits.at, 10);
    expect(mpz_sizeinbase(prime, 2) <= 4096, t, start, "the characteristic has over 4096 bits");
    expect(!mpz_sgn(prime) || is_prime(prime), t, start, "the characteristic must be 0 or a prime");
    expect(!p->model || !mpz_cmp(prime, p->model->ring.field.prime), t, start,
           "the characteristic is not the problem's");
    field_init(&p->ring.field, prime);
    mpz_clear(prime);
    free(digits.at);
}

bool at_option(const struct text *t)
{
    const char *s = text_next(t);
    while (isalpha((uint8_t)*s) || *s == '-' || *s == '_')
        s++;
    return s[strspn(s, " ")] == ':';
}

static bool accept_option(struct text *t, const char *name)
{
    const char *before = t->at;
    bool found = text_accept(t, name) && text_accept(t, ":");
    t->at = found ? t->at : before;
    return found;
}

static bool agrees(const struct ring *a, const struct ring *b, enum option_key key)
{
    string first = {0}, second = {0};
    order_spell(&first, a, 0);
    order_spell(&second, b, 0);
    bool same[OPTIONS] = {!strcmp(first.at, second.at), a->rank == b->rank,
                          a->module_order == b->module_order, true};
    free(first.at);
    free(second.at);
    return same[key];
}

static void read_flag(struct problem *p, enum option_key key, const char *value)
{
    char name[32];
    snprintf(name, sizeof name, "--%s", option_names[key]);
    struct text t;
    text_decode(&t, name, value, strlen(value));
    option_read(p, &t, key);
    free(t.bytes.at);
}

static void read_options(struct problem *p)
{
    struct text *t = &p->text;
    read_flag(p, ORDER, "grevlex");
    for (enum option_key key = 0; key < OPTIONS;) {
        const char *start = next_line(t);
        if (!accept_option(t, option_names[key])) {
            key++;
            continue;
        }
        expect(!p->stated[key], t, start, "the option '%s' is repeated", option_names[key]);
        p->stated[key] = true;
        option_read(p, t, key);
        expect(!p->model || agrees(&p->ring, &p->model->ring, key), t, start,
               "the %s is not the problem's", option_names[key]);
        key = 0;
    }
    for (enum option_key key = 0; key < OPTIONS; key++)
        if (p->flags[key]) {
            read_flag(p, key, p->flags[key]);
            p->stated[key] = true;
        }
}

/* Also notes where the first bare sum that is not zero starts. */
static void read_elements(struct problem *p, polynomials *list, const char **bare)
{
    struct text *t = &p->text;
    while (*text_next(t) && !at_option(t)) {
        const char *start = text_next(t);
        uint32_t length = 0;
        polynomial f = {0};
        if (p->refusals && text_accept(t, "not-member"))
            polynomial_push(&f, monomial_finish(0), 1);
        else if ((f = expression_read(p, &length)).count && !length && !*bare)
            *bare = start;
        PUSH(*list, f);
        if (length && !p->ring.vectors) {
            p->ring.vectors = true;
            p->ring.rank = length;
        }
        expect(!length || length == p->ring.rank, t, start,
               "the vector has length %u, but the rank is %u", length, p->ring.rank);
        const char *next = text_next(t);
        expect(text_accept(t, ",") || !*next || at_option(t), t, next,
               strchr(")];=:", *next) ? "unexpected '%c'" : "missing comma before '%c'",
               *next & 0x80 ? '?' : *next);
    }
}

void problem_read(struct problem *p, const char *name, const char *bytes, size_t count)
{
    struct text *t = &p->text;
    text_decode(t, name, bytes, count);
    const char *start = next_line(t), *bare = NULL;
    variables_read(p);
    for (uint32_t v = 1; p->model && v <= p->ring.n; v++)
        expect(p->ring.n == p->model->ring.n && !strcmp(p->ring.names[v], p->model->ring.names[v]),
               t, start, "the variables are not the problem's");
    read_characteristic(p);
    p->ring.rank = p->model ? p->model->ring.rank : 1;
    p->ring.vectors = p->model;
    read_options(p);
    t->multiline = true;
    read_elements(p, &p->generators, &bare);
    if (accept_option(t, "goals"))
        read_elements(p, &p->goals, &bare);
    expect(!*text_next(t), t, text_next(t), "unknown, repeated or misplaced option");
    expect(!bare || p->ring.rank == 1, t, bare, "expected a vector: the rank is %u", p->ring.rank);
}
