/* rasterizer info */
#include "cli/commands/commands.h"
#include "cli/input/input.h"
#include "cli/terminal/console.h"
#include "inspect/contents.h"

typedef struct info_flags {
    input_flags input;
    bool json;
} info_flags;

static const flag own_flags[] = {
    {"--json", NULL, "print one JSON object, with every item of every list", flag_switch,
     offsetof(info_flags, json)},
    {0},
};

static int describe(const info_flags *flags, const char *path)
{
    rz_error error;
    input in;
    if (!open_input(&in, path, &flags->input, &error))
        return report_error(&error);
    double time = describe_frame(&in, flags->input.first_frame).time;
    rz_survey *survey = rz_scene_survey(in.scene, time, &error);
    bool ok = survey && (!flags->json || print_json(contents_json(&in.info, survey), &error));
    if (ok && !flags->json)
        print_contents(stdout, &in.info, survey);
    rz_survey_destroy(survey);
    close_input(&in);
    return ok ? EXIT_DONE : report_error(&error);
}

static int run(int argc, char **argv)
{
    info_flags flags = {.input = default_input_flags()};
    const flag_group groups[] = {
        {"Flags", own_flags, &flags}, INPUT_FLAG_GROUPS(&flags.input), {0}};
    operands inputs;
    int status = parse_arguments(&info_command, groups, argc, argv, 1, 1, &inputs)
                     ? describe(&flags, inputs.items[0])
                     : inputs.status;
    release_input_flags(&flags.input);
    return status;
}

const command info_command = {
    .name = "info",
    .operands = "INPUT [--json] [FLAGS]",
    .summary = "list what a scene file or a model holds",
    .details =
        "Lists what would be drawn, in world space: counts, bounds, objects and their ids,\n"
        "materials, textures, a model's cameras, animations, variants, scenes and lights, and\n"
        "all that was repaired or ignored.\n",
    .examples = "  rasterizer info model.glb\n"
                "  rasterizer info robot.yaml --time 1.5 --json\n",
    .run = run,
};
