/* Eight lanes. scalar.h says what each operation means. */
#ifndef RZ_SIMD_AVX2_H
#define RZ_SIMD_AVX2_H

#include <immintrin.h>

#define LANES 8
#define BUILD_NAME(name) name##_avx2

#include "simd/vector_types.h"

LANE_OP floats splat(float value)
{
    return _mm256_set1_ps(value);
}

LANE_OP ints splat_int(int32_t value)
{
    return (ints)_mm256_set1_epi32(value);
}

LANE_OP ints round_to_ints(floats v)
{
    return (ints)_mm256_cvtps_epi32(v);
}

LANE_OP ints floor_to_ints(floats v)
{
    return (ints)_mm256_cvtps_epi32(_mm256_floor_ps(v));
}

LANE_OP floats round_down(floats v)
{
    return _mm256_floor_ps(v);
}

LANE_OP floats square_root(floats v)
{
    return _mm256_sqrt_ps(v);
}

LANE_OP unsigned lane_bits(mask m)
{
    return (unsigned)_mm256_movemask_ps((__m256)m);
}

LANE_OP floats choose(mask m, floats yes, floats no)
{
    return _mm256_blendv_ps(no, yes, (__m256)m);
}

LANE_OP ints choose_ints(mask m, ints yes, ints no)
{
    return (ints)choose(m, (floats)yes, (floats)no);
}

LANE_OP floats min(floats a, floats b)
{
    return _mm256_min_ps(a, b);
}

LANE_OP floats max(floats a, floats b)
{
    return _mm256_max_ps(a, b);
}

LANE_OP ints min_ints(ints a, ints b)
{
    return (ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

LANE_OP ints max_ints(ints a, ints b)
{
    return (ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

/* Transposes each group of four lanes. */
LANE_OP vec4 transpose(vec4 q)
{
    __m256 xy_low = _mm256_unpacklo_ps(q.x, q.y), xy_high = _mm256_unpackhi_ps(q.x, q.y);
    __m256 zw_low = _mm256_unpacklo_ps(q.z, q.w), zw_high = _mm256_unpackhi_ps(q.z, q.w);
    return (vec4){_mm256_shuffle_ps(xy_low, zw_low, 0x44), _mm256_shuffle_ps(xy_low, zw_low, 0xee),
                  _mm256_shuffle_ps(xy_high, zw_high, 0x44),
                  _mm256_shuffle_ps(xy_high, zw_high, 0xee)};
}

LANE_OP floats load_records(records from, int lane)
{
    return _mm256_loadu2_m128(record_of(from, lane + 4), record_of(from, lane));
}

LANE_OP void store_records(float (*to)[4], floats v)
{
    _mm256_storeu2_m128(to[4], to[0], v);
}

#define HAVE_PACK
LANE_OP void pack(int32_t *to, mask chosen, ints v)
{
    /* For each choice among four lanes, their numbers, one to a byte. */
    static const uint32_t orders[16] = {0,      0,        0x01,     0x0100,    0x02,   0x0200,
                                        0x0201, 0x020100, 0x03,     0x0300,    0x0301, 0x030100,
                                        0x0302, 0x030200, 0x030201, 0x03020100};
    unsigned low = lane_bits(chosen) & 15, high = lane_bits(chosen) >> 4;
    uint64_t order = orders[low] | (uint64_t)(orders[high] + 0x04040404)
                                       << 8 * __builtin_popcount(low);
    __m256i lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)order));
    _mm256_storeu_si256((__m256i_u *)to, _mm256_permutevar8x32_epi32((__m256i)v, lanes));
}

#endif
