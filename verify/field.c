/* Prime fields, and the random draws of spec 7, which come from the operating system alone. */
#include "algebra.h"

void field_init(struct field *k, const mpz_t prime)
{
    *k = (struct field){0};
    mpz_init_set(k->prime, prime);
    k->word = mpz_cmp_ui(prime, LARGEST) <= 0 ? (uint32_t)mpz_get_ui(prime) : 0;
    k->reciprocal = k->word ? UINT64_MAX / k->word : 0;
    INTEGER(power);
    for (mpz_set_ui(power, 1); mpz_sgn(prime) && mpz_sizeinbase(power, 2) <= 64; k->draws++)
        mpz_mul(power, power, prime);
}

/* Uniform among the primes of 128 bits: each candidate is drawn afresh. */
void field_init_random(struct field *k)
{
    INTEGER(q);
    INTEGER(bound);
    for (mpz_setbit(bound, 127); !is_prime(q); mpz_setbit(q, 127))
        random_integer(q, bound);
    field_init(k, q);
}

bool field_reduce(mpq_t value, const struct field *k)
{
    if (!mpz_sgn(k->prime))
        return true;
    mpz_ptr below = mpq_denref(value);
    if (mpz_cmp_ui(below, 1) != 0 && !mpz_invert(below, below, k->prime))
        return false;
    mpz_mul(mpq_numref(value), mpq_numref(value), below);
    mpz_mod(mpq_numref(value), mpq_numref(value), k->prime);
    mpz_set_ui(below, 1);
    return true;
}

uint32_t word_inverse(uint32_t a, const struct field *k)
{
    INTEGER(inverse);
    mpz_set_ui(inverse, a);
    mpz_invert(inverse, inverse, k->prime);
    return (uint32_t)mpz_get_ui(inverse);
}

static uint32_t random_bits(void)
{
    static uint32_t pool[64];
    static size_t used;
    if (used % 64 == 0 && getentropy(pool, sizeof pool))
        stop(UNKNOWN, "chance", "the system gives no random bytes");
    return pool[used++ % 64];
}

/* These two are uniform below the bound, because a draw that is too large is discarded. */
uint32_t random_word(uint32_t bound)
{
    uint32_t value = random_bits() >> __builtin_clz(bound);
    return value < bound ? value : random_word(bound);
}

void random_integer(mpz_t value, const mpz_t bound)
{
    size_t bits = mpz_sizeinbase(bound, 2);
    do {
        for (size_t i = 0; i < bits; i += 32) {
            mpz_mul_2exp(value, value, 32);
            mpz_add_ui(value, value, random_bits());
        }
        mpz_fdiv_r_2exp(value, value, bits);
    } while (mpz_cmp(value, bound) >= 0);
}
