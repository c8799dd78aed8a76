/* The rules of certs/SPEC.md, and the state that they share. A file of this folder is a section of
 * the specification. Each rule_ function is a statement: it returns only if all its conditions
 * hold, and has then recorded what the statement proves.
 *
 * Elements are passed as borrowed, and whoever keeps one holds it. */
#pragma once

#include "verify/algebra/leads.h"
#include "verify/algebra/series.h"
#include "verify/base/stop.h"
#include "verify/kernel/kernel.h"

enum task { GB, SYZ, ELIMINATION, NF, MEMBER, RADICAL, LIFT, CERTIFY, DIVIDE };
enum form { COMPACT, FULL, TRACED };

/* What the user asks. For `certify` the goals are the claim. */
struct question {
    enum task task;
    bool fast;
    const struct ring *ring;
    uint32_t eliminated;
    polynomials *generators, *goals;
};

struct goal {
    struct element *vector;
    struct element *residue; /* these three are the latest residue's */
    size_t exponent;
    struct facts facts;
    size_t inverted_in; /* the stamp of the span marks of a basis */

    bool decided;
    struct element *member_by; /* the residue that made it a member, or NULL */
    size_t power;              /* that residue's exponent */
};

/* Spec 4.2: a settled pair (k, j), which is kept with j. */
struct settled {
    size_t k;
    const struct monomial *excess; /* of lt g_k over lt g_j */
};

typedef ARRAY(struct settled) settled_pairs;

/* Spec 4: the current basis. */
struct basis {
    bool exists, complete;
    elements elements;
    struct order order;
    struct leads leads;
    settled_pairs *settled;         /* by j */
    const struct goal *must_invert; /* spec 8.4: the goal that it must invert, or NULL */
};

enum stage { AFFINE, HOMOGENISED, MODULAR, DEHOMOGENISED };
enum judgement { REDUCED_BASIS, OTHER_BASIS, FOREIGN_ELEMENT, MISSING_LEAD };

struct checker {
    struct question question;
    const struct ring *ring;
    uint32_t components; /* the tags too */
    struct order problem_order;
    elements generators;
    ARRAY(struct goal) goals;

    enum form form;
    elements named; /* by ID; NULL once freed */
    size_t stamps[MARKS];
    struct basis basis;

    /* Spec 5. */
    enum stage stage;
    const struct field *working;
    struct field modular;
    elements homogenised;

    /* Spec 7 and 8. */
    struct field secret; /* only in the probabilistic mode over Q */
    uint32_t most_sugar;
    const struct goal *latest_invert;

    /* Spec 6: the answer. */
    elements answer;
    bool adopted, says_no;
    enum judgement judgement;
    size_t culprit; /* a goal for FOREIGN_ELEMENT, and an element of the answer for MISSING_LEAD */
};

/* Spec 1 and 2, in setting.c. The first takes the question's polynomials. */
void checker_init(struct checker *c, const struct question *question);
void rule_header(struct checker *c, enum form form, uint32_t most_sugar);

/* Takes a new written element, and gives it the next ID. */
struct element *name_element(struct checker *c, struct element *e);

/* Spec 2.2, in marks.c. */
bool has_mark(const struct checker *c, const struct facts *facts, enum mark mark);
void give_mark(const struct checker *c, struct facts *facts, enum mark mark);
void void_marks(struct checker *c, enum mark mark);

/* Spec 3, in batches.c. A batch is begun, is given its rows and then its targets, and is ended. A
 * target is one of the subject_ functions, its denominator, and its runs. */
struct batch {
    enum mark kind;
    struct matrix matrix;
    size_t rows;                  /* the certificate's; the subjects' follow in the matrix */
    uint64_t sugar;               /* the largest of theirs */
    const struct monomial *bound; /* L, if the latest subject is a pair */
    size_t i, j;                  /* that pair */
};

void batch_begin(struct checker *c, struct batch *b, enum mark kind, size_t pivots);
void batch_add_row(struct checker *c, struct batch *b, struct monomial *m, struct element *e);
void subject_element(struct checker *c, struct batch *b, struct element *e);
void subject_pair(struct checker *c, struct batch *b, size_t i, size_t j);
void subject_goal(struct checker *c, struct batch *b, struct goal *goal, bool power,
                  struct element *e);
void subject_inverse(struct checker *c, struct batch *b, struct goal *goal);
void target_denominator(const struct checker *c, struct batch *b, const mpz_t denominator);

/* Returns the numbers to which the caller must add the run's coefficients. */
struct numbers *target_run(const struct checker *c, struct batch *b, size_t row, size_t count);
void batch_end(struct checker *c, struct batch *b);

