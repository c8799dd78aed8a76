/* The values of a problem's options, from its file or from flags, and the spelling of its order. */
#include "problem.h"

const char *const option_names[] = {"order", "rank", "module-order", "eliminate", NULL};

static int read_choice(struct text *t, const char *const *words, const char *what)
{
    const char *start = text_next(t);
    size_t length = strspn(start, "abcdefghijklmnopqrstuvwxyz-");
    t->at = start + length;
    for (int i = 0; words[i]; i++)
        if (strlen(words[i]) == length && !strncmp(start, words[i], length))
            return i;
    text_fail(t, start, "unknown %s", what);
}

static bool continues(struct text *t, const char *closing)
{
    if (text_accept(t, ","))
        return !text_accept(t, closing);
    text_expect(t, closing);
    return false;
}

static void read_weights(struct ring *ring, struct text *t, const char *closing)
{
    const char *start = text_next(t);
    weight_row row = {0};
    do {
        int32_t sign = ring->kind == MATRIX && text_accept(t, "-") ? -1 : 1;
        int32_t value = (int32_t)text_count(t, LARGEST, "a weight");
        PUSH(row, (struct weight){(uint32_t)row.count + 1, sign * value});
    } while (continues(t, closing));
    expect(row.count == ring->n, t, start, "the order needs a weight for each variable");
    PUSH(ring->weights, row);
}

static uint32_t add_block(struct ring *ring, uint32_t before, uint32_t size, enum order_kind kind)
{
    for (uint32_t v = before + 1; v <= before + size; v++)
        ring->block_of[v] = (struct block){kind, before + size};
    return before + size;
}

static void read_blocks(struct ring *ring, struct text *t)
{
    uint32_t filled = 0;
    do {
        const char *start = text_next(t);
        enum order_kind kind = read_choice(t, order_names, "order for a block");
        expect(kind <= LEX, t, start, "the order of a block must be grevlex, deglex or lex");
        text_expect(t, ":");
        uint32_t size = text_count(t, ring->n - filled, "the size of the block");
        expect(size, t, start, "the size of a block must be positive");
        filled = add_block(ring, filled, size, kind);
    } while (continues(t, ")"));
    expect(filled == ring->n, t, t->at, "the blocks' sizes must add up to the number of variables");
}

static void read_order(struct ring *ring, struct text *t)
{
    const char *start = text_next(t);
    enum order_kind kind = ring->kind = read_choice(t, order_names, "order");
    weights_clear(&ring->weights);
    ring->block_of = reallocate(ring->block_of, ring->n + 3, sizeof *ring->block_of);
    add_block(ring, 0, ring->n, kind <= LEX ? kind : kind == MATRIX ? LEX : GREVLEX);
    add_block(ring, ring->n, 2, LEX);
    if (kind > LEX)
        text_expect(t, "(");
    if (kind == BLOCK)
        read_blocks(ring, t);
    if (kind == WEIGHTS)
        read_weights(ring, t, ")");
    for (bool more = kind == MATRIX; more; more = continues(t, ")")) {
        text_expect(t, "[");
        read_weights(ring, t, "]");
    }
    expect(weights_admissible(&ring->weights, ring->n), t, start,
           "the matrix order is not admissible: a column's first non-zero entry is negative");
}

void option_read(struct problem *p, struct text *t, enum option_key key)
{
    if (key == ORDER)
        read_order(&p->ring, t);
    else if (key == RANK)
        p->ring.rank = text_count(t, 1000000, "the rank");
    else if (key == MODULE_ORDER)
        p->ring.module_order = read_choice(t, module_order_names, "module-order");
    else
        p->eliminate = text_count(t, p->ring.n - 1, "the number of variables to eliminate");
    p->ring.vectors |= key == RANK;
    expect(strchr("\n", *text_next(t)), t, text_next(t), "unexpected text after the option");
}

/* The canonical spelling of the order on the variables after the skipped ones. */
void order_spell(string *out, const struct ring *ring, uint32_t skipped)
{
    string parts = {0}; /* each after a comma */
    bool matrix = ring->kind == MATRIX, blocks = ring->block_of[skipped + 1].last < ring->n;
    for (size_t i = 0; i < ring->weights.count; i++) {
        size_t before = parts.count;
        bool zero = true;
        for (uint32_t v = skipped; v < ring->n; v++) {
            int32_t value = ring->weights.at[i].at[v].value;
            string_print(&parts, matrix && v == skipped ? ",[%d" : ",%d", value);
            zero &= !value;
        }
        string_add(&parts, "]", matrix);
        parts.count = matrix && zero ? before : parts.count;
    }
    for (uint32_t v = skipped; blocks && v < ring->n; v = ring->block_of[v + 1].last)
        string_print(&parts, ",%s:%u", order_names[ring->block_of[v + 1].kind],
                     ring->block_of[v + 1].last - v);
    if (parts.count)
        string_print(out, "%s(%.*s)", order_names[ring->kind], (int)parts.count - 1, parts.at + 1);
    else
        string_print(out, "%s", order_names[ring->block_of[ring->n].kind]);
    free(parts.at);
}
