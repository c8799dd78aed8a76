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
unsigned tokens_choice(struct tokens *t, const char *const *words, const char *what);
int32_t tokens_decimal(struct tokens *t, bool is_signed);
#define tokens_index(t) ((uint32_t)tokens_decimal(t, false))
void tokens_number(struct tokens *t, mpz_t value);
void tokens_denominator(struct tokens *t, mpz_t value, const struct field *k);
void tokens_coefficients(struct tokens *t, struct numbers *into, size_t n, const struct field *k);
void tokens_drain(struct tokens *t);

typedef ARRAY(struct monomial *) terms;
typedef ARRAY(struct element *) elements;

/* The kinds of batch, each with the mark that its rows need. PAIRS marks the basis itself. */
enum kind { IDEAL, SPAN, TAGGED, PAIRS, KINDS };

/* Lists and elements are shared, and go when their last use is released. */
struct list {
    size_t sharers, descends_in; /* its uses less one; and the serial of an order, cached */
    terms terms;
};

struct element {
    size_t uses, length; /* the head and the tail, so 0 for a zero */
    const struct field *field;
    struct monomial *head;
    struct list *list;
    struct numbers numbers;
    mpz_t denominator;
    size_t marks[KINDS];   /* each holds while it equals the checker's stamp */
    uint32_t inverse;      /* of the head's word, set once it is in a row */
    struct numbers images; /* modulo a large prime, cached */
};

#define element_term(e, i)                                                                         \
    ((i) ? (e)->list->terms.at[(e)->list->terms.count - (e)->length + (i)] : (e)->head)
void list_release(struct list *list);
struct element *element_new(const struct field *k);
#define element_hold(e) ((e)->uses++, (e))
void element_release(struct element *e);
struct element *element_from(polynomial *f, const struct field *k, const struct order *order);
polynomial element_polynomial(const struct element *e);
void element_coefficient(mpq_t value, const struct element *e, size_t i);
#define element_has_term(e, i)                                                                     \
    ((e)->field->word ? (e)->numbers.words.at[i] != 0 : mpz_sgn((e)->numbers.integers.at[i]) != 0)
bool element_is_sorted(const struct element *e, const struct order *order);

/* Terms to divide by. */
struct leads {
    struct lead {
        uint64_t mask;
        const struct monomial *term;
    } * at;
    size_t count, serial;
};
struct leads leads_of(const elements *list);
bool leads_divide(const struct leads *leads, const struct monomial *term, size_t except);
bool leads_reduce(const struct leads *leads, const struct element *e, size_t except);

struct row {
    struct monomial *multiplier;
    struct element *element;
    const uint32_t *tail; /* its columns */
    bool monic;           /* the row is divided by its head's coefficient */
};

/* The subject of a target is one more run, over two more rows that follow the certificate's. A
 * target is then a sum of integer multiples of rows, which the pivot rows must cancel. */
struct batch {
    const struct field *field;
    ARRAY(struct row) rows;
    ARRAY(struct run { size_t row, count, first; }) runs; /* first is an index into given */
    ARRAY(size_t) starts; /* target i has the runs from starts[i] up to starts[i + 1] */
    struct numbers given;
    size_t pivots, targets, columns;
    uint32_t *heads, *tails; /* each row's head's column, numbered first; and the tails' storage */
};

static inline size_t next_touched(const bool *touched, size_t from, size_t end)
{
    const bool *next = memchr(touched + from, true, end - from);
    return next ? (size_t)(next - touched) : NONE;
}

/* A sweep tests each target, or so many random combinations if draws is not 0. It returns the
 * first that leaves a remainder, or NONE. Pivot row i must lead in column i. */
void columns_assign(struct batch *b, uint32_t variables, uint32_t components);
size_t sweep_words(const struct batch *b, size_t draws);
size_t sweep_integers(const struct batch *b, size_t draws, const struct field *k);

enum task { GB, SYZ, ELIMINATION, NF, MEMBER, RADICAL, LIFT, CERTIFY };
extern const char *const task_names[];

struct goal {
    struct element *vector, *residue;
    size_t exponent, marks[KINDS], inverted; /* the residue's two; inverted is like a span mark */
    bool decided;
    struct element *cofactors; /* the residue that made it a member, and its exponent */
    size_t power;
};

struct checker {
    enum task task;
    bool fast, full, adopted, says_no;
    const struct ring *ring;
    struct tokens tokens;
    size_t line; /* where the statement starts, or 0 outside the certificate */
    uint32_t components, eliminated;
    terms monomials;
    ARRAY(struct list *) lists; /* a name that has ended is NULL, here and in elements */
    elements elements, generators, homogenised, basis, answer;
    ARRAY(struct goal) goals;
    size_t stamps[KINDS];
    struct order problem_order, order;
    struct leads leads;
    terms *settled; /* for each j and each target (k, j), the excess of lt g_k over lt g_j */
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

uint32_t named_index(struct checker *c, size_t count, const char *what);
struct monomial *named_monomial(struct checker *c, bool term);
struct element *named_element(struct checker *c); /* which the caller then holds */
elements named_elements(struct checker *c);
#define named_goal(c) ((c)->goals.at + named_index(c, (c)->goals.count, "goal"))

typedef void statement(struct checker *c);
statement read_monomial, read_list, read_element, read_zero, read_free, read_forget, read_batch;
statement read_basis, read_criterion, read_refine, read_homogenise, read_modulo, read_dehomogenise;
statement read_chain, read_member, read_not_member, read_adopt, read_end;

struct monomial *basis_settle_pair(struct checker *c, struct element **f, struct element **g);
void basis_replace(struct checker *c, elements proved);
void basis_require_covers(const struct checker *c, const elements *generators);
void basis_require_proved(const struct checker *c);

/* Canonical text: of the answer, a piece at a time, and of the user's answer file (spec 6.4). */
void print_answer(void (*flush)(const string *text), const struct checker *c);
string print_file(const struct checker *c, const char *name, const string *file);
void print_dimension(FILE *out, const elements *basis, const struct ring *ring);
