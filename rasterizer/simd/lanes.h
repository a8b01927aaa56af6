/* SIMD types, over which every file named *.lanes.c is written once and compiled several times.
 *
 * `floats` and `ints` hold LANES numbers, and + - * / & | << >> work on each lane. A `mask` holds
 * one truth value for each, and takes & and |. In the scalar build LANES is 1, and the three are
 * plain float, int32_t and bool.
 *
 * scalar.h defines what every operation means. The other headers must give the same bits, so they
 * hold nothing approximate, and no operation lets one lane's value affect another's. */
#ifndef RZ_SIMD_LANES_H
#define RZ_SIMD_LANES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Inlined even without optimisation, and stepped over by debuggers, like an operator. */
#ifdef __clang__
#define LANE_OP static inline __attribute__((always_inline, nodebug))
#else
#define LANE_OP static inline __attribute__((always_inline, artificial))
#endif

/* For the steps of a stage. With optimisation they are inlined, and so specialised by any constant
 * arguments; without, they are ordinary functions to step into. */
#if defined(__OPTIMIZE__) && !defined(RZ_LESS_INLINING) /* which sanitizers take minutes over */
#define INLINED static inline __attribute__((always_inline))
#else
#define INLINED static inline
#endif

/* Begins the declaration of a function that a *.lanes.c file shares. The scalar build exports it.
 * Each vector build is compiled as one unit, and keeps its copy to itself. */
#ifdef RZ_LANES_ONE_UNIT
#define STAGE static
#else
#define STAGE
#endif

/* Where each lane's record is: at base + size * index[lane * index_step]. */
typedef struct records {
    const void *base;
    size_t size;
    const uint32_t *index;
    size_t index_step;
} records;

LANE_OP const void *record_of(records from, int lane)
{
    return (const char *)from.base + from.size * from.index[lane * from.index_step];
}

#if defined(RZ_LANES_AVX512)
#include "simd/avx512.h"
#elif defined(RZ_LANES_AVX2)
#include "simd/avx2.h"
#elif defined(RZ_LANES_SSE2)
#include "simd/sse2.h"
#elif defined(RZ_LANES_NEON)
#include "simd/neon.h"
#else
#include "simd/scalar.h"
#endif

#define ALL_LANES ((1U << LANES) - 1)

LANE_OP floats load(const float *from)
{
    floats v;
    memcpy(&v, from, sizeof v);
    return v;
}

LANE_OP ints load_ints(const int32_t *from)
{
    ints v;
    memcpy(&v, from, sizeof v);
    return v;
}

LANE_OP void store(float *to, floats v)
{
    memcpy(to, &v, sizeof v);
}

LANE_OP void store_ints(int32_t *to, ints v)
{
    memcpy(to, &v, sizeof v);
}

LANE_OP ints bits_of(floats v)
{
    ints bits;
    memcpy(&bits, &v, sizeof bits);
    return bits;
}

LANE_OP floats from_bits(ints bits)
{
    floats v;
    memcpy(&v, &bits, sizeof v);
    return v;
}

static const uint32_t LANE_NUMBERS[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

LANE_OP ints lane_numbers(void)
{
    return load_ints((const int32_t *)LANE_NUMBERS);
}

LANE_OP mask first_lanes(int count)
{
    return less_ints(lane_numbers(), splat_int(count));
}

LANE_OP bool any(mask m)
{
    return lane_bits(m) != 0;
}

LANE_OP bool all(mask m)
{
    return lane_bits(m) == ALL_LANES;
}

LANE_OP int count_lanes(mask m)
{
    return LANES == 1 ? (int)lane_bits(m) : __builtin_popcount(lane_bits(m));
}

/* For `for (unsigned rest = lane_bits(m); rest; rest &= rest - 1)`. */
LANE_OP int lowest_bit(uint64_t bits)
{
    return __builtin_ctzll(bits);
}

LANE_OP mask invert(mask m)
{
    return and_not(first_lanes(LANES), m);
}

#if LANES > 4
/* Whole loads and a transpose take a fraction of the time of four gather instructions. */
LANE_OP vec4 gather(records from)
{
    return transpose((vec4){load_records(from, 0), load_records(from, 1), load_records(from, 2),
                            load_records(from, 3)});
}

LANE_OP void interleave(float to[LANES][4], vec4 fields)
{
    vec4 rows = transpose(fields);
    store_records(to + 0, rows.x);
    store_records(to + 1, rows.y);
    store_records(to + 2, rows.z);
    store_records(to + 3, rows.w);
}
#endif

/* The first four 32-bit fields of the records of an array that `index` chooses. */
LANE_OP vec4 gather_at(const void *base, size_t size, ints index)
{
    ints each = index;
#if LANES > 4
    /* Has the compiler load each index, which is twice as fast as picking it out of the vector. */
    __asm__("" : "+m"(each));
#endif
    return gather((records){base, size, (const uint32_t *)&each, 1});
}

#ifndef HAVE_PACK
/* Writes the chosen lanes side by side, and anything after them up to LANES values. */
LANE_OP void pack(int32_t *to, mask chosen, ints v)
{
    unsigned bits = lane_bits(chosen);
    for (int lane = 0; lane < LANES; lane++) {
        *to = LANE(v, lane);
        to += bits >> lane & 1;
    }
}
#endif

#endif
