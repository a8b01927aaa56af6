#include <stdio.h>
#include <string.h>

#include <rasterizer/rasterizer.h>

#include "base/memory.h"
#include "base/stream.h"
#include "base/suggest.h"
#include "cli/commands/commands.h"
#include "cli/process/heap.h"
#include "cli/process/signals.h"
#include "cli/terminal/console.h"
#include "formats/io/library.h"
#include "formats/libraries.h"

static const command *const commands[] = {
    &render_command, &info_command,  &bench_command,  &diff_command,
    &check_command,  &trace_command, &stages_command,
};

static void print_help(FILE *out)
{
    fputs("Draws scene files and 3D models without a GPU, with the same pixels on every machine.\n"
          "\nUsage: rasterizer COMMAND [ARGUMENTS]\n\nCommands:\n",
          out);
    for (size_t i = 0; i < RZ_COUNT(commands); i++)
        fprintf(out, "  %-8s %s\n", commands[i]->name, commands[i]->summary);
    fputs("\nExamples:\n"
          "  rasterizer render scene.yaml\n"
          "  rasterizer render model.glb -o model.png --size 1920x1080\n"
          "  rasterizer info model.glb\n"
          "\n`rasterizer COMMAND --help` lists a command's flags, and `rasterizer --version` the\n"
          "formats and instruction sets.\n"
          "The exit status is 0 for done or same, 1 for different, 2 for an error.\n",
          out);
}

static void print_formats(void)
{
    printf("formats: OBJ STL PLY glTF GLB%s%s%s%s%s PNG JPEG TGA BMP PPM PGM%s HDR%s%s SPIR-V\n",
           rz_library_is_built(&rz_draco_library) ? " Draco" : "",
           rz_library_is_built(&rz_meshopt_library) ? " meshopt" : "",
           rz_library_is_built(&rz_zlib_library) && rz_library_is_built(&rz_expat_library) ? " 3MF"
                                                                                           : "",
           rz_library_is_built(&rz_assimp_helper) ? " FBX Collada 3DS OFF AMF Assimp" : "",
           rz_library_is_built(&rz_zlib_library) ? " gzip ZIP" : "",
           rz_library_is_built(&rz_webp_library) ? " WebP" : "", RZ_HAVE_OPENEXR ? " OpenEXR" : "",
           rz_library_is_built(&rz_glsl_helper) ? " GLSL" : "");
}

static void print_version(void)
{
    printf("rasterizer %s\n", rz_version());
    print_formats();
    fputs("instruction sets:", stdout);
    for (rz_isa isa = RZ_ISA_SCALAR; rz_isa_name(isa); isa++)
        if (rz_isa_available(isa))
            printf(" %s", rz_isa_name(isa));
    putchar('\n');
}

static int run_command(const char *name, int argc, char **argv)
{
    const char *names[RZ_COUNT(commands) + 1] = {0};
    for (size_t i = 0; i < RZ_COUNT(commands); i++)
        names[i] = commands[i]->name;
    int index = rz_find_word(names, name);
    if (index >= 0)
        return commands[index]->run(argc, argv);
    const char *nearest = rz_nearest_word(names, name);
    if (nearest)
        return refuse("there is no command `%s`; did you mean `%s`?", name, nearest);
    if (strchr(name, '.'))
        return refuse("a command comes first; try `rasterizer render %s`", name);
    return refuse("there is no command `%s`; `rasterizer --help` lists them", name);
}

static int dispatch(int argc, char **argv)
{
    static const char *const ways_to_ask[] = {"--help", "-h", "help", NULL};
    if (argc < 2) {
        print_help(stderr);
        return EXIT_ERROR;
    }
    if (strcmp(argv[1], "--version") == 0)
        print_version();
    else if (rz_find_word(ways_to_ask, argv[1]) < 0)
        return run_command(argv[1], argc - 2, argv + 2);
    else if (argc > 2)
        return run_command(argv[2], 1, (char *[]){"--help", NULL});
    else
        print_help(stdout);
    return EXIT_DONE;
}

int main(int argc, char **argv)
{
    prepare_heap();
    turn_signals_into_errors();
    int status = dispatch(argc, argv);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return has_fatal_warning() ? EXIT_ERROR : status;
    rz_error error;
    rz_fail_to_write("standard output", &error);
    return report_error(&error);
}
