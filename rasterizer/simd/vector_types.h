/* What the vector builds share: all that GCC's and Clang's vector extensions can say themselves. */
#ifndef RZ_SIMD_VECTOR_TYPES_H
#define RZ_SIMD_VECTOR_TYPES_H

#define LANE(v, lane) ((v)[lane])

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t unsigned_ints __attribute__((vector_size(4 * LANES)));

typedef struct vec4 {
    floats x, y, z, w;
} vec4;

LANE_OP floats to_floats(ints v)
{
    return __builtin_convertvector(v, floats);
}

LANE_OP ints shift_right(ints v, int bits)
{
    return (ints)((unsigned_ints)v >> bits);
}

#ifdef MASK_TYPE
typedef MASK_TYPE mask;
#else
typedef ints mask; /* -1 or 0 in each lane */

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
    return a & ~b;
}
#endif

#endif
