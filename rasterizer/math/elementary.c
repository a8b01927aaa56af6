/* Each function reduces its argument to a small range and sums a Taylor series there, with enough
 * terms that rounding is the only error. tests/unit/test_elementary.c states the bounds. */
#include "math/elementary.h"

#include <math.h>
#include <stddef.h>

#define LN_2 0.693147180559945309417
#define LOG2_E 1.44269504088896340736
#define RADIANS_PER_DEGREE 0.0174532925199432957692
#define DEGREES_PER_RADIAN 57.2957795130823208768
#define SQRT_HALF 0.707106781186547524401

static const double inverse_factorials[] = {
    1.0,
    1.0,
    1.0 / 2,
    1.0 / 6,
    1.0 / 24,
    1.0 / 120,
    1.0 / 720,
    1.0 / 5040,
    1.0 / 40320,
    1.0 / 362880,
    1.0 / 3628800,
    1.0 / 39916800,
    1.0 / 479001600,
    1.0 / 6227020800,
    1.0 / 87178291200,
    1.0 / 1307674368000,
    1.0 / 20922789888000,
    1.0 / 355687428096000,
};

static const double inverse_odds[] = {
    1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,  1.0 / 11, 1.0 / 13, 1.0 / 15,
    1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23, 1.0 / 25, 1.0 / 27, 1.0 / 29,
    1.0 / 31, 1.0 / 33, 1.0 / 35, 1.0 / 37, 1.0 / 39, 1.0 / 41,
};

/* The polynomial in x whose coefficients are every `step`th of a table, by Horner's rule. */
static double series(const double *coefficients, size_t count, size_t step, double x)
{
    double sum = 0;
    while (count--)
        sum = sum * x + coefficients[count * step];
    return sum;
}

/* From 0 to 45 degrees. 30 and 45 give the values that a student would work out. */
static double small_sin(double degrees)
{
    if (degrees == 30)
        return 0.5;
    if (degrees == 45)
        return SQRT_HALF;
    double x = degrees * RADIANS_PER_DEGREE;
    return x - x * (x * x) * series(inverse_factorials + 3, 8, 2, -(x * x));
}

/* From 0 to 45 degrees. */
static double small_cos(double degrees)
{
    if (degrees == 45)
        return SQRT_HALF;
    double x = degrees * RADIANS_PER_DEGREE;
    return 1 - (x * x) * series(inverse_factorials + 2, 8, 2, -(x * x));
}

/* The sine of a non-negative angle plus some right angles. Every step of the reduction is exact. */
static double shifted_sin(double degrees, int right_angles)
{
    if (!isfinite(degrees))
        return NAN;
    double rest = degrees < 360 ? degrees : fmod(degrees, 360);
    for (; rest >= 90; right_angles++)
        rest -= 90;
    double magnitude;
    if (right_angles % 2)
        magnitude = rest <= 45 ? small_cos(rest) : small_sin(90 - rest);
    else
        magnitude = rest <= 45 ? small_sin(rest) : small_cos(90 - rest);
    return right_angles % 4 < 2 ? magnitude : 0 - magnitude;
}

double rz_sin(double degrees)
{
    return shifted_sin(fabs(degrees), degrees < 0 ? 2 : 0);
}

double rz_cos(double degrees)
{
    return shifted_sin(fabs(degrees), 1);
}

double rz_tan(double degrees)
{
    return rz_sin(degrees) / rz_cos(degrees);
}

/* For |t| up to tan 22.5. */
static double small_atan(double t)
{
    return (t - t * (t * t) * series(inverse_odds, 20, 1, -(t * t))) * DEGREES_PER_RADIAN;
}

/* For 0 <= rise <= run. */
static double octant_atan(double rise, double run)
{
    if (rise == run)
        return run == 0 ? 0 : 45;
    double t = rise / run;
    return t <= 0.4142135623730951 ? small_atan(t) : 45 + small_atan((t - 1) / (t + 1));
}

double rz_atan2(double y, double x)
{
    double rise = fabs(y), run = fabs(x);
    double angle = rise <= run ? octant_atan(rise, run) : 90 - octant_atan(run, rise);
    if (x < 0)
        angle = 180 - angle;
    return y < 0 ? -angle : angle;
}

double rz_exp2(double x)
{
    if (isnan(x))
        return x;
    if (fabs(x) > 1100)
        return x > 0 ? INFINITY : 0;
    double whole = floor(x + 0.5);
    return ldexp(series(inverse_factorials, 14, 1, (x - whole) * LN_2), (int)whole);
}

double rz_log2(double x)
{
    if (!(x > 0))
        return x == 0 ? -INFINITY : NAN;
    if (isinf(x))
        return x;
    int exponent;
    double mantissa = frexp(x, &exponent);
    if (mantissa < SQRT_HALF) {
        mantissa *= 2;
        exponent--;
    }
    /* ln m = 2 artanh s */
    double s = (mantissa - 1) / (mantissa + 1);
    return exponent + 2 * LOG2_E * (s + s * (s * s) * series(inverse_odds, 10, 1, s * s));
}

double rz_pow(double base, double exponent)
{
    if (exponent == 0 || base == 1)
        return 1;
    return exponent == 1 ? base : rz_exp2(exponent * rz_log2(base));
}

double rz_srgb_to_linear(double encoded)
{
    if (encoded <= 0.04045)
        return encoded / 12.92;
    return encoded == 1 ? 1 : rz_pow((encoded + 0.055) / 1.055, 2.4);
}

double rz_linear_to_srgb(double linear)
{
    if (linear <= 0.0031308)
        return linear * 12.92;
    return linear == 1 ? 1 : 1.055 * rz_pow(linear, 1 / 2.4) - 0.055;
}
