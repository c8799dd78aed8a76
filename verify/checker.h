/* The rules of certs/SPEC.md, and the state that they share. A function that reads a statement
 * returns only if all its conditions hold, or if they are left to the end of its batch. */
#pragma once

#include "problem.h"

#include <nettle/sha2.h>

/* Coefficients: words over a prime below 2^31, and otherwise integers. */
struct numbers {
    ARRAY(uint32_t) words;
    ARRAY(mpz_t) integers;
};
void numbers_push(struct numbers *numbers, const mpz_t value, const struct field *k);
void numbers_clear(struct numbers *numbers);

/* The certificate as a stream. Each token that starts before `whole` ends in the buffer. */
struct tokens {
    int file;
    struct sha256_ctx *digest; /* or NULL */
    string buffer;
    const char *at, *whole;
    size_t line, bytes;
    bool ended;
};
bool tokens_remain(struct tokens *t);
bool tokens_accept(struct tokens *t, const char *word);
size_t tokens_choice(struct tokens *t, const char *const *words, const char *what);
uint32_t tokens_index(struct tokens *t);
int32_t tokens_weight(struct tokens *t);
void tokens_number(struct tokens *t, mpz_t value);
void tokens_denominator(struct tokens *t, mpz_t value, const struct field *k);
void tokens_coefficients(struct tokens *t, struct numbers *into, size_t n, const struct field *k);
void tokens_drain(struct tokens *t);

/* The kinds of batch, each with the mark that its rows need. PAIRS marks the basis itself. */
enum kind { IDEAL, SPAN, TAGGED, PAIRS, KINDS };

/* Lists and elements are shared, and go when their last use is released. */
struct list {
    size_t uses, id;
    size_t descends_in; /* the serial of an order, cached */
    ARRAY(struct monomial *) terms;
};

struct element {
    size_t uses, length; /* the head and the tail, so 0 for a zero */
    const struct field *field;
    struct monomial *head;
    struct list *list;
    struct numbers numbers;
    mpz_t denominator;
    size_t marks[KINDS];   /* each holds while it equals the checker's stamp */
    uint32_t inverse;      /* of the head's word, cached */
    struct numbers images; /* modulo a large prime, cached */
};
typedef ARRAY(struct element *) elements;

static inline struct monomial *element_term(const struct element *e, size_t i)
{
    return i ? e->list->terms.at[e->list->terms.count - e->length + i] : e->head;
}

struct list *list_new(void);
void list_release(struct list *list);
struct element *element_new(const struct field *k);
struct element *element_hold(struct element *e);
void element_release(struct element *e);
struct element *element_from(polynomial *f, struct monomial *head, const struct field *k,
                             const struct order *order);
polynomial element_polynomial(const struct element *e);
void element_coefficient(mpq_t value, const struct element *e, size_t i);
bool element_has_term(const struct element *e, size_t i);
bool element_is_sorted(const struct element *e, const struct order *order);

/* Terms to divide by. */
struct leads {
    ARRAY(struct monomial *) terms;
    ARRAY(uint64_t) masks;
    size_t serial;
};
void leads_set(struct leads *leads, const elements *of);
bool leads_divide(const struct leads *leads, const struct monomial *term, size_t except);
bool leads_reduce(const struct leads *leads, const struct element *e, size_t except);

struct row {
    struct monomial *multiplier;
    struct element *element;
    const uint32_t *tail; /* its columns */
    bool monic;           /* the row is divided by its head's coefficient */
};

struct run {
    size_t row, count, first; /* first is an index into the batch's given numbers */
};

/* The subject of a target is one more run, over two more rows that follow the certificate's. A
 * target is then a sum of integer multiples of rows, which the pivot rows must cancel. */
struct batch {
    const struct field *field;
    ARRAY(struct row) rows;
    ARRAY(struct run) runs;
    ARRAY(size_t) starts; /* target i has the runs from starts[i] up to starts[i + 1] */
    struct numbers given;
    size_t pivots, targets, columns;
    uint32_t *heads, *tails; /* the column of each row's head, and the storage of the tails */
};

/* A sweep tests each target, or so many random combinations if draws is not 0. It returns the
 * first that leaves a remainder, or NONE. */
void columns_assign(struct batch *b, uint32_t variables, uint32_t components);
size_t sweep_words(const struct batch *b, size_t draws);
size_t sweep_integers(const struct batch *b, size_t draws, const struct field *k);

enum task { GB, SYZ, ELIMINATION, NF, MEMBER, RADICAL, LIFT, CERTIFY };
extern const char *const task_names[];

struct goal {
    struct element *vector, *residue;
    size_t exponent, marks[KINDS]; /* of the residue */
    size_t inverted;               /* like a span mark */
    enum { OPEN, YES, NO } answer;
    struct element *cofactors; /* the residue when the answer was given, and its exponent */
    size_t power;
};

typedef ARRAY(struct monomial *) terms;

struct checker {
    enum task task;
    bool fast, full, adopted;
    struct problem *problem;
    const struct ring *ring;
    struct tokens tokens;
    size_t line; /* where the statement starts, or 0 outside the certificate */
    uint32_t components;
    terms monomials;
    ARRAY(struct list *) lists; /* a name that has ended is NULL, here and in elements */
    elements elements, generators, homogenised, basis, answer;
    ARRAY(struct goal) goals;
    size_t stamps[KINDS];
    struct order problem_order, order;
    struct leads leads;
    terms
        *settled; /* for each j, the excess of lt g_k over lt g_j in the pairs that were targets */
    bool complete;
    enum { AFFINE, HOMOGENISED, MODULAR, DEHOMOGENISED } stage;
    struct field modular, random;
    const struct field *field; /* the working field */
    enum { REDUCED_BASIS, OTHER_BASIS, FOREIGN_ELEMENT, MISSING_LEAD } claim;
    size_t witness;
};

#define MARKED(c, holder, kind) ((holder)->marks[kind] == (c)->stamps[kind])
#define MARK(c, holder, kind) ((holder)->marks[kind] = (c)->stamps[kind])

/* Sets the checker up, and takes the polynomials of the problem and of the goals. */
void checker_init(struct checker *c, struct problem *problem, polynomials *goals);
void check_certificate(struct checker *c);

struct monomial *named_monomial(struct checker *c, bool term);
struct element *named_element(struct checker *c);
struct goal *named_goal(struct checker *c);
elements named_elements(struct checker *c);
void read_monomial(struct checker *c), read_list(struct checker *c), read_forget(struct checker *c);
void read_element(struct checker *c), read_zero(struct checker *c), read_free(struct checker *c);
void read_batch(struct checker *c);

void read_basis(struct checker *c), read_criterion(struct checker *c),
    read_refine(struct checker *c);
void basis_replace(struct checker *c, elements proved);
void basis_require_covers(const struct checker *c, const elements *generators);
void basis_require_proved(const struct checker *c);
void read_homogenise(struct checker *c), read_modulo(struct checker *c);
void read_dehomogenise(struct checker *c);

void read_member(struct checker *c), read_not_member(struct checker *c),
    read_adopt(struct checker *c);
void check_answer(struct checker *c);
bool answer_is_no(const struct checker *c);

/* Canonical text goes into `text`. If there is a flush, it takes the text a line at a time. */
struct printer {
    string text;
    void (*flush)(const string *text);
};
void print_answer(struct printer *out, const struct checker *c);
void print_file(struct printer *out, const struct checker *c, const char *name, const string *file);
void print_dimension(string *out, const elements *basis, const struct ring *ring);
