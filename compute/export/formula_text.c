/* Writes formulas. Coq and Lean rank the operators as problem files do. A sign that follows an
 * operator gets parentheses, so no two symbols can join into one that starts a comment. */
#include "compute/export/formula.h"

/* Both systems recurse along a sum, so a very long one is written in groups. */
enum { TERMS_A_GROUP = 200 };

static void write_number(struct page *page, const mpq_t number)
{
    bool whole = mpz_cmp_ui(mpq_denref(number), 1) == 0;
    page_text(page, whole ? "" : "(");
    page_numeral(page, mpq_numref(number), AUTHOR_USER);
    if (whole)
        return;
    page_text(page, " / ");
    page_numeral(page, mpq_denref(number), AUTHOR_USER);
    page_text(page, ")");
}

static void write_factor(struct page *page, const struct formula_factor *factor, bool leads,
                         enum formula_form form)
{
    for (size_t i = 0; i < factor->negations; i++)
        page_text(page, leads && i == 0 ? "-" : "(-");
    if (factor->inner) {
        page_text(page, "(");
        formula_write(page, factor->inner, form);
        page_text(page, ")");
    } else if (factor->atom->kind == TOKEN_NUMBER) {
        write_number(page, factor->atom->number);
    } else {
        page_text(page, page->identifiers.variables[factor->atom->value]);
    }
    if (factor->exponent != NONE)
        page_power(page, factor->exponent);
    for (size_t i = leads; i < factor->negations; i++)
        page_text(page, ")");
}

static bool is_bare_one(const struct formula_factor *factor)
{
    return factor->atom->kind == TOKEN_NUMBER && factor->negations == 0 &&
           mpq_cmp_ui(factor->atom->number, 1, 1) == 0;
}

/* The factors that the form keeps, after `multiplier`, whose sign has been written. */
static void write_product(struct page *page, const struct formula_term *term,
                          const mpz_t multiplier, bool leads, enum formula_form form)
{
    bool scaled = mpz_cmpabs_ui(multiplier, 1) != 0, started = scaled;
    if (scaled)
        page_numeral(page, multiplier, AUTHOR_USER);
    for (size_t f = 0; f < term->factors.count; f++) {
        const struct formula_factor *factor = &term->factors.items[f];
        if (form == FORM_CLEARED && (factor_is_fraction(factor) || (scaled && is_bare_one(factor))))
            continue;
        if (started)
            page_operator(page, factor->is_divisor ? '/' : '*');
        write_factor(page, factor, leads && !started, form);
        started = true;
    }
    if (!started)
        page_text(page, "1");
}

static void write_terms(struct page *page, const struct formula *formula, size_t from, size_t to,
                        enum formula_form form)
{
    mpz_t multiplier;
    mpz_init_set_ui(multiplier, 1);
    for (size_t t = from; t < to; t++) {
        const struct formula_term *term = &formula->terms.items[t];
        if (form == FORM_CLEARED) {
            mpz_divexact(multiplier, formula->scale, mpq_denref(term->fraction));
            mpz_mul(multiplier, multiplier, mpq_numref(term->fraction));
        }
        bool negative = term->is_subtracted != (mpz_sgn(multiplier) < 0);
        if (t > from)
            page_operator(page, negative ? '-' : '+');
        else if (negative)
            page_text(page, "-");
        write_product(page, term, multiplier, t == from && !negative, form);
    }
    mpz_clear(multiplier);
}

void formula_write(struct page *page, const struct formula *formula, enum formula_form form)
{
    size_t count = formula->terms.count;
    for (size_t from = 0; from < count; from += TERMS_A_GROUP) {
        if (from) {
            page_operator(page, '+');
            page_text(page, "(");
        }
        write_terms(page, formula, from,
                    count - from > TERMS_A_GROUP ? from + TERMS_A_GROUP : count, form);
        if (from)
            page_text(page, ")");
    }
}

void formula_state(struct page *page, const struct formula *formula)
{
    formula_write(page, formula, page->target.integers ? FORM_CLEARED : FORM_WRITTEN);
}
