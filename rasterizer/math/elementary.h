/* The elementary functions, from + - * / and sqrt alone: libm's differ in their last bit from one
 * machine to the next. Angles are in degrees and reduced exactly, so right angles are exact. */
#ifndef RZ_MATH_ELEMENTARY_H
#define RZ_MATH_ELEMENTARY_H

#define RZ_PI 3.14159265358979323846

double rz_sin(double degrees);
double rz_cos(double degrees);
double rz_tan(double degrees);
double rz_atan2(double y, double x); /* in degrees, from -180 to 180 */

double rz_exp2(double x);
double rz_log2(double x);
double rz_pow(double base, double exponent); /* base >= 0 */

/* The sRGB transfer function (IEC 61966-2-1), on 0..1. */
double rz_srgb_to_linear(double encoded);
double rz_linear_to_srgb(double linear);

#endif
