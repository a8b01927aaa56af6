/* rasterizer render */
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/table.h"
#include "cli/commands/commands.h"
#include "cli/render/job.h"
#include "cli/terminal/console.h"
#include "inspect/json.h"
#include "inspect/text.h"

#define FIELD(name) offsetof(render_flags, name)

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
    {"--raw", NULL, "write RGBA bytes instead of PNG", flag_switch, FIELD(raw)},
    {"--png", "MODE", "fast (default), or portable: the same bytes on every machine", flag_png_mode,
     FIELD(portable)},
    {"--stats", NULL, "print counts, each stage's time and a hash of the pixels", flag_switch,
     FIELD(stats)},
    {"--quiet", NULL, "show no progress", flag_switch, FIELD(quiet)},
    {"--json", NULL, "print what was written as one JSON object", flag_switch, FIELD(json)},
    {0},
};

/* In one folder, a/cube.obj and b/cube.stl would both be cube.png. */
static bool check_names_differ(const operands *inputs, rz_error *error)
{
    rz_table stems = {0};
    bool ok = true;
    for (int i = 0; ok && i < inputs->count; i++) {
        char stem[NAME_MAX + 1];
        input_stem(inputs->items[i], stem);
        void **slot = rz_table_slot(&stems, stem, strlen(stem));
        if (!slot)
            ok = rz_fail_memory(error);
        else if (*slot)
            ok = rz_fail(error, RZ_ERROR_INPUT,
                         "%s and %s would both be saved as %s; render them to different folders",
                         (const char *)*slot, inputs->items[i], stem);
        else
            *slot = inputs->items[i];
    }
    rz_table_release(&stems);
    return ok;
}

static void announce(const job *j)
{
    const output *picture = &j->outputs[OUTPUT_PICTURE];
    const input_flags *asked = &j->flags->input;
    char path[OUTPUT_PATH_SIZE];
    if (j->flags->quiet || picture->is_stream || !isatty(STDERR_FILENO))
        return;
    fputs("wrote ", stderr);
    print_name(stderr, output_path(picture, j->first_frame, path));
    if (j->last_frame > j->first_frame) {
        fputs(" to ", stderr);
        print_name(stderr, output_path(picture, j->last_frame, path));
    } else if (count_frames(&j->in) > 1 && !asked->has_time && !asked->has_frames) {
        fprintf(stderr, ", the first frame; --frames 0-%d draws them all",
                count_frames(&j->in) - 1);
    }
    fputc('\n', stderr);
}

static json_t *job_json(const job *j)
{
    char path[OUTPUT_PATH_SIZE];
    const char *first = output_path(&j->outputs[OUTPUT_PICTURE], j->first_frame, path);
    return json_pack("{so so s[ii] si ss so}", "input", text_json(j->in.path), "output",
                     text_json(first), "size", j->in.region.width, j->in.region.height, "frames",
                     j->last_frame - j->first_frame + 1, "hash", j->hash, "notes",
                     texts_json(j->in.info.notes, j->in.info.note_count));
}

static bool render_input(job *j, const char *path, input_guard *guard, json_t **results,
                         rz_error *error)
{
    double start = rz_clock_ms();
    if (!open_input(&j->in, path, &j->flags->input, error))
        return false;
    j->load_ms = rz_clock_ms() - start;
    warn_of_notes(&j->in);
    bool ok = guard_input(guard, &j->in, error) && plan_job(j, (int)guard->count, error) &&
              protect_inputs(j, guard, error) && run_job(j, error);
    if (ok)
        announce(j);
    if (ok && j->flags->json)
        *results = append_json(*results, job_json(j));
    close_input(&j->in);
    return ok;
}

/* One bad input does not stop the others. */
static int render_all(const render_flags *flags, const operands *inputs)
{
    rz_error error;
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        if (folder_for(flags, kind, inputs->count) && !check_names_differ(inputs, &error))
            return report_error(&error);
    rz_renderer *renderer = create_renderer(&flags->input, &error);
    if (!renderer)
        return report_error(&error);
    input_guard guard;
    start_guard(&guard, (const char *const *)inputs->items, (size_t)inputs->count, &flags->input);
    int status = EXIT_DONE;
    json_t *results = flags->json ? json_array() : NULL;
    for (int i = 0; i < inputs->count; i++) {
        job j = {.flags = flags, .renderer = renderer};
        if (!render_input(&j, inputs->items[i], &guard, &results, &error))
            status = report_error(&error);
    }
    rz_renderer_destroy(renderer);
    release_guard(&guard);
    if (flags->json && !print_json(json_pack("{so}", "renders", results), &error))
        return report_error(&error);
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
    .summary = "draw scene files or models as PNG pictures",
    .details = "Draws each INPUT: a scene file (YAML or JSON), or a model (OBJ, STL, PLY, glTF or\n"
               "GLB), which is framed and lit for you. Of an animation it draws the first frame,\n"
               "or all of them if OUT has %04d in it or is a pipe that takes --raw.\n",
    .examples = "  rasterizer render scene.yaml\n"
                "  rasterizer render part.stl -o part.png --view iso --background transparent\n"
                "  rasterizer render models/*.glb -o thumbnails/ --size 256x256\n"
                "  rasterizer render scene.yaml --set 'camera.eye=[1,2,3]' --depth depth.npy\n"
                "  rasterizer render robot.yaml -o frames/%04d.png\n"
                "  rasterizer render model.glb --turntable 120 --raw -o - |\n"
                "      ffmpeg -f rawvideo -pix_fmt rgba -s 800x600 -r 30 -i - \\\n"
                "          -pix_fmt yuv420p turntable.mp4\n",
    .run = run,
};
