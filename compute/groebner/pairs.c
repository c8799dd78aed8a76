#include "compute/groebner/pairs.h"

#include "compute/algebra/monomial_ideal.h"
#include "compute/base/work.h"

enum { MASK_BITS = 64, WORK_A_TEST = 10, WORK_A_CHAIN = 200 };

/* The *rise* of another lead is those of its factors that exceed the new lead's. Its lcm with the
 * new lead divides a third's just when its rise divides the third. */
struct partners {
    const struct divisors *others;
    monomial lead;
    bool coprime_is_free;
    struct monomial_ideal rises;      /* minimal, and labelled by the other's number */
    struct ARRAY(struct factor) rise; /* the one in hand */
    uint64_t covered;                 /* the telling bits of the rises */
    uint64_t tests;
};

/* A rise that has served moves forward, so the busy ones are tried first. */
static void promote(struct partners *p, size_t k)
{
    struct ideal_generator *rises = p->rises.generators.items, served = rises[k];
    rises[k] = rises[k / 2];
    rises[k / 2] = served;
}

static bool is_ruled_out(struct partners *p, const struct divisor *other)
{
    struct ideal_generator *rises = p->rises.generators.items;
    for (size_t k = 0; k < p->rises.generators.count; k++) {
        if (rises[k].mask & ~other->mask)
            continue;
        p->tests++;
        if (factors_divide(monomial_ideal_factors(&p->rises, k),
                           monomial_factors(p->rises.table, other->lead))) {
            promote(p, k);
            return true;
        }
    }
    return false;
}

/* Writes the rise, and returns its length. `shares` tells whether a variable is in both. */
static size_t find_rise(struct factor *rise, bool *shares, struct factors other,
                        struct factors lead)
{
    size_t count = 0;
    for (const struct factor *f = other.begin; f < other.end; f++) {
        while (lead.begin < lead.end && lead.begin->variable < f->variable)
            lead.begin++;
        bool shared = lead.begin < lead.end && lead.begin->variable == f->variable;
        *shares |= shared;
        if (!shared || f->exponent > lead.begin->exponent)
            rise[count++] = *f;
    }
    return count;
}

static void add_rise(struct partners *p, struct factors rise, uint32_t number)
{
    struct ideal_generator own =
        monomial_ideal_add(&p->rises, rise, (struct factors){NULL, NULL}, number);
    struct ideal_generator *rises = p->rises.generators.items;
    size_t kept = 0, count = p->rises.generators.count - 1;
    for (size_t k = 0; k < count; k++)
        if ((own.mask & ~rises[k].mask) ||
            !factors_divide(rise, monomial_ideal_factors(&p->rises, k)))
            rises[kept++] = rises[k];
    rises[kept] = own;
    p->rises.generators.count = kept + 1;
    p->tests += 1 + count / WORK_A_TEST;
}

/* The mask bit that only multiples of a rise have, if there is one. */
static uint64_t telling_bit(struct factors rise, const struct monomials *table)
{
    if (rise.end - rise.begin != 1 || rise.begin->exponent > table->mask_width ||
        rise.begin->variable >= table->t || table->t >= MASK_BITS)
        return 0;
    return (uint64_t)1 << (MASK_BITS - 1 - __builtin_clzll(monomial_mask_of(table, rise.begin, 1)));
}

/* For a lead that no rise rules out. */
static void consider(struct partners *p, const struct divisor *other)
{
    const struct monomials *table = p->rises.table;
    struct factors factors = monomial_factors(table, other->lead);
    RESERVE(p->rise, (size_t)(factors.end - factors.begin));
    bool shares = false;
    size_t length = find_rise(p->rise.items, &shares, factors, monomial_factors(table, p->lead));
    if (!shares && p->coprime_is_free)
        return;
    struct factors rise = {p->rise.items, p->rise.items + length};
    add_rise(p, rise, other->number);
    p->covered |= telling_bit(rise, table);
}

/* Most leads are ruled out by a rise in a single variable, which one mask bit shows. So the others
 * that look as if they had such a rise have their turn first. */
