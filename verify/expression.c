/* One element of a problem file, expanded within the limits of docs/files.md. */
#include "problem.h"

#define MOST_BITS (1u << 24)

struct parser {
    const struct problem *problem;
    struct text *text;
    const char *start;
    uint32_t component, nesting;
    bool in_vector, continued;
    enum { NAME, WHOLE, DECIMAL, CLOSED } last; /* CLOSED is an exponent or a bracket */
    size_t budget;
};

/* Single factors wait here, so that a product of many variables takes linear time. */
struct product {
    polynomial scalar, sums;
    ARRAY(struct power) powers;
    uint64_t degree;
};

static polynomial read_sum(struct parser *p);

static size_t bits(const mpq_t a)
{
    size_t above = mpz_sizeinbase(mpq_numref(a), 2), below = mpz_sizeinbase(mpq_denref(a), 2);
    return above > below ? above : below;
}

static void limit_bits(const struct parser *p, size_t count)
{
    expect(count <= MOST_BITS, p->text, p->text->at, "number too large: the limit is 2^24 bits");
}

static void limit_degree(const struct parser *p, uint64_t degree)
{
    expect(degree <= LARGEST, p->text, p->text->at, "exponent or degree past the limit, 2^31 - 1");
}

static void spend(struct parser *p, size_t work)
{
    expect(work <= p->budget, p->text, p->text->at, "the expansion is too large for the limit");
    p->budget -= work;
}

static void collect(const struct parser *p, polynomial *f)
{
    polynomial_collect(f, &p->problem->ring.field);
    for (size_t i = 0; i < f->count; i++)
        limit_bits(p, bits(f->at[i].coefficient));
}

/* Pays for multiplying each term of f so many times, and returns the degree of f. */
static uint64_t charge(struct parser *p, const polynomial *f, size_t times)
{
    uint64_t degree = 0;
    for (size_t i = 0; i < f->count; i++) {
        spend(p, bits(f->at[i].coefficient) / 512 * times);
        degree = f->at[i].monomial->degree > degree ? f->at[i].monomial->degree : degree;
    }
    return degree;
}

static void add_product(struct parser *p, polynomial *sum, const polynomial *f, const polynomial *g)
{
    spend(p, f->count * g->count);
    limit_degree(p, charge(p, f, g->count) + charge(p, g, f->count));
    for (size_t i = 0; i < f->count; i++) {
        polynomial_add_multiple(sum, &f->at[i], g);
        expect(sum->count <= 500000 || f->count == 1 || g->count == 1, p->text, p->text->at,
               "the expansion is too large: the limit for a product is 500000 terms");
    }
}

static void multiply(struct parser *p, polynomial *f, const polynomial *g)
{
    polynomial product = {0};
    add_product(p, &product, g, f);
    collect(p, &product);
    polynomial_clear(f);
    *f = product;
}

static polynomial constant(const struct parser *p, long value)
{
    polynomial f = {0};
    polynomial_push(&f, monomial_finish(p->component), value);
    return f;
}

static void read_number(struct parser *p, mpq_t value)
{
    struct text *t = p->text;
    const char *start = text_next(t), *point = start + strspn(start, DIGITS), *end;
    size_t whole = (size_t)(point - start), places = *point == '.' ? strspn(point + 1, DIGITS) : 0;
    expect(whole + places, t, start, "expected a number, a variable or '('");
    limit_bits(p, 3 * (whole + places));
    string digits = {0};
    string_add(&digits, start, whole);
    string_add(&digits, point + 1, places);
    mpz_set_str(mpq_numref(value), digits.at, 10);
    free(digits.at);
    const char *s = t->at = point + (*point == '.') + places;
    int64_t shift = -(int64_t)places;
    if (tolower((uint8_t)*s) == 'e' && isdigit((uint8_t)s[1 + (s[1] == '+' || s[1] == '-')])) {
        expect(!variable_find(p->problem, s, &end), t, start,
               "ambiguous: a number with an exponent, or a product with a variable; write '*'");
        t->at += isdigit((uint8_t)s[1]) ? 1 : 2;
        shift += (s[1] == '-' ? -1 : 1) * (int64_t)text_count(t, MOST_BITS / 3, "the exponent");
    }
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)llabs(shift));
    if (shift > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    limit_bits(p, bits(value));
    expect(field_reduce(value, &p->problem->ring.field), t, start,
           "the denominator of the decimal is zero in the field");
    p->last = t->at == point ? WHOLE : DECIMAL;
}

