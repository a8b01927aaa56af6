/* Three ways to the same correctly rounded result, each slower and rarer than the last. */
#include "formats/io/number.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_DIGITS = 19,      /* that always fit in 64 bits */
    DECIDING_DIGITS = 768, /* no halfway point between two doubles has more */
    LARGEST_EXPONENT = 1000000000,
};

static inline const char *read_digits(const char *at, uint64_t *digits)
{
    for (; rz_is_digit(*at); at++)
        *digits = *digits * 10 + (uint64_t)(*at - '0');
    return at;
}

/* Returns `at` itself if the e begins no exponent. */
static const char *read_exponent(const char *at, int64_t *exponent)
{
    const char *digit = at + 1 + (at[1] == '-' || at[1] == '+');
    if (!rz_is_digit(*digit))
        return at;
    int64_t size = 0;
    for (; rz_is_digit(*digit); digit++)
        size = size < LARGEST_EXPONENT ? size * 10 + (*digit - '0') : size;
    *exponent += at[1] == '-' ? -size : size;
    return digit;
}

/* The C library's general method. Without a decimal point, its text is alike in every locale. */
static double convert_any(const char *from, const char *to, int64_t exponent)
{
    char text[DECIDING_DIGITS + 32];
    size_t length = 0;
    bool inexact = false;
    for (const char *at = from; at < to; at++) {
        if (*at == '.' || (*at == '0' && length == 0))
            continue;
        if (length < DECIDING_DIGITS) {
            text[length++] = *at;
        } else {
            inexact |= *at != '0';
            exponent++;
        }
    }
    snprintf(text + length, sizeof text - length, "%de%lld", inexact, (long long)exponent - 1);
    return strtod(text, NULL);
}

/* digits / 10^places by integer division, for the 17 digits that print a double in full. The
 * quotient has at least 63 bits, and its last records any remainder, so it rounds only once. */
static bool divide_exactly(uint64_t digits, int64_t places, double *value)
{
#ifdef __SIZEOF_INT128__
    if (digits == 0 || places < 0 || places > 27) /* 5^27 is below 2^63 */
        return false;
    uint64_t divisor = 1;
    for (int i = 0; i < places; i++)
        divisor *= 5;
    int shift = __builtin_clzll(digits) + 63 - __builtin_clzll(divisor);
    __uint128_t dividend = (__uint128_t)digits << shift;
    uint64_t quotient = (uint64_t)(dividend / divisor);
    quotient |= (__uint128_t)quotient * divisor != dividend;
    *value = ldexp((double)quotient, -shift - (int)places);
    return true;
#else
    (void)digits, (void)places, (void)value;
    return false;
#endif
}

__attribute__((noinline)) static double convert_long(const char *from, const char *to,
                                                     uint64_t digits, int64_t exponent)
{
    size_t significant = 0;
    for (const char *at = from; at < to; at++)
        significant += *at != '.' && (significant || *at != '0');
    double value;
    if (significant <= MOST_DIGITS && divide_exactly(digits, -exponent, &value))
        return value;
    return convert_any(from, to, exponent);
}

const char *rz_parse_number(const char *text, double *value)
{
    static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    static const double signs[] = {1, -1};
    bool negative = *text == '-';
    const char *from = text + (negative | (*text == '+'));
    uint64_t digits = 0;
    const char *to = read_digits(from, &digits);
    int64_t count = to - from, exponent = 0;
    if (*to == '.') {
        const char *fraction = to + 1;
        to = read_digits(fraction, &digits);
        exponent = fraction - to;
        count -= exponent;
    }
    if (count == 0)
        return NULL;
    const char *end = (*to | 0x20) == 'e' ? read_exponent(to, &exponent) : to;

    /* With both operands exact, one operation rounds correctly (Clinger, "How to read floating
     * point numbers accurately", 1990). */
    double size;
    if (count > MOST_DIGITS || digits > (uint64_t)1 << 53 || exponent < -22 || exponent > 22)
        size = convert_long(from, to, digits, exponent);
    else if (exponent <= 0)
        size = (double)(int64_t)digits / tens[-exponent];
    else
        size = (double)(int64_t)digits * tens[exponent];
    *value = size * signs[negative];
    return end;
}
