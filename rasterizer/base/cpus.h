/* How many CPUs this process may use. */
#ifndef RZ_BASE_CPUS_H
#define RZ_BASE_CPUS_H

/* By its affinity and its container's quota; at least 1. */
int rz_cpu_count(void);

/* The least quota, in whole CPUs rounded up, of the process's control groups and those above them;
 * INT_MAX if there is none. `root` is put before /proc and /sys, and is "" except in tests. */
int rz_cpu_quota(const char *root);

#endif
