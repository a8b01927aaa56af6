/* rasterizer trace */
#include <stdlib.h>

#include "cli/commands/commands.h"
#include "cli/input/tracing.h"
#include "cli/terminal/console.h"
#include "inspect/trace/answers.h"

typedef struct trace_flags {
    input_flags input;
    bool camera, has_point, has_triangle, has_pixel, json;
    rz_vec3 point;
    const char *object;
    int triangle, pixel[2], view;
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

static bool read_triangle(const char *text, void *field, rz_error *error)
{
    trace_flags *flags = field;
    flags->has_triangle = true;
    return flag_index(text, &flags->triangle, error);
}

static bool read_pixel(const char *text, void *field, rz_error *error)
{
    trace_flags *flags = field;
    double p[2];
    if (!scan_numbers(text, ",", p, 2) || !is_whole(p[0], 0, INT32_MAX) ||
        !is_whole(p[1], 0, INT32_MAX))
        return flag_needs(error, "a column and a row from the top left, such as 400,300");
    flags->pixel[0] = (int)p[0];
    flags->pixel[1] = (int)p[1];
    flags->has_pixel = true;
    return true;
}

#define FIELD(name) offsetof(trace_flags, name)

static const flag own_flags[] = {
    {"--camera", NULL, "the camera's frame, matrices and rotation", flag_switch, FIELD(camera)},
    {"--point", "X,Y,Z", "a point in world space, through every space to its pixel", read_point, 0},
    {"--object", "NAME",
     "an object or a group, by name or id: its matrices, and the\nfates of its triangles",
     flag_text, FIELD(object)},
    {"--triangle", "N",
     "one of that object's triangles, lines or points, from 0,\nthrough every stage to its fate",
     read_triangle, 0},
    {"--pixel", "X,Y", "all that covers a pixel, and how it got its colour", read_pixel, 0},
    {"--viewport", "N", "which of several views, or stereo eyes, from 0 (default: 0)", flag_index,
     FIELD(view)},
    {"--json", NULL, "print one JSON object", flag_switch, FIELD(json)},
    {0},
};

static void answer_view(const trace_flags *flags, const tracer *t, json_t **json)
{
    const rz_view *view = &t->views[t->view];
    point_trace point = trace_point(flags->point, view, t->info);
    if (json)
        *json = flags->camera ? camera_json(view) : point_json(&point);
    else if (flags->camera)
        print_camera(stdout, view, t->info);
    else
        print_point(stdout, &point);
}

static bool answer_object(const trace_flags *flags, const tracer *t, json_t **json, rz_error *error)
{
    rz_survey *survey = rz_scene_survey(t->scene, t->frame.time, error);
    const rz_object_info *object = survey ? find_object(t, survey, flags->object, error) : NULL;
    bool ok = object &&
              (flags->has_triangle ? trace_triangle(t, survey, object, (uint32_t)flags->triangle,
                                                    stdout, json, error)
                                   : trace_object(t, survey, object, stdout, json, error));
    rz_survey_destroy(survey);
    return ok;
}

static bool answer(const trace_flags *flags, const tracer *t, json_t **json, rz_error *error)
{
    size_t last = t->info->view_count - 1;
    if (flags->has_pixel)
        return trace_pixel(t, flags->pixel[0], flags->pixel[1], stdout, json, error);
    if (!json && last > 0)
        printf("View %zu of 0 to %zu; --viewport chooses another.\n\n", t->view, last);
    if (flags->object || flags->has_triangle)
        return answer_object(flags, t, json, error);
    answer_view(flags, t, json);
    return true;
}

static int trace(const trace_flags *flags, const char *path)
{
    if (flags->camera + flags->has_point + flags->has_pixel +
            (flags->object || flags->has_triangle) !=
        1)
        return refuse("say one thing to trace: --camera, --point X,Y,Z, --pixel X,Y or --object "
                      "NAME [--triangle N]");
    if (flags->input.show == RZ_SHOW_SHADOW)
        return refuse(
            "a shadow map cannot be traced; leave out --show shadow, and --pixel says how "
            "much of each light its shadow leaves");
    rz_error error;
    input in;
    rz_load_purpose purpose =
        flags->camera || flags->has_point ? RZ_LOAD_FOR_MATRICES : RZ_LOAD_TO_DRAW;
    if (!open_input_for(purpose, &in, path, &flags->input, &error))
        return report_error(&error);
    warn_of_notes(&in);
    tracer t = tracer_for(&in, create_renderer(&flags->input, &error), flags->input.first_frame);
    json_t *json = NULL;
    bool ok = t.renderer && find_views(&t, &error) &&
              choose_view(&t, (size_t)flags->view, &error) &&
              answer(flags, &t, flags->json ? &json : NULL, &error) &&
              (!flags->json || print_json(json, &error));
    free(t.views);
    rz_renderer_destroy(t.renderer);
    close_input(&in);
    return ok ? EXIT_DONE : report_error(&error);
}

static int run(int argc, char **argv)
{
    trace_flags flags = {.input = default_input_flags()};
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
                "  rasterizer trace scene.yaml --object floor\n"
                "  rasterizer trace scene.yaml --object floor --triangle 1\n"
                "  rasterizer trace scene.yaml --pixel 400,300\n"
                "  rasterizer trace model.glb --orbit 30,20 --camera --json\n",
    .run = run,
};
