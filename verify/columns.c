/* Gives each term that occurs in a batch its own column. */
#include "checker.h"

/* Below the degree `radix` a term's key has the component and the exponents as its digits. Such
 * keys are distinct and below 2^63, and a product's is the sum of its factors'. */
struct packing {
    uint64_t radix, components;
    struct table columns;
};

static inline uint64_t key_of(struct monomial *m, const struct packing *p)
{
    uint64_t place = p->components + 1, key = m->component;
    for (uint32_t v = 1, i = 0; !m->key && i < m->count; v++, place *= p->radix)
        key += m->powers[i].variable == v ? m->powers[i++].exponent * place : 0;
    return m->key ? m->key : (m->key = key);
}

/* A product of higher degree is formed, and its key is its ID with the top bit set. */
static inline uint32_t column_of(struct monomial *plain, struct monomial *term, struct packing *p)
{
    if (plain->degree + term->degree < p->radix)
        return table_number(&p->columns, key_of(plain, p) + key_of(term, p));
    return table_number(&p->columns, (uint64_t)1 << 63 | monomial_product(plain, term)->id);
}

/* Rows with one multiplier and one list share the columns of the longest tail among them. */
void columns_assign(struct batch *b, uint32_t variables, uint32_t components)
{
    INTEGER(radix);
    mpz_set_ui(radix, INT64_MAX / ((uint64_t)components + 1));
    mpz_root(radix, radix, variables);
    struct packing p = {mpz_get_ui(radix), components, {.expected = b->pivots}};
    SCOPED struct table lists = {0}, groups = {.expected = b->rows.count};
    SCOPED uint32_t *group_of = allocate(b->rows.count, sizeof *group_of);
    SCOPED size_t *longest = allocate(b->rows.count, sizeof *longest); /* for each group */
    SCOPED uint32_t **ends = allocate(b->rows.count, sizeof *ends);
    b->heads = allocate(b->rows.count, sizeof *b->heads);
    size_t total = 0;
    for (size_t i = 0; i < b->rows.count; i++) {
        const struct row *row = &b->rows.at[i];
        const struct element *e = row->element;
        if (!e->length)
            continue;
        b->heads[i] = column_of(row->multiplier, e->head, &p);
        uint64_t list = table_number(&lists, (uintptr_t)e->list);
        group_of[i] = table_number(&groups, list << 32 | row->multiplier->id);
        size_t more = e->length > longest[group_of[i]] ? e->length - longest[group_of[i]] : 0;
        longest[group_of[i]] += more;
        total += more;
    }
    uint32_t *next = b->tails = allocate(total, sizeof *b->tails);
    for (size_t i = 0; i < b->rows.count; i++) {
        struct row *row = &b->rows.at[i];
        if (!row->element->length)
            continue;
        const terms list = row->element->list->terms;
        if (!ends[group_of[i]]) {
            for (size_t t = list.count - (longest[group_of[i]] - 1); t < list.count; t++)
                *next++ = column_of(row->multiplier, list.at[t], &p);
            ends[group_of[i]] = next;
        }
        row->tail = ends[group_of[i]] - (row->element->length - 1);
    }
    b->columns = p.columns.count;
    free(p.columns.slots);
}
