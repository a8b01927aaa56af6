/* rasterizer diff */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/pool.h"
#include "cli/commands/commands.h"
#include "cli/compare/comparison.h"
#include "cli/compare/difference.h"
#include "cli/compare/encode.h"
#include "cli/files/output.h"
#include "cli/input/protect.h"
#include "cli/terminal/console.h"

typedef struct diff_flags {
    comparison comparison;
    const char *path;
    bool json;
} diff_flags;

typedef struct side {
    const char *path;
    rz_image image;
    rz_error error;
} side;

static const flag own_flags[] = {
    {"--output", "DIFF", "draw the differences in a PNG file", flag_text,
     offsetof(diff_flags, path)},
    {"--json", NULL, "print one JSON object", flag_switch, offsetof(diff_flags, json)},
    {0},
};

static void load_side(void *context, size_t index, int worker)
{
    (void)worker;
    side *s = (side *)context + index;
    s->image.struct_size = sizeof s->image;
    rz_image_load(s->path, &s->image, &s->error);
}

static bool load_sides(side sides[2], rz_error *error)
{
    if (strcmp(sides[0].path, "-") == 0 && strcmp(sides[1].path, "-") == 0)
        return rz_fail(error, RZ_ERROR_INPUT, "only one of the images can be standard input");
    rz_pool *pool = rz_pool_create_brief(2); /* without one, they are read in turn */
    rz_pool_run(pool, 2, load_side, sides);
    rz_pool_destroy(pool);
    *error = sides[sides[0].image.rgba ? 1 : 0].error;
    return sides[0].image.rgba && sides[1].image.rgba;
}

static bool prepare_output(const diff_flags *flags, const side sides[2], output *out,
                           rz_error *error)
{
    char path[OUTPUT_PATH_SIZE];
    if (!output_for_one_png(out, flags->path, error))
        return false;
    if (flags->json && output_is_stdout(out))
        return rz_fail(error, RZ_ERROR_INPUT, "--json takes standard output; give -o a file");
    const char *target = output_path(out, 0, path);
    return protect_file(sides[0].path, target, error) && protect_file(sides[1].path, target, error);
}

static bool write_diff(const rz_diff *diff, const rz_image *backdrop, output *out, rz_error *error)
{
    size_t size;
    uint8_t *png = encode_diff(diff, backdrop, 0, &size, error);
    bool ok = png && output_write(out, 0, png, size, error);
    free(png);
    return ok;
}

static bool print_result(const diff_flags *flags, const difference *d, FILE *to, rz_error *error)
{
    if (flags->json)
        return print_json(difference_json(d), error);
    char text[DIFFERENCE_TEXT];
    fprintf(to, "%s: %s\n", d->diff.same ? "same" : "different", describe_difference(d, text));
    return true;
}

static int compare_sides(const diff_flags *flags, const side sides[2], output *out)
{
    rz_error error;
    const rz_image *a = &sides[0].image, *b = &sides[1].image;
    rz_diff *diff = compare_images(a, b, &flags->comparison, NULL, &error);
    if (!diff)
        return report_error(&error);
    difference kept = keep_difference(diff, a, b);
    bool ok = (!flags->path || write_diff(diff, a, out, &error)) &&
              print_result(flags, &kept, output_is_stdout(out) ? stderr : stdout, &error);
    rz_diff_destroy(diff);
    return !ok ? report_error(&error) : kept.diff.same ? EXIT_DONE : EXIT_DIFFERENT;
}

static int diff_files(const diff_flags *flags, char **paths)
{
    rz_error error;
    side sides[2] = {{.path = paths[0]}, {.path = paths[1]}};
    output out = {0};
    bool ready =
        (!flags->path || prepare_output(flags, sides, &out, &error)) && load_sides(sides, &error);
    int status = ready ? compare_sides(flags, sides, &out) : report_error(&error);
    output_close(&out);
    free(sides[0].image.rgba);
    free(sides[1].image.rgba);
    return status;
}

static int run(int argc, char **argv)
{
    diff_flags flags = {0};
    const flag_group groups[] = {
        {"Flags", own_flags, &flags}, {"Leeway", comparison_flags, &flags.comparison}, {0}};
    operands images;
    int status = parse_arguments(&diff_command, groups, argc, argv, 2, 2, &images)
                     ? diff_files(&flags, images.items)
                     : images.status;
    release_comparison(&flags.comparison);
    return status;
}

const command diff_command = {
    .name = "diff",
    .operands = "A.png B.png [-o DIFF.png] [FLAGS]",
    .summary = "compare two PNG files",
    .details =
        "Compares two PNG files of any kind, exactly unless a flag says otherwise. Alpha counts,\n"
        "wholly transparent pixels are equal, and gamma and colour chunks are ignored. If either\n"
        "has 16 bits, levels go up to 65535. Exits with 0 if they are the same, and 1 if not.\n",
    .examples = "  rasterizer diff before.png after.png -o diff.png\n"
                "  rasterizer diff gpu.png ours.png --tolerance 2 --max-pixels 0.1%\n"
                "  rasterizer diff a.png b.png --perceptual 0.1 --ignore 0,0,200,24 --json\n",
    .run = run,
};