static void scan_masks(struct partners *p, const struct divisor *others, size_t count)
{
    const struct monomial_record own = *monomial_record(p->rises.table, p->lead);
    const bool coprime_is_free = p->coprime_is_free;
    uint64_t covered = p->covered;
    for (size_t turn = 0; turn < 2 * count; turn++) {
        const struct divisor *other = &others[turn < count ? turn : turn - count];
        uint64_t beyond = other->mask & ~own.mask;
        bool looks_linear = !(beyond & (beyond - 1));
        if (!(beyond & covered) && looks_linear == (turn < count) &&
            other->component == own.component && (!coprime_is_free || (other->mask & own.mask)) &&
            !is_ruled_out(p, other)) {
            consider(p, other);
            covered = p->covered;
        }
    }
    work_spend(count);
}

static bool divides_corner(struct factors rise, const uint32_t *corner)
{
    for (const struct factor *f = rise.begin; f < rise.end; f++)
        if (corner[f->variable] < f->exponent)
            return false;
    return true;
}

static bool is_ruled_out_at(struct partners *p, const uint32_t *corner)
{
    for (size_t k = 0; k < p->rises.generators.count; k++) {
        p->tests++;
        if (divides_corner(monomial_ideal_factors(&p->rises, k), corner)) {
            promote(p, k);
            return true;
        }
    }
    return false;
}

/* A rise that divides the least corner rules out the whole box. Near boxes have the small rises. */
static uint64_t judge_box(void *context, const uint32_t *least, const uint32_t *most)
{
    struct partners *p = context;
    const struct monomials *table = p->rises.table;
    uint32_t n = table->variable_count, component = monomial_component(table, p->lead);
    if (component < least[n + AT_COMPONENT] || component > most[n + AT_COMPONENT])
        return BOX_PASSED;
    uint64_t distance = 0;
    bool shares = !p->coprime_is_free;
    struct factors lead = monomial_factors(table, p->lead);
    for (const struct factor *f = lead.begin; f < lead.end; f++) {
        shares |= most[f->variable] > 0;
        distance -= least[f->variable] < f->exponent ? least[f->variable] : f->exponent;
    }
    if (!shares || is_ruled_out_at(p, least))
        return BOX_PASSED;
    for (uint32_t v = 0; v < n; v++)
        distance += least[v];
    return distance;
}

static bool visit_point(void *context, const uint32_t *point)
{
    struct partners *p = context;
    uint32_t position = point[p->rises.table->variable_count + AT_POSITION];
    if (p->others->boxes.entries.items[position].element)
        consider(p, &p->others->boxes.entries.items[position]);
    return false;
}

struct indices pairs_find_partners(struct earlier_leads others, monomial lead, bool coprime_is_free)
{
    const struct divisors *minimal = others.minimal;
    struct partners p = {minimal, lead, coprime_is_free,
                         .rises = {.table = minimal->engine->table}};
    if (minimal->is_boxed)
        box_tree_search(&minimal->boxes.tree, &(struct box_search){judge_box, visit_point, &p});
    else
        scan_masks(&p, minimal->entries.items, minimal->entries.count);
    scan_masks(&p, others.recent, others.recent_count);
    work_spend(WORK_A_TEST * p.tests);

    struct indices numbers = {0};
    for (size_t k = 0; k < p.rises.generators.count; k++)
        PUSH(numbers, p.rises.generators.items[k].label);
    monomial_ideal_clear(&p.rises);
    CLEAR(p.rise);
    return numbers;
}

void pair_find_lcm(struct pair *pair, const struct elements *elements, struct monomials *table)
{
    if (pair->lcm == NONE)
        pair->lcm = monomial_lcm(table, elements->items[pair->first]->head,
                                 elements->items[pair->second]->head);
}

struct chain_search {
    const struct monomials *table;
    struct factors first, second;
    uint64_t degree; /* of their lcm */
};

