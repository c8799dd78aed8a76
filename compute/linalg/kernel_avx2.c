/* The kernel for AVX2: six rows of two vectors take 12 of its 16 registers. */
#include "compute/linalg/kernel.h"

#ifdef __x86_64__

#include <immintrin.h>

#define TARGET __attribute__((target("avx2,fma")))
#define INLINE TARGET __attribute__((always_inline)) static inline

typedef __m256i vec;
enum { LANES = 4, STRIDE = 2 };

INLINE vec vec_load(const int64_t *cells)
{
    return _mm256_loadu_si256((const __m256i_u *)cells);
}

INLINE void vec_store(int64_t *cells, vec value)
{
    _mm256_storeu_si256((__m256i_u *)cells, value);
}

INLINE vec vec_widen(const int32_t *words)
{
    return _mm256_cvtepi32_epi64(_mm_loadu_si128((const __m128i_u *)words));
}

INLINE vec vec_broadcast(int32_t word)
{
    return _mm256_set1_epi32(word);
}

INLINE vec vec_add_product(vec sum, vec a, vec b)
{
    return _mm256_add_epi64(sum, _mm256_mul_epi32(a, b));
}

INLINE vec vec_fold(vec value, vec fold)
{
    vec low = _mm256_blend_epi32(value, _mm256_setzero_si256(), 0xaa);
    return vec_add_product(low, _mm256_srli_epi64(value, 32), fold);
}

/* The value over 2^31, rounded down, as a factor. */
INLINE vec vec_quotient(vec value)
{
    return _mm256_srli_epi64(value, PLANE_BITS);
}

INLINE uint32_t vec_nonzero(vec value)
{
    vec zero = _mm256_cmpeq_epi64(value, _mm256_setzero_si256());
    return (uint32_t)_mm256_movemask_pd(_mm256_castsi256_pd(zero)) ^ 0xfU;
}

/* AVX2 does not convert 64-bit integers. But next to this number doubles are the integers, so below
 * 2^51 adding it rounds, and its bits plus an integer are the sum's bits. */
#define ROUNDER _mm256_set1_pd(0x1.8p52)

INLINE __m256d to_doubles(vec small)
{
    return _mm256_castsi256_pd(small + _mm256_castpd_si256(ROUNDER)) - ROUNDER;
}

/* The value is high + low, both exact doubles, each made by putting 32 bits under an exponent. The
 * first quotient is below 2^50 and within 1 of high's, so the fused remainders are exact. The
 * second is the nearest. A bias of 1/4 in low sends the tie of p = 2 to the residue 1, and is
 * rounded away. */
#define HAS_VEC_CENTRE
INLINE vec vec_centre(vec value, const int64_t *primes, const double *reciprocals)
{
    const __m256d high_zero = _mm256_set1_pd(0x1p84 + 0x1p63), low_zero = _mm256_set1_pd(0x1p52);
    __m256d prime = to_doubles(vec_load(primes)), reciprocal = _mm256_loadu_pd(reciprocals);
    vec high_bits = _mm256_srli_epi64(value, 32) ^ _mm256_castpd_si256(high_zero);
    vec low_bits = _mm256_blend_epi32(value, _mm256_castpd_si256(low_zero), 0xaa);
    __m256d high = _mm256_castsi256_pd(high_bits) - high_zero;
    __m256d low = _mm256_castsi256_pd(low_bits) - low_zero - 0.25;
    __m256d quotient = _mm256_fmadd_pd(high, reciprocal, ROUNDER) - ROUNDER;
    __m256d rest = _mm256_fnmadd_pd(quotient, prime, high) + low;
    quotient = _mm256_fmadd_pd(rest, reciprocal, ROUNDER) - ROUNDER;
    rest = _mm256_fnmadd_pd(quotient, prime, rest);
    return _mm256_castpd_si256(rest + ROUNDER) - _mm256_castpd_si256(ROUNDER);
}

static bool is_supported(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

#include "compute/linalg/kernel_loops.h"

const struct kernel kernel_avx2 = KERNEL_NAMED("avx2");

#endif
