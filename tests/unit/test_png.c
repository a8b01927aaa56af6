/* One rz_image serves for saving, loading and comparing. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <rasterizer/compare.h>

#include "check.h"

static uint8_t pixels[] = {1, 2, 3, 255, 40, 50, 60, 128};

TEST(a_saved_picture_loads_as_it_was)
{
    char path[] = P_tmpdir "/rasterizer-XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    rz_image saved = rz_image_of(2, 1, pixels), loaded = {.struct_size = sizeof loaded};
    assert_true(rz_png_save(path, &saved, NULL, NULL));
    assert_true(rz_png_load(path, &loaded, NULL));
    unlink(path);
    assert_true(loaded.width == 2 && loaded.height == 1 && loaded.bits == 8);
    assert_memory_equal(loaded.rgba, pixels, sizeof pixels);
    rz_diff *diff = rz_diff_create(&saved, &loaded, NULL, NULL);
    assert_true(diff && diff->same);
    rz_diff_destroy(diff);
    free(loaded.rgba);
}

static rz_status refusal(rz_image image)
{
    size_t size;
    rz_error error = {0};
    assert_null(rz_png_encode(&image, NULL, &size, &error));
    return error.status;
}

TEST(what_cannot_be_encoded_is_refused)
{
    assert_int_equal(refusal((rz_image){0, 2, 1, 8, pixels}), RZ_ERROR_INPUT);
    assert_int_equal(refusal(rz_image_of(2, 1, NULL)), RZ_ERROR_INPUT);
    assert_int_equal(refusal(rz_image_of(0, 1, pixels)), RZ_ERROR_LIMIT);
    assert_int_equal(refusal((rz_image){sizeof(rz_image), 1, 1, 16, pixels}), RZ_ERROR_UNSUPPORTED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_picture_loads_as_it_was),
        cmocka_unit_test(what_cannot_be_encoded_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
