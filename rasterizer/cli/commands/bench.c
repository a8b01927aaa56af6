/* rasterizer bench */
#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "cli/commands/commands.h"
#include "cli/files/output.h"
#include "cli/input/protect.h"
#include "cli/input/tracing.h"
#include "cli/render/stats.h"

typedef struct bench_flags {
    input_flags input;
    int repeat;
    const char *path;
    bool json;
} bench_flags;

typedef struct timing {
    double ms;
    rz_stats stats;
} timing;

typedef struct bench {
    const bench_flags *flags;
    input in;
    rz_renderer *renderer;
    rz_image image;
    timing *timings;
    double load_ms, first_ms, median_ms;
} bench;

static bool read_repeat(const char *text, void *field, rz_error *error)
{
    return scan_integer(text, 1, RZ_MAX_FRAMES, field, error);
}

static const flag own_flags[] = {
    {"--repeat", "N", "how many frames to time (default: 21)", read_repeat,
     offsetof(bench_flags, repeat)},
    {"--output", "OUT", "save the last frame as a PNG", flag_text, offsetof(bench_flags, path)},
    {"--json", NULL, "print one JSON object", flag_switch, offsetof(bench_flags, json)},
    {0},
};

static int by_time(const void *a, const void *b)
{
    double first = ((const timing *)a)->ms, second = ((const timing *)b)->ms;
    return (first > second) - (first < second);
}

/* Leaves the timings sorted. */
static bool time_frames(bench *b, rz_error *error)
{
    int count = b->flags->repeat;
    rz_frame frame = describe_frame(&b->in, b->flags->input.first_frame);
    frame.rgba = b->image.rgba;
    for (timing *t = b->timings; t < b->timings + count; t++) {
        t->stats = (rz_stats){.struct_size = sizeof t->stats};
        frame.stats = &t->stats;
        double start = rz_clock_ms();
        if (!rz_render(b->renderer, b->in.scene, &frame, error))
            return false;
        t->ms = rz_clock_ms() - start;
    }
    if (frame.stats && frame.stats->fragments == 0)
        warn_of_empty_picture(&b->in, b->renderer, b->in.flags->first_frame, frame.stats,
                              PICTURE_IS_BACKGROUND);
    b->first_ms = b->timings[0].ms;
    qsort(b->timings, count, sizeof *b->timings, by_time);
    b->median_ms = (b->timings[(count - 1) / 2].ms + b->timings[count / 2].ms) / 2;
    return true;
}

static bool print_results(const bench *b, rz_error *error)
{
    int count = b->flags->repeat;
    const rz_stats *middle = &b->timings[count / 2].stats;
    double least = b->timings[0].ms, most = b->timings[count - 1].ms;
    char hash[17];
    pixel_hash(&b->image, hash);
    if (b->flags->json)
        return print_json(json_pack("{sf sf sf sf sf si s[ii] si ss si ss so so}", "median_ms",
                                    b->median_ms, "min_ms", least, "max_ms", most, "first_ms",
                                    b->first_ms, "load_ms", b->load_ms, "repeat", count, "size",
                                    b->image.width, b->image.height, "samples", b->in.info.samples,
                                    "isa", rz_isa_name(middle->isa), "threads", middle->threads,
                                    "hash", hash, "stages_ms", stage_times_json(middle), "counts",
                                    counts_json(middle)),
                          error);
    printf("%.2f ms a frame: the median of %d, from %.2f to %.2f\n", b->median_ms, count, least,
           most);
    printf("%dx%d, samples %d, isa %s, threads %d\n", b->image.width, b->image.height,
           b->in.info.samples, rz_isa_name(middle->isa), middle->threads);
    print_counts(stdout, middle);
    print_stage_times(stdout, middle);
    printf("  load, once   %12.2f ms\n  hash     %s\n", b->load_ms, hash);
    return true;
}

static bool prepare_output(const bench *b, output *out, rz_error *error)
{
    char path[OUTPUT_PATH_SIZE];
    if (!output_for_one_png(out, b->flags->path, error))
        return false;
    if (output_is_stdout(out))
        return rz_fail(error, RZ_ERROR_INPUT, "the results go to standard output; give -o a file");
    return protect_input(&b->in, output_path(out, b->flags->input.first_frame, path), error);
}

static bool measure(bench *b, rz_error *error)
{
    const bench_flags *flags = b->flags;
    output out = {0};
    rz_png_options png = {sizeof png, b->in.info.opaque, false, flags->input.load.threads};
    int width = b->in.region.width, height = b->in.region.height;
    b->image = rz_image_of(width, height, rz_allocate((size_t)width * height, 4));
    b->timings = rz_allocate_zeroed(flags->repeat, sizeof *b->timings);
    b->renderer = create_renderer(&flags->input, error);
    bool ok = b->renderer && ((b->image.rgba && b->timings) || rz_fail_memory(error)) &&
              (!flags->path || prepare_output(b, &out, error)) && time_frames(b, error) &&
              (!flags->path ||
               output_write_png(&out, flags->input.first_frame, &b->image, &png, error)) &&
              print_results(b, error);
    output_close(&out);
    rz_renderer_destroy(b->renderer);
    free(b->timings);
    free(b->image.rgba);
    return ok;
}

static int bench_input(const bench_flags *flags, const char *path)
{
    rz_error error;
    bench b = {.flags = flags};
    double start = rz_clock_ms();
    if (!open_input(&b.in, path, &flags->input, &error))
        return report_error(&error);
    b.load_ms = rz_clock_ms() - start;
    warn_of_notes(&b.in);
    bool ok = measure(&b, &error);
    close_input(&b.in);
    return ok ? EXIT_DONE : report_error(&error);
}

static int run(int argc, char **argv)
{
    bench_flags flags = {.input = default_input_flags(), .repeat = 21};
    const flag_group groups[] = {
        {"Flags", own_flags, &flags}, INPUT_FLAG_GROUPS(&flags.input), {0}};
    operands inputs;
    int status = parse_arguments(&bench_command, groups, argc, argv, 1, 1, &inputs)
                     ? bench_input(&flags, inputs.items[0])
                     : inputs.status;
    release_input_flags(&flags.input);
    return status;
}

const command bench_command = {
    .name = "bench",
    .operands = "INPUT [--repeat N] [-o OUT] [FLAGS]",
    .summary = "time how long a frame takes to draw",
    .details =
        "Draws one frame again and again, from matrices to finished RGBA pixels, and prints\n"
        "the median time. Nothing that depends on the camera is kept between frames.\n"
        "Loading and PNG encoding are not counted.\n",
    .examples = "  rasterizer bench model.glb --size 1920x1080\n"
                "  rasterizer bench scene.yaml --repeat 101 --isa sse2 --threads 1 --json\n",
    .run = run,
};
