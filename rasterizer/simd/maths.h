/* Vectors and elementary functions on the lanes. The polynomials are minimax fits; their error
 * bounds are tested. Their coefficients are part of every picture's pixels. */
#ifndef RZ_SIMD_MATHS_H
#define RZ_SIMD_MATHS_H

#include "simd/lanes.h"

/* A point, a direction or a colour in each lane. */
typedef struct vec3 {
    floats x, y, z;
} vec3;

LANE_OP floats absolute(floats v)
{
    return from_bits(bits_of(v) & INT32_MAX);
}

/* NaN gives `low`. */
LANE_OP floats clamp(floats v, float low, float high)
{
    return min(max(v, splat(low)), splat(high));
}

/* v - floor(v), from 0 to 1. NaN and infinity give 0. */
LANE_OP floats fraction_of(floats v)
{
#if LANES > 4
    floats whole = round_down(v);
#else /* where that takes many instructions */
    v = clamp(v, -0x1p30f, 0x1p30f);
    floats whole = to_floats(floor_to_ints(v));
#endif
    return max(v - whole, splat(0));
}

LANE_OP floats mix(floats from, floats to, floats t)
{
    return from + (to - from) * t;
}

LANE_OP mask positive(floats v)
{
    return less(splat(0), v);
}

LANE_OP mask has_bits(ints v, int32_t bits)
{
    return less_ints(splat_int(0), v & bits);
}

LANE_OP vec3 splat3(const float v[3])
{
    return (vec3){splat(v[0]), splat(v[1]), splat(v[2])};
}

LANE_OP vec3 grey(floats v)
{
    return (vec3){v, v, v};
}

LANE_OP vec3 xyz(vec4 q)
{
    return (vec3){q.x, q.y, q.z};
}

