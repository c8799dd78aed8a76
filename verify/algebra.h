/* Fields, monomials, orders and polynomials (spec 1). Variables and components count from 1. */
#pragma once

#include "base.h"

struct field {
    mpz_t prime;         /* 0 for Q */
    uint32_t word;       /* the prime if it is below 2^31, and otherwise 0 */
    uint64_t reciprocal; /* (2^64 - 1) / word */
    size_t draws;        /* spec 7: how many random combinations test a batch */
};

#define is_prime(p) (mpz_sgn(p) > 0 && mpz_probab_prime_p(p, 40))
void field_init(struct field *k, const mpz_t prime);
void field_init_random(struct field *k);
bool field_reduce(mpq_t value, const struct field *k); /* false if the denominator vanishes */
uint32_t word_inverse(uint32_t a, const struct field *k);
uint32_t random_word(uint32_t bound);
void random_integer(mpz_t value, const mpz_t bound);

/* Barrett's reduction. For a < 2^64 the estimated quotient is at most one too small. */
static inline uint32_t word_reduce(uint64_t a, const struct field *k)
{
    uint64_t rest = a - (uint64_t)((__uint128_t)a * k->reciprocal >> 64) * k->word;
    return (uint32_t)(rest < k->word ? rest : rest - k->word);
}

/* A term, or a plain monomial in component 0. Each exists once, so equal means the same address. */
struct monomial {
    uint64_t key;                          /* cached by columns.c */
    uint32_t degree, component, count, id; /* count is that of the powers */
    uint64_t mask;                         /* a divisor's bits are among its multiple's */
    size_t place;                          /* cached by polynomial.c */
    size_t irreducible_by;                 /* cached by leads.c */
    const struct ring *spelled_in;         /* cached by print.c, with the spelling */
    string spelling;
    struct power {
        uint32_t variable, exponent;
    } powers[]; /* the variables ascend, and the exponents are positive */
};

/* Steps through the variables that occur in a or b, with their exponents left and right. */
struct zip {
    const struct monomial *a, *b;
    uint32_t i, j, variable, left, right;
};
#define ZIP(z, first, second) for (struct zip z = {.a = (first), .b = (second)}; zip_next(&z);)

static inline bool zip_next(struct zip *z)
{
    uint32_t u = z->i < z->a->count ? z->a->powers[z->i].variable : UINT32_MAX;
    uint32_t v = z->j < z->b->count ? z->b->powers[z->j].variable : UINT32_MAX;
    z->variable = u < v ? u : v;
    if (z->variable == UINT32_MAX)
        return false;
    z->left = u == z->variable ? z->a->powers[z->i++].exponent : 0;
    z->right = v == z->variable ? z->b->powers[z->j++].exponent : 0;
    return true;
}

void monomial_push(uint32_t variable, uint32_t exponent); /* a power of the next one finished */
struct monomial *monomial_finish(uint32_t component);
struct monomial *monomial_product(const struct monomial *a, const struct monomial *b);
struct monomial *monomial_colon(const struct monomial *a, const struct monomial *b);
struct monomial *monomial_excess(const struct monomial *a, const struct monomial *b);
bool monomial_divides(const struct monomial *a, const struct monomial *b);
bool monomial_coprime(const struct monomial *a, const struct monomial *b);

struct weight {
    uint32_t row, variable;
    int32_t value;
};
typedef ARRAY(struct weight) weights; /* ascending by row, and in each by variable */

enum order_kind { GREVLEX, DEGLEX, LEX, WEIGHTS, MATRIX, BLOCK };
enum module_order { POT, TOP, POT_FIRST, TOP_FIRST };
extern const char *const order_names[], *const module_order_names[];

/* The problem's monomial order is its weight rows, then its blocks. */
struct ring {
    struct field field;
    uint32_t n, rank;
    bool vectors; /* elements are written in brackets */
    char **names;
    enum order_kind kind;
    enum module_order module_order;
    weights weights;
    struct block {
        enum order_kind kind;
        uint32_t last;
    } * block_of; /* for each variable */
};

struct order {
    const struct ring *ring;
    weights front;
    size_t serial; /* names the order in caches, and is never 0 */
};

int order_compare(const struct monomial *a, const struct monomial *b, const struct order *order);
bool weights_admissible(const weights *rows, uint32_t variables);

struct term {
    struct monomial *monomial;
    mpq_t coefficient;
};
typedef ARRAY(struct term) polynomial;

/* Sums are lazy. After polynomial_collect the terms are distinct, non-zero and in the field. */
void polynomial_push(polynomial *f, struct monomial *m, long coefficient);
void polynomial_add_multiple(polynomial *sum, const struct term *factor, const polynomial *f);
void polynomial_collect(polynomial *f, const struct field *k);
uint32_t polynomial_degree(const polynomial *f);
void polynomial_clear(polynomial *f);
#define POLYNOMIAL FINALLY(polynomial_clear) polynomial
