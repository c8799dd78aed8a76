/* Sparse monomials, each stored once and for the whole run. */
#include "algebra.h"

static ARRAY(struct power) pending;
static ARRAY(struct monomial *) stored;
static struct table by_hash;
static string room; /* unused bytes: monomials are cut from its end, so they lie close together */

void monomial_push(uint32_t variable, uint32_t exponent)
{
    if (exponent)
        PUSH(pending, (struct power){variable, exponent});
}

static struct monomial *store(uint32_t component, uint32_t count)
{
    size_t size = sizeof(struct monomial) + count * sizeof(struct power);
    if (room.count < size)
        room.at = allocate(room.count = size + 16 * stored.count, 1);
    struct monomial *m = (void *)(room.at + (room.count -= size));
    *m = (struct monomial){.component = component, .count = count, .id = (uint32_t)stored.count};
    for (size_t i = 0; i < count; i++) {
        struct power p = m->powers[i] = pending.at[i];
        m->degree += p.exponent;
        for (uint32_t level = 0; level < 4 && level < p.exponent; level++)
            m->mask |= (uint64_t)1 << (p.variable + 16 * level) % 64;
    }
    PUSH(stored, m);
    return m;
}

struct monomial *monomial_finish(uint32_t component)
{
    uint64_t hash = component, degree = 0;
    uint32_t count = (uint32_t)pending.count;
    RESERVE(pending, 1);
    pending.count = 0;
    for (const struct power *p = pending.at; p < pending.at + count; p++) {
        hash = (hash ^ hash >> 31) * MIXER + ((uint64_t)p->variable << 32) + p->exponent;
        degree += p->exponent;
    }
    require(degree <= LARGEST, "limit", "a monomial has degree 2^31 or more");
    for (;; hash++) { /* monomials that collide take the next hash */
        size_t id = table_number(&by_hash, hash);
        if (id == stored.count)
            return store(component, count);
        struct monomial *m = stored.at[id];
        if (m->component == component && m->count == count &&
            !memcmp(m->powers, pending.at, count * sizeof *m->powers))
            return m;
    }
}

/* The factors lie in one component, unless one of them is plain. */
struct monomial *monomial_product(const struct monomial *a, const struct monomial *b)
{
    ZIP (z, a, b)
        monomial_push(z.variable, z.left + z.right);
    return monomial_finish(a->component ? a->component : b->component);
}

/* The plain monomial lcm(a, b) / b. */
struct monomial *monomial_colon(const struct monomial *a, const struct monomial *b)
{
    ZIP (z, a, b)
        monomial_push(z.variable, z.left > z.right ? z.left - z.right : 0);
    return monomial_finish(0);
}

/* The powers of a that b falls short of. They divide c exactly when a divides lcm(b, c). */
struct monomial *monomial_excess(const struct monomial *a, const struct monomial *b)
{
    ZIP (z, a, b)
        monomial_push(z.variable, z.left > z.right ? z.left : 0);
    return monomial_finish(a->component);
}

bool monomial_divides(const struct monomial *a, const struct monomial *b)
{
    ZIP (z, a, b)
        if (z.left > z.right)
            return false;
    return a->component == b->component;
}

bool monomial_coprime(const struct monomial *a, const struct monomial *b)
{
    ZIP (z, a, b)
        if (z.left && z.right)
            return false;
    return true;
}
