/* cmocka, with what it needs before it, and the assertions and random numbers that tests share. */
#ifndef RZ_TESTS_CHECK_H
#define RZ_TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_near(got, wanted, tolerance) \
    check_near(got, wanted, tolerance, #got, __FILE__, __LINE__)

static inline void check_near(double got, double wanted, double tolerance, const char *what,
                              const char *file, int line)
{
    if (!(fabs(got - wanted) <= tolerance)) {
        print_error("%s is %.17g, not %.17g within %g\n", what, got, wanted, tolerance);
        _fail(file, line);
    }
}

/* SplitMix64 (Steele, Lea and Flood): any value of *seed gives a good sequence. */
static inline uint64_t random_bits(uint64_t *seed)
{
    uint64_t z = *seed += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

static inline double random_between(uint64_t *seed, double low, double high)
{
    return low + (high - low) * (double)(random_bits(seed) >> 11) * 0x1p-53;
}

#endif
