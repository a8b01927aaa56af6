/* Four lanes on AArch64. scalar.h says what each operation means. */
#ifndef RZ_SIMD_NEON_H
#define RZ_SIMD_NEON_H

#include <arm_neon.h>

#define LANES 4
#define BUILD_NAME(name) name##_neon

#include "simd/vector_types.h"

LANE_OP floats splat(float value)
{
    return vdupq_n_f32(value);
}

LANE_OP ints splat_int(int32_t value)
{
    return vdupq_n_s32(value);
}

LANE_OP ints round_to_ints(floats v)
{
    return vcvtnq_s32_f32(v);
}

LANE_OP ints floor_to_ints(floats v)
{
    return vcvtmq_s32_f32(v);
}

LANE_OP floats round_down(floats v)
{
    return vrndmq_f32(v);
}

LANE_OP floats square_root(floats v)
{
    return vsqrtq_f32(v);
}

LANE_OP unsigned lane_bits(mask m)
{
    return (unsigned)vaddvq_s32(m & (ints){1, 2, 4, 8});
}

LANE_OP floats choose(mask m, floats yes, floats no)
{
    return vbslq_f32((uint32x4_t)m, yes, no);
}

LANE_OP ints choose_ints(mask m, ints yes, ints no)
{
    return vbslq_s32((uint32x4_t)m, yes, no);
}

LANE_OP floats min(floats a, floats b)
{
    /* Not vminq_f32, which treats NaN and -0 differently. */
    return choose(a < b, a, b);
}

LANE_OP floats max(floats a, floats b)
{
    return choose(a > b, a, b);
}

LANE_OP ints min_ints(ints a, ints b)
{
    return vminq_s32(a, b);
}

LANE_OP ints max_ints(ints a, ints b)
{
    return vmaxq_s32(a, b);
}

LANE_OP floats load_record(records from, int lane)
{
    floats record;
    memcpy(&record, record_of(from, lane), sizeof record);
    return record;
}

LANE_OP vec4 gather(records from)
{
    float32x4x2_t even = vzipq_f32(load_record(from, 0), load_record(from, 2));
    float32x4x2_t odd = vzipq_f32(load_record(from, 1), load_record(from, 3));
    return (vec4){vzip1q_f32(even.val[0], odd.val[0]), vzip2q_f32(even.val[0], odd.val[0]),
                  vzip1q_f32(even.val[1], odd.val[1]), vzip2q_f32(even.val[1], odd.val[1])};
}

LANE_OP void interleave(float to[LANES][4], vec4 fields)
{
    vst4q_f32(to[0], ((float32x4x4_t){{fields.x, fields.y, fields.z, fields.w}}));
}

#endif
