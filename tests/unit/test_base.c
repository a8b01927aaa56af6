/* Errors, memory, descriptors and the thread pool. */
#include "check.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/arena.h"
#include "base/descriptor.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/pool.h"

TEST(messages_keep_text_and_lose_control_characters)
{
    rz_error error;
    assert_false(rz_fail(&error, RZ_ERROR_INPUT, "%s", "caf\xc3\xa9 \x1b[2J \xc2\x9b \xff"));
    rz_error_prefix(&error, "a.obj:%d: ", 3);
    assert_string_equal(error.message, "a.obj:3: caf\xc3\xa9 ?[2J ?? ?");
    assert_int_equal(error.status, RZ_ERROR_INPUT);
}

TEST(an_overflowing_size_is_refused)
{
    rz_arena arena = {0};
    assert_null(rz_allocate(SIZE_MAX / 2, 4));
    assert_null(rz_arena_allocate(&arena, SIZE_MAX / 2, 4));
    rz_arena_release(&arena);
}

TEST(a_growing_array_keeps_its_items)
{
    int *items = NULL;
    size_t capacity = 0;
    for (size_t i = 0; i < 1000; i++) {
        assert_true(rz_grow(&items, &capacity, i + 1, sizeof *items));
        items[i] = (int)i;
    }
    for (size_t i = 0; i < 1000; i++)
        assert_int_equal(items[i], i);
    free(items);
}

TEST(descriptors_of_other_releases_are_understood)
{
    struct {
        size_t struct_size, a;
    } older = {sizeof older, 7};
    struct {
        size_t struct_size, a, b;
    } newer = {sizeof newer, 1, 2};
    assert_false(rz_descriptor_read(&older, sizeof older, &newer, "options", NULL));
    older.struct_size = sizeof older;
    older.a = 7;
    assert_true(rz_descriptor_read(&newer, sizeof newer, &older, "options", NULL));
    assert_true(newer.a == 7 && newer.b == 0);
    older.struct_size = 0;
    assert_false(rz_descriptor_read(&newer, sizeof newer, &older, "options", NULL));
}

static void count_run(void *context, size_t index, int worker)
{
    atomic_int *runs = context;
    runs[index] += worker >= 0 && worker < 7;
}

TEST(the_pool_runs_each_job_once)
{
    static atomic_int runs[100];
    rz_pool *pool = rz_pool_create(7);
    for (uint32_t count = 0; count <= 100; count++) {
        rz_pool_run(pool, count, count_run, runs);
        rz_pool_run_stealing(pool, count, count_run, runs);
    }
    rz_pool_destroy(pool);
    for (int i = 0; i < 100; i++)
        assert_int_equal(runs[i], 2 * (100 - i));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(messages_keep_text_and_lose_control_characters),
        cmocka_unit_test(an_overflowing_size_is_refused),
        cmocka_unit_test(a_growing_array_keeps_its_items),
        cmocka_unit_test(descriptors_of_other_releases_are_understood),
        cmocka_unit_test(the_pool_runs_each_job_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
