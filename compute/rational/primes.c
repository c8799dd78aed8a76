#include "compute/rational/primes.h"

static bool passes_strong_test(uint64_t n, uint64_t base)
{
    int twos = __builtin_ctzll(n - 1);
    uint64_t x = 1;
    for (uint64_t exponent = (n - 1) >> twos; exponent; exponent >>= 1, base = base * base % n)
        x = exponent & 1 ? x * base % n : x;
    if (x == 1)
        return true;
    for (; twos > 0; twos--, x = x * x % n)
        if (x == n - 1)
            return true;
    return false;
}

/* No composite below 4,759,123,141 passes the bases 2, 7 and 61 (Jaeschke). */
uint32_t prime_draw(struct random *random)
{
    for (;;) {
        uint32_t n = (1U << 30) + random_below(random, 1U << 30);
        n |= 1;
        if (n % 3 && n % 5 && n % 7 && passes_strong_test(n, 2) && passes_strong_test(n, 7) &&
            passes_strong_test(n, 61))
            return n;
    }
}

static void absorb_number(struct random *random, const mpz_t number)
{
    for (size_t i = 0; i < mpz_size(number); i++)
        random_absorb(random, mpz_getlimbn(number, (mp_size_t)i));
}

void primes_absorb(const struct engine *engine, const struct elements *elements)
{
    for (size_t i = 0; i < elements->count; i++) {
        const struct vector *vector = &elements->items[i]->coefficients;
        absorb_number(&engine->workspace->primes, vector->denominator);
        for (size_t t = 0; t < vector->count; t++)
            absorb_number(&engine->workspace->primes, vector->numbers[t]);
    }
}

static bool reduce_all(struct elements *images, const struct elements *elements,
                       const struct field *field)
{
    images->count = 0;
    for (size_t i = 0; i < elements->count; i++) {
        const struct element *element = elements->items[i];
        struct vector image;
        if (!vector_init_image(&image, &element->coefficients, field) ||
            (!element_is_zero(element) && vector_is_zero_at(&image, element->list->count)))
            return false;
        PUSH(*images, element_like(element, image));
    }
    return true;
}

void primes_reduce(struct engine *modular, struct elements *images, const struct elements *elements,
                   const struct engine *engine)
{
    struct field *field = NEW(struct field, 1);
    *images = (struct elements){0};
    do
        field_init_word(field, prime_draw(&engine->workspace->primes));
    while (!reduce_all(images, elements, field));
    *modular = *engine;
    modular->field = field;
    engine->workspace->progress.primes++;
}
