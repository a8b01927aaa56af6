/* A container's CPU quota, read from a folder that stands in for /proc and /sys. */
#include "check.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/cpus.h"
#include "base/save.h"

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

/* `files` holds a path and its text in turn, and ends with NULL. */
static int quota_with(const char *const *files)
{
    char root[] = "/tmp/rasterizer-XXXXXX", path[PATH_MAX];
    assert_non_null(mkdtemp(root));
    for (; *files; files += 2) {
        snprintf(path, sizeof path, "%s/%s", root, files[0]);
        assert_true(rz_save_file(path, files[1], strlen(files[1]), NULL));
    }
    int quota = rz_cpu_quota(root);
    assert_int_equal(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    return quota;
}

#define QUOTA(...) quota_with((const char *[]){"proc/self/cgroup", __VA_ARGS__, NULL})

TEST(a_quota_is_rounded_up_to_whole_cpus)
{
    assert_int_equal(QUOTA("0::/\n", "sys/fs/cgroup/cpu.max", "200000 100000\n"), 2);
    assert_int_equal(QUOTA("0::/\n", "sys/fs/cgroup/cpu.max", "250000 100000\n"), 3);
    assert_int_equal(QUOTA("0::/\n", "sys/fs/cgroup/cpu.max", "1000 100000\n"), 1);
}

TEST(the_least_quota_above_the_group_counts)
{
    assert_int_equal(QUOTA("0::/jobs/ci/step\n", "sys/fs/cgroup/jobs/ci/step/cpu.max",
                           "max 100000\n", "sys/fs/cgroup/jobs/ci/cpu.max", "800000 100000\n",
                           "sys/fs/cgroup/jobs/cpu.max", "400000 100000\n",
                           "sys/fs/cgroup/other/cpu.max", "100000 100000\n"),
                     4);
}

TEST(version_1_is_read_where_the_container_sees_its_group_as_the_top)
{
    assert_int_equal(QUOTA("5:cpuset:/a\n4:cpu,cpuacct:/docker/1f2e\n0::/\n",
                           "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "150000\n",
                           "sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000\n",
                           "sys/fs/cgroup/cpu/a/cpu.cfs_quota_us", "1\n",
                           "sys/fs/cgroup/cpu/a/cpu.cfs_period_us", "1\n"),
                     3);
}

TEST(no_limit_and_nonsense_give_no_quota)
{
    assert_int_equal(QUOTA("0::/\n", "sys/fs/cgroup/cpu.max", "max 100000\n"), INT_MAX);
    assert_int_equal(QUOTA("1:cpu:/\n", "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"), INT_MAX);
    assert_int_equal(QUOTA("0::/\n", "sys/fs/cgroup/cpu.max", "5 0\n"), INT_MAX);
    assert_int_equal(QUOTA("nonsense\n:\n"), INT_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_quota_is_rounded_up_to_whole_cpus),
        cmocka_unit_test(the_least_quota_above_the_group_counts),
        cmocka_unit_test(version_1_is_read_where_the_container_sees_its_group_as_the_top),
        cmocka_unit_test(no_limit_and_nonsense_give_no_quota),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
