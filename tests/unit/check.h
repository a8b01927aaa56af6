/* cmocka, with what it needs before it, and the assertions that tests share. */
#ifndef RZ_TESTS_CHECK_H
#define RZ_TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "random.h"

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

#endif
