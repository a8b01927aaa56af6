/* How many CPUs this process may use. */
#ifndef RZ_BASE_CPUS_H
#define RZ_BASE_CPUS_H

/* The lesser of its affinity and its quota; at least 1. It reads several files, so ask once and
 * pass it down. */
int rz_cpu_count(void);

/* The CPUs that the scheduler may put it on, which takes one system call to learn. */
int rz_cpu_affinity(void);

/* The least quota, in whole CPUs rounded up, of the process's control groups and those above them;
 * INT_MAX if there is none. `root` is put before /proc and /sys, and is "" except in tests. */
int rz_cpu_quota(const char *root);

#endif
