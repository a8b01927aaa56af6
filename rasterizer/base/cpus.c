/* The files are those of cgroups(7), in both versions. */
#include "base/cpus.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/rect.h"

/* Leaves `text` empty if the file cannot be read. */
static char *read_small_file(const char *folder, const char *name, char *text, size_t room)
{
    char path[PATH_MAX];
    bool fits = snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX;
    int descriptor = fits ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    ssize_t length = descriptor < 0 ? 0 : read(descriptor, text, room - 1);
    if (descriptor >= 0)
        close(descriptor);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

/* Without a limit, version 2 says "max" and version 1 says -1. */
static int quota_in(const char *folder, bool is_version_2)
{
    char text[64], *rest;
    const char *name = is_version_2 ? "cpu.max" : "cpu.cfs_quota_us";
    long quota = strtol(read_small_file(folder, name, text, sizeof text), &rest, 10);
    if (quota <= 0)
        return INT_MAX;
    if (!is_version_2)
        rest = read_small_file(folder, "cpu.cfs_period_us", text, sizeof text);
    long period = strtol(rest, NULL, 10);
    return period > 0 && quota / period < INT_MAX ? (int)((quota - 1) / period) + 1 : INT_MAX;
}

/* A container may see its own group as the top one, so missing folders are passed over. */
static int quota_from(const char *root, const char *group, bool is_version_2)
{
    char folder[PATH_MAX];
    int top =
        snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s", root, is_version_2 ? "" : "/cpu");
    if (top + strlen(group) + 2 > sizeof folder)
        return INT_MAX;
    snprintf(folder + top, sizeof folder - top, "%s/", strcmp(group, "/") == 0 ? "" : group);
    int least = INT_MAX;
    for (char *slash; (slash = strrchr(folder + top, '/'));) {
        *slash = '\0';
        least = rz_min_int(least, quota_in(folder, is_version_2));
    }
    return least;
}

static bool lists_cpu(char *controllers)
{
    for (const char *name; (name = strsep(&controllers, ","));)
        if (strcmp(name, "cpu") == 0)
            return true;
    return false;
}

/* Each line is NUMBER:CONTROLLERS:GROUP, and version 2's names no controllers. */
int rz_cpu_quota(const char *root)
{
    char text[4096], *lines = read_small_file(root, "proc/self/cgroup", text, sizeof text);
    int least = INT_MAX;
    for (char *line; (line = strsep(&lines, "\n"));) {
        strsep(&line, ":");
        char *controllers = strsep(&line, ":");
        bool is_version_2 = line && !controllers[0];
        if (line && (is_version_2 || lists_cpu(controllers)))
            least = rz_min_int(least, quota_from(root, line, is_version_2));
    }
    return least;
}

int rz_cpu_affinity(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return rz_max_int((int)sysconf(_SC_NPROCESSORS_ONLN), 1);
}

int rz_cpu_count(void)
{
    return rz_min_int(rz_cpu_affinity(), rz_cpu_quota(""));
}