/* A number or a sum in parentheses, with at least one term. */
static polynomial read_atom(struct parser *p)
{
    if (!text_accept(p->text, "(")) {
        polynomial number = constant(p, 0);
        read_number(p, number.at->coefficient);
        return number;
    }
    expect(++p->nesting <= 1000, p->text, p->text->at, "nesting too deep: the limit is 1000");
    polynomial sum = read_sum(p);
    text_expect(p->text, ")");
    p->nesting--;
    p->last = CLOSED;
    if (!sum.count)
        polynomial_push(&sum, monomial_finish(p->component), 0);
    return sum;
}

static uint32_t read_exponent(struct parser *p)
{
    struct text *t = p->text;
    if (!text_accept(t, "^") && !text_accept(t, "**"))
        return 1;
    bool enclosed = text_accept(t, "(");
    uint32_t exponent = text_count(t, LARGEST, "the exponent");
    if (enclosed)
        text_expect(t, ")");
    expect(!text_accept(t, "^") && !text_accept(t, "**"), t, t->at - 1,
           "a power of a power is ambiguous: write parentheses");
    p->last = CLOSED;
    return exponent;
}

static void raise_number(struct parser *p, mpq_t a, uint32_t exponent)
{
    mpz_srcptr prime = p->problem->ring.field.prime;
    if (mpz_sgn(prime)) {
        mpz_powm_ui(mpq_numref(a), mpq_numref(a), exponent, prime);
        return;
    }
    limit_bits(p, bits(a) > 1 ? bits(a) * exponent : 1);
    mpz_pow_ui(mpq_numref(a), mpq_numref(a), exponent);
    mpz_pow_ui(mpq_denref(a), mpq_denref(a), exponent);
}

static void add_power(struct parser *p, struct product *into, uint32_t variable, uint64_t exponent)
{
    limit_degree(p, into->degree += exponent);
    PUSH(into->powers, (struct power){variable, (uint32_t)exponent});
}

static void read_factor(struct parser *p, struct product *into, bool divisor)
{
    struct text *t = p->text;
    mpq_ptr scalar = into->scalar.at->coefficient;
    while (text_accept(t, "+") || text_accept(t, "-"))
        if (t->at[-1] == '-')
            mpq_neg(scalar, scalar);
    const char *start = text_next(t);
    if (starts_name(start)) {
        uint32_t variable = variable_find(p->problem, start, &t->at);
        expect(variable, t, start, "undeclared variable '%.*s'", (int)(t->at - start), start);
        expect(!divisor, t, start, "a denominator must be a constant");
        p->last = NAME;
        add_power(p, into, variable, read_exponent(p));
        return;
    }
    polynomial base = read_atom(p);
    uint32_t exponent = read_exponent(p);
    const struct monomial *m = base.at->monomial;
    mpq_ptr number = base.at->coefficient;
    expect(!divisor || (base.count == 1 && !m->degree), t, start,
           "a denominator must be a constant");
    if (base.count > 1) {
        while (exponent--)
            multiply(p, &into->sums, &base);
    } else {
        for (size_t i = 0; i < m->count; i++)
            add_power(p, into, m->powers[i].variable, (uint64_t)m->powers[i].exponent * exponent);
        raise_number(p, number, exponent);
        expect(!divisor || mpq_sgn(number), t, start, "the denominator is zero in the field");
        spend(p, (bits(scalar) + bits(number)) / 512);
        (divisor ? mpq_div : mpq_mul)(scalar, scalar, number);
        field_reduce(scalar, &p->problem->ring.field);
        limit_bits(p, bits(scalar));
    }
    polynomial_clear(&base);
}

