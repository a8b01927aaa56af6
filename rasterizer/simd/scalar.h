/* One lane: plain C, and the definition of each operation. */
#ifndef RZ_SIMD_SCALAR_H
#define RZ_SIMD_SCALAR_H

#include <math.h>

#define LANES 1
#define LANE(v, lane) ((&(v))[lane])

typedef float floats;
typedef int32_t ints;
typedef uint32_t unsigned_ints;
typedef bool mask;

typedef struct vec4 {
    floats x, y, z, w;
} vec4;

LANE_OP floats splat(float value)
{
    return value;
}

LANE_OP ints splat_int(int32_t value)
{
    return value;
}

LANE_OP floats to_floats(ints v)
{
    return (float)v;
}

/* Ties go to the even neighbour. Both conversions need a value that fits. */
LANE_OP ints round_to_ints(floats v)
{
    return (int32_t)lrintf(v);
}

LANE_OP ints floor_to_ints(floats v)
{
    int32_t truncated = (int32_t)v;
    return truncated - ((float)truncated > v);
}

LANE_OP floats round_down(floats v)
{
    return floorf(v);
}

/* Shifts zeros in, where >> would copy the sign. */
LANE_OP ints shift_right(ints v, int bits)
{
    return (int32_t)((uint32_t)v >> bits);
}

LANE_OP floats square_root(floats v)
{
    return sqrtf(v);
}

/* Both give b if either is NaN, so max(x, 0) turns NaN into 0. */
LANE_OP floats min(floats a, floats b)
{
    return a < b ? a : b;
}

LANE_OP floats max(floats a, floats b)
{
    return a > b ? a : b;
}

LANE_OP ints min_ints(ints a, ints b)
{
    return a < b ? a : b;
}

LANE_OP ints max_ints(ints a, ints b)
{
    return a > b ? a : b;
}

LANE_OP mask less(floats a, floats b)
{
    return a < b;
}

LANE_OP mask at_most(floats a, floats b)
{
    return a <= b;
}

LANE_OP mask less_ints(ints a, ints b)
{
    return a < b;
}

LANE_OP mask equal_ints(ints a, ints b)
{
    return a == b;
}

LANE_OP mask and_not(mask a, mask b)
{
    return a && !b;
}

LANE_OP unsigned lane_bits(mask m)
{
    return m;
}

LANE_OP floats choose(mask m, floats yes, floats no)
{
    return m ? yes : no;
}

LANE_OP ints choose_ints(mask m, ints yes, ints no)
{
    return m ? yes : no;
}

/* The first four 32-bit fields of each lane's record. */
LANE_OP vec4 gather(records from)
{
    vec4 fields;
    memcpy(&fields, record_of(from, 0), sizeof fields);
    return fields;
}

/* The reverse: to[lane] receives that lane's four fields. */
LANE_OP void interleave(float to[LANES][4], vec4 fields)
{
    memcpy(to, &fields, sizeof fields);
}

#endif
