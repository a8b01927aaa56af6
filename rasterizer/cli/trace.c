/* rasterizer trace */
#include <stdlib.h>

#include "base/memory.h"
#include "cli/console.h"
#include "cli/input.h"
#include "inspect/trace.h"

typedef struct trace_flags {
    input_flags input;
    bool camera, has_point, json;
    rz_vec3 point;
    int view;
} trace_flags;

static bool read_point(const char *text, void *field, rz_error *error)
{
    trace_flags *flags = field;
    double p[3];
    if (!scan_numbers(text, ",", p, 3))
        return flag_needs(error, "three numbers, such as 1,0.5,-2");
    flags->point = (rz_vec3){p[0], p[1], p[2]};
    flags->has_point = true;
    return true;
}

static bool read_view_index(const char *text, void *field, rz_error *error)
{
    return scan_integer(text, 0, INT32_MAX, field, error);
}

#define FIELD(name) offsetof(trace_flags, name)

static const flag own_flags[] = {
    {"--camera", NULL, "the camera's frame, matrices and rotation", flag_switch, FIELD(camera)},
    {"--point", "X,Y,Z", "a point in world space, through every space to its pixel", read_point, 0},
    {"--viewport", "N", "which of several views, or stereo eyes, from 0 (default: 0)",
     read_view_index, FIELD(view)},
    {"--json", NULL, "print one JSON object", flag_switch, FIELD(json)},
    {0},
};

static bool find_view(const input *in, int index, rz_view *view, rz_error *error)
{
    size_t count = in->info.view_count;
    if ((size_t)index >= count)
        return rz_fail(error, RZ_ERROR_INPUT, "%s: there is no viewport %d; the last is %zu",
                       in->path, index, count - 1);
    rz_view *views = rz_allocate(count, sizeof *views);
    if (!views)
        return rz_fail_memory(error);
    rz_frame frame = describe_frame(in, in->flags->first_frame);
    bool ok = rz_scene_views(in->scene, frame.time, frame.turn, views, error);
    if (ok)
        *view = views[index];
    free(views);
    return ok;
}

static bool answer(const trace_flags *flags, const input *in, rz_error *error)
{
    rz_view view;
    if (!find_view(in, flags->view, &view, error))
        return false;
    if (!flags->json && in->info.view_count > 1)
        printf("View %d of 0 to %zu; --viewport chooses another.\n\n", flags->view,
               in->info.view_count - 1);
    if (flags->camera) {
        if (flags->json)
            return print_json(camera_json(&view), error);
        print_camera(stdout, &view, &in->info);
        return true;
    }
    point_trace point = trace_point(flags->point, &view, &in->info);
    if (flags->json)
        return print_json(point_json(&point), error);
    print_point(stdout, &point);
    return true;
}

static int trace(const trace_flags *flags, const char *path)
{
    if (flags->camera + flags->has_point != 1)
        return refuse("say one thing to trace: --camera or --point X,Y,Z");
    rz_error error;
    input in;
    if (!open_input(&in, path, &flags->input, &error))
        return report(&error);
    warn_of_notes(&in);
    bool ok = answer(flags, &in, &error);
    close_input(&in);
    return ok ? EXIT_DONE : report(&error);
}

static int run(int argc, char **argv)
{
    trace_flags flags = {0};
    const flag_group groups[] = {{"What", own_flags, &flags}, INPUT_FLAG_GROUPS(&flags.input), {0}};
    operands inputs;
    int status = parse_arguments(&trace_command, groups, argc, argv, 1, 1, &inputs)
                     ? trace(&flags, inputs.items[0])
                     : inputs.status;
    release_input_flags(&flags.input);
    return status;
}

const command trace_command = {
    .name = "trace",
    .operands = "INPUT WHAT [--json] [FLAGS]",
    .summary = "show the numbers at each stage of the pipeline",
    .details =
        "Shows the arithmetic of the frame that `render` would draw with the same flags, in\n"
        "the scene's own convention. Vectors are columns: clip = P * V * M * p.\n",
    .examples = "  rasterizer trace scene.yaml --camera\n"
                "  rasterizer trace scene.yaml --point 1,0.5,-2\n"
                "  rasterizer trace model.glb --orbit 30,20 --camera --json\n",
    .run = run,
};