static uint64_t degree_of_lcm(struct factors a, struct factors b)
{
    uint64_t degree = 0;
    while (a.begin < a.end || b.begin < b.end) {
        uint32_t x = a.begin < a.end ? a.begin->variable : NONE;
        uint32_t y = b.begin < b.end ? b.begin->variable : NONE;
        uint32_t e = x <= y ? a.begin++->exponent : 0, f = y <= x ? b.begin++->exponent : 0;
        degree += e > f ? e : f;
    }
    return degree;
}

static bool makes_chain(const void *context, const struct divisor *divisor)
{
    const struct chain_search *s = context;
    struct factors lead = monomial_factors(s->table, divisor->lead);
    return degree_of_lcm(lead, s->first) < s->degree && degree_of_lcm(lead, s->second) < s->degree;
}

const struct divisor *pairs_find_chain(const struct pair *pair, const struct elements *elements,
                                       struct divisors *divisors)
{
    if (pair->second == NONE || pair->second + 1 == elements->count)
        return NULL;
    work_spend(WORK_A_CHAIN + divisors->entries.count / MASK_BITS);
    divisors_prepare(divisors);
    const struct monomials *table = divisors->engine->table;
    monomial a = elements->items[pair->first]->head, b = elements->items[pair->second]->head;
    struct chain_search s = {table, monomial_factors(table, a), monomial_factors(table, b), 0};
    s.degree = degree_of_lcm(s.first, s.second);
    size_t count = factors_merge(table->scratch, s.first, s.second, true);
    struct divisor_query query = {.term = {table->scratch, table->scratch + count},
                                  .mask = monomial_record(table, a)->mask |
                                          monomial_record(table, b)->mask,
                                  .component = monomial_component(table, a),
                                  .least_number = pair->second + 1,
                                  .accepts = makes_chain,
                                  .context = &s};
    return divisors_query(divisors, &query);
}

struct pairs pairs_of_basis(struct indices *chains, const struct elements *basis,
                            const struct engine *engine)
{
    struct pairs pairs = {0};
    struct divisors all, earlier;
    divisors_init(&all, basis, engine);
    divisors_init(&earlier, NULL, engine);
    bool coprime_is_free = coprime_pairs_are_free(basis, engine->table);
    for (uint32_t j = 0; j < basis->count; j++) {
        monomial lead = basis->items[j]->head;
        struct indices partners =
            pairs_find_partners((struct earlier_leads){.minimal = &earlier}, lead, coprime_is_free);
        divisors_add(&earlier, basis->items[j], j);
        for (size_t k = 0; k < partners.count; k++) {
            struct pair pair = {.first = partners.items[k], .second = j};
            const struct divisor *later = pairs_find_chain(&pair, basis, &all);
            if (later) {
                PUSH(*chains, pair.first);
                PUSH(*chains, pair.second);
                PUSH(*chains, later->number);
            } else {
                pair.lcm = monomial_lcm(engine->table, basis->items[pair.first]->head, lead);
                PUSH(pairs, pair);
            }
        }
        CLEAR(partners);
    }
    divisors_clear(&earlier);
    divisors_clear(&all);
    pairs_sort(&pairs, engine->order);
    return pairs;
}

void pairs_sort(struct pairs *pairs, const struct order *order)
{
    size_t count = pairs->count;
    struct pair *old = memory_duplicate(pairs->items, count, sizeof *old);
    monomial *lcms = NEW(monomial, 2 * count);
    uint32_t *positions = lcms + count;
    for (size_t i = 0; i < count; i++)
        lcms[i] = old[count - 1 - i].lcm;
    order_sort(positions, lcms, count, order);
    for (size_t i = 0; i < count; i++)
        pairs->items[count - 1 - i] = old[count - 1 - positions[i]];
    memory_free(lcms);
    memory_free(old);
}

bool coprime_pairs_are_free(const struct elements *elements, const struct monomials *table)
{
    const struct list *seen = NULL;
    for (size_t i = 0; i < elements->count; i++) {
        const struct element *element = elements->items[i];
        if (!element_is_zero(element) && monomial_component(table, element->head) != 1)
            return false;
        for (size_t t = 0; element->list != seen && t < element->list->count; t++)
            if (monomial_component(table, element->list->terms[t]) != 1)
                return false;
        seen = element->list;
    }
    return true;
}
