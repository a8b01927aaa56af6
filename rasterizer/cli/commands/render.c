/* rasterizer render */
#include <string.h>

#include "cli/commands/commands.h"
#include "cli/render/batch.h"
#include "cli/terminal/console.h"
#include "inspect/json.h"

#define FIELD(name) offsetof(render_flags, name)

static bool read_format(const char *text, void *field, rz_error *error)
{
    int index;
    if (strcmp(text, "jpeg") == 0)
        text = "jpg";
    if (!scan_choice(text, (const char *[]){"png", "jpg", "webp", NULL}, &index, error))
        return false;
    *(picture_format *)field = PICTURE_PNG + index;
    return true;
}

static bool read_encode_quality(const char *text, void *field, rz_error *error)
{
    return scan_integer(text, 1, 100, field, error);
}

static const flag own_flags[] = {
    {"--output", "OUT",
     "a file, a folder, or - for standard output; %04d in it is\nthe frame's number (default: "
     "output/NAME.png)",
     flag_text, FIELD(paths[OUTPUT_PICTURE])},
    {"--depth", "F.npy", "also save each pixel's distance along the view axis", flag_text,
     FIELD(paths[OUTPUT_DEPTH])},
    {"--normals", "F.npy", "also save its normal, in eye space", flag_text,
     FIELD(paths[OUTPUT_NORMALS])},
    {"--ids", "F.npy", "also save its object's id, as `info` lists them", flag_text,
     FIELD(paths[OUTPUT_IDS])},
    {"--format", "KIND", "png, jpg or webp (default: by OUT's name, or else png)", read_format,
     FIELD(format)},
    {"--encode-quality", "N", "of JPEG and WebP, to 100, where WebP is lossless (default: 90)",
     read_encode_quality, FIELD(encode_quality)},
    {"--raw", NULL, "write RGBA bytes instead of PNG", flag_switch, FIELD(raw)},
    {"--png", "MODE", "fast (default), or portable: the same bytes on every machine", flag_png_mode,
     FIELD(portable)},
    {"--stats", NULL, "print counts, each stage's time and a hash of the pixels", flag_switch,
     FIELD(stats)},
    {"--quiet", NULL, "show no progress", flag_switch, FIELD(quiet)},
    {"--json", NULL, "print what was written as one JSON object", flag_switch, FIELD(json)},
    {0},
};

static json_t *results_json(const batch *b, bool failed)
{
    json_t *list = json_array();
    for (size_t i = 0; i < b->count; i++)
        if (b->items[i].has_failed == failed)
            list = append_json(list, json_incref(b->items[i].result));
    return list;
}

static bool print_results(const batch *b, rz_error *error)
{
    return !b->flags->json || print_json(json_pack("{so so}", "renders", results_json(b, false),
                                                   "failures", results_json(b, true)),
                                         error);
}

/* One bad input does not stop the others. */
static int render_all(render_flags *flags, const operands *inputs)
{
    rz_error error;
    batch b = {.flags = flags};
    flags->has_many_inputs = inputs->count > 1 || is_folder(inputs->items[0]);
    bool ok = settle_render_flags(flags, &error) &&
              find_inputs(&b, inputs->items, inputs->count, &error) && run_batch(&b, &error) &&
              print_results(&b, &error);
    int status = ok ? EXIT_DONE : report_error(&error);
    for (size_t i = 0; i < b.count; i++)
        if (b.items[i].has_failed)
            status = EXIT_ERROR;
    release_batch(&b);
    return status;
}

static int run(int argc, char **argv)
{
    render_flags flags = {.input = default_input_flags()};
    const flag_group groups[] = {
        {"Output", own_flags, &flags}, INPUT_FLAG_GROUPS(&flags.input), {0}};
    operands inputs;
    int status = parse_arguments(&render_command, groups, argc, argv, 1, INT_MAX, &inputs)
                     ? render_all(&flags, &inputs)
                     : inputs.status;
    release_input_flags(&flags.input);
    return status;
}

const command render_command = {
    .name = "render",
    .operands = "INPUT... [-o OUT] [FLAGS]",
    .summary = "draw scene files or models as pictures",
    .details = "Draws each INPUT: a scene file (YAML or JSON), a model, which is framed and lit\n"
               "for you, or every model below a folder. Of an animation it draws the first frame,\n"
               "or all of them if OUT has %04d in it or is a pipe that takes --raw.\n",
    .examples = "  rasterizer render scene.yaml\n"
                "  rasterizer render part.stl -o part.png --view iso --background transparent\n"
                "  rasterizer render models/ -o thumbnails/ --size 256x256\n"
                "  rasterizer render model.glb --turntable 60 -o turntable.webp\n"
                "  rasterizer render scene.yaml --set 'camera.eye=[1,2,3]' --depth depth.npy\n"
                "  rasterizer render robot.yaml -o frames/%04d.png\n"
                "  rasterizer render model.glb --turntable 120 --raw -o - |\n"
                "      ffmpeg -f rawvideo -pix_fmt rgba -s 800x600 -r 30 -i - \\\n"
                "          -pix_fmt yuv420p turntable.mp4\n",
    .run = run,
};
