/* The error bounds of shaders' functions, and reading SPIR-V. The language itself is tested in
 * tests/cli/test_shader_language.py. */
#include <stdio.h>

#include "check.h"
#include "shader/run/operations.h"
#include "shader/spirv/spirv.h"

#define SPIRV SOURCE_ROOT "/tests/sameness/files/shaders/everything.frag.spv"

enum { TRIES = 1 << 19, LARGEST_FILE = 1 << 16 };

/* From -`most` to `most`, with as many small sizes as large. */
static float spread(int index, double most)
{
    double size = most * exp2(-24.0 * (index >> 1) / (TRIES >> 1));
    return (float)(index & 1 ? size : -size);
}

TEST(sine_and_cosine_are_within_their_bounds)
{
    for (int i = 0; i < TRIES; i++) {
        float x = spread(i, 30000), huge = spread(i, 3e38) * (i & 2 ? 1 : 1e-28f);
        assert_near(shader_sin(x), sin((double)x), 2e-7);
        assert_near(shader_cos(x), cos((double)x), 2e-7);
        assert_true(fabsf(shader_sin(huge)) <= 1 && fabsf(shader_cos(huge)) <= 1);
    }
    assert_true(shader_sin(0) == 0 && shader_cos(0) == 1 && shader_sin(1e-20f) == 1e-20f);
    assert_true(isnan(shader_sin(INFINITY)) && isnan(shader_cos(NAN)));
}

TEST(the_arc_tangent_is_within_its_bound)
{
    for (int i = 0; i < TRIES; i++) {
        float y = spread(i, 4096), x = i & 2 ? 1 : -1;
        assert_near(shader_atan2(y, x), atan2((double)y, (double)x), 4e-7);
    }
    assert_near(shader_atan2(INFINITY, 1), M_PI / 2, 1e-7);
    assert_true(isnan(shader_atan2(NAN, 1)) && isnan(shader_atan2(1, NAN)));
}

TEST(powers_and_logarithms_are_within_their_bounds)
{
    for (int i = 0; i < TRIES; i++) {
        float x = spread(i, 125), power = (float)exp2((double)x);
        assert_near(shader_exp2(x) / exp2((double)x), 1, 2e-7);
        assert_near(shader_log2(power), log2((double)power), 3e-7 * fabs(log2((double)power)));
    }
    for (int n = -149; n < 128; n++) {
        assert_true(shader_exp2((float)n) == (n < -125 ? 0 : ldexpf(1, n)));
        assert_true(shader_log2(ldexpf(1, n)) == (float)n);
    }
    assert_true(shader_exp2(128) == INFINITY && shader_exp2(-INFINITY) == 0);
    assert_true(shader_log2(0) == -INFINITY && shader_log2(INFINITY) == INFINITY);
    assert_true(isnan(shader_exp2(NAN)) && isnan(shader_log2(NAN)) && isnan(shader_log2(-1)));
}

TEST(every_half_float_comes_back_and_ties_go_to_even)
{
    for (uint32_t half = 0; half < 0x7c00; half++) {
        rz_word low = {from_half(half)}, high = {from_half(half + 1)};
        assert_int_equal(to_half(low), half);
        assert_int_equal(to_half((rz_word){.number = -low.number}), half | 0x8000);
        if (half < 0x7bff)
            assert_int_equal(to_half((rz_word){.number = (low.number + high.number) / 2}),
                             half + (half & 1));
    }
}

static size_t read_spirv(uint32_t words[LARGEST_FILE / 4])
{
    FILE *file = fopen(SPIRV, "rb");
    assert_non_null(file);
    size_t size = fread(words, 1, LARGEST_FILE, file);
    fclose(file);
    assert_in_range(size, 20, LARGEST_FILE - 1);
    return size;
}

/* So its golden holds every instruction to the same bits on every machine. */
TEST(the_sameness_shader_uses_every_instruction)
{
    static uint32_t words[LARGEST_FILE / 4];
    rz_arena arena = {0};
    const rz_shader *shader =
        rz_compile_spirv(words, read_spirv(words), "a", RZ_STAGE_FRAGMENT, &arena, NULL);
    assert_non_null(shader);
    bool is_used[RZ_OP_NOTE] = {false};
    for (uint32_t i = 0; i < shader->fast.count; i++)
        is_used[shader->fast.instructions[i].op] = true;
    for (int op = 0; op < RZ_OP_NOTE; op++)
        if (!is_used[op])
            fail_msg("it lacks instruction %d", op);
    assert_true(shader->fast.count < shader->plain.count / 2);
    rz_arena_release(&arena);
}

TEST(spirv_may_have_either_byte_order)
{
    static uint32_t words[LARGEST_FILE / 4];
    size_t size = read_spirv(words);
    rz_arena arena = {0};
    const rz_shader *shaders[2];
    for (int order = 0; order < 2; order++) {
        shaders[order] = rz_compile_spirv(words, size, "a", RZ_STAGE_FRAGMENT, &arena, NULL);
        assert_non_null(shaders[order]);
        for (size_t i = 0; i < size / 4; i++)
            words[i] = __builtin_bswap32(words[i]);
    }
    assert_int_equal(shaders[0]->fast.count, shaders[1]->fast.count);
    rz_arena_release(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sine_and_cosine_are_within_their_bounds),
        cmocka_unit_test(the_arc_tangent_is_within_its_bound),
        cmocka_unit_test(powers_and_logarithms_are_within_their_bounds),
        cmocka_unit_test(every_half_float_comes_back_and_ties_go_to_even),
        cmocka_unit_test(the_sameness_shader_uses_every_instruction),
        cmocka_unit_test(spirv_may_have_either_byte_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
