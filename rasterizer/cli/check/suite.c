#include "cli/check/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/destination.h"
#include "base/memory.h"
#include "cli/files/paths.h"

bool keep_text(suite *s, const char *text, const char **kept, rz_error *error)
{
    *kept = rz_arena_text(&s->arena, text, strlen(text));
    return *kept || rz_fail_memory(error);
}

bool keep_path(suite *s, const char *folder, const char *name, const char **kept, rz_error *error)
{
    char path[PATH_MAX];
    return join_path(folder, name, path, error) && keep_text(s, path, kept, error);
}

/* Tests of one name must not share their files in the output folder. */
bool add_test(suite *s, test_case test, const char *name, rz_error *error)
{
    char unique[LONG_PATH];
    snprintf(unique, sizeof unique, "%s", name);
    for (size_t n = 2; rz_table_find(&s->names, unique, strlen(unique)); n++)
        snprintf(unique, sizeof unique, "%s~%zu", name, n);
    if (!keep_text(s, unique, &test.name, error) ||
        !keep_text(s, s->is_of_pairs ? unique : name, &test.stem, error))
        return false;
    if (!rz_table_set(&s->names, unique, strlen(unique), s) ||
        !rz_reserve(s->tests, s->test_capacity, s->test_count + 1))
        return rz_fail_memory(error);
    test.end = 1;
    test.only_frame = -1;
    s->tests[s->test_count++] = test;
    return true;
}

bool choose_tests(suite *s, rz_error *error)
{
    const char *only = s->flags->only;
    if (!only)
        return true;
    size_t length = strlen(only);
    const char *slash = strrchr(only, '/');
    bool may_be_frame = slash && !s->is_of_pairs && !rz_table_find(&s->names, only, length);
    int frame = may_be_frame ? frame_number(slash + 1, "") : -1;
    if (frame >= 0)
        length = (size_t)(slash - only);
    for (test_case *test = s->tests; test < s->tests + s->test_count; test++) {
        test->end = strlen(test->name) == length && memcmp(test->name, only, length) == 0;
        test->only_frame = frame;
    }
    return rz_table_find(&s->names, only, length) ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "no result is named `%s`; --only takes a path below the folder, without its "
                   "extension, such as `%s`",
                   only, s->tests[0].name);
}

const result *result_of(const test_case *test, int frame)
{
    return test->frames ? &test->frames[frame] : &test->still;
}

size_t count_outcome(const suite *s, outcome wanted)
{
    size_t count = 0;
    for (size_t i = 0; i < s->test_count; i++)
        for (int frame = s->tests[i].first; frame < s->tests[i].end; frame++)
            count += result_of(&s->tests[i], frame)->outcome == wanted;
    return count;
}

bool can_accept_any(const suite *s)
{
    for (const test_case *test = s->tests; test < s->tests + s->test_count; test++)
        for (int frame = test->first; frame < test->end; frame++)
            if (result_of(test, frame)->can_accept)
                return true;
    return false;
}

const char *outcome_name(outcome which)
{
    static const char *const names[] = {"passed",  "created", "updated",
                                        "missing", "broken",  "failed"};
    _Static_assert(RZ_COUNT(names) == OUTCOMES, "each outcome has a name");
    return names[which];
}

const char *frame_name(const test_case *test, const char *stem, int frame, char text[LONG_PATH])
{
    if (test->frames)
        snprintf(text, LONG_PATH, "%s/%04d", stem, frame);
    else
        snprintf(text, LONG_PATH, "%s", stem);
    return text;
}

const char *picture_path(const suite *s, const test_case *test, int frame, picture which,
                         char text[LONG_PATH])
{
    static const char *const endings[] = {".png", ".old.png", ".actual.png", ".diff.png",
                                          ".flip.png"};
    _Static_assert(RZ_COUNT(endings) == PICTURES, "each picture has an ending");
    if (s->is_of_pairs && (which == GOLDEN || which == ACTUAL)) {
        snprintf(text, LONG_PATH, "%s", which == GOLDEN ? test->golden : test->path);
        return text;
    }
    char stem[2 * PATH_MAX + 2];
    snprintf(stem, sizeof stem, "%s%s%s", s->output, separator_after(s->output), test->name);
    size_t length = strlen(frame_name(test, which == GOLDEN ? test->golden : stem, frame, text));
    snprintf(text + length, LONG_PATH - length, "%s", endings[which]);
    return text;
}

int frame_number(const char *name, const char *ending)
{
    char usual[32];
    long number = strtol(name, NULL, 10);
    snprintf(usual, sizeof usual, "%04ld%s", number, ending);
    return number >= 0 && number < RZ_MAX_FRAMES && strcmp(name, usual) == 0 ? (int)number : -1;
}

bool may_touch_golden(const suite *s, const char *path)
{
    const char *root = s->flags->input.load.root, *folder = s->flags->golden;
    return !root || rz_lies_within(path, root, RZ_REFUSE_DANGLING, NULL) ||
           (folder && rz_lies_within(path, folder, RZ_REFUSE_DANGLING, NULL));
}

void note_error(result *r, const rz_error *error)
{
    free(r->error_message);
    r->has_error = true;
    r->error_message = strdup(error->message);
}

void break_result(result *r, const rz_error *error)
{
    r->outcome = BROKEN;
    note_error(r, error);
}

static void release_result(result *r)
{
    release_suspects(&r->suspects);
    free(r->error_message);
}

void release_suite(suite *s)
{
    for (size_t i = 0; i < s->test_count; i++) {
        test_case *test = &s->tests[i];
        for (int frame = 0; test->frames && frame < test->frame_count; frame++)
            release_result(&test->frames[frame]);
        release_result(&test->still);
        rz_arena_release(&test->arena);
    }
    free(s->tests);
    free(s->folders);
    free(s->orphans);
    rz_table_release(&s->by_key);
    rz_table_release(&s->names);
    rz_table_release(&s->warned_of);
    rz_arena_release(&s->arena);
}
