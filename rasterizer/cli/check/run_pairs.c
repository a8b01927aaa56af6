/* Comparing the pairs of two folders, each on one thread. */
#include <stdatomic.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/pool.h"
#include "cli/check/trial.h"
#include "cli/compare/side.h"
#include "cli/files/paths.h"
#include "cli/terminal/console.h"

typedef struct runner {
    suite *suite;
    input_guard guard;
    progress bar;
    atomic_int done;
} runner;

/* A pipe that was only found in a folder might never be written to. */
static bool read_found(side *s, const char *path, rz_error *error)
{
    struct stat facts;
    if (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode))
        return rz_fail(error, RZ_ERROR_IO, "%s is not a regular file", path);
    return read_side(s, path, error);
}

static bool have_one_extension(const test_case *test)
{
    return strcasecmp(strrchr(test->golden, '.'), strrchr(test->path, '.')) == 0;
}

/* A golden keeps its name, so it can take another format's picture only by becoming a PNG. */
static bool can_replace_golden(const test_case *test, const side *actual)
{
    return have_one_extension(test) || (rz_path_has_extension(test->golden, "png") &&
                                        actual->image.bits == 8 && !actual->is_array);
}

static bool update_golden(trial *t, const side *actual)
{
    const test_case *test = t->test;
    if (!can_replace_golden(test, actual))
        return rz_fail(&t->error, RZ_ERROR_UNSUPPORTED,
                       "%s cannot be converted to the format of %s; delete that, and use --update",
                       test->path, test->golden);
    record_update(t, !test->lacks[0]);
    return have_one_extension(test) ? save_golden(t, actual->file.data, actual->file.size)
                                    : save_golden_as_png(t);
}

/* It is decoded, so that the report can be sure to show it. */
static bool fail_as_not_produced(trial *t, side *golden)
{
    t->result->outcome = FAILED;
    return decode_side(golden, &t->error);
}

/* Leaves `diff` NULL if the golden is damaged and about to be replaced. */
static bool compare_with_golden(trial *t, side sides[2])
{
    result *r = t->result;
    if (!decode_side(&sides[0], &t->error))
        return can_replace_golden(t->test, &sides[1]) && excuse_damaged_golden(t);
    t->diff = compare_sides(sides, &t->suite->flags->comparison, &r->difference, &t->error);
    r->compared = t->diff != NULL;
    return t->diff && (t->diff->same || draw_arrays(sides, &t->error));
}

static bool judge_pair(trial *t, side sides[2])
{
    const test_case *test = t->test;
    const suite_flags *flags = t->suite->flags;
    result *r = t->result;
    if (!test->lacks[0] && !read_found(&sides[0], test->golden, &t->error))
        return false;
    if (test->lacks[1])
        return fail_as_not_produced(t, &sides[0]);
    if (!read_found(&sides[1], test->path, &t->error))
        return false;
    if (!test->lacks[0] && have_same_bytes(sides)) {
        r->compared = compare_with_itself(&sides[1], &flags->comparison, &r->difference, &t->error);
        return r->compared;
    }
    if (!decode_side(&sides[1], &t->error) || (!test->lacks[0] && !compare_with_golden(t, sides)))
        return false;
    if (t->diff && t->diff->same)
        return true;
    if (flags->update)
        return update_golden(t, &sides[1]);
    record_failure(t, !test->lacks[0]);
    r->saved[ACTUAL] = true;
    r->can_accept = can_replace_golden(test, &sides[1]);
    return true;
}

static void check_pair(void *context, size_t index, int worker)
{
    runner *r = context;
    test_case *test = &r->suite->tests[index];
    if (test->end == 0)
        return;
    side sides[2] = {0};
    trial t = {r->suite,
               &r->guard,
               test,
               .threads = 1,
               .result = &test->still,
               .golden = &sides[0].image,
               .actual = &sides[1].image};
    begin_trial(&t);
    end_trial(&t, judge_pair(&t, sides));
    release_side(&sides[0]);
    release_side(&sides[1]);
    int done = atomic_fetch_add(&r->done, 1) + 1;
    if (worker == 0)
        progress_update(&r->bar, done);
}

static bool guard_actual_pictures(runner *r, rz_error *error)
{
    const suite *s = r->suite;
    for (size_t i = 0; i < s->test_count; i++)
        if (!guard_file(&r->guard, s->tests[i].path, error))
            return false;
    return true;
}

bool run_pairs(suite *s, rz_error *error)
{
    runner r = {.suite = s, .bar = progress_begin("pair", (int)s->test_count, s->flags->quiet)};
    rz_pool *pool = rz_pool_create(s->flags->input.load.threads);
    start_guard(&r.guard, NULL, 0, &s->flags->input);
    bool ok = (pool || rz_fail_memory(error)) && guard_actual_pictures(&r, error);
    if (ok)
        rz_pool_run(pool, s->test_count, check_pair, &r);
    progress_clear();
    release_guard(&r.guard);
    rz_pool_destroy(pool);
    return ok;
}
