#include "cli/check/check_frame.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "cli/check/trial.h"

typedef struct frame_check {
    trial trial;
    const input *in;
    worker_state *worker;
    rz_image golden, actual;
} frame_check;

static bool draw(frame_check *c)
{
    trial *t = &c->trial;
    worker_state *d = c->worker;
    int width = c->in->info.width, height = c->in->info.height;
    if (!d->renderer && !(d->renderer = create_renderer(&d->flags, &t->error)))
        return false;
    if (!rz_reserve(d->rgba, d->capacity, (size_t)width * height * 4))
        return rz_fail(&t->error, RZ_ERROR_MEMORY, "%s: there is not enough memory", c->in->path);
    rz_stats stats = {.struct_size = sizeof stats};
    rz_frame frame = describe_frame(c->in, t->frame);
    frame.rgba = d->rgba;
    frame.stats = &stats;
    c->actual = rz_image_of(width, height, d->rgba);
    if (!rz_render(d->renderer, c->in->scene, &frame, &t->error))
        return false;
    t->result->blank = stats.fragments == 0;
    return true;
}

/* Leaves the golden without pixels if it is missing, or is damaged and about to be replaced. */
static bool load_golden(frame_check *c, bool *exists)
{
    trial *t = &c->trial;
    struct stat facts;
    char path[LONG_PATH];
    if (!may_touch_golden(t->suite, picture_path(t->suite, t->test, t->frame, GOLDEN, path)))
        return rz_fail(&t->error, RZ_ERROR_INPUT, "%s is outside the root, %s", path,
                       c->worker->flags.load.root);
    int failed = stat(path, &facts);
    *exists = !failed || errno != ENOENT;
    if (!failed && !S_ISREG(facts.st_mode))
        return rz_fail(&t->error, RZ_ERROR_INPUT, "%s is not a regular file", path);
    return !*exists || rz_png_load(path, &c->golden, &t->error) || excuse_damaged_golden(t);
}

static void explain(frame_check *c)
{
    trial *t = &c->trial;
    rz_frame frame = describe_frame(c->in, t->frame);
    changed_frame changes = {c->worker->renderer, c->in->scene, &frame,
                             &c->golden,          &c->actual,   t->diff};
    if (!sizes_differ(&t->result->difference) &&
        !find_suspects(&changes, &t->result->suspects, &t->error)) {
        rz_error_prefix(&t->error, "%s: cannot name the objects that changed: ", c->in->path);
        note_error(t->result, &t->error);
    }
}

static bool look_back(frame_check *c)
{
    trial *t = &c->trial;
    worker_state *d = c->worker;
    earlier_search search = {.test = t->test,
                             .in = c->in,
                             .frame = t->frame,
                             .golden = &c->golden,
                             .comparison = &t->suite->flags->comparison,
                             .flags = &d->flags,
                             .renderer = d->renderer,
                             .kept = &d->earlier};
    return try_earlier_versions(&search, t->result, &t->error);
}

static bool draw_and_compare(frame_check *c)
{
    trial *t = &c->trial;
    result *r = t->result;
    bool exists;
    if (!draw(c) || !load_golden(c, &exists))
        return false;
    if (c->golden.rgba) {
        t->diff = compare_images(&c->golden, &c->actual, &t->suite->flags->comparison,
                                 c->in->info.check, &t->error);
        if (!t->diff)
            return false;
        r->compared = true;
        r->difference = keep_difference(t->diff, &c->golden, &c->actual);
        if (!t->diff->same && !look_back(c))
            return false;
        if (t->diff->same || r->earlier_version)
            return true;
        explain(c);
    }
    if (t->suite->flags->update) {
        record_update(t, exists);
        return save_golden_as_png(t);
    }
    record_failure(t, exists);
    return true;
}

void check_frame(const suite *s, input_guard *guard, const test_case *test, const input *in,
                 int number, worker_state *d, result *r)
{
    frame_check c = {.trial = {s, guard, test, number, d->flags.load.threads, r, &c.golden,
                               &c.actual, .is_opaque = in->info.opaque},
                     .in = in,
                     .worker = d,
                     .golden.struct_size = sizeof c.golden};
    begin_trial(&c.trial);
    end_trial(&c.trial, draw_and_compare(&c));
    free(c.golden.rgba);
}

void clear_worker_state(worker_state *d)
{
    rz_renderer_destroy(d->renderer);
    free(d->rgba);
    close_input(&d->earlier.in);
    *d = (worker_state){.flags = d->flags};
}