static bool juxtaposed(const struct parser *p)
{
    const struct text *t = p->text;
    const char *next = t->at + strspn(t->at, " ");
    bool operand = starts_name(next) || *next == '(';
    if (operand && p->last != NAME && (p->last != CLOSED || next == t->at))
        return true;
    expect(!operand && !isdigit((uint8_t)*next) && *next != '.', t, next,
           "missing operator or comma: write '*' for a product");
    return false;
}

static int by_variable(const void *a, const void *b)
{
    return (int)((const struct power *)a)->variable - (int)((const struct power *)b)->variable;
}

static void read_product(struct parser *p, polynomial *sum)
{
    struct product product = {.scalar = constant(p, 1), .sums = constant(p, 1)};
    RESERVE(product.powers, 16);
    for (bool divisor = false, more = true; more;) {
        read_factor(p, &product, divisor);
        divisor = text_accept(p->text, "/");
        more = divisor || text_accept(p->text, "*") || juxtaposed(p);
    }
    struct power *powers = product.powers.at;
    qsort(powers, product.powers.count, sizeof *powers, by_variable);
    for (size_t i = 0; i < product.powers.count; i++)
        if (i + 1 < product.powers.count && powers[i + 1].variable == powers[i].variable)
            powers[i + 1].exponent += powers[i].exponent;
        else
            monomial_push(powers[i].variable, powers[i].exponent);
    product.scalar.at->monomial = monomial_finish(p->component);
    add_product(p, sum, &product.scalar, &product.sums);
    polynomial_clear(&product.scalar);
    polynomial_clear(&product.sums);
    free(powers);
}

static size_t indentation(const struct text *t, const char *s)
{
    while (s > t->bytes.at && s[-1] != '\n')
        s--;
    return strspn(s, " ");
}

static bool sum_continues(struct parser *p)
{
    const struct text *t = p->text;
    const char *next = text_next(t);
    bool new_line = t->at[strspn(t->at, " ")] == '\n';
    if (*next == '-' && new_line && !p->nesting && !p->in_vector && !p->continued) {
        p->continued = memchr(p->start, '\n', (size_t)(t->at - p->start)) ||
                       indentation(t, next) > indentation(t, p->start);
        expect(p->continued, t, next, "missing comma, or indent the line if it continues the last");
    }
    expect(!new_line || !(starts_name(next) || isdigit((uint8_t)*next)) || at_option(t), t, next,
           "missing comma or operator at the end of the line before");
    return *next == '+' || *next == '-';
}

static polynomial read_sum(struct parser *p)
{
    polynomial sum = {0};
    do
        read_product(p, &sum);
    while (sum_continues(p));
    collect(p, &sum);
    return sum;
}

polynomial expression_read(struct problem *problem, uint32_t *length)
{
    struct text *t = &problem->text;
    struct parser p = {problem, t, text_next(t), .component = 1,
                       .budget = 3000000 + t->bytes.count};
    p.in_vector = text_accept(t, "[");
    polynomial f = read_sum(&p);
    while (p.in_vector && text_accept(t, ",") && *text_next(t) != ']') {
        expect(++p.component <= 1000000, t, t->at, "the rank is too large: the limit is 1000000");
        polynomial entry = read_sum(&p);
        for (size_t i = 0; i < entry.count; i++)
            PUSH(f, entry.at[i]);
        free(entry.at);
    }
    if (p.in_vector)
        text_expect(t, "]");
    else
        expect(p.last != WHOLE || *t->at != ',' || !isdigit((uint8_t)t->at[1]), t, t->at,
               "decimal comma: write a point, or a space after a comma between elements");
    *length = p.in_vector ? p.component : 0;
    return f;
}
