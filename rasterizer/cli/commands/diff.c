/* rasterizer diff */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/pool.h"
#include "cli/check/run_suite.h"
#include "cli/commands/commands.h"
#include "cli/compare/encode.h"
#include "cli/compare/side.h"
#include "cli/files/output.h"
#include "cli/input/protect.h"
#include "cli/terminal/console.h"

#define FIELD(name) offsetof(suite_flags, name)

static const flag own_flags[] = {
    {"--output", "DIFF",
     "draw the differences in a PNG file; for two folders, in a\nfolder of them (default: output)",
     flag_text, FIELD(output)},
    {"--json", NULL, "print one JSON object", flag_switch, FIELD(json)},
    {"--strict", NULL, "make any warning an error", flag_strict, FIELD(input.strict)},
    {0},
};

/* ---- Two files ---- */

typedef struct pair {
    char **paths;
    side sides[2];
    bool is_loaded[2];
    rz_error errors[2];
} pair;

static void load_side(void *context, size_t i, int worker)
{
    (void)worker;
    pair *p = context;
    p->is_loaded[i] = read_side(&p->sides[i], p->paths[i], &p->errors[i]) &&
                      decode_side(&p->sides[i], &p->errors[i]);
}

static bool load_pair(pair *p, int threads, rz_error *error)
{
    if (strcmp(p->paths[0], "-") == 0 && strcmp(p->paths[1], "-") == 0)
        return rz_fail(error, RZ_ERROR_INPUT, "only one of the images can be standard input");
    rz_pool *pool = threads > 1 ? rz_pool_create_brief(2) : NULL; /* or they are read in turn */
    rz_pool_run(pool, 2, load_side, p);
    rz_pool_destroy(pool);
    *error = p->errors[p->is_loaded[0] ? 1 : 0];
    return p->is_loaded[0] && p->is_loaded[1];
}

static bool prepare_output(const suite_flags *flags, char **paths, output *out, rz_error *error)
{
    char path[OUTPUT_PATH_SIZE];
    if (!output_for_one_png(out, flags->output, error))
        return false;
    if (flags->json && output_is_stdout(out))
        return rz_fail(error, RZ_ERROR_INPUT, "--json takes standard output; give -o a file");
    const char *target = output_path(out, 0, path);
    return protect_file(paths[0], target, error) && protect_file(paths[1], target, error);
}

static bool check_leeway(const comparison *flags, const side *first, rz_error *error)
{
    if (!first->is_array)
        return check_tolerance_is_levels(flags, error);
    return !(flags->options.flip || flags->options.perceptual) ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is an array, and %s is for pictures; use --tolerance",
                   first->file.path, flags->options.flip ? "--flip" : "--perceptual");
}

static bool write_diff(const rz_diff *diff, side sides[2], int threads, output *out,
                       rz_error *error)
{
    size_t size;
    if (!draw_arrays(sides, error))
        return false;
    uint8_t *png =
        encode_diff(diff, diff->flip_errors ? NULL : &sides[0].image, threads, &size, error);
    bool ok = png && output_write(out, 0, png, size, error);
    free(png);
    return ok;
}

static bool print_result(const suite_flags *flags, const difference *d, FILE *to, rz_error *error)
{
    if (flags->json)
        return print_json(difference_json(d), error);
    char text[DIFFERENCE_TEXT];
    fprintf(to, "%s: %s\n", d->diff.same ? "same" : "different",
            describe_difference(d, false, text));
    return true;
}

static int compare_pair(const suite_flags *flags, side sides[2], output *out)
{
    rz_error error;
    difference found;
    rz_diff *diff = compare_sides(sides, &flags->comparison, &found, &error);
    bool ok = diff &&
              (!flags->output || write_diff(diff, sides, flags->input.load.threads, out, &error)) &&
              print_result(flags, &found, output_is_stdout(out) ? stderr : stdout, &error);
    rz_diff_destroy(diff);
    return !ok ? report_error(&error) : found.diff.same ? EXIT_DONE : EXIT_DIFFERENT;
}

static int diff_files(const suite_flags *flags, char **paths)
{
    if (flags->update || flags->only || flags->report || flags->junit)
        return refuse("--update, --only, --report and --junit are for two folders, not two files");
    rz_error error;
    pair p = {.paths = paths};
    output out = {0};
    bool ready = (!flags->output || prepare_output(flags, paths, &out, &error)) &&
                 load_pair(&p, flags->input.load.threads, &error) &&
                 check_leeway(&flags->comparison, &p.sides[0], &error);
    int status = ready ? compare_pair(flags, p.sides, &out) : report_error(&error);
    output_close(&out);
    release_side(&p.sides[0]);
    release_side(&p.sides[1]);
    return status;
}

/* ---- Two folders ---- */

static bool is_file(const char *path)
{
    struct stat facts;
    return strcmp(path, "-") == 0 || (stat(path, &facts) == 0 && !S_ISDIR(facts.st_mode));
}

static int diff_folders(const suite_flags *flags, char **paths, char **arguments, int count)
{
    for (int i = 0; i < 2; i++)
        if (is_file(paths[i]) || !paths[i][0])
            return refuse("%s is a folder and `%s` is not; compare two files or two folders",
                          paths[1 - i], paths[i]);
    const char *out = flags->output;
    if (out && (strcmp(out, "-") == 0 || (rz_path_has_extension(out, "png") && !is_folder(out))))
        return refuse("for two folders, -o needs a folder for their pictures, not `%s`", out);
    if (out && strlen(out) >= PATH_MAX)
        return refuse("a path is too long: %.200s...", out);
    suite s = {"diff", flags, paths, 2, .is_of_pairs = true};
    return run_suite(&s, arguments, count);
}

static int run(int argc, char **argv)
{
    suite_flags flags = {.input = default_input_flags()};
    const flag_group groups[] = {{"Flags", own_flags, &flags},
                                 {"", thread_flags, &flags.input},
                                 {"Leeway", comparison_flags, &flags.comparison},
                                 {"For two folders", result_flags, &flags},
                                 {0}};
    char **arguments = copy_arguments(argc, argv);
    operands paths;
    if (parse_arguments(&diff_command, groups, argc, argv, 2, 2, &paths))
        paths.status = is_folder(paths.items[0]) || is_folder(paths.items[1])
                           ? diff_folders(&flags, paths.items, arguments, argc)
                           : diff_files(&flags, paths.items);
    free(arguments);
    release_comparison(&flags.comparison);
    return paths.status;
}

const command diff_command = {
    .name = "diff",
    .operands = "EXPECTED ACTUAL [-o DIFF] [FLAGS]",
    .summary = "compare two pictures, or two folders of them",
    .details =
        "Compares two PNG, JPEG, WebP, BMP, TGA, PPM or PGM pictures, or two .npy arrays, exactly\n"
        "unless a flag says otherwise. Alpha counts, wholly transparent pixels are equal, and "
        "gamma\n"
        "and colour chunks are ignored. If either has 16 bits, levels go up to 65535. Given two\n"
        "folders, it pairs their files by path, and takes those of the first as goldens. Exits\n"
        "with 0 if they are the same, and 1 if not.\n",
    .examples = "  rasterizer diff before.png after.png -o diff.png\n"
                "  rasterizer diff gpu.png ours.ppm --tolerance 2 --max-pixels 0.1%\n"
                "  rasterizer diff a.png b.png --flip 0.01 --ignore 0,0,200,24 --json\n"
                "  rasterizer diff expected/ actual/ --report output/report.html\n",
    .run = run,
};
