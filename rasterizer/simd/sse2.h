/* Four lanes on any x86-64. scalar.h says what each operation means. */
#ifndef RZ_SIMD_SSE2_H
#define RZ_SIMD_SSE2_H

#include <emmintrin.h>

#define LANES 4
#define BUILD_NAME(name) name##_sse2

#include "simd/vector_types.h"

LANE_OP floats splat(float value)
{
    return _mm_set1_ps(value);
}

LANE_OP ints splat_int(int32_t value)
{
    return (ints)_mm_set1_epi32(value);
}

LANE_OP ints round_to_ints(floats v)
{
    return (ints)_mm_cvtps_epi32(v);
}

LANE_OP ints floor_to_ints(floats v)
{
    ints truncated = (ints)_mm_cvttps_epi32(v);
    return truncated + (to_floats(truncated) > v);
}

/* From 2^23 on a float has no fraction. The sign is put back for the sake of -0. */
LANE_OP floats round_down(floats v)
{
    ints whole = (ints)to_floats(floor_to_ints(v)) | ((ints)v & INT32_MIN);
    mask fits = (floats)((ints)v & INT32_MAX) < 0x1p23f;
    return (floats)((fits & whole) | (~fits & (ints)v));
}

LANE_OP floats square_root(floats v)
{
    return _mm_sqrt_ps(v);
}

LANE_OP unsigned lane_bits(mask m)
{
    return (unsigned)_mm_movemask_ps((__m128)m);
}

LANE_OP floats choose(mask m, floats yes, floats no)
{
    return (floats)((m & (ints)yes) | (~m & (ints)no));
}

LANE_OP ints choose_ints(mask m, ints yes, ints no)
{
    return (m & yes) | (~m & no);
}

LANE_OP floats min(floats a, floats b)
{
    return _mm_min_ps(a, b);
}

LANE_OP floats max(floats a, floats b)
{
    return _mm_max_ps(a, b);
}

LANE_OP ints min_ints(ints a, ints b)
{
    return choose_ints(a < b, a, b);
}

LANE_OP ints max_ints(ints a, ints b)
{
    return choose_ints(a > b, a, b);
}

LANE_OP vec4 transpose(vec4 q)
{
    __m128 xy_low = _mm_unpacklo_ps(q.x, q.y), xy_high = _mm_unpackhi_ps(q.x, q.y);
    __m128 zw_low = _mm_unpacklo_ps(q.z, q.w), zw_high = _mm_unpackhi_ps(q.z, q.w);
    return (vec4){_mm_movelh_ps(xy_low, zw_low), _mm_movehl_ps(zw_low, xy_low),
                  _mm_movelh_ps(xy_high, zw_high), _mm_movehl_ps(zw_high, xy_high)};
}

LANE_OP floats load_record(records from, int lane)
{
    return _mm_loadu_ps(record_of(from, lane));
}

LANE_OP vec4 gather(records from)
{
    return transpose((vec4){load_record(from, 0), load_record(from, 1), load_record(from, 2),
                            load_record(from, 3)});
}

LANE_OP void interleave(float to[LANES][4], vec4 fields)
{
    vec4 rows = transpose(fields);
    memcpy(to, &rows, sizeof rows);
}

#endif
