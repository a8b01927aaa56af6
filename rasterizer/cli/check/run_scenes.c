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
    test_scene *animation; /* the scene whose frames are being checked */
    input in;              /* the same scene, loaded */
    progress bar;
    atomic_int done;
} runner;

static bool keep_notes(test_scene *scene, const rz_scene_info *info, rz_error *error)
{
    scene->notes = rz_arena_allocate(&scene->arena, info->warning_count + 1, sizeof *scene->notes);
    for (size_t i = 0; scene->notes && i < info->warning_count; i++) {
        scene->notes[i] = rz_arena_text(&scene->arena, info->notes[i], strlen(info->notes[i]));
        if (!scene->notes[i])
            return rz_fail_memory(error);
        scene->note_count++;
    }
    return scene->notes || rz_fail_memory(error);
}

static bool check_reports(const check_flags *flags, test_scene *scene, const input *in,
                          rz_error *error)
{
    scene->clashes_with_report = (flags->report && !protect_input(in, flags->report, error)) ||
                                 (flags->junit && !protect_input(in, flags->junit, error));
    return !scene->clashes_with_report;
}

/* A pipe that was only found in a folder might never be written to. */
static bool check_kind(const test_scene *scene, rz_error *error)
{
    struct stat facts;
    return scene->alone || stat(scene->path, &facts) != 0 || S_ISREG(facts.st_mode) ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is not a regular file", scene->path);
}

static void count_done(runner *r, int worker)
{
    int done = atomic_fetch_add(&r->done, 1) + 1;
    if (worker == 0)
        progress_update(&r->bar, done);
}

/* An animation is only counted here. Keeping every one loaded would take too much memory. */
static void check_scene(void *context, size_t index, int worker)
{
    runner *r = context;
    const check_flags *flags = r->suite->flags;
    test_scene *scene = &r->suite->scenes[index];
    worker_state *d = &r->workers[worker];
    input in = {.path = scene->path};
    rz_error error;
    scene->is_loaded = check_reports(flags, scene, &in, &error) && check_kind(scene, &error) &&
                       open_input(&in, scene->path, &d->flags, &error) &&
                       check_reports(flags, scene, &in, &error) &&
                       guard_input(&r->guard, &in, &error) && keep_notes(scene, &in.info, &error);
    if (!scene->is_loaded)
        break_result(&scene->still, &error);
    else if ((scene->frame_count = count_frames(&in)) == 0)
        check_frame(r->suite, &r->guard, scene, &in, 0, d, &scene->still);
    close_input(&in);
    count_done(r, worker);
}

static void check_animation_frame(void *context, size_t index, int worker)
{
    runner *r = context;
    test_scene *scene = r->animation;
    result *verdict = &scene->frames[index];
    char key[LONG_PATH];
    frame_name(scene, scene->key, (int)index, key);
    const test_scene *rival = rz_table_find(&r->suite->by_key, key, strlen(key));
    if (rival && rival->frame_count == 0) {
        rz_error error;
        rz_error_set(&error, RZ_ERROR_INPUT, "%s and %s would share the golden %s.png; rename one",
                     scene->path, rival->path, rival->golden);
        break_result(verdict, &error);
    } else {
        check_frame(r->suite, &r->guard, scene, &r->in, (int)index, &r->workers[worker], verdict);
    }
    count_done(r, worker);
}

static void run_in_parallel(runner *r, const char *label, size_t count, rz_job *job)
{
    int threads = rz_pool_size(r->pool);
    int each = (int)((threads + count - 1) / count);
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

static bool check_animation(runner *r, test_scene *scene, rz_error *error)
{
    if (!open_input(&r->in, scene->path, &r->suite->flags->input, error))
        return false;
    r->animation = scene;
    scene->frames = rz_arena_allocate(&scene->arena, scene->frame_count, sizeof *scene->frames);
    if (scene->frames)
        run_in_parallel(r, "frame", scene->frame_count, check_animation_frame);
    close_input(&r->in);
    return scene->frames || rz_fail_memory(error);
}

static bool check_all(runner *r, rz_error *error)
{
    suite *s = r->suite;
    const char **paths = rz_arena_allocate(&s->arena, s->scene_count, sizeof *paths);
    if (!paths)
        return rz_fail_memory(error);
    for (size_t i = 0; i < s->scene_count; i++)
        paths[i] = s->scenes[i].path;
    start_guard(&r->guard, paths, s->scene_count, &s->flags->input);
    run_in_parallel(r, "scene", s->scene_count, check_scene);
    for (test_scene *scene = s->scenes; scene < s->scenes + s->scene_count; scene++)
        if (scene->frame_count > 0 && !check_animation(r, scene, error))
            break_result(&scene->still, error);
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
