/* rasterizer check */
#include <string.h>

#include "base/destination.h"
#include "base/stream.h"
#include "cli/check/summary.h"
#include "cli/commands/commands.h"
#include "cli/files/output.h"
#include "cli/process/signals.h"
#include "cli/terminal/console.h"

#define FIELD(name) offsetof(check_flags, name)

static bool read_path(const char *text, void *field, rz_error *error)
{
    return flag_text(text, field, error) &&
           ((strcmp(text, "-") != 0 && strlen(text) < PATH_MAX) || flag_needs(error, "a path"));
}

static const flag own_flags[] = {
    {"--golden", "DIR",
     "where the goldens are (default: golden/ in the folder given,\nor beside the scene given)",
     read_path, FIELD(golden)},
    {"--update", NULL, "write the goldens that are missing or would fail", flag_switch,
     FIELD(update)},
    {"--output", "DIR", "where a failure's pictures go (default: output)", read_path,
     FIELD(output)},
    {"--report", "F.html", "write a page for reviewing the results", read_path, FIELD(report)},
    {"--junit", "F.xml", "write JUnit XML", read_path, FIELD(junit)},
    {"--json", NULL, "print one JSON object", flag_switch, FIELD(json)},
    {"--strict", NULL, "make any warning an error", flag_strict, FIELD(input.strict)},
    {"--quiet", NULL, "say nothing of scenes that pass, and show no progress", flag_switch,
     FIELD(quiet)},
    {"--root", "DIR", "read nothing outside DIR and --golden, links followed", flag_text,
     FIELD(input.load.root)},
    {0},
};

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
    const check_flags *flags = s->flags;
    for (size_t i = 0; i < s->scene_count; i++)
        if (s->scenes[i].clashes_with_report)
            return false;
    bool written = !flags->junit || write_page(s, make_junit, flags->junit);
    return (!flags->report || write_page(s, make_report, flags->report)) && written;
}

/* `real` is where the path leads, or is left empty for a stream. A report may not have a picture's
 * name, since that could be a golden, and the goldens are not known until their scenes are loaded.
 */
static bool check_report_name(const check_flags *flags, const char *path, char real[PATH_MAX],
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

static bool check_report_names(const check_flags *flags, rz_error *error)
{
    char page[PATH_MAX], xml[PATH_MAX];
    return check_report_name(flags, flags->report, page, error) &&
           check_report_name(flags, flags->junit, xml, error) &&
           (!page[0] || strcmp(page, xml) != 0 ||
            rz_fail(error, RZ_ERROR_INPUT, "--report and --junit name the same output, %s",
                    flags->junit));
}

static int check_suite(suite *s, const operands *paths)
{
    rz_error error;
    make_signals_wait_for_saves();
    if (!check_report_names(s->flags, &error) ||
        !find_scenes(s, paths->items, paths->count, &error) || !run_scenes(s, &error) ||
        !find_orphans(s, &error))
        return report_error(&error);
    bool any_error = print_errors(s);
    if (!print_results(s, &error))
        return report_error(&error);
    if (!write_reports(s) || any_error)
        return EXIT_ERROR;
    return suite_passed(s) ? EXIT_DONE : EXIT_DIFFERENT;
}

static int run(int argc, char **argv)
{
    check_flags flags = {.input = default_input_flags(), .output = "output"};
    flags.input.draws_every_frame = true;
    const flag_group groups[] = {{"Flags", own_flags, &flags},
                                 {"Leeway", comparison_flags, &flags.comparison},
                                 {"Machine", machine_flags, &flags.input},
                                 {0}};
    suite s = {.flags = &flags};
    operands paths;
    int status = parse_arguments(&check_command, groups, argc, argv, 1, INT_MAX, &paths)
                     ? check_suite(&s, &paths)
                     : paths.status;
    release_suite(&s);
    release_comparison(&flags.comparison);
    return status;
}

const command check_command = {
    .name = "check",
    .operands = "SCENE-OR-FOLDER... [--update] [FLAGS]",
    .summary = "render scenes and compare them with their golden images",
    .details =
        "Renders each scene and compares it with DIR/NAME.png, where NAME is its path below the\n"
        "folder given, less its extension. An animation's frames are NAME/0000.png and on. The\n"
        "comparison is exact, unless flags or the scene's `check` section loosen it. Exits with 1\n"
        "if a golden differs or is missing, and 2 if a scene is broken.\n",
    .examples = "  rasterizer check scenes --update\n"
                "  rasterizer check scenes --report output/report.html --junit output/junit.xml\n"
                "  rasterizer check scenes/lenses.yaml --golden expected --tolerance 1\n",
    .run = run,
};