/* The parts of a batch that traces share. The first takes a hold on the element. */
void add_plain_row(struct batch *b, struct element *e);
void add_goal_or_power(struct checker *c, struct batch *b, const struct goal *goal, bool power);
void record_residue(struct checker *c, const struct batch *b, struct goal *goal, bool power,
                    struct element *e);
void require_distinct_pivots(struct batch *b);

/* Spec 4.1, 4.3 and 4.4, in bases.c. These take the weights and the elements. */
void rule_basis(struct checker *c, weights front, elements basis);
void rule_refine(struct checker *c, elements basis);
void set_order(struct checker *c, weights front);
void replace_basis(struct checker *c, elements derived);
void record_proved(struct checker *c);

/* Division by the leading terms of some elements, over a field or over Z. */
struct divisors {
    const elements *elements;
    struct leads *leads;
};

struct divisors current_divisors(struct checker *c);
bool lead_is_divisible(const struct checker *c, struct divisors by, const struct element *e);

/* Whether element i of them is reduced by the others, up to its scale. */
bool is_reduced_among(const struct checker *c, struct divisors by, size_t i);

void require_covers(const struct checker *c, const elements *generators);
void require_derived(const struct checker *c);
void require_proved(const struct checker *c);
void require_keeps_order(const struct checker *c, uint32_t first_variable);
void require_irreducible(struct checker *c, const struct element *e);
void require_reduced(struct checker *c, size_t i, const struct element *before);

/* Spec 4.2, in criterion.c. The first returns the pair's L. */
struct monomial *settle_pair(struct checker *c, size_t i, size_t j);
void require_row_below(const struct checker *c, const struct batch *b, size_t i);
void rule_chain(struct checker *c, size_t i, size_t j, size_t k);
void rule_criterion(struct checker *c);

/* Spec 4.5, in second_order.c. Without a grading the test is `count`. */
void rule_reorder(struct checker *c, weights front, elements basis, const struct grading *grading);
uint32_t counted_components(const struct checker *c);
struct grading total_degree(const struct checker *c);

/* Spec 4.6, in regular.c. */
void rule_regular(struct checker *c);

/* Spec 5, in homogeneous.c. */
void rule_homogenise(struct checker *c);
void rule_modulo(struct checker *c, const mpz_t prime);
void rule_dehomogenise(struct checker *c, const elements *witnesses);
void require_not_modular(const struct checker *c);

/* Spec 6, in answers.c. */
void rule_member(struct checker *c, struct goal *goal);
void rule_not_member(struct checker *c, struct goal *goal);
void rule_adopt(struct checker *c);
void rule_end(struct checker *c);
void require_free_of_t_and_h(const struct checker *c, const struct element *e);

/* Spec 7, in probabilistic.c. */
void draw_secret_prime(struct checker *c, size_t bits);

/* The field in which the kernel works, and a written element's numbers there. */
const struct field *tested_field(const struct checker *c);
void take_image(const struct checker *c, struct element *e);

/* Gives no verdict if the secret prime divides this number. */
void stop_unless_invertible(const struct checker *c, const mpz_t divisor);

/* How many random combinations test the batch, or 0 if each target is tested. */
size_t combinations_for(const struct checker *c, const struct matrix *m);

/* Spec 8, in traces.c. A trace or residue is begun, is given its rows as a batch is, and is ended
 * with its shapes, which are elements without numbers. The ends take them, and name them. */
size_t secret_prime_bits(const struct checker *c);
void sugar_start(struct element *e);
void sugar_add_row(const struct checker *c, struct batch *b, const struct row *row);
void sugar_from_rows(struct facts *marked, const struct batch *b);
void sugar_raise(const struct checker *c, struct goal *goal, uint64_t before);
void require_written(const struct element *e);
void trace_begin(struct checker *c, struct batch *b, enum mark kind, size_t pivots);
void rule_trace(struct checker *c, struct batch *b, elements shapes);
void rule_residue(struct checker *c, struct batch *b, struct goal *goal, bool power,
                  struct element *shape);
void rule_invert(struct checker *c, struct goal *goal);
void require_traced_elements_reduced(struct checker *c);

/* Spec 9, in integers.c. The first three are about the leading coefficients of basis elements, and
 * hold over a field, where those are units. The others are for Z alone. */
bool coefficient_divides_lcm(const struct checker *c, size_t k, size_t i, size_t j);
bool coefficients_coprime(const struct checker *c, size_t i, size_t j);
void multiply_by_coefficients_lcm(mpz_t value, const struct checker *c, size_t i, size_t j);

void require_strong(const struct checker *c);

/* The leading term of e, with its coefficient. The element with the index `except` is left out. */
bool integer_lead_is_divisible(const elements *by, const struct element *e, size_t except);

/* Whether `sign` times each coefficient from the term `first` on is in range. */
bool integers_in_range(const elements *by, const struct element *e, size_t first, int sign);
int integer_lead_sign(const struct element *e);
