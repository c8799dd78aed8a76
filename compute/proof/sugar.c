#include "compute/proof/sugar.h"

enum { LONGEST_PRIME = 1024, BITS_BEYOND_MINORS = 102 };

struct sugars {
    const struct proof *proof;
    struct map place_of; /* by the address of an element */
    struct ARRAY(uint64_t) of_elements;
    uint64_t *of_residues, largest;
};

static uint64_t larger(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static void set_sugar(struct sugars *s, const struct element *element, uint64_t sugar)
{
    uint32_t place = map_intern(&s->place_of, address_key(element), (uint32_t)s->of_elements.count);
    if (place == s->of_elements.count)
        PUSH(s->of_elements, 0);
    s->of_elements.items[place] = sugar;
}

static uint64_t sugar_of(const struct sugars *s, const struct element *element)
{
    return s->of_elements.items[map_find(&s->place_of, address_key(element))];
}

static uint64_t sugar_of_rows(const struct sugars *s, const struct rows *rows)
{
    uint64_t sugar = 0;
    for (const struct row *row = rows->items; row < rows->items + rows->count; row++)
        sugar = larger(sugar, monomial_degree(s->proof->engine.table, row->multiplier) +
                                  sugar_of(s, row->element));
    return sugar;
}

static void mark_target(struct sugars *s, const struct target *target, uint64_t sugar)
{
    if (target->subject == SUBJECT_ELEMENT) {
        set_sugar(s, target->element, sugar);
        return;
    }
    if (target->subject == SUBJECT_POWER) {
        const struct element *goal = s->proof->goals.items[target->first];
        uint64_t degree = larger(1, element_degree(goal, s->proof->engine.table));
        sugar = larger(sugar, s->of_residues[target->first] + degree);
    }
    s->of_residues[target->first] = sugar;
    s->largest = larger(s->largest, sugar);
}

static void follow_statement(struct sugars *s, const struct statement *statement)
{
    const struct batch *batch = &statement->batch;
    if (statement->kind == STATEMENT_INVERT) {
        const struct element *inverse = statement->made.items[0];
        set_sugar(s, inverse, element_degree(inverse, s->proof->engine.table));
    }
    if (batch->kind != BATCH_IDEAL && batch->kind != BATCH_INVERSE)
        return;
    uint64_t sugar = larger(sugar_of_rows(s, &batch->pivots), sugar_of_rows(s, &batch->sources));
    s->largest = larger(s->largest, sugar);
    for (size_t i = 0; statement->kind == STATEMENT_TRACE && i < statement->made.count; i++)
        set_sugar(s, statement->made.items[i], sugar);
    for (size_t i = 0; i < batch->targets.count; i++)
        mark_target(s, &batch->targets.items[i], sugar);
}

static struct sugars follow_proof(const struct proof *proof)
{
    struct sugars s = {.proof = proof, .of_residues = NEW_ZEROED(uint64_t, proof->goals.count)};
    RESERVE(s.of_elements, proof->generator_count);
    for (size_t i = 0; i < proof->generator_count; i++) {
        const struct element *generator = proof->first_elements.items[i];
        set_sugar(&s, generator, element_degree(generator, proof->engine.table));
    }
    for (size_t i = 0; i < proof->statements.count; i++)
        follow_statement(&s, &proof->statements.items[i]);
    return s;
}

static void sugars_clear(struct sugars *s)
{
    map_clear(&s->place_of);
    CLEAR(s->of_elements);
    memory_free(s->of_residues);
}

uint64_t proof_sugar(const struct proof *proof)
{
    struct sugars s = follow_proof(proof);
    sugars_clear(&s);
    return s.largest;
}

bool proof_keeps_degrees(const struct proof *proof, const struct elements *derived)
{
    struct sugars s = follow_proof(proof);
    bool keeps = true;
    for (size_t i = 0; keeps && i < derived->count; i++)
        keeps = sugar_of(&s, derived->items[i]) <=
                monomial_degree(proof->engine.table, derived->items[i]->head);
    sugars_clear(&s);
    return keeps;
}

/* Of the largest sum of an element's numerators, without their signs, and its denominator. */
static size_t bits_of_norms(const struct elements *elements)
{
    size_t bits = 2;
    mpz_t norm;
    mpz_init(norm);
    for (size_t i = 0; i < elements->count; i++) {
        const struct vector *vector = &elements->items[i]->coefficients;
        mpz_set(norm, vector->denominator);
        for (size_t t = 0; t < vector->count; t++)
            (mpz_sgn(vector->numbers[t]) < 0 ? mpz_sub : mpz_add)(norm, norm, vector->numbers[t]);
        bits = larger(bits, mpz_sizeinbase(norm, 2));
    }
    mpz_clear(norm);
    return bits;
}

bool traced_proof_fits(const struct proof *proof)
{
    if (proof_has(proof, STATEMENT_HOMOGENISE))
        return false;
    uint64_t sugar = proof_sugar(proof), variables = proof->engine.table->variable_count;
    if (sugar > DEGREE_LIMIT)
        return false;
    mpz_t minor_bits;
    mpz_init(minor_bits);
    mpz_bin_uiui(minor_bits, variables + sugar, sugar);
    mpz_mul_ui(minor_bits, minor_bits, proof_components(proof));
    mpz_mul_ui(minor_bits, minor_bits,
               larger(bits_of_norms(&proof->first_elements), bits_of_norms(&proof->goals)));
    size_t prime_bits = BITS_BEYOND_MINORS + mpz_sizeinbase(minor_bits, 2);
    mpz_clear(minor_bits);
    engine_note(&proof->engine, "the traced proof has sugar %llu", (unsigned long long)sugar);
    return prime_bits <= LONGEST_PRIME;
}
