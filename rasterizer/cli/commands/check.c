/* rasterizer check */
#include <stdlib.h>

#include "cli/check/run_suite.h"
#include "cli/commands/commands.h"

#define FIELD(name) offsetof(suite_flags, name)

static const flag own_flags[] = {
    {"--golden", "DIR",
     "where the goldens are (default: golden/ in the folder given,\nor beside the scene given, or "
     "those of a suite above it)",
     flag_path, FIELD(golden)},
    {"--output", "DIR", "where a failure's pictures go (default: output)", flag_path,
     FIELD(output)},
    {"--json", NULL, "print one JSON object", flag_switch, FIELD(json)},
    {"--strict", NULL, "make any warning an error", flag_strict, FIELD(input.strict)},
    {"--root", "DIR", "read nothing outside DIR and --golden, links followed", flag_text,
     FIELD(input.load.root)},
    {0},
};

static int run(int argc, char **argv)
{
    suite_flags flags = {.input = default_input_flags()};
    flags.input.draws_every_frame = true;
    const flag_group groups[] = {{"Flags", own_flags, &flags},
                                 {"", result_flags, &flags},
                                 {"Leeway", comparison_flags, &flags.comparison},
                                 {"Machine", machine_flags, &flags.input},
                                 {0}};
    char **arguments = copy_arguments(argc, argv);
    operands paths;
    if (parse_arguments(&check_command, groups, argc, argv, 1, INT_MAX, &paths)) {
        suite s = {"check", &flags, paths.items, paths.count, .is_of_pairs = false};
        paths.status = run_suite(&s, arguments, argc);
    }
    free(arguments);
    release_comparison(&flags.comparison);
    return paths.status;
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
