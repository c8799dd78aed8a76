#include "compute/export/deduction.h"

/* The largest fraction of which each coefficient is a whole multiple, and 1 for zero. */
static void find_content(mpq_t content, const struct element *polynomial)
{
    const struct vector *coefficients = &polynomial->coefficients;
    mpq_set_ui(content, element_is_zero(polynomial), 1);
    for (uint32_t i = element_first(polynomial); i != NONE; i = element_next(polynomial, i))
        mpz_gcd(mpq_numref(content), mpq_numref(content), coefficients->numbers[i]);
    if (!element_is_zero(polynomial))
        mpq_set_den(content, coefficients->denominator);
    mpq_canonicalize(content);
}

static void set_scale(mpq_t scale, const struct formula *formula, enum formula_form form)
{
    mpq_set_ui(scale, 1, 1);
    if (form == FORM_CLEARED)
        mpq_set_z(scale, formula->scale);
}

/* With s = a * S and each premise p = b * P, the identity S = Σ Q P reads s = Σ (a / b) Q p. */
static void find_cofactors(struct inference *inference, const struct identity *identity,
                           const struct deduction *earlier, const struct theory *theory,
                           enum formula_form form)
{
    size_t generator_count = theory->problem->generators.count;
    mpq_t value;
    mpq_init(value);
    for (size_t i = 0; i < inference->count; i++) {
        struct contribution part = identity->contributions.items[i];
        struct multiple *cofactor = &inference->cofactors[i];
        inference->premises[i] = part.premise;
        if (part.premise < generator_count)
            set_scale(value, theory->generators[part.premise], form);
        else
            mpq_set(value, earlier->items[part.premise - generator_count].statement.factor);
        cofactor->polynomial = part.cofactor;
        mpq_init(cofactor->factor);
        mpq_div(cofactor->factor, inference->statement.factor, value);
        find_content(value, part.cofactor);
        mpq_mul(value, value, cofactor->factor);
        mpz_lcm(inference->divisor, inference->divisor, mpq_denref(value));
    }
    mpq_set_z(value, inference->divisor);
    for (size_t i = 0; i < inference->count; i++)
        mpq_mul(inference->cofactors[i].factor, inference->cofactors[i].factor, value);
    mpq_clear(value);
}

struct deduction deduction_of(const struct explanation *explanation, size_t goal,
                              const struct theory *theory, enum formula_form form)
{
    struct deduction deduction = {0};
    for (size_t i = 0; i <= explanation->lemmas.count; i++) {
        bool is_lemma = i < explanation->lemmas.count;
        const struct identity *identity =
            is_lemma ? &explanation->lemmas.items[i] : &explanation->conclusion;
        size_t count = identity->contributions.count;
        struct inference inference = {.statement.polynomial = identity->statement,
                                      .count = count,
                                      .cofactors = NEW(struct multiple, count),
                                      .premises = NEW(size_t, count)};
        mpz_init_set_ui(inference.divisor, 1);
        mpq_ptr scale = inference.statement.factor;
        mpq_init(scale);
        if (is_lemma) {
            find_content(scale, identity->statement);
            mpq_inv(scale, scale);
        } else {
            set_scale(scale, theory->goals[goal], form);
            mpz_pow_ui(mpq_numref(scale), mpq_numref(scale), explanation->exponent);
        }
        find_cofactors(&inference, identity, &deduction, theory, form);
        PUSH(deduction, inference);
    }
    return deduction;
}

void inference_write_premise(struct theory *theory, const struct inference *inference, size_t index)
{
    struct page *page = &theory->page;
    size_t premise = inference->premises[index], generators = theory->problem->generators.count;
    if (premise < generators)
        page_label(page, page->identifiers.hypothesis, premise);
    else
        page_label(page, page->identifiers.lemma, premise - generators);
}
