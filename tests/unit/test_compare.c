/* What callers of compare.h can do and the command line cannot. */
#include <fenv.h>
#include <limits.h>
#include <string.h>

#include <rasterizer/compare.h>

#include "check.h"

static uint8_t dark[] = {0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255};
static uint8_t ramp[] = {0, 0, 0, 255, 1, 0, 0, 255, 0, 2, 0, 255, 0, 0, 3, 255};
static const rz_image a = {sizeof a, 4, 1, 8, dark}, b = {sizeof b, 4, 1, 8, ramp};

TEST(each_pixel_gets_its_mark)
{
    rz_rect ignore[] = {{3, INT_MIN / 2, INT_MAX, INT_MAX}, {-5, 0, 5, 1}, {2, 0, -1, 1}};
    rz_diff_options options = {sizeof options, .tolerance = 1, .ignore = ignore, .ignore_count = 3};
    rz_diff *diff = rz_diff_create(&a, &b, &options, NULL);
    uint8_t marks[] = {RZ_MARK_EQUAL, RZ_MARK_TOLERATED, RZ_MARK_CHANGED, RZ_MARK_IGNORED};
    assert_memory_equal(diff->marks, marks, sizeof marks);
    assert_int_equal(diff->max_difference, 2);
    assert_near(diff->psnr, 10 * log10(255.0 * 255 * 9 / 5), 1e-9);

    uint8_t rgba[16];
    assert_true(rz_diff_draw(diff, &a, rgba, NULL));
    assert_memory_equal(rgba + 8, "\xff\0\0\xff", 4);
    rz_diff_destroy(diff);
}

TEST(options_that_an_older_caller_lacks_are_zero)
{
    rz_diff_options options = {offsetof(rz_diff_options, max_pixels), .max_pixels = 99};
    rz_diff *diff = rz_diff_create(&a, &b, &options, NULL);
    assert_false(diff->same);
    assert_int_equal(diff->pixels, 3);
    rz_diff_destroy(diff);
}

TEST(the_callers_rounding_mode_changes_nothing)
{
    rz_diff *usual = rz_diff_create(&a, &b, NULL, NULL);
    fesetround(FE_UPWARD);
    rz_diff *upward = rz_diff_create(&a, &b, NULL, NULL);
    int mode = fegetround();
    fesetround(FE_TONEAREST);
    assert_int_equal(mode, FE_UPWARD);
    assert_true(usual->psnr == upward->psnr);
    rz_diff_destroy(usual);
    rz_diff_destroy(upward);
}

TEST(flip_has_an_error_for_each_pixel_and_a_map_only_if_asked)
{
    rz_diff_options options = {sizeof options, .flip = true, .max_flip = 0.1};
    rz_diff *plain = rz_diff_create(&a, &b, NULL, NULL);
    rz_diff *usual = rz_diff_create(&a, &b, &options, NULL);
    fesetround(FE_UPWARD);
    rz_diff *upward = rz_diff_create(&a, &b, &options, NULL);
    fesetround(FE_TONEAREST);
    const float *errors = usual->flip_errors;
    assert_true(usual->same && usual->flip > 0 && usual->flip == upward->flip);
    assert_near(usual->flip, (errors[0] + errors[1] + errors[2] + errors[3]) / 4, 1e-8);

    uint8_t rgba[16];
    assert_true(rz_diff_draw_flip(usual, rgba, NULL));
    assert_null(plain->flip_errors);
    assert_false(rz_diff_draw_flip(plain, rgba, NULL));
    rz_diff_destroy(plain);
    rz_diff_destroy(usual);
    rz_diff_destroy(upward);
}

TEST(nonsense_is_refused)
{
    const rz_image images[] = {{0, 4, 1, 8, dark},
                               {sizeof a, 0, 1, 8, dark},
                               {sizeof a, 4, RZ_MAX_SIDE + 1, 8, dark},
                               {sizeof a, 4, 1, 12, dark},
                               {sizeof a, 4, 1, 8, NULL}};
    const size_t size = sizeof(rz_diff_options);
    const rz_diff_options *options[] = {
        &(rz_diff_options){0, .tolerance = 1}, &(rz_diff_options){size, .tolerance = -1},
        &(rz_diff_options){size, .max_percent = NAN}, &(rz_diff_options){size, .threshold = 2},
        &(rz_diff_options){size, .ignore_count = 1}};
    for (int i = 0; i < 5; i++) {
        rz_error first = {0}, second = {0};
        assert_null(rz_diff_create(&a, &images[i], NULL, &first));
        assert_null(rz_diff_create(&a, &b, options[i], &second));
        assert_true(first.message[0] && second.message[0]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pixel_gets_its_mark),
        cmocka_unit_test(options_that_an_older_caller_lacks_are_zero),
        cmocka_unit_test(the_callers_rounding_mode_changes_nothing),
        cmocka_unit_test(flip_has_an_error_for_each_pixel_and_a_map_only_if_asked),
        cmocka_unit_test(nonsense_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
