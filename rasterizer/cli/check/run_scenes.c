/* Sharing the work among threads. A small picture gains little from several threads, and decoding a
 * PNG gains nothing, so whole frames run side by side: first the stills, then each animation's
 * frames. Only when there are fewer of those than threads does a frame get several. */
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/pool.h"
#include "cli/check/check_frame.h"
#include "cli/input/protect.h"
#include "cli/terminal/console.h"

typedef struct runner {
    suite *suite;
    input_guard guard;
    rz_pool *pool;
    worker_state *workers;
    test_case *animation; /* the scene whose frames are being checked */
    input in;             /* the same scene, loaded */
    progress bar;
    atomic_int done;
} runner;

static bool keep_notes(test_case *test, const rz_scene_info *info, rz_error *error)
{
    test->notes = rz_arena_allocate(&test->arena, info->warning_count + 1, sizeof *test->notes);
    for (size_t i = 0; test->notes && i < info->warning_count; i++) {
        test->notes[i] = rz_arena_text(&test->arena, info->notes[i], strlen(info->notes[i]));
        if (!test->notes[i])
            return rz_fail_memory(error);
        test->note_count++;
    }
    return test->notes || rz_fail_memory(error);
}

static bool check_reports(const suite_flags *flags, test_case *test, const input *in,
                          rz_error *error)
{
    test->clashes_with_report = (flags->report && !protect_input(in, flags->report, error)) ||
                                (flags->junit && !protect_input(in, flags->junit, error));
    return !test->clashes_with_report;
}

/* A pipe that was only found in a folder might never be written to. */
static bool check_kind(const test_case *test, rz_error *error)
{
    struct stat facts;
    return test->alone || stat(test->path, &facts) != 0 || S_ISREG(facts.st_mode) ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is not a regular file", test->path);
}

static void count_done(runner *r, int worker)
{
    int done = atomic_fetch_add(&r->done, 1) + 1;
    if (worker == 0)
        progress_update(&r->bar, done);
}

static bool check_only_frame(const test_case *test, const input *in, rz_error *error)
{
    return test->only_frame < count_frames(in) ||
           rz_fail(error, RZ_ERROR_INPUT, "%s has no frame %d", test->path, test->only_frame);
}

/* An animation is only counted here. Keeping every one loaded would take too much memory. */
static void check_scene(void *context, size_t index, int worker)
{
    runner *r = context;
    const suite_flags *flags = r->suite->flags;
    test_case *test = &r->suite->tests[index];
    if (test->end == 0)
        return;
    worker_state *d = &r->workers[worker];
    input in = {.path = test->path};
    rz_error error;
    test->is_loaded = check_reports(flags, test, &in, &error) && check_kind(test, &error) &&
                      open_input(&in, test->path, &d->flags, &error) &&
                      check_reports(flags, test, &in, &error) &&
                      guard_input(&r->guard, &in, &error) && keep_notes(test, &in.info, &error) &&
                      check_only_frame(test, &in, &error);
    if (!test->is_loaded)
        break_result(&test->still, &error);
    else if ((test->frame_count = count_frames(&in)) == 0)
        check_frame(r->suite, &r->guard, test, &in, 0, d, &test->still);
    close_input(&in);
    count_done(r, worker);
}

static void check_animation_frame(void *context, size_t index, int worker)
{
    runner *r = context;
    test_case *test = r->animation;
    int frame = test->first + (int)index;
    result *verdict = &test->frames[frame];
    char key[LONG_PATH];
    frame_name(test, test->key, frame, key);
    const test_case *rival = rz_table_find(&r->suite->by_key, key, strlen(key));
    if (rival && rival->frame_count == 0) {
        rz_error error;
        rz_error_set(&error, RZ_ERROR_INPUT, "%s and %s would share the golden %s.png; rename one",
                     test->path, rival->path, rival->golden);
        break_result(verdict, &error);
    } else {
        check_frame(r->suite, &r->guard, test, &r->in, frame, &r->workers[worker], verdict);
    }
    count_done(r, worker);
}

static void run_in_parallel(runner *r, const char *label, size_t count, rz_job *job)
{
    int threads = rz_pool_size(r->pool);
    int each =
        r->suite->flags->only && !r->animation ? threads : (int)((threads + count - 1) / count);
    for (worker_state *d = r->workers; d < r->workers + threads; d++) {
        if (d->flags.load.threads != each)
            clear_worker_state(d);
        d->flags = r->suite->flags->input;
        d->flags.load.threads = each;
    }
    r->bar = progress_begin(label, (int)count, r->suite->flags->quiet);
    atomic_store(&r->done, 0);
    rz_pool_run(r->pool, count, job, r);
    progress_clear();
}

static bool check_animation(runner *r, test_case *test, rz_error *error)
{
    if (!open_input(&r->in, test->path, &r->suite->flags->input, error))
        return false;
    r->animation = test;
    test->frames = rz_arena_allocate(&test->arena, test->frame_count, sizeof *test->frames);
    if (test->frames) {
        test->first = test->only_frame < 0 ? 0 : test->only_frame;
        test->end = test->only_frame < 0 ? test->frame_count : test->first + 1;
        run_in_parallel(r, "frame", (size_t)(test->end - test->first), check_animation_frame);
    }
    close_input(&r->in);
    return test->frames || rz_fail_memory(error);
}

static bool check_all(runner *r, rz_error *error)
{
    suite *s = r->suite;
    const char **paths = rz_arena_allocate(&s->arena, s->test_count, sizeof *paths);
    if (!paths)
        return rz_fail_memory(error);
    for (size_t i = 0; i < s->test_count; i++)
        paths[i] = s->tests[i].path;
    start_guard(&r->guard, paths, s->test_count, &s->flags->input);
    run_in_parallel(r, "scene", s->test_count, check_scene);
    for (test_case *test = s->tests; test < s->tests + s->test_count; test++)
        if (test->frame_count > 0 && !check_animation(r, test, error))
            break_result(&test->still, error);
    release_guard(&r->guard);
    return true;
}

bool run_scenes(suite *s, rz_error *error)
{
    /* An instruction set that this CPU lacks is one error, not one for each scene. */
    rz_renderer *sample = create_renderer(&s->flags->input, error);
    if (!sample)
        return false;
    rz_renderer_destroy(sample);

    runner r = {.suite = s, .pool = rz_pool_create(s->flags->input.load.threads)};
    r.workers = r.pool ? rz_allocate_zeroed(rz_pool_size(r.pool), sizeof *r.workers) : NULL;
    bool ok = r.workers ? check_all(&r, error) : rz_fail_memory(error);
    for (int i = 0; r.workers && i < rz_pool_size(r.pool); i++)
        clear_worker_state(&r.workers[i]);
    free(r.workers);
    rz_pool_destroy(r.pool);
    return ok;
}
