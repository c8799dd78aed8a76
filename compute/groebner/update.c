/* Taking a round's elements into the completion. Threads find the partners of a *batch* of new
 * leads at once. A lead that one of the batch makes needless may then still be a partner of the
 * next, which at worst costs a pair. */
#include "compute/groebner/completion.h"

#include "compute/base/parallel.h"

enum { BATCH = 64, WORK_A_LEAD = 2 };

struct batch {
    struct completion *completion;
    struct divisor leads[BATCH];
    struct indices partners[BATCH];
    size_t count;
};

static struct earlier_leads earlier_than(size_t index, const struct batch *batch)
{
    return (struct earlier_leads){&batch->completion->minimal, batch->leads, index};
}

static void find_partners(void *context, size_t index)
{
    struct batch *batch = context;
    batch->partners[index] = pairs_find_partners(
        earlier_than(index, batch), batch->leads[index].lead, batch->completion->coprime_is_free);
}

/* A new lead m adds T^deg(m) times the series of the ring modulo (leads : m). */
static void count_lead(struct completion *c, monomial lead)
{
    const struct monomials *table = c->engine->table;
    struct monomial_ideal quotients = {.table = table};
    struct indices partners =
        pairs_find_partners((struct earlier_leads){.minimal = &c->minimal}, lead, false);
    for (uint32_t i = 0; i < partners.count; i++)
        monomial_ideal_add(&quotients,
                           monomial_factors(table, c->elements.items[partners.items[i]]->head),
                           monomial_factors(table, lead), i);
    CLEAR(partners);
    struct numerator added = hilbert_of_ideal(&quotients, &c->grading);
    numerator_add(&c->missing, -1, grading_degree(&c->grading, lead), &added);
    CLEAR(added);
}

/* The sugar of an element's multiple that leads with the lcm of its own lead and another. */
static uint64_t sugar_with(const struct completion *c, uint32_t number, uint32_t other)
{
    const struct monomials *table = c->engine->table;
    size_t count =
        factors_excess(table->scratch, monomial_factors(table, c->elements.items[other]->head),
                       monomial_factors(table, c->elements.items[number]->head));
    return c->sugars.items[number] +
           grading_weigh(&c->grading, (struct factors){table->scratch, table->scratch + count});
}

static void queue_pairs(struct completion *c, uint32_t number, const struct indices *partners)
{
    for (size_t i = 0; i < partners->count; i++) {
        uint32_t other = partners->items[i];
        uint64_t a = sugar_with(c, other, number), b = sugar_with(c, number, other);
        struct pair pair = {other, number, NONE, .degree = a > b ? a : b};
        if (c->pairs.ties)
            pair_find_lcm(&pair, &c->elements, c->engine->table);
        pair_queue_push(&c->pairs, pair);
    }
}

static void add_batch(struct batch *batch, unsigned threads)
{
    struct completion *c = batch->completion;
    parallel_for(batch->count, threads, find_partners, batch);
    for (size_t i = 0; i < batch->count; i++) {
        const struct divisor *lead = &batch->leads[i];
        if (c->knows_series)
            count_lead(c, lead->lead);
        queue_pairs(c, lead->number, &batch->partners[i]);
        CLEAR(batch->partners[i]);
        divisors_add(&c->minimal, lead->element, lead->number);
        c->units += lead->degree == 0;
    }
    batch->count = 0;
}

static struct divisor number_element(struct completion *c, struct element *element, uint64_t sugar)
{
    uint32_t number = (uint32_t)c->elements.count;
    uint64_t degree = c->uses_sugar ? element_height(element, &c->grading)
                                    : grading_degree(&c->grading, element->head);
    PUSH(c->elements, element);
    PUSH(c->sugars, c->uses_sugar && sugar > degree ? sugar : degree);
    return divisor_of(element, number, c->engine->table);
}

/* Largest first, so that no lead is a multiple of one that is already there. */
void completion_update(struct completion *c, const struct elements *found, uint64_t sugar)
{
    unsigned threads = engine_threads(c->engine, WORK_A_LEAD * divisors_count(&c->minimal) * BATCH);
    struct batch batch;
    batch.completion = c;
    batch.count = 0;
    for (size_t i = found->count; i-- > 0;) {
        batch.leads[batch.count++] = number_element(c, found->items[i], sugar);
        if (batch.count == BATCH || threads == 1 || i == 0)
            add_batch(&batch, threads);
    }
}
