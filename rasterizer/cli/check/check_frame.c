#include "cli/check/check_frame.h"
#include "cli/compare/encode.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/destination.h"
#include "base/memory.h"
#include "cli/files/paths.h"
#include "cli/process/signals.h"

typedef struct frame_check {
    const suite *suite;
    input_guard *guard;
    const test_scene *scene;
    const input *in;
    int number;
    worker_state *worker;
    result *result;
    char golden_path[LONG_PATH];
    rz_image golden, actual;
    rz_diff *diff;
    rz_error error;
} frame_check;

static bool draw(frame_check *t)
{
    worker_state *d = t->worker;
    int width = t->in->info.width, height = t->in->info.height;
    if (!d->renderer && !(d->renderer = create_renderer(&d->flags, &t->error)))
        return false;
    if (!rz_reserve(d->rgba, d->capacity, (size_t)width * height * 4))
        return rz_fail(&t->error, RZ_ERROR_MEMORY, "%s: there is not enough memory", t->in->path);
    rz_stats stats = {.struct_size = sizeof stats};
    rz_frame frame = describe_frame(t->in, t->number);
    frame.rgba = d->rgba;
    frame.stats = &stats;
    t->actual = rz_image_of(width, height, d->rgba);
    if (!rz_render(d->renderer, t->in->scene, &frame, &t->error))
        return false;
    t->result->blank = stats.fragments == 0;
    return true;
}

/* Leaves the golden without pixels if it is missing, or is damaged and about to be replaced. */
static bool load_golden(frame_check *t, bool *exists)
{
    struct stat facts;
    const char *path = t->golden_path;
    if (!may_touch_golden(t->suite, path))
        return rz_fail(&t->error, RZ_ERROR_INPUT, "%s is outside the root, %s", path,
                       t->worker->flags.load.root);
    int failed = stat(path, &facts);
    *exists = !failed || errno != ENOENT;
    if (!failed && !S_ISREG(facts.st_mode))
        return rz_fail(&t->error, RZ_ERROR_INPUT, "%s is not a regular file", path);
    return !*exists || rz_png_load(path, &t->golden, &t->error) ||
           (t->suite->flags->update && t->error.status == RZ_ERROR_INPUT);
}

/* Frees `png`, which is NULL if it could not be encoded. */
static bool save_png(frame_check *t, const char *path, uint8_t *png, size_t size)
{
    bool ok = png && save_from_any_thread(path, png, size, &t->error);
    free(png);
    return ok;
}

static bool save_actual(frame_check *t, const char *path, bool portable)
{
    rz_png_options options = {sizeof options, t->in->info.opaque, portable,
                              t->worker->flags.load.threads};
    size_t size = 0;
    uint8_t *png = rz_png_encode(&t->actual, &options, &size, &t->error);
    return save_png(t, path, png, size);
}

static bool save_picture(frame_check *t, picture which, const char *path)
{
    if (which == ACTUAL)
        return save_actual(t, path, false);
    size_t size = 0;
    int threads = t->worker->flags.load.threads;
    uint8_t *png = which == DIFF ? encode_diff(t->diff, &t->golden, threads, &size, &t->error)
                                 : encode_image(&t->golden, threads, &size, &t->error);
    return save_png(t, path, png, size);
}

/* Fails if `path` is a still's golden, as golden/a.diff.png is that of a.diff.yaml. */
static bool protect_goldens(const suite *s, const char *path, rz_error *error)
{
    char real[PATH_MAX];
    if (!rz_find_destination(path, real) || !rz_path_has_extension(real, "png"))
        return true;
    const test_scene *owner = rz_table_find(&s->by_key, real, strlen(real) - strlen(".png"));
    return !owner ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is the golden of %s; give --output another folder",
                   path, owner->path);
}

static bool may_leave_picture(frame_check *t, const char *path)
{
    return protect_goldens(t->suite, path, &t->error) &&
           protect_all_inputs(t->guard, path, &t->error);
}

