#include "cli/check/run_suite.h"

#include <string.h>

#include "base/destination.h"
#include "base/memory.h"
#include "base/stream.h"
#include "cli/check/accept.h"
#include "cli/check/summary.h"
#include "cli/files/output.h"
#include "cli/process/signals.h"
#include "cli/terminal/console.h"

#define FIELD(name) offsetof(suite_flags, name)

bool flag_path(const char *text, void *field, rz_error *error)
{
    return flag_text(text, field, error) &&
           ((strcmp(text, "-") != 0 && strlen(text) < PATH_MAX) || flag_needs(error, "a path"));
}

const flag result_flags[] = {
    {"--update", NULL, "write the goldens that are missing or would fail", flag_switch,
     FIELD(update)},
    {"--only", "NAME", "run only the test, or the frame, with this name", flag_text, FIELD(only)},
    {"--report", "F.html", "write a page for reviewing the results", flag_path, FIELD(report)},
    {"--junit", "F.xml", "write JUnit XML", flag_path, FIELD(junit)},
    {"--quiet", NULL, "say nothing of tests that pass, and show no progress", flag_switch,
     FIELD(quiet)},
    {0},
};

char **copy_arguments(int argc, char **argv)
{
    char **copy = rz_allocate((size_t)argc + 1, sizeof *copy);
    return copy ? memcpy(copy, argv, (size_t)argc * sizeof *copy) : NULL;
}

static bool print_results(const suite *s, rz_error *error)
{
    if (s->flags->json)
        return print_json(suite_json(s), error);
    print_summary(s);
    return true;
}

/* Says why if it fails. */
static bool write_page(const suite *s, bool make(const suite *, rz_page *, rz_error *),
                       const char *path)
{
    rz_error error;
    rz_page page = {0};
    bool written = make(s, &page, &error) && save_text(path, page.text, page.length, &error);
    rz_page_release(&page);
    if (!written)
        report_error(&error);
    return written;
}

/* One file that cannot be written does not stop the other. */
static bool write_reports(const suite *s)
{
    const suite_flags *flags = s->flags;
    for (size_t i = 0; i < s->test_count; i++)
        if (s->tests[i].clashes_with_report)
            return false;
    bool written = !flags->junit || write_page(s, make_junit, flags->junit);
    return (!flags->report || write_page(s, make_report, flags->report)) && written;
}

/* `real` is where the path leads, or is left empty for a stream. A report may not have a picture's
 * name, since that could be a golden, and the goldens are not known until their scenes are loaded.
 */
static bool check_report_name(const suite_flags *flags, const char *path, char real[PATH_MAX],
                              rz_error *error)
{
    if (path && names_stdout(path) && flags->json)
        return rz_fail(error, RZ_ERROR_INPUT, "%s and --json both need standard output", path);
    if (!path || rz_is_stream(path) || !rz_find_destination(path, real))
        real[0] = '\0';
    return !promises_another_format(real, "html") ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "%s promises another format; choose another name for the report", path);
}

static bool check_report_names(const suite_flags *flags, rz_error *error)
{
    char page[PATH_MAX], xml[PATH_MAX];
    return check_report_name(flags, flags->report, page, error) &&
           check_report_name(flags, flags->junit, xml, error) &&
           (!page[0] || strcmp(page, xml) != 0 ||
            rz_fail(error, RZ_ERROR_INPUT, "--report and --junit name the same output, %s",
                    flags->junit));
}

static bool run_tests(suite *s, rz_error *error)
{
    s->output = s->flags->output ? s->flags->output : "output";
    if (s->is_of_pairs)
        return find_pairs(s, error) && choose_tests(s, error) && run_pairs(s, error);
    return check_tolerance_is_levels(&s->flags->comparison, error) && find_scenes(s, error) &&
           choose_tests(s, error) && run_scenes(s, error) && find_orphans(s, error);
}

static int run_and_report(suite *s, char *const *arguments, int count)
{
    rz_error error;
    make_signals_wait_for_saves();
    if (!(arguments || rz_fail_memory(&error)) || !remember_command(s, arguments, count, &error) ||
        !check_report_names(s->flags, &error) || !run_tests(s, &error))
        return report_error(&error);
    bool any_error = print_errors(s);
    if (!print_results(s, &error))
        return report_error(&error);
    if (!write_reports(s) || any_error)
        return EXIT_ERROR;
    return suite_passed(s) ? EXIT_DONE : EXIT_DIFFERENT;
}

int run_suite(suite *s, char *const *arguments, int count)
{
    int status = run_and_report(s, arguments, count);
    release_suite(s);
    return status;
}
