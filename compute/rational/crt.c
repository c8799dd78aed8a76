#include "compute/rational/crt.h"

#include "compute/base/memory.h"

/* A leaf keeps its product divided by each two of its primes; above that is a product tree. */
enum { LEAF_PRIMES = 128 };

struct crt_node {
    size_t first, count;
    mpz_t product;
    struct crt_node *left, *right;
    mpz_t *cofactors;
};

static unsigned long prime_at(const struct crt *crt, const struct crt_node *node, size_t index)
{
    return index < node->count ? (unsigned long)crt->fields[node->first + index].prime : 1;
}

static struct crt_node *build(const struct crt *crt, size_t first, size_t count)
{
    struct crt_node *node = NEW(struct crt_node, 1);
    *node = (struct crt_node){.first = first, .count = count};
    mpz_init_set_ui(node->product, 1);
    if (count > LEAF_PRIMES) {
        node->left = build(crt, first, count / 2);
        node->right = build(crt, first + count / 2, count - count / 2);
        mpz_mul(node->product, node->left->product, node->right->product);
        return node;
    }
    for (size_t i = 0; i < count; i++)
        mpz_mul_ui(node->product, node->product, prime_at(crt, node, i));
    node->cofactors = NEW(mpz_t, (count + 1) / 2);
    for (size_t i = 0; i < count; i += 2) {
        mpz_init(node->cofactors[i / 2]);
        mpz_divexact_ui(node->cofactors[i / 2], node->product,
                        prime_at(crt, node, i) * prime_at(crt, node, i + 1));
    }
    return node;
}

static void destroy(struct crt_node *node)
{
    if (node->left) {
        destroy(node->left);
        destroy(node->right);
    }
    for (size_t i = 0; node->cofactors && i < node->count; i += 2)
        mpz_clear(node->cofactors[i / 2]);
    mpz_clear(node->product);
    memory_free(node->cofactors);
    memory_free(node);
}

/* `outside` is the product of the primes outside the node, modulo those inside. */
static void find_weights(struct crt *crt, const struct crt_node *node, const mpz_t outside)
{
    mpz_t rest;
    mpz_init(rest);
    for (int side = 0; node->left && side < 2; side++) {
        const struct crt_node *child = side ? node->right : node->left;
        mpz_mul(rest, outside, (side ? node->left : node->right)->product);
        mpz_mod(rest, rest, child->product);
        find_weights(crt, child, rest);
    }
    for (size_t i = 0; !node->left && i < node->count; i++) {
        unsigned long p = prime_at(crt, node, i);
        unsigned long others =
            mpz_fdiv_ui(node->cofactors[i / 2], p) * prime_at(crt, node, i ^ 1) % p;
        crt->weights[node->first + i] =
            word_inverse((int32_t)(others * mpz_fdiv_ui(outside, p) % p), (int32_t)p);
    }
    mpz_clear(rest);
}

void crt_init(struct crt *crt, const uint32_t *primes, size_t count)
{
    *crt = (struct crt){
        .count = count, .fields = NEW(struct field, count), .weights = NEW(int32_t, count)};
    for (size_t i = 0; i < count; i++)
        field_init_word(&crt->fields[i], primes[i]);
    crt->root = build(crt, 0, count);
    mpz_init_set(crt->modulus, crt->root->product);
    mpz_init_set_ui(crt->half, 1);
    find_weights(crt, crt->root, crt->half);
    mpz_tdiv_q_2exp(crt->half, crt->modulus, 1);
}

void crt_clear(struct crt *crt)
{
    for (size_t i = 0; i < crt->count; i++)
        field_clear(&crt->fields[i]);
    memory_free(crt->fields);
    memory_free(crt->weights);
    destroy(crt->root);
    mpz_clears(crt->modulus, crt->half, NULL);
}

static void combine_leaf(mpz_t value, const int32_t *coefficients, const struct crt *crt,
                         const struct crt_node *node)
{
    const mp_size_t size = (mp_size_t)mpz_size(node->product) + 1;
    mp_limb_t *sum = mpz_limbs_write(value, size);
    mpn_zero(sum, size);
    const int32_t *c = coefficients + node->first;
    for (size_t i = 0; i < node->count; i += 2) {
        int64_t p = (int64_t)prime_at(crt, node, i), q = (int64_t)prime_at(crt, node, i + 1);
        int64_t both = c[i] * q + (i + 1 < node->count ? c[i + 1] * p : 0);
        const mpz_srcptr cofactor = node->cofactors[i / 2];
        const mp_size_t own = (mp_size_t)mpz_size(cofactor);
        mp_limb_t carry = mpn_addmul_1(sum, mpz_limbs_read(cofactor), own,
                                       (mp_limb_t)(both < 0 ? both + p * q : both));
        mpn_add_1(sum + own, sum + own, size - own, carry);
    }
    mpz_limbs_finish(value, size);
}

static void combine(mpz_t value, const int32_t *coefficients, const struct crt *crt,
                    const struct crt_node *node)
{
    if (!node->left) {
        combine_leaf(value, coefficients, crt, node);
        return;
    }
    mpz_t right;
    mpz_init(right);
    combine(value, coefficients, crt, node->left);
    combine(right, coefficients, crt, node->right);
    mpz_mul(value, value, node->right->product);
    mpz_addmul(value, right, node->left->product);
    mpz_clear(right);
}

void crt_combine(mpz_t value, const int32_t *coefficients, const struct crt *crt)
{
    combine(value, coefficients, crt, crt->root);
    mpz_mod(value, value, crt->modulus);
    if (mpz_cmp(value, crt->half) > 0)
        mpz_sub(value, value, crt->modulus);
}