LANE_OP vec3 add(vec3 a, vec3 b)
{
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

LANE_OP vec3 subtract(vec3 a, vec3 b)
{
    return (vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

LANE_OP vec3 multiply(vec3 a, vec3 b)
{
    return (vec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

LANE_OP vec3 scale(vec3 v, floats factor)
{
    return (vec3){v.x * factor, v.y * factor, v.z * factor};
}

LANE_OP vec3 mix3(vec3 from, vec3 to, floats t)
{
    return add(from, scale(subtract(to, from), t));
}

LANE_OP vec3 clamp3(vec3 v, float low, float high)
{
    return (vec3){clamp(v.x, low, high), clamp(v.y, low, high), clamp(v.z, low, high)};
}

LANE_OP vec3 choose3(mask m, vec3 yes, vec3 no)
{
    return (vec3){choose(m, yes.x, no.x), choose(m, yes.y, no.y), choose(m, yes.z, no.z)};
}

LANE_OP floats dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

LANE_OP vec3 cross(vec3 a, vec3 b)
{
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Less than any squared length that matters, but enough to divide by. */
#define TINY 1e-36f

/* The zero vector stays zero. */
LANE_OP vec3 normalize(vec3 v)
{
    return scale(v, 1.0f / square_root(max(dot(v, v), splat(TINY))));
}

LANE_OP floats largest_of(vec3 v)
{
    return max(v.x, max(v.y, v.z));
}

LANE_OP floats smallest_of(vec3 v)
{
    return min(v.x, min(v.y, v.z));
}

/* `v` mirrored about the unit vector `axis`. */
LANE_OP vec3 mirror(vec3 v, vec3 axis)
{
    return subtract(scale(axis, 2.0f * dot(axis, v)), v);
}

/* Some unit vector that is perpendicular to the unit vector `v`. */
LANE_OP vec3 perpendicular_to(vec3 v)
{
    floats zero = splat(0);
    return normalize(choose3(less(absolute(v.y), splat(0.99f)), (vec3){v.z, zero, -v.x},
                             (vec3){v.y, -v.x, zero}));
}

/* From 0 at `from` to 1 at `to`, with no kink at either. */
LANE_OP floats smooth_step(float from, float to, floats x)
{
    floats t = clamp((x - from) * (1 / (to - from)), 0, 1);
    return t * t * (3.0f - 2.0f * t);
}

/* A row of a matrix, times (v, 0) and times (v, 1). */
LANE_OP floats row_times_direction(const float *row, vec3 v)
{
    return row[0] * v.x + row[1] * v.y + row[2] * v.z;
}

LANE_OP floats row_times_point(const float *row, vec3 v)
{
    return row_times_direction(row, v) + row[3];
}

LANE_OP vec3 matrix_times(const float matrix[3][3], vec3 v)
{
    return (vec3){row_times_direction(matrix[0], v), row_times_direction(matrix[1], v),
                  row_times_direction(matrix[2], v)};
}

LANE_OP vec4 project(const float matrix[4][4], vec3 point)
{
    return (vec4){row_times_point(matrix[0], point), row_times_point(matrix[1], point),
                  row_times_point(matrix[2], point), row_times_point(matrix[3], point)};
}

/* For a positive, normal x, to a relative error of 1e-5. */
LANE_OP floats logarithm2(floats x)
{
    /* x = 2^exponent * (1 + t), with 1 + t between sqrt(1/2) and sqrt(2). */
    const int32_t root_half = 0x3f3504f3;
    ints offset = bits_of(x) - root_half;
    floats t = from_bits((offset & 0x7fffff) + root_half) - 1.0f, t2 = t * t;
    floats low = 1.44270162f - 0.721206363f * t;
    floats middle = 0.479811619f - 0.366492231f * t;
    floats high = 0.318203336f - 0.206193065f * t;
    return to_floats(offset >> 23) + t * (low + t2 * (middle + t2 * high));
}

/* To a relative error of 4e-6. It never goes below 2^-64: denormals are slow on many CPUs. */
LANE_OP floats exponential2(floats x)
{
    x = clamp(x, -64, 64);
    ints whole = round_to_ints(x);
    floats t = x - to_floats(whole), t2 = t * t;
    floats fraction =
        1.0f + 0.693124189f * t + t2 * (0.240240988f + 0.0559064677f * t + 0.00958285581f * t2);
    return fraction * from_bits((whole + 127) << 23);
}

/* For a base from 0 to 1, of which 0 counts as 2^-64. */
LANE_OP floats power_of_fraction(floats base, floats exponent)
{
    return exponential2(exponent * logarithm2(max(base, splat(0x1p-64f))));
}

/* The angle of (x, y) in turns, from -1/2 to 1/2, to within 2e-6. */
LANE_OP floats turns_to(floats x, floats y)
{
    floats across = absolute(x), up = absolute(y);
    floats t = min(across, up) / max(max(across, up), splat(TINY)), t2 = t * t;
    floats turns = t * (0.159133616f +
                        t2 * (-0.0525687980f +
                              t2 * (0.0286703306f + t2 * (-0.0135493378f + t2 * 0.00331600916f))));
    turns = choose(less(across, up), 0.25f - turns, turns);
    turns = choose(less(x, splat(0)), 0.5f - turns, turns);
    return choose(less(y, splat(0)), -turns, turns);
}

/* The cosine of an angle in turns, to within 1e-5 for the first few turns. */
LANE_OP floats cosine_of_turns(floats turns)
{
    turns = clamp(turns, -0x1p20f, 0x1p20f);
    floats t = 0.25f - absolute(turns - to_floats(round_to_ints(turns))), t2 = t * t;
    return t * (6.28316404f + t2 * (-41.3371423f + t2 * (81.3407669f - t2 * 70.9934272f)));
}

/* From linear light in 0..1 to sRGB in 0..255, to within 0.005. */
LANE_OP floats encode_srgb(floats linear)
{
    floats s = square_root(linear);
    floats curve = (-1.98558671f + 56.6475829f * s + linear * (446.08664f + 183.305429f * s)) /
                   (0.165160926f + 1.51735605f * s + linear);
    return choose(less(linear, splat(0.0031308f)), linear * (12.92f * 255), curve);
}

#endif
