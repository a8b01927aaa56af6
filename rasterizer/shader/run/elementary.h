/* The elementary functions of GLSL. A GPU's differ from one maker to the next; these use only
 * + - * / and so give the same bits everywhere. The polynomials are minimax fits, and their error
 * bounds are tested. Their coefficients are part of every shader's pixels. */
#ifndef RZ_SHADER_RUN_ELEMENTARY_H
#define RZ_SHADER_RUN_ELEMENTARY_H

#include <math.h>

#include "simd/maths.h"

/* Adding this leaves no bits for a fraction, and so rounds to the nearest, with ties to even. The
 * whole number is then in the sum's low bits. For a size below 2^22. */
#define ROUNDER 0x1.8p23f

LANE_OP mask is_number(floats x)
{
    return at_most(x, x);
}

LANE_OP floats with_sign_of(floats size, floats sign)
{
    return from_bits(bits_of(size) | (bits_of(sign) & INT32_MIN));
}

/* The sine of x - turns * pi. Pi is taken in four parts, of which three have so few bits that their
 * products are exact: Cody and Waite, "Software Manual for the Elementary Functions", 1980. */
LANE_OP floats sine_after(floats x, floats turns, ints negates)
{
    floats r =
        x - turns * 0x1.92p1f - turns * 0x1.fap-11f - turns * 0x1.54p-19f - turns * 0x1.10b462p-29f;
    r = clamp(r, -1.6f, 1.6f); /* which only a huge x needs */
    floats t = r * r;
    floats series = -0.166666597f + t * (0.00833305996f + t * (-0.000198088499f + t * 2.6046e-06f));
    floats sine = clamp(r + r * t * series, -1, 1);
    return from_bits(bits_of(sine) ^ (ints)((unsigned_ints)negates << 31)) + x * 0.0f;
}

/* Both are within 2e-7 up to a size of 30,000, and always from -1 to 1, or NaN for infinity. */
static inline floats shader_sin(floats x)
{
    floats rounded = x * 0.318309886f + ROUNDER;
    return sine_after(x, rounded - ROUNDER, bits_of(rounded));
}

static inline floats shader_cos(floats x)
{
    floats rounded = x * 0.318309886f + 0.5f + ROUNDER;
    return sine_after(x, rounded - ROUNDER - 0.5f, bits_of(rounded));
}

/* Within 4e-7. It is 0 at the origin. */
static inline floats shader_atan2(floats y, floats x)
{
    floats across = absolute(x), up = absolute(y);
    mask is_steep = less(across, up);
    floats longer = choose(is_steep, up, across);
    floats s = choose(is_steep, across, up) / max(splat(0x1p-149f), longer), t = s * s;
    floats high = -0.0758057609f + t * (0.0435535163f + t * (-0.0165811684f + t * 0.00297458656f));
    floats series =
        -0.333331674f + t * (0.199941367f + t * (-0.142142087f + t * (0.106789395f + t * high)));
    floats angle = s + s * t * series;
    angle = choose(is_steep, 1.57079633f - angle, angle);
    angle = choose(less(x, splat(0)), 3.14159265f - angle, angle);
    return choose(less(y, splat(0)), -angle, angle);
}

/* To a relative error of 2e-7, and exact for a whole x. Below 2^-125 it is 0, as on a GPU. */
static inline floats shader_exp2(floats x)
{
    floats limited = clamp(x, -125, 128), rounded = limited + ROUNDER;
    floats t = limited - (rounded - ROUNDER);
    floats high = 0.00961800385f + t * (0.00134002697f + t * 0.000154762994f);
    floats fraction =
        1.0f + t * (0.693147182f + t * (0.240226507f + t * (0.055503279f + t * high)));
    floats half_power = from_bits((ints)((unsigned_ints)(bits_of(rounded) + 126) << 23));
    return choose(at_most(splat(-125), x), 2.0f * fraction * half_power, max(splat(0), x));
}

/* To a relative error of 3e-7, and exact for a power of 2. It is NaN below 0. */
static inline floats shader_log2(floats x)
{
    /* x = 2^exponent * m, with m between sqrt(1/2) and sqrt(2). */
    const int32_t root_half = 0x3f3504f3;
    mask is_tiny = less(x, splat(0x1p-126f));
    ints offset = bits_of(x * choose(is_tiny, splat(0x1p24f), splat(1))) - root_half;
    floats exponent = to_floats(offset >> 23) - choose(is_tiny, splat(24), splat(0));
    floats m = from_bits((offset & 0x7fffff) + root_half), s = (m - 1.0f) / (m + 1.0f), t = s * s;
    floats logarithm =
        exponent + s * (2.88539004f + t * (0.961798847f + t * (0.576713622f + t * 0.431754798f)));
    floats edge =
        choose(less(x, splat(0)), splat(NAN), choose(at_most(x, splat(0)), splat(-INFINITY), x));
    return choose(positive(x) & less(x, splat(INFINITY)), logarithm, edge);
}

#endif
