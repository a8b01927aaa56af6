/* Fork and join: the caller posts a round of jobs, works on them too, and waits for the rest.
 * rz_pool_run hands them out from one atomic counter. rz_pool_run_stealing is work stealing, with
 * a range of numbers in place of each deque: Blumofe and Leiserson, "Scheduling Multithreaded
 * Computations by Work Stealing", 1999. */
#include "base/pool.h"

#include <assert.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/cpus.h"
#include "base/float_mode.h"
#include "base/memory.h"
#include "base/rect.h"
#include "base/thread.h"

/* The phases of a frame follow each other sooner than a sleeping thread wakes, so a thread that
 * runs out of work spins for this long first. */
#define SPIN_MS 0.3

/* The jobs in one worker's range that nobody has begun, as end << 32 | first, so that one
 * compare-and-swap can take from either end. */
typedef struct job_range {
    _Atomic uint64_t rest;
    char padding[RZ_CACHE_LINE - sizeof(uint64_t)];
} job_range;

_Static_assert(sizeof(job_range) == RZ_CACHE_LINE,
               "two workers' ranges must not share a cache line");

struct rz_pool {
    job_range ranges[RZ_MAX_THREADS];
    /* Every thread writes this; `threads` keeps it off the cache lines of the rest. */
    atomic_size_t next;
    pthread_t threads[RZ_MAX_THREADS];

    int size, started;
    bool spins; /* not with more threads than CPUs, where it would delay those that have work */
    pthread_mutex_t lock;
    pthread_cond_t work_posted, work_done;

    /* Changed only under the lock; the atomics are also read by spinning threads. */
    int last_worker_number;
    bool open, stopping;
    atomic_uint round, busy;
    rz_job *job;
    void *context;
    size_t count;
};

static void spin_while_equal(const rz_pool *pool, const atomic_uint *value, unsigned old)
{
    double deadline = rz_clock_ms() + SPIN_MS;
    while (pool->spins && atomic_load(value) == old && rz_clock_ms() < deadline) {
#ifdef __x86_64__
        __builtin_ia32_pause();
#endif
    }
}

static void take_jobs(rz_pool *pool, int worker)
{
    size_t index;
    while ((index = atomic_fetch_add(&pool->next, 1)) < pool->count)
        pool->job(pool->context, index, worker);
}

static void *work(void *argument)
{
    rz_pool *pool = argument;
    rz_float_mode_enter();
    pthread_mutex_lock(&pool->lock);
    int worker = ++pool->last_worker_number;
    while (!pool->stopping) {
        unsigned round = pool->round;
        bool joins = pool->open;
        pool->busy += joins;
        pthread_mutex_unlock(&pool->lock);
        if (joins) {
            take_jobs(pool, worker);
            pthread_mutex_lock(&pool->lock);
            if (--pool->busy == 0)
                pthread_cond_signal(&pool->work_done);
            pthread_mutex_unlock(&pool->lock);
        }
        spin_while_equal(pool, &pool->round, round);
        pthread_mutex_lock(&pool->lock);
        while (pool->round == round)
            pthread_cond_wait(&pool->work_posted, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static rz_pool *create(int threads, int cpus)
{
    rz_pool *pool = rz_allocate_zeroed(1, sizeof *pool);
    if (!pool)
        return NULL;
    pool->size = rz_min_int(threads <= 0 ? cpus : threads, RZ_MAX_THREADS);
    pool->spins = pool->size <= cpus;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->work_posted, NULL);
    pthread_cond_init(&pool->work_done, NULL);
    return pool;
}

rz_pool *rz_pool_create(int threads)
{
    return create(threads, rz_cpu_count());
}

/* With a count given, the quota would only decide whether to spin, and a brief pool spins too few
 * times for that to matter. */
rz_pool *rz_pool_create_brief(int threads)
{
    return create(threads, threads > 0 ? rz_cpu_affinity() : rz_cpu_count());
}

void rz_pool_destroy(rz_pool *pool)
{
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    pool->round++;
    pthread_cond_broadcast(&pool->work_posted);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->started; i++)
        pthread_join(pool->threads[i], NULL);
    pthread_cond_destroy(&pool->work_done);
    pthread_cond_destroy(&pool->work_posted);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

int rz_pool_size(const rz_pool *pool)
{
    return pool ? pool->size : 1;
}

static void post(rz_pool *pool, size_t count, rz_job *job, void *context, int helpers)
{
    pthread_mutex_lock(&pool->lock);
    assert(!pool->open); /* a job must not use the pool that runs it */
    pool->job = job;
    pool->context = context;
    pool->count = count;
    pool->next = 0;
    pool->open = true;
    pool->round++;
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < helpers; i++)
        pthread_cond_signal(&pool->work_posted);
    while (pool->started < helpers && rz_thread_start(&pool->threads[pool->started], work, pool))
        pool->started++;
}

/* Waits only for the workers that joined in: one that is slow to wake delays nobody. */
static void wait_for_workers(rz_pool *pool)
{
    for (unsigned busy = pool->busy; busy > 0; busy--)
        spin_while_equal(pool, &pool->busy, busy);
    pthread_mutex_lock(&pool->lock);
    pool->open = false;
    while (pool->busy > 0)
        pthread_cond_wait(&pool->work_done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

void rz_pool_run(rz_pool *pool, size_t count, rz_job *job, void *context)
{
    if (rz_pool_size(pool) == 1 || count < 2) {
        for (size_t i = 0; i < count; i++)
            job(context, i, 0);
        return;
    }
    post(pool, count, job, context, (count < (size_t)pool->size ? (int)count : pool->size) - 1);
    take_jobs(pool, 0);
    wait_for_workers(pool);
}

typedef struct stealing_run {
    rz_pool *pool;
    rz_job *job;
    void *context;
} stealing_run;

/* The owner takes from the front and thieves from the back, so that each keeps to neighbouring jobs
 * until the range is empty. */
static bool take_from(job_range *from, bool is_own, size_t *index)
{
    for (uint64_t rest = from->rest; (uint32_t)rest < rest >> 32;)
        if (atomic_compare_exchange_weak(&from->rest, &rest,
                                         is_own ? rest + 1 : rest - ((uint64_t)1 << 32))) {
            *index = is_own ? (uint32_t)rest : (rest >> 32) - 1;
            return true;
        }
    return false;
}

static void run_own_then_steal(void *context, size_t unused, int worker)
{
    (void)unused;
    const stealing_run *jobs = context;
    rz_pool *pool = jobs->pool;
    for (int i = 0; i < pool->size; i++)
        for (size_t index; take_from(&pool->ranges[(worker + i) % pool->size], i == 0, &index);)
            jobs->job(jobs->context, index, worker);
}

void rz_pool_run_stealing(rz_pool *pool, uint32_t count, rz_job *job, void *context)
{
    uint64_t size = rz_pool_size(pool);
    if (size == 1 || count < size) {
        rz_pool_run(pool, count, job, context);
        return;
    }
    for (uint64_t i = 0; i < size; i++)
        pool->ranges[i].rest = (count * (i + 1) / size) << 32 | count * i / size;
    rz_pool_run(pool, size, run_own_then_steal, &(stealing_run){pool, job, context});
}