/* A picture that cannot be saved is an error, but does not hide the verdict. */
static void leave_picture(frame_check *t, picture which)
{
    char path[LONG_PATH];
    picture_path(t->suite, t->scene, t->number, which, path);
    t->result->saved[which] = may_leave_picture(t, path) && save_picture(t, which, path);
    if (!t->result->saved[which])
        note_error(t->result, &t->error);
}

/* Pictures left by an earlier run could be mistaken for this run's. */
static void remove_old_pictures(frame_check *t)
{
    for (picture which = OLD; which < PICTURES; which++) {
        char path[LONG_PATH];
        struct stat facts;
        if (lstat(picture_path(t->suite, t->scene, t->number, which, path), &facts) != 0)
            continue;
        if (may_leave_picture(t, path))
            unlink(path);
        else if (t->error.status == RZ_ERROR_MEMORY)
            note_error(t->result, &t->error);
    }
}

static void explain(frame_check *t)
{
    rz_frame frame = describe_frame(t->in, t->number);
    changed_frame changes = {t->worker->renderer, t->in->scene, &frame,
                             &t->golden,          &t->actual,   t->diff};
    if (!sizes_differ(&t->result->difference) &&
        !find_suspects(&changes, &t->result->suspects, &t->error)) {
        rz_error_prefix(&t->error, "%s: cannot name the objects that changed: ", t->in->path);
        note_error(t->result, &t->error);
    }
}

static bool update_golden(frame_check *t, bool exists)
{
    t->result->outcome = exists ? UPDATED : CREATED;
    if (t->diff && t->suite->flags->report) {
        leave_picture(t, OLD);
        leave_picture(t, DIFF);
    }
    return protect_all_inputs(t->guard, t->golden_path, &t->error) &&
           save_actual(t, t->golden_path, true);
}

static bool look_back(frame_check *t)
{
    const check_flags *flags = t->suite->flags;
    worker_state *d = t->worker;
    earlier_search search = {.scene = t->scene,
                             .in = t->in,
                             .frame = t->number,
                             .golden = &t->golden,
                             .comparison = &flags->comparison,
                             .flags = &d->flags,
                             .renderer = d->renderer,
                             .kept = &d->earlier};
    return try_earlier_versions(&search, t->result, &t->error);
}

static bool draw_and_compare(frame_check *t)
{
    result *r = t->result;
    bool exists;
    if (!draw(t) || !load_golden(t, &exists))
        return false;
    if (t->golden.rgba) {
        t->diff = compare_images(&t->golden, &t->actual, &t->suite->flags->comparison,
                                 t->in->info.check, &t->error);
        if (!t->diff)
            return false;
        r->compared = true;
        r->difference = keep_difference(t->diff, &t->golden, &t->actual);
        if (!t->diff->same && !look_back(t))
            return false;
        if (t->diff->same || r->earlier_version)
            return true;
        explain(t);
    }
    if (t->suite->flags->update)
        return update_golden(t, exists);
    r->outcome = exists ? FAILED : MISSING;
    leave_picture(t, ACTUAL);
    if (t->diff)
        leave_picture(t, DIFF);
    return true;
}

void check_frame(const suite *s, input_guard *guard, const test_scene *scene, const input *in,
                 int number, worker_state *d, result *r)
{
    double start = rz_clock_ms();
    frame_check t = {.suite = s,
                     .guard = guard,
                     .scene = scene,
                     .in = in,
                     .number = number,
                     .worker = d,
                     .result = r};
    t.golden.struct_size = sizeof t.golden;
    picture_path(t.suite, scene, number, GOLDEN, t.golden_path);
    remove_old_pictures(&t);
    if (!draw_and_compare(&t))
        break_result(r, &t.error);
    rz_diff_destroy(t.diff);
    free(t.golden.rgba);
    r->ms = rz_clock_ms() - start;
}

void clear_worker_state(worker_state *d)
{
    rz_renderer_destroy(d->renderer);
    free(d->rgba);
    close_input(&d->earlier.in);
    *d = (worker_state){.flags = d->flags};
}
