/* Each lane operation against plain C, on awkward values. Compiled once for each instruction set.
 */
#include "check.h"

#include <stdio.h>

#include <rasterizer/render.h>

#include "simd/maths.h"

enum { ROUNDS = 2000 };

static floats awkward_floats(uint64_t *seed)
{
    static const float special[] = {0,    -0.0f, 1,      -1,       0.5f,      -0.5f,
                                    1.5f, 2.5f,  1e-40f, INFINITY, -INFINITY, NAN};
    float values[LANES];
    for (int lane = 0; lane < LANES; lane++)
        values[lane] = random_below(seed, 2)
                           ? special[random_below(seed, sizeof special / sizeof *special)]
                           : (float)random_between(seed, -1e4, 1e4);
    return load(values);
}

static void assert_same_bits(float got, float wanted)
{
    if (!isnan(got) || !isnan(wanted))
        assert_memory_equal(&got, &wanted, sizeof got);
}

TEST(comparisons_and_choices_treat_nan_and_zero_as_c_does)
{
    for (uint64_t seed = 0, round = 0; round < ROUNDS; round++) {
        floats a = awkward_floats(&seed), b = awkward_floats(&seed);
        floats least = min(a, b), most = max(a, b), chosen = choose(at_most(a, b), a, b),
               root = square_root(a);
        ints least_int = min_ints(bits_of(a), bits_of(b)),
             most_int = max_ints(bits_of(a), bits_of(b));
        ints a_bits = bits_of(a), b_bits = bits_of(b), shifted = shift_right(a_bits, 7);
        for (int lane = 0; lane < LANES; lane++) {
            float x = LANE(a, lane), y = LANE(b, lane);
            int32_t i = LANE(a_bits, lane), j = LANE(b_bits, lane);
            assert_same_bits(LANE(least, lane), x < y ? x : y);
            assert_same_bits(LANE(most, lane), x > y ? x : y);
            assert_same_bits(LANE(chosen, lane), x <= y ? x : y);
            assert_same_bits(LANE(root, lane), sqrtf(x));
            assert_int_equal(lane_bits(less(a, b)) >> lane & 1, x < y);
            assert_int_equal(lane_bits(invert(less_ints(a_bits, b_bits))) >> lane & 1, i >= j);
            assert_int_equal(LANE(least_int, lane), i < j ? i : j);
            assert_int_equal(LANE(most_int, lane), i > j ? i : j);
            assert_int_equal(LANE(shifted, lane), (uint32_t)i >> 7);
        }
    }
}

TEST(conversions_round_to_even_and_floor)
{
    for (uint64_t seed = 1, round = 0; round < ROUNDS; round++) {
        floats v = clamp(awkward_floats(&seed), -1e6f, 1e6f);
        ints rounded = round_to_ints(v), floored = floor_to_ints(v);
        for (int lane = 0; lane < LANES; lane++) {
            assert_int_equal(LANE(rounded, lane), (int)nearbyintf(LANE(v, lane)));
            assert_int_equal(LANE(floored, lane), (int)floorf(LANE(v, lane)));
        }
    }
}

TEST(a_fraction_is_never_nan_or_negative)
{
    for (uint64_t seed = 5, round = 0; round < ROUNDS; round++) {
        floats v = awkward_floats(&seed) * (round % 2 ? 1 : 1e7f), fraction = fraction_of(v);
        for (int lane = 0; lane < LANES; lane++) {
            float x = LANE(v, lane);
            assert_same_bits(LANE(fraction, lane), isfinite(x) ? x - floorf(x) : 0);
        }
    }
}

TEST(gather_interleave_and_pack_keep_lanes_in_order)
{
    float table[3 * 40 + 1];
    for (int i = 0; i < 3 * 40 + 1; i++)
        table[i] = (float)i;
    for (uint64_t seed = 2, round = 0; round < ROUNDS; round++) {
        int32_t index[LANES], packed[LANES];
        for (int lane = 0; lane < LANES; lane++)
            index[lane] = random_below(&seed, 40);
        vec4 fields = gather_at(table, 3 * sizeof(float), load_ints(index));
        float rows[LANES][4];
        interleave(rows, fields);
        pack(packed, less_ints(load_ints(index), splat_int(20)), lane_numbers());
        for (int lane = 0, count = 0; lane < LANES; lane++) {
            assert_same_bits(LANE(fields.y, lane), table[3 * index[lane] + 1]);
            assert_memory_equal(rows[lane], &table[3 * index[lane]], sizeof rows[lane]);
            if (index[lane] < 20)
                assert_int_equal(packed[count++], lane);
        }
    }
}

