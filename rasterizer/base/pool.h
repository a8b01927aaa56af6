/* A thread pool that runs numbered jobs. */
#ifndef RZ_BASE_POOL_H
#define RZ_BASE_POOL_H

#include <stddef.h>
#include <stdint.h>

enum { RZ_MAX_THREADS = 256 };

typedef struct rz_pool rz_pool;

/* `worker` is below rz_pool_size(), and no two jobs have the same one at the same time. */
typedef void rz_job(void *context, size_t index, int worker);

/* `threads` counts the caller; 0 means rz_cpu_count(). Threads start when there is first work for
 * them, and the caller does the share of any that cannot start. NULL if memory runs out. */
rz_pool *rz_pool_create(int threads);

/* The same for a pool that serves one file. Given a count of threads, it reads no cgroup files. */
rz_pool *rz_pool_create_brief(int threads);

void rz_pool_destroy(rz_pool *pool);
int rz_pool_size(const rz_pool *pool);

/* Runs job(context, i, worker) for every i below `count`, started in that order, and returns when
 * all are done. A NULL pool runs them on the caller. A job must not use the pool that runs it. */
void rz_pool_run(rz_pool *pool, size_t count, rz_job *job, void *context);

/* The same in no set order, by work stealing. Each worker begins with its own range of the jobs,
 * the same one every time, so what neighbouring or repeated jobs touch stays in one CPU's cache.
 * When that is done it takes jobs from the others' ranges. */
void rz_pool_run_stealing(rz_pool *pool, uint32_t count, rz_job *job, void *context);

#endif
