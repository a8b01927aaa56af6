/* The baked table, as the shader reads it, against plain sums of glTF's specular BRDF. */
#include "check.h"

#include "pipeline/shading/hdr.h"

enum { STEPS = 400 };

#define PI 3.14159265358979323846

/* Appendix B of the glTF 2.0 specification, without the Fresnel term, times N.L. */
static double specular(double n_l, double n_v, double n_h, double alpha)
{
    double a2 = alpha * alpha, root = n_h * n_h * (a2 - 1) + 1;
    double visibility =
        0.5 / (n_l * sqrt(n_v * n_v * (1 - a2) + a2) + n_v * sqrt(n_l * n_l * (1 - a2) + a2));
    return a2 / (PI * root * root) * visibility * n_l;
}

/* Over a grid of the light's directions: what multiplies F0, and what multiplies F90. */
static void integrate(double n_v, double roughness, double sums[2])
{
    sums[0] = sums[1] = 0;
    for (int i = 0; i < STEPS; i++)
        for (int j = 0; j < STEPS; j++) {
            double down = PI / 2 * (i + 0.5) / STEPS, around = PI * (j + 0.5) / STEPS;
            double l_v = sin(down) * cos(around) * sqrt(1 - n_v * n_v) + cos(down) * n_v;
            double length = sqrt(2 + 2 * l_v), grazing = pow(1 - length / 2, 5);
            double light =
                specular(cos(down), n_v, (cos(down) + n_v) / length, roughness * roughness) *
                sin(down) * PI * PI / (STEPS * STEPS);
            sums[0] += light * (1 - grazing);
            sums[1] += light * grazing;
        }
}

TEST(the_table_holds_the_integrals_of_the_specular_lobe)
{
    static const float cosines[] = {0.1f, 0.3f, 0.6f, 1}, roughnesses[] = {0.25f, 0.5f, 0.8f, 1};
    for (int i = 0; i < 16; i++) {
        double wanted[2];
        integrate(cosines[i / 4], roughnesses[i % 4], wanted);
        vec4 got = look_up_brdf(cosines[i / 4], roughnesses[i % 4]);
        assert_near(got.x, wanted[0], 0.006);
        assert_near(got.y, wanted[1], 0.006);
    }
}

TEST(a_mirror_has_schlicks_reflectance)
{
    for (int i = 1; i <= 20; i++) {
        vec4 got = look_up_brdf((float)i / 20, 0);
        assert_near(got.x + got.y, 1, 0.003);
        assert_near(got.y, pow(1 - i / 20.0, 5), 0.005);
    }
}

TEST(no_lobe_reflects_more_than_it_is_given)
{
    for (int i = 0; i <= 50; i++)
        for (int j = 0; j <= 50; j++) {
            vec4 got = look_up_brdf((float)i / 50, (float)j / 50);
            assert_near(got.x + got.y, 0.65, 0.352);
            assert_near(got.z, 0.5, 0.5);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_holds_the_integrals_of_the_specular_lobe),
        cmocka_unit_test(a_mirror_has_schlicks_reflectance),
        cmocka_unit_test(no_lobe_reflects_more_than_it_is_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
