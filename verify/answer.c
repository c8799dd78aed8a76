/* Spec 6: what each task requires before its answer is proved. */
#include "checker.h"

#define decides_goals(c) ((c)->task == MEMBER || (c)->task == RADICAL || (c)->task == LIFT)

static void require_printable(const struct checker *c, const struct element *e)
{
    for (size_t t = 0; t < e->length; t++) {
        const struct monomial *m = element_term(e, t);
        uint32_t last = m->count ? m->powers[m->count - 1].variable : 0;
        require(last <= c->ring->n, "foreign-variable", "an element of the answer has t or h");
    }
}

static bool is_kept(const struct checker *c, const struct monomial *term)
{
    if (c->task == SYZ)
        return term->component > c->ring->rank;
    return !term->count || term->powers[0].variable > c->eliminated;
}

/* Spec 6.1 and 4.3. Only a kept term divides a kept term, so all leading terms may be tried. */
static void check_reduced_basis(struct checker *c)
{
    basis_require_proved(c);
    for (size_t i = 0; i < c->order.front.count; i++) {
        uint32_t v = c->order.front.at[i].variable;
        require(v <= c->eliminated || v > c->ring->n, "wrong-order", "variable %u has a weight", v);
    }
    RATIONAL(leading);
    const struct monomial *before = NULL;
    for (size_t i = 0; i < c->basis.count; i++) {
        struct element *g = c->basis.at[i];
        if (!is_kept(c, g->head))
            continue;
        require_printable(c, g);
        for (size_t t = 1; t < g->length && c->eliminated; t++)
            require(is_kept(c, element_term(g, t)), "not-eliminating", "basis element %zu", i);
        element_coefficient(leading, g, 0);
        require(mpq_cmp_ui(leading, 1, 1) == 0, "not-monic", "basis element %zu is not monic", i);
        bool ascends = !before || order_compare(before, g->head, &c->order) < 0;
        require(ascends, "not-ascending", "basis element %zu leads too low", i);
        require(!leads_reduce(&c->leads, g, i), "not-reduced", "basis element %zu is reducible", i);
        before = g->head;
        PUSH(c->answer, element_hold(g));
    }
}

static struct element *residue(const struct checker *c, const struct goal *goal, enum kind kind)
{
    require(MARKED(c, goal, kind), "no-residue", "goal %td lacks it", goal - c->goals.at);
    return goal->residue;
}

/* Spec 4.3. */
static void require_irreducible(const struct checker *c, const struct element *e)
{
    require(element_is_sorted(e, &c->order), "unsorted", "a residue is not sorted");
    require(!leads_reduce(&c->leads, e, NONE), "reducible", "a residue is reducible");
}

static struct goal *open_goal(struct checker *c)
{
    require(decides_goals(c), "misplaced", "this task decides no goals");
    struct goal *goal = named_goal(c);
    require(!goal->decided, "misplaced", "the goal is already decided");
    goal->decided = true;
    return goal;
}

/* Spec 6.2. Only lift has tags, so for the other tasks the residue must be a zero. */
void read_member(struct checker *c)
{
    struct goal *goal = open_goal(c);
    struct element *e = residue(c, goal, c->task == LIFT ? TAGGED : IDEAL);
    for (size_t t = 0; t < e->length; t++)
        require(element_term(e, t)->component > c->ring->rank, "not-a-member", "a residue is left");
    require(element_is_sorted(e, &c->problem_order), "unsorted", "the cofactors are not sorted");
    require_printable(c, e);
    goal->cofactors = element_hold(e);
    goal->power = goal->exponent;
}

void read_not_member(struct checker *c)
{
    struct goal *goal = open_goal(c);
    basis_require_covers(c, &c->generators);
    if (c->task == RADICAL) {
        require(goal->inverted == c->stamps[SPAN], "no-residue", "the goal is not inverted");
        require(!leads_divide(&c->leads, monomial_finish(1), NONE), "is-a-member", "a lead is 1");
    } else {
        require(residue(c, goal, SPAN)->length, "is-a-member", "the residue is zero");
        require_irreducible(c, goal->residue);
    }
    c->says_no = true;
}

void read_adopt(struct checker *c)
{
    require(c->task == LIFT && !c->goals.count && !c->adopted, "misplaced", "no goals to adopt");
    c->adopted = true;
    check_reduced_basis(c);
    for (size_t i = 0; i < c->answer.count; i++)
        PUSH(c->goals, (struct goal){.vector = c->answer.at[i]});
}

/* Spec 6.3: the three cases for a claim, in their sequence. */
static void judge_claim(struct checker *c)
{
    c->claim = FOREIGN_ELEMENT;
    for (c->witness = 0; c->witness < c->goals.count; c->witness++)
        if (c->goals.at[c->witness].residue->length)
            return;
    SCOPED elements claim = {0};
    for (size_t i = 0; i < c->goals.count; i++)
        if (c->goals.at[i].vector->length)
            PUSH(claim, c->goals.at[i].vector);
    SCOPED struct leads leads = leads_of(&claim);
    c->claim = REDUCED_BASIS;
    for (size_t i = 0; i < claim.count && c->claim == REDUCED_BASIS; i++)
        if (leads_reduce(&leads, claim.at[i], i))
            c->claim = OTHER_BASIS;
    for (size_t i = c->answer.count; i--;)
        if (!leads_divide(&leads, c->answer.at[i]->head, NONE)) {
            c->claim = MISSING_LEAD;
            c->witness = i;
        }
}

void read_end(struct checker *c)
{
    require(!tokens_remain(&c->tokens), "malformed", "there is a token after 'end'");
    if (decides_goals(c)) {
        require(c->goals.count || c->adopted, "unanswered", "the basis was never adopted");
        for (size_t i = 0; i < c->goals.count; i++)
            require(c->goals.at[i].decided, "unanswered", "goal %zu is not decided", i);
        return;
    }
    check_reduced_basis(c);
    for (size_t i = 0; i < c->goals.count; i++) {
        require_irreducible(c, residue(c, &c->goals.at[i], IDEAL));
        require_printable(c, c->goals.at[i].residue);
    }
    if (c->task == CERTIFY)
        judge_claim(c);
    c->says_no = c->claim == FOREIGN_ELEMENT || c->claim == MISSING_LEAD;
}
