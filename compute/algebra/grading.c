#include "compute/algebra/grading.h"

#include "compute/algebra/weight_space.h"

/* Keeps sums of degrees and shifts far from overflow. */
#define LARGEST_SHIFT ((int64_t)1 << 60)

static void use_total_degree(struct grading *grading)
{
    for (uint32_t v = 0; v < grading->table->variable_count; v++)
        grading->weights[v] = 1;
    grading->is_standard = true;
}

void grading_init(struct grading *grading, const struct monomials *table)
{
    *grading = (struct grading){.table = table, .weights = NEW(uint32_t, table->variable_count)};
    use_total_degree(grading);
}

void grading_copy(struct grading *copy, const struct grading *grading)
{
    *copy = *grading;
    copy->weights =
        memory_duplicate(grading->weights, grading->table->variable_count, sizeof *copy->weights);
    copy->shifts.items =
        memory_duplicate(grading->shifts.items, grading->shifts.count, sizeof *copy->shifts.items);
    copy->shifts.capacity = copy->shifts.count;
}

void grading_clear(struct grading *grading)
{
    memory_free(grading->weights);
    CLEAR(grading->shifts);
}

uint64_t grading_weigh(const struct grading *grading, struct factors factors)
{
    uint64_t weight = 0;
    for (const struct factor *f = factors.begin; f < factors.end; f++)
        weight += (uint64_t)f->exponent * grading->weights[f->variable];
    return weight;
}

static uint64_t weight_of(const struct grading *grading, monomial term)
{
    return grading->is_standard ? monomial_degree(grading->table, term)
                                : grading_weigh(grading, monomial_factors(grading->table, term));
}

uint64_t grading_degree(const struct grading *grading, monomial term)
{
    uint32_t component = monomial_component(grading->table, term);
    uint64_t shift = component < grading->shifts.count ? grading->shifts.items[component] : 0;
    return weight_of(grading, term) + shift;
}

uint64_t element_height(const struct element *element, const struct grading *grading)
{
    uint64_t height = 0;
    for (uint32_t t = element_first(element); t != NONE; t = element_next(element, t)) {
        uint64_t degree = grading_degree(grading, element_term(element, t));
        height = degree > height ? degree : height;
    }
    return height;
}

/* Components that meet in an element form a class, in which one shift fixes all. */
struct link {
    uint32_t parent;
    int64_t offset; /* the component's shift less its parent's */
};

struct links ARRAY(struct link);

/* Links a component straight to the root of its class, and returns that link. */
static struct link find_root(struct links *links, uint32_t component)
{
    for (uint32_t next = (uint32_t)links->count; next <= component; next++)
        PUSH(*links, (struct link){next, 0});
    struct link *own = &links->items[component];
    while (links->items[own->parent].parent != own->parent) {
        struct link above = links->items[own->parent];
        *own =
            (struct link){above.parent, (int64_t)((uint64_t)own->offset + (uint64_t)above.offset)};
    }
    return *own;
}

static bool is_moderate(int64_t shift)
{
    return -LARGEST_SHIFT < shift && shift < LARGEST_SHIFT;
}

/* Gives two terms one degree, if the shifts so far allow it. */
static bool level(struct links *links, monomial a, monomial b, const struct grading *grading)
{
    struct link x = find_root(links, monomial_component(grading->table, a));
    struct link y = find_root(links, monomial_component(grading->table, b));
    int64_t gap = (int64_t)weight_of(grading, a) - (int64_t)weight_of(grading, b);
    if (!is_moderate(gap) || !is_moderate(x.offset) || !is_moderate(y.offset))
        return false;
    gap += x.offset - y.offset;
    if (x.parent == y.parent)
        return gap == 0;
    if (x.parent < y.parent)
        links->items[y.parent] = (struct link){x.parent, gap};
    else
        links->items[x.parent] = (struct link){y.parent, -gap};
    return true;
}

/* The least shift in each class is 0. */
static bool read_shifts(struct grading *grading, struct links *links)
{
    int64_t *least = NEW_ZEROED(int64_t, links->count);
    bool moderate = true;
    for (uint32_t c = 0; c < links->count; c++) {
        struct link link = find_root(links, c);
        moderate &= is_moderate(link.offset);
        if (link.offset < least[link.parent])
            least[link.parent] = link.offset;
    }
    for (uint32_t c = 0; moderate && c < links->count; c++)
        PUSH(grading->shifts, (uint64_t)(links->items[c].offset - least[links->items[c].parent]));
    memory_free(least);
    return moderate;
}

/* Finds shifts with which the present weights make the elements homogeneous. */
static bool fit_shifts(struct grading *grading, const struct elements *elements)
{
    struct links links = {0};
    bool fits = true;
    for (size_t i = 0; fits && i < elements->count; i++) {
        const struct element *f = elements->items[i];
        for (uint32_t t = element_first(f); fits && t != NONE; t = element_next(f, t))
            fits = level(&links, f->head, element_term(f, t), grading);
    }
    fits = fits && read_shifts(grading, &links);
    CLEAR(links);
    return fits;
}

static bool take_positive_row(struct grading *grading, const struct order_key *key)
{
    if (key->kind != KEY_WEIGHTS || !key->weights)
        return false;
    for (uint32_t i = 0; i < key->count; i++) {
        if (key->weights[i] <= 0)
            return false;
        grading->weights[key->first + i] = (uint32_t)key->weights[i];
    }
    return true;
}

bool grading_find(struct grading *grading, const struct elements *elements,
                  const struct order *order)
{
    grading_init(grading, order->table);
    if (fit_shifts(grading, elements))
        return true;

    grading->is_standard = false;
    for (size_t i = 0; i < order->wide_keys.count; i++)
        if (take_positive_row(grading, &order->keys.items[order->wide_keys.items[i]]) &&
            fit_shifts(grading, elements))
            return true;
    if (find_positive_weights(grading->weights, elements, order->table) &&
        fit_shifts(grading, elements))
        return true;

    use_total_degree(grading);
    return false;
}
