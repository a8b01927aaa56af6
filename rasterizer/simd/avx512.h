/* Sixteen lanes. scalar.h says what each operation means. */
#ifndef RZ_SIMD_AVX512_H
#define RZ_SIMD_AVX512_H

#include <immintrin.h>

#define LANES 16
#define BUILD_NAME(name) name##_avx512
#define MASK_TYPE __mmask16

#include "simd/vector_types.h"

LANE_OP floats splat(float value)
{
    return _mm512_set1_ps(value);
}

LANE_OP ints splat_int(int32_t value)
{
    return (ints)_mm512_set1_epi32(value);
}

LANE_OP ints round_to_ints(floats v)
{
    return (ints)_mm512_cvtps_epi32(v);
}

LANE_OP ints floor_to_ints(floats v)
{
    return (ints)_mm512_cvt_roundps_epi32(v, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
}

LANE_OP floats round_down(floats v)
{
    return _mm512_floor_ps(v);
}

LANE_OP floats square_root(floats v)
{
    return _mm512_sqrt_ps(v);
}

LANE_OP mask less(floats a, floats b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

LANE_OP mask at_most(floats a, floats b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ);
}

LANE_OP mask less_ints(ints a, ints b)
{
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

LANE_OP mask equal_ints(ints a, ints b)
{
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}

LANE_OP mask and_not(mask a, mask b)
{
    return _kandn_mask16(b, a);
}

/* Left to widen the mask itself, GCC 12 may spill it as 16 bits and load it again as 64. */
LANE_OP unsigned lane_bits(mask m)
{
    unsigned bits;
    __asm__("kmovw %1, %0" : "=r"(bits) : "k"(m));
    return bits;
}

LANE_OP floats choose(mask m, floats yes, floats no)
{
    return _mm512_mask_blend_ps(m, no, yes);
}

LANE_OP ints choose_ints(mask m, ints yes, ints no)
{
    return (ints)_mm512_mask_blend_epi32(m, (__m512i)no, (__m512i)yes);
}

LANE_OP floats min(floats a, floats b)
{
    return _mm512_min_ps(a, b);
}

LANE_OP floats max(floats a, floats b)
{
    return _mm512_max_ps(a, b);
}

LANE_OP ints min_ints(ints a, ints b)
{
    return (ints)_mm512_min_epi32((__m512i)a, (__m512i)b);
}

LANE_OP ints max_ints(ints a, ints b)
{
    return (ints)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

/* Transposes each group of four lanes. */
LANE_OP vec4 transpose(vec4 q)
{
    __m512 xy_low = _mm512_unpacklo_ps(q.x, q.y), xy_high = _mm512_unpackhi_ps(q.x, q.y);
    __m512 zw_low = _mm512_unpacklo_ps(q.z, q.w), zw_high = _mm512_unpackhi_ps(q.z, q.w);
    return (vec4){_mm512_shuffle_ps(xy_low, zw_low, 0x44), _mm512_shuffle_ps(xy_low, zw_low, 0xee),
                  _mm512_shuffle_ps(xy_high, zw_high, 0x44),
                  _mm512_shuffle_ps(xy_high, zw_high, 0xee)};
}

LANE_OP floats load_records(records from, int lane)
{
    __m512 v = _mm512_castps128_ps512(_mm_loadu_ps(record_of(from, lane)));
    v = _mm512_insertf32x4(v, _mm_loadu_ps(record_of(from, lane + 4)), 1);
    v = _mm512_insertf32x4(v, _mm_loadu_ps(record_of(from, lane + 8)), 2);
    return _mm512_insertf32x4(v, _mm_loadu_ps(record_of(from, lane + 12)), 3);
}

LANE_OP void store_records(float (*to)[4], floats v)
{
    _mm_storeu_ps(to[0], _mm512_castps512_ps128(v));
    _mm_storeu_ps(to[4], _mm512_extractf32x4_ps(v, 1));
    _mm_storeu_ps(to[8], _mm512_extractf32x4_ps(v, 2));
    _mm_storeu_ps(to[12], _mm512_extractf32x4_ps(v, 3));
}

#define HAVE_PACK
LANE_OP void pack(int32_t *to, mask chosen, ints v)
{
    /* Through a register: compressing straight to memory is very slow on some CPUs. */
    _mm512_storeu_si512(to, _mm512_maskz_compress_epi32(chosen, (__m512i)v));
}

#endif
