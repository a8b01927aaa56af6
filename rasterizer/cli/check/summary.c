#include "cli/check/summary.h"

#include <assert.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "cli/terminal/console.h"

enum { MOST_NAMED = 8 };

bool suite_passed(const suite *s)
{
    return count_outcome(s, FAILED) + count_outcome(s, MISSING) + count_outcome(s, BROKEN) == 0;
}

/* ---- One result ---- */

RZ_PRINTF(2, 3) static void append(char line[LINE_SIZE], const char *format, ...)
{
    size_t length = strlen(line);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + length, LINE_SIZE - length, format, arguments);
    va_end(arguments);
    rz_make_printable(line + length);
}

static char *new_line(description *a)
{
    assert(a->count < MOST_LINES);
    a->lines[a->count][0] = '\0';
    return a->lines[a->count++];
}

static void append_suspects(char *line, const suspect *items, size_t count)
{
    for (size_t i = 0; i < count && i < MOST_NAMED; i++) {
        append(line, "%s", i ? ", " : "");
        if (items[i].name)
            append(line, "%.100s", items[i].name);
        else
            append(line, "object %" PRIu32, items[i].id);
        if (items[i].within)
            append(line, " in %.100s", items[i].within);
        if (items[i].pixels)
            append(line, " (%" PRIu64 ")", items[i].pixels);
    }
    if (count > MOST_NAMED)
        append(line, ", and %zu more", count - MOST_NAMED);
}

static void name_suspects(const suspects *found, description *a)
{
    size_t under = 0;
    while (under < found->count && found->items[under].pixels)
        under++;
    if (under || found->background_pixels) {
        char *line = new_line(a);
        append(line, "under them: ");
        append_suspects(line, found->items, under);
        if (found->background_pixels)
            append(line, "%sno object (%" PRIu64 ")", under ? ", " : "", found->background_pixels);
    }
    if (under < found->count) {
        char *line = new_line(a);
        append(line, "drawn back from them: ");
        append_suspects(line, found->items + under, found->count - under);
    }
}

static void name_pictures(const suite *s, const test_case *test, int frame, description *a)
{
    const bool *saved = result_of(test, frame)->saved;
    char path[LONG_PATH], *line = NULL;
    int left = 0;
    for (picture which = OLD; which < PICTURES; which++)
        left += saved[which];
    for (picture which = PICTURES - 1; which > GOLDEN; which--) {
        if (!saved[which])
            continue;
        const char *lead = !line ? "see" : left > 1 ? "," : " and";
        line = line ? line : new_line(a);
        append(line, "%s %s", lead, picture_path(s, test, frame, which, path));
        left--;
    }
}

const char *error_of(const result *r)
{
    return r->error_message ? r->error_message : "there is not enough memory";
}

void describe_result(const suite *s, const test_case *test, int frame, description *a)
{
    const result *r = result_of(test, frame);
    char path[LONG_PATH], text[DIFFERENCE_TEXT];
    picture_path(s, test, frame, GOLDEN, path);
    a->count = 0;
    if (r->outcome == BROKEN)
        append(new_line(a), "%s", error_of(r));
    else if (r->earlier_version)
        append(new_line(a),
               "the golden is of version %d; for version %d, delete it and use --update",
               r->earlier_version, RZ_SCENE_VERSION);
    else if (r->compared)
        append(new_line(a), "%s", describe_difference(&r->difference, true, text));
    else if (test->lacks[1])
        append(new_line(a), "it was not produced; if it is no longer wanted, delete %s", path);
    else
        append(new_line(a), "%s %s", r->outcome == MISSING ? "there is no" : "wrote", path);
    name_suspects(&r->suspects, a);
    name_pictures(s, test, frame, a);
}

/* ---- The terminal ---- */

/* Returns whether there was an error. */
static bool print_scene_errors(const test_case *test)
{
    const char *last = "";
    bool blank = test->first < test->end;
    for (size_t i = 0; i < test->note_count; i++)
        warning("%s", test->notes[i]);
    for (int frame = test->first; frame < test->end; frame++) {
        const result *r = result_of(test, frame);
        blank = blank && r->blank;
        if (!r->has_error || strcmp(error_of(r), last) == 0)
            continue;
        last = error_of(r);
        refuse("%s", last);
    }
    if (blank)
        warning("%s: nothing was drawn; `rasterizer render` says why", test->path);
    return last[0] != '\0';
}

bool print_errors(const suite *s)
{
    bool any_error = false;
    for (size_t i = 0; i < s->test_count; i++)
        any_error |= print_scene_errors(&s->tests[i]);
    return any_error;
}

/* Whether its numbers are worth a line of their own. */
static bool has_differences(const result *r)
{
    return r->compared && (r->outcome != PASSED || r->difference.largest > 0);
}

/* Frames that have nothing to tell them apart share a line. */
static int end_of_run(const test_case *test, int first)
{
    int last = first;
    while (last + 1 < test->end && !has_differences(result_of(test, first)) &&
           !has_differences(result_of(test, last + 1)) &&
           result_of(test, last + 1)->outcome == result_of(test, first)->outcome &&
           result_of(test, last + 1)->earlier_version == result_of(test, first)->earlier_version)
        last++;
    return last;
}

static void print_run(const suite *s, const test_case *test, int first, int last)
{
    static const char *const labels[] = {"ok", "created", "updated", "MISSING", "BROKEN", "FAILED"};
    _Static_assert(RZ_COUNT(labels) == OUTCOMES, "each outcome has a label");
    const result *r = result_of(test, first);
    char line[LINE_SIZE] = "";
    description a;
    describe_result(s, test, first, &a);
    append(line, "%-8s %s", labels[r->outcome], test->path);
    if (last > first)
        append(line, ", frames %d-%d", first, last);
    else if (test->frames)
        append(line, ", frame %d", first);
    if (r->earlier_version)
        append(line, ": %s", a.lines[0]);
    else if (r->outcome != BROKEN && (r->outcome != PASSED || has_differences(r)))
        append(line, ": %s%s", a.lines[0], last > first ? " and on" : "");
    puts(line);
    for (int i = 1; i < a.count; i++)
        printf("%-8s %s\n", "", a.lines[i]);
}

static void print_totals(const suite *s)
{
    char line[LINE_SIZE] = "";
    for (int which = OUTCOMES - 1; which >= 0; which--) {
        size_t count = count_outcome(s, which);
        if (count)
            append(line, "%s%zu %s", line[0] ? ", " : "", count, outcome_name(which));
    }
    if (s->orphan_count)
        append(line, ", %zu orphaned", s->orphan_count);
    if (can_accept_any(s))
        append(line, "; if the new pictures are right, run again with --update");
    puts(line);
}

void print_summary(const suite *s)
{
    for (const test_case *test = s->tests; test < s->tests + s->test_count; test++)
        for (int first = test->first, last; first < test->end; first = last + 1) {
            last = end_of_run(test, first);
            if (!s->flags->quiet || result_of(test, first)->outcome != PASSED)
                print_run(s, test, first, last);
        }
    for (size_t i = 0; i < s->orphan_count; i++) {
        char line[LINE_SIZE] = "";
        append(line, "%-8s %s: no scene or frame has this golden", "orphan", s->orphans[i]);
        puts(line);
    }
    print_totals(s);
}
