/* rasterizer stages */
#include <inttypes.h>
#include <stdio.h>

#include "cli/commands/commands.h"
#include "cli/files/output.h"
#include "cli/input/protect.h"
#include "cli/input/tracing.h"
#include "cli/terminal/console.h"
#include "inspect/json.h"
#include "inspect/stages/stages.h"

typedef struct stages_flags {
    input_flags input;
    const char *path, *object;
    int triangle, view;
    bool portable, json;
} stages_flags;

#define FIELD(name) offsetof(stages_flags, name)

static const flag own_flags[] = {
    {"--output", "F.html", "the page, a folder for it, or - (default: output/NAME.html)", flag_text,
     FIELD(path)},
    {"--object", "NAME", "follow a triangle of the object with this name or id", flag_text,
     FIELD(object)},
    {"--triangle", "N", "which one, from 0 (default: a clipped one, or one in sight)", flag_index,
     FIELD(triangle)},
    {"--viewport", "N", "which of several views, or stereo eyes, from 0 (default: 0)", flag_index,
     FIELD(view)},
    {"--png", "MODE", "fast (default), or portable: the same bytes on every machine", flag_png_mode,
     FIELD(portable)},
    {"--json", NULL, "print what was written as one JSON object", flag_switch, FIELD(json)},
    {0},
};

/* Returns the page's path. `out` is only the storage for a path that is made up here. */
static const char *name_page(const stages_flags *flags, const input *in, output *out,
                             rz_error *error)
{
    const char *path = flags->path;
    if (!path || names_folder(path)) {
        char stem[NAME_MAX + 1];
        input_stem(in->path, stem);
        if (!output_in_folder(out, path ? path : "output", stem, "html", false, error))
            return NULL;
        path = out->path;
    }
    return protect_input(in, path, error) ? path : NULL;
}

static bool choose_subject(const stages_flags *flags, const input *in, rz_stages_request *request,
                           rz_error *error)
{
    tracer t = tracer_for(in, NULL, flags->input.first_frame);
    if (!choose_view(&t, request->view, error))
        return false;
    if (!flags->object && flags->triangle < 0)
        return true;
    const rz_object_info *object = find_object(&t, request->survey, flags->object, error);
    if (!object)
        return false;
    uint64_t count = count_primitives(object);
    request->object = object->id;
    if (count == 0)
        return rz_fail(error, RZ_ERROR_INPUT, "%s: %s draws nothing of its own; name a child of it",
                       in->path, object_label(&t, object->id).text);
    return flags->triangle < (int64_t)count ||
           rz_fail(error, RZ_ERROR_INPUT, "%s: there is no triangle %d; %s has 0 to %" PRIu64,
                   in->path, flags->triangle, object_label(&t, object->id).text, count - 1);
}

static bool write_stages(const stages_flags *flags, const input *in, const char *path,
                         rz_error *error)
{
    rz_stages_request request = {.title = rz_path_base(in->path),
                                 .scene = in->scene,
                                 .frame = describe_frame(in, flags->input.first_frame),
                                 .view = (size_t)flags->view,
                                 .triangle = flags->triangle,
                                 .portable = flags->portable};
    request.frame.region = in->region;
    rz_survey *survey = rz_scene_survey(in->scene, request.frame.time, error);
    request.survey = survey;
    bool chosen = survey && choose_subject(flags, in, &request, error);
    request.renderer = chosen ? create_renderer(&flags->input, error) : NULL;
    rz_page page = {0};
    bool written = request.renderer && rz_make_stages(&request, &page, error) &&
                   save_text(path, page.text, page.length, error);
    rz_page_release(&page);
    rz_renderer_destroy(request.renderer);
    rz_survey_destroy(survey);
    return written;
}

static bool check_path(const stages_flags *flags, rz_error *error)
{
    const char *path = flags->path;
    if (!path || names_folder(path))
        return true;
    if (names_stdout(path) && flags->json)
        return rz_fail(error, RZ_ERROR_INPUT, "-o - and --json both need standard output");
    if (names_stdout(path))
        return check_stdout_is_redirected(error);
    return !promises_another_format(path, "html") ||
           rz_fail(error, RZ_ERROR_INPUT, "%s: stages writes a web page; end the name in .html",
                   path);
}

static int stages(const stages_flags *flags, const char *input_path)
{
    rz_error error;
    input in;
    output out;
    if (flags->input.show == RZ_SHOW_SHADOW)
        return refuse("the page does not follow shadow maps; leave out --show shadow");
    if (!check_path(flags, &error) || !open_input(&in, input_path, &flags->input, &error))
        return report_error(&error);
    warn_of_notes(&in);
    const char *path = name_page(flags, &in, &out, &error);
    bool written = path && write_stages(flags, &in, path, &error);
    close_input(&in);
    if (written && flags->json) {
        written = print_json(
            json_pack("{so so}", "input", text_json(input_path), "output", text_json(path)),
            &error);
    } else if (written && path == out.path) {
        rz_make_printable(out.path);
        puts(out.path);
    }
    return written ? EXIT_DONE : report_error(&error);
}

static int run(int argc, char **argv)
{
    stages_flags flags = {.input = default_input_flags(), .triangle = -1};
    const flag_group groups[] = {
        {"Flags", own_flags, &flags}, INPUT_FLAG_GROUPS(&flags.input), {0}};
    operands inputs;
    int status = parse_arguments(&stages_command, groups, argc, argv, 1, 1, &inputs)
                     ? stages(&flags, inputs.items[0])
                     : inputs.status;
    release_input_flags(&flags.input);
    return status;
}

const command stages_command = {
    .name = "stages",
    .operands = "INPUT [-o F.html] [--object NAME] [--triangle N] [FLAGS]",
    .summary = "write a page that steps through the pipeline",
    .details =
        "Writes one self-contained web page about the frame that `render` would draw with the\n"
        "same flags. The arrow keys step from object space to the final image, with a picture,\n"
        "the matrix and the counts for each stage.\n",
    .examples = "  rasterizer stages scene.yaml\n"
                "  rasterizer stages scenes/clipping.yaml --object triangle -o clipping.html\n"
                "  rasterizer stages model.glb --orbit 60,10 --zoom 2\n",
    .run = run,
};