static float first_lane(floats v)
{
    return LANE(v, 0);
}

TEST(the_polynomials_keep_their_error_bounds)
{
    for (uint64_t seed = 3, round = 0; round < 100000; round++) {
        float x = (float)exp2(random_between(&seed, -2, 2) * (round % 2 ? 50 : 0.3));
        assert_near(first_lane(logarithm2(splat(x))), log2((double)x),
                    1e-5 * fabs(log2((double)x)));
        float y = (float)random_between(&seed, -64, 64);
        assert_near(first_lane(exponential2(splat(y))) / exp2((double)y), 1, 4e-6);
        float linear = (float)pow(random_between(&seed, 0, 1), 2.2);
        double wanted = linear < 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
        assert_near(first_lane(encode_srgb(splat(linear))), 255 * wanted, 0.005);
    }
    assert_same_bits(first_lane(logarithm2(splat(8))), 3);
    assert_same_bits(first_lane(exponential2(splat(-2))), 0.25f);
}

TEST(angles_keep_their_error_bounds)
{
    const double turn = 8 * atan(1.0);
    for (uint64_t seed = 4, round = 0; round < 100000; round++) {
        double size = exp2(random_between(&seed, -20, 20));
        float x = (float)random_between(&seed, -size, size);
        float y = (float)random_between(&seed, -size, size);
        assert_near(first_lane(turns_to(splat(x), splat(y))), atan2((double)y, (double)x) / turn,
                    2e-6);
        float turns = (float)random_between(&seed, -4, 4);
        assert_near(first_lane(cosine_of_turns(splat(turns))), cos(turn * turns), 1e-5);
    }
    assert_same_bits(first_lane(turns_to(splat(0), splat(0))), 0);
    assert_same_bits(first_lane(turns_to(splat(0), splat(2))), 0.25f);
    assert_same_bits(first_lane(turns_to(splat(-2), splat(0))), 0.5f);
}

/* The logarithm's relative error is multiplied by the result's own logarithm. */
TEST(powers_of_fractions_keep_their_error_bound)
{
    for (uint64_t seed = 5, round = 0; round < 100000; round++) {
        float base = (float)random_between(&seed, 1e-6, 1);
        float exponent = (float)exp2(random_between(&seed, -6, 6));
        assert_near(first_lane(power_of_fraction(splat(base), splat(exponent))),
                    pow((double)base, (double)exponent), 1e-5);
    }
    assert_same_bits(first_lane(power_of_fraction(splat(0), splat(0))), 1);
    assert_same_bits(first_lane(power_of_fraction(splat(0), splat(1))), 0x1p-64f);
}

TEST(cosines_and_powers_are_bounded_on_any_input)
{
    for (uint64_t seed = 6, round = 0; round < ROUNDS; round++) {
        floats v = awkward_floats(&seed), base = clamp(awkward_floats(&seed), 0, 1);
        floats cosine = cosine_of_turns(v), raised = power_of_fraction(base, absolute(v));
        for (int lane = 0; lane < LANES; lane++) {
            assert_near(LANE(cosine, lane), 0, 1 + 1e-5);
            assert_near(LANE(raised, lane), 0.5, 0.5 + 1e-5);
        }
    }
}

TEST(this_cpu_lacks_the_instruction_set)
{
    printf("skipped: this CPU cannot run %s\n", rz_isa_name(TESTED_ISA));
    skip();
}

int main(void)
{
    static const struct CMUnitTest none[] = {cmocka_unit_test(this_cpu_lacks_the_instruction_set)};
    if (!rz_isa_available(TESTED_ISA))
        return cmocka_run_group_tests(none, NULL, NULL);
    static const struct CMUnitTest tests[] = {
        cmocka_unit_test(comparisons_and_choices_treat_nan_and_zero_as_c_does),
        cmocka_unit_test(conversions_round_to_even_and_floor),
        cmocka_unit_test(a_fraction_is_never_nan_or_negative),
        cmocka_unit_test(gather_interleave_and_pack_keep_lanes_in_order),
        cmocka_unit_test(the_polynomials_keep_their_error_bounds),
        cmocka_unit_test(angles_keep_their_error_bounds),
        cmocka_unit_test(powers_of_fractions_keep_their_error_bound),
        cmocka_unit_test(cosines_and_powers_are_bounded_on_any_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
