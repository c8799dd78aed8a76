#include "compute/export/horner.h"

#include <assert.h>

enum { MOST_PLAIN_TERMS = 6, MOST_NESTED_TERMS = 64 };

struct addend {
    mpz_t coefficient;
    struct factor *factors; /* what is not yet pulled out; exponents may be zero */
    size_t count;
};

struct horner {
    struct page *page;
    uint32_t *uses; /* for each variable; all zero between calls */
};

static void write_variable_power(struct page *page, struct factor factor)
{
    page_text(page, page->identifiers.variables[factor.variable]);
    if (factor.exponent > 1)
        page_power(page, factor.exponent);
}

static void write_addend(struct page *page, const struct addend *addend, bool leads)
{
    bool negative = mpz_sgn(addend->coefficient) < 0;
    if (!leads)
        page_operator(page, negative ? '-' : '+');
    else if (negative)
        page_text(page, "-");
    bool started = mpz_cmpabs_ui(addend->coefficient, 1) != 0;
    if (started)
        page_numeral(page, addend->coefficient, AUTHOR_ENGINE);
    for (size_t f = 0; f < addend->count; f++) {
        if (addend->factors[f].exponent == 0)
            continue;
        if (started)
            page_operator(page, '*');
        write_variable_power(page, addend->factors[f]);
        started = true;
    }
    if (!started)
        page_text(page, "1");
}

/* The variable in most of the addends, or NONE if no two share one. */
static uint32_t commonest_variable(uint32_t *uses, const struct addend *addends, size_t count)
{
    uint32_t best = NONE, most = 1;
    for (size_t a = 0; a < count; a++)
        for (size_t f = 0; f < addends[a].count; f++) {
            struct factor factor = addends[a].factors[f];
            if (factor.exponent && ++uses[factor.variable] > most) {
                best = factor.variable;
                most = uses[best];
            }
        }
    for (size_t a = 0; a < count; a++)
        for (size_t f = 0; f < addends[a].count; f++)
            uses[addends[a].factors[f].variable] = 0;
    return best;
}

static uint32_t *exponent_in(const struct addend *addend, uint32_t variable)
{
    for (size_t f = 0; f < addend->count; f++)
        if (addend->factors[f].variable == variable && addend->factors[f].exponent)
            return &addend->factors[f].exponent;
    return NULL;
}

/* Moves the addends that have the variable to the front, divides them by their common power of it,
 * and returns their number. */
static size_t pull_out(struct factor *common, struct addend *addends, size_t count)
{
    size_t pulled = 0;
    common->exponent = NONE;
    for (size_t a = 0; a < count; a++) {
        const uint32_t *exponent = exponent_in(&addends[a], common->variable);
        if (!exponent)
            continue;
        common->exponent = *exponent < common->exponent ? *exponent : common->exponent;
        struct addend displaced = addends[pulled];
        addends[pulled++] = addends[a];
        addends[a] = displaced;
    }
    for (size_t a = 0; a < pulled; a++)
        *exponent_in(&addends[a], common->variable) -= common->exponent;
    return pulled;
}

static void write_sum(struct horner *horner, struct addend *addends, size_t count);

static void write_enclosed(struct horner *horner, struct addend *addends, size_t count)
{
    page_text(horner->page, "(");
    write_sum(horner, addends, count);
    page_text(horner->page, ")");
}

static void write_sum(struct horner *horner, struct addend *addends, size_t count)
{
    struct page *page = horner->page;
    if (count > MOST_NESTED_TERMS) {
        write_enclosed(horner, addends, count / 2);
        page_operator(page, '+');
        write_enclosed(horner, addends + count / 2, count - count / 2);
        return;
    }
    size_t done = 0;
    struct factor common;
    while ((common.variable = commonest_variable(horner->uses, addends + done, count - done)) !=
           NONE) {
        size_t pulled = pull_out(&common, addends + done, count - done);
        if (done)
            page_operator(page, '+');
        write_variable_power(page, common);
        page_operator(page, '*');
        write_enclosed(horner, addends + done, pulled);
        done += pulled;
    }
    for (; done < count; done++)
        write_addend(page, &addends[done], done == 0);
}

static struct addend make_addend(const struct multiple *multiple, uint32_t index,
                                 const struct monomials *table)
{
    struct factors factors = monomial_factors(table, element_term(multiple->polynomial, index));
    struct addend addend = {.count = (size_t)(factors.end - factors.begin)};
    addend.factors = memory_duplicate(factors.begin, addend.count, sizeof *addend.factors);
    mpq_t value;
    mpq_init(value);
    vector_get(value, &multiple->polynomial->coefficients, index);
    mpq_mul(value, value, multiple->factor);
    assert(mpz_cmp_ui(mpq_denref(value), 1) == 0);
    mpz_init_set(addend.coefficient, mpq_numref(value));
    mpq_clear(value);
    return addend;
}

void horner_write(struct page *page, const struct multiple *multiple, const struct monomials *table)
{
    struct memory_mark mark;
    memory_mark(&mark);
    const struct element *polynomial = multiple->polynomial;
    struct ARRAY(struct addend) addends = {0};
    for (uint32_t i = element_first(polynomial); i != NONE; i = element_next(polynomial, i))
        PUSH(addends, make_addend(multiple, i, table));
    if (addends.count == 0) {
        page_text(page, "0");
    } else if (addends.count <= MOST_PLAIN_TERMS) {
        for (size_t a = 0; a < addends.count; a++)
            write_addend(page, &addends.items[a], a == 0);
    } else {
        struct horner horner = {page, NEW_ZEROED(uint32_t, table->variable_count)};
        write_sum(&horner, addends.items, addends.count);
    }
    memory_release(&mark);
}
