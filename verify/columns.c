/* Gives each term that occurs in a batch its own column. */
#include "checker.h"

/* Below the degree `radix` a term's key has the component and the exponents as its digits. Such
 * keys are distinct and below 2^63, and a product's is the sum of its factors'. */
struct packing {
    uint64_t radix, places[64];
    struct table columns;
};

static bool set_places(struct packing *p, uint32_t variables, uint32_t components)
{
    __uint128_t place = (uint64_t)components + 1;
    for (uint32_t v = 1; v <= variables; v++) {
        p->places[v] = (uint64_t)place;
        if ((place *= p->radix) >> 63)
            return false;
    }
    return true;
}

/* The largest radix that fits, or 1, which packs only constants. It is the same for every batch. */
static void choose_radix(struct packing *p, uint32_t variables, uint32_t components)
{
    uint64_t radix = 0;
    for (uint64_t bit = 1u << 20; bit > 0 && variables < 63; bit /= 2) {
        p->radix = radix + bit;
        radix += set_places(p, variables, components) ? bit : 0;
    }
    p->radix = radix;
    if (radix)
        set_places(p, variables, components);
}

static inline uint64_t key_of(struct monomial *m, const struct packing *p)
{
    if (!m->key) {
        m->key = m->component;
        for (size_t i = 0; i < m->count; i++)
            m->key += m->powers[i].exponent * p->places[m->powers[i].variable];
    }
    return m->key;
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
    struct packing p = {0};
    struct table groups = {0};
    choose_radix(&p, variables, components);
    struct share {
        size_t group;              /* of the row with this index */
        const struct row *longest; /* of the group with this index, and where its columns end */
        uint32_t *end;
    } *shares = allocate(b->rows.count, sizeof *shares);
    b->heads = allocate(b->rows.count, sizeof *b->heads);
    size_t total = 0;
    for (size_t i = 0; i < b->rows.count; i++) {
        const struct row *row = &b->rows.at[i];
        const struct element *e = row->element;
        if (!e->length)
            continue;
        b->heads[i] = column_of(row->multiplier, e->head, &p);
        shares[i].group = table_number(&groups, (uint64_t)row->multiplier->id << 32 | e->list->id);
        const struct row **longest = &shares[shares[i].group].longest;
        size_t before = *longest ? (*longest)->element->length : 0;
        if (e->length > before) {
            total += e->length - before;
            *longest = row;
        }
    }
    uint32_t *next = b->tails = allocate(total, sizeof *b->tails);
    for (size_t g = 0; g < groups.count; g++) {
        const struct row row = *shares[g].longest;
        const struct element e = *row.element;
        for (size_t i = 1; i < e.length; i++)
            *next++ = column_of(row.multiplier, element_term(&e, i), &p);
        shares[g].end = next;
    }
    for (size_t i = 0; i < b->rows.count; i++)
        if (b->rows.at[i].element->length)
            b->rows.at[i].tail = shares[shares[i].group].end - (b->rows.at[i].element->length - 1);
    b->columns = p.columns.count;
    free(p.columns.slots);
    free(groups.slots);
    free(shares);
}
