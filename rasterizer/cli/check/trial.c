#include "cli/check/trial.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/destination.h"
#include "cli/compare/encode.h"
#include "cli/files/paths.h"
#include "cli/process/signals.h"

static uint8_t *encode_actual(trial *t, bool portable, size_t *size)
{
    rz_png_options options = {sizeof options, t->is_opaque, portable, t->threads};
    return rz_png_encode(t->actual, &options, size, &t->error);
}

static bool save_picture(trial *t, picture which, const char *path)
{
    size_t size = 0;
    uint8_t *png = which == ACTUAL ? encode_actual(t, false, &size)
                   : which == OLD  ? encode_image(t->golden, t->threads, &size, &t->error)
                                   : encode_diff(t->diff, which == DIFF ? t->golden : NULL,
                                                 t->threads, &size, &t->error);
    bool ok = png && save_from_any_thread(path, png, size, &t->error);
    free(png);
    return ok;
}

/* Fails if `path` is a golden, as golden/a.diff.png is that of a.diff.yaml. */
static bool protect_goldens(const suite *s, const char *path, rz_error *error)
{
    char real[PATH_MAX];
    if (!rz_find_destination(path, real) || !rz_path_has_extension(real, "png"))
        return true;
    const test_case *owner = rz_table_find(&s->by_key, real, strlen(real) - strlen(".png"));
    return !owner ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is the golden of %s; give --output another folder",
                   path, owner->path);
}

static bool may_leave_picture(trial *t, const char *path)
{
    return protect_goldens(t->suite, path, &t->error) &&
           protect_all_inputs(t->guard, path, &t->error);
}

/* A picture that cannot be saved is an error, but does not hide the verdict. */
static void leave_picture(trial *t, picture which)
{
    char path[LONG_PATH];
    picture_path(t->suite, t->test, t->frame, which, path);
    t->result->saved[which] = may_leave_picture(t, path) && save_picture(t, which, path);
    if (!t->result->saved[which])
        note_error(t->result, &t->error);
}

static void leave_differences(trial *t)
{
    if (t->diff)
        leave_picture(t, DIFF);
    if (t->diff && t->diff->flip_errors)
        leave_picture(t, FLIP_MAP);
}

/* Pictures left by an earlier run could be mistaken for this run's. */
static void remove_old_picture(trial *t, picture which)
{
    char path[LONG_PATH];
    struct stat facts;
    if (lstat(picture_path(t->suite, t->test, t->frame, which, path), &facts) != 0)
        return;
    if (may_leave_picture(t, path))
        unlink(path);
    else if (t->error.status == RZ_ERROR_MEMORY)
        note_error(t->result, &t->error);
}

void begin_trial(trial *t)
{
    t->start_ms = rz_clock_ms();
    for (picture which = OLD; which < PICTURES; which++)
        if (which != ACTUAL || !t->suite->is_of_pairs)
            remove_old_picture(t, which);
}

void end_trial(trial *t, bool went_well)
{
    if (!went_well)
        break_result(t->result, &t->error);
    rz_diff_destroy(t->diff);
    t->result->ms = rz_clock_ms() - t->start_ms;
}

bool excuse_damaged_golden(trial *t)
{
    bool is_damaged = t->error.status == RZ_ERROR_INPUT, update = t->suite->flags->update;
    t->result->can_accept = is_damaged && !update;
    return is_damaged && update;
}

void record_failure(trial *t, bool golden_exists)
{
    t->result->outcome = golden_exists ? FAILED : MISSING;
    t->result->can_accept = true;
    if (!t->suite->is_of_pairs)
        leave_picture(t, ACTUAL);
    leave_differences(t);
}

void record_update(trial *t, bool golden_exists)
{
    t->result->outcome = golden_exists ? UPDATED : CREATED;
    if (t->diff && t->suite->flags->report) {
        leave_picture(t, OLD);
        leave_differences(t);
    }
}

bool save_golden(trial *t, const void *bytes, size_t size)
{
    char path[LONG_PATH];
    picture_path(t->suite, t->test, t->frame, GOLDEN, path);
    return protect_all_inputs(t->guard, path, &t->error) &&
           save_from_any_thread(path, bytes, size, &t->error);
}

bool save_golden_as_png(trial *t)
{
    size_t size = 0;
    uint8_t *png = encode_actual(t, true, &size);
    bool ok = png && save_golden(t, png, size);
    free(png);
    return ok;
}
