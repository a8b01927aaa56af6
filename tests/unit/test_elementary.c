/* The elementary functions against the C library's long double ones. */
#include "check.h"

#include "math/elementary.h"

#define DEGREE (3.14159265358979323846264338327950288L / 180)

enum { TRIALS = 20000 };

/* Within `bound` times 2^-52 of the true value, relatively. */
#define assert_accurate(got, wanted, bound) \
    assert_near((double)(((got) - (wanted)) / (wanted)) * 0x1p52, 0, bound)

TEST(familiar_angles_are_exact)
{
    static const double sines[4] = {0, 1, 0, -1};
    for (int quarter = -40; quarter <= 40; quarter++) {
        assert_true(rz_sin(90.0 * quarter) == sines[(quarter + 40) % 4]);
        assert_true(rz_cos(90.0 * quarter) == sines[(quarter + 41) % 4]);
    }
    assert_true(rz_sin(30) == 0.5 && rz_cos(60) == 0.5 && rz_sin(-150) == -0.5);
    assert_true(rz_tan(45) == 1 && rz_tan(135) == -1 && isinf(rz_tan(90)));
    assert_true(rz_sin(360 * 0x1p40 + 30) == 0.5);
    assert_false(signbit(rz_sin(180)) || signbit(rz_cos(90)));
    assert_true(isnan(rz_sin(INFINITY)) && isnan(rz_cos(NAN)));

    assert_true(rz_atan2(0, 0) == 0 && rz_atan2(0, -2) == 180 && rz_atan2(-3, 0) == -90);
    assert_true(rz_atan2(7, 7) == 45 && rz_atan2(-7, -7) == -135);
}

TEST(sine_cosine_and_tangent_are_accurate)
{
    uint64_t seed = 1;
    for (int i = 0; i < TRIALS; i++) {
        double angle = random_between(&seed, -89.9, 89.9), any = random_between(&seed, -720, 720);
        assert_accurate(rz_sin(angle), sinl(angle * DEGREE), 1.5);
        assert_accurate(rz_cos(angle), cosl(angle * DEGREE), 2);
        assert_accurate(rz_tan(angle), tanl(angle * DEGREE), 3);
        assert_near(rz_sin(any), (double)sinl(any * DEGREE), 0x1p-52);
        assert_near(rz_cos(any), (double)cosl(any * DEGREE), 0x1p-52);
    }
}

TEST(the_arc_tangent_is_accurate)
{
    uint64_t seed = 2;
    for (int i = 0; i < TRIALS; i++) {
        double y = random_between(&seed, -1, 1), x = random_between(&seed, -1, 1);
        assert_accurate(rz_atan2(y, x), atan2l(y, x) / DEGREE, 3);
    }
}

TEST(powers_of_two_are_exact)
{
    for (int n = -1074; n <= 1023; n++)
        assert_true(rz_exp2(n) == ldexp(1, n) && rz_log2(ldexp(1, n)) == n);
    assert_true(rz_exp2(-1e9) == 0 && isinf(rz_exp2(1e9)) && rz_log2(0) == -INFINITY);
    assert_true(rz_pow(0, 0) == 1 && rz_pow(0, 2.4) == 0 && rz_pow(4, 1.5) == 8);
}

TEST(exponentials_and_logarithms_are_accurate)
{
    uint64_t seed = 3;
    for (int i = 0; i < TRIALS; i++) {
        double power = random_between(&seed, -1000, 1000), x = random_between(&seed, 0.01, 4);
        assert_accurate(rz_exp2(power), exp2l(power), 1.5);
        assert_accurate(rz_log2(x), log2l(x), 3);
        assert_accurate(rz_pow(x, 2.4), powl(x, 2.4), 16);
    }
}

TEST(srgb_has_its_published_values_and_returns_every_byte)
{
    assert_near(rz_srgb_to_linear(0.5), 0.21404114048223255, 1e-15);
    assert_near(rz_linear_to_srgb(0.5), 0.7353569830524495, 1e-15);
    assert_true(rz_srgb_to_linear(1) == 1 && rz_linear_to_srgb(1) == 1);
    for (int byte = 0; byte < 256; byte++)
        assert_near(rz_linear_to_srgb(rz_srgb_to_linear(byte / 255.0)) * 255, byte, 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(familiar_angles_are_exact),
        cmocka_unit_test(sine_cosine_and_tangent_are_accurate),
        cmocka_unit_test(the_arc_tangent_is_accurate),
        cmocka_unit_test(powers_of_two_are_exact),
        cmocka_unit_test(exponentials_and_logarithms_are_accurate),
        cmocka_unit_test(srgb_has_its_published_values_and_returns_every_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
