/* Loads the input as MAIN_FILE, and draws a little of it. What follows a line of scissors is
 * SIDE_FILE, which the main file can name. With PACKAGE, both go in a ZIP archive of that name,
 * since a fuzzer could never get past its checksums; the second also as a slicer's settings. */
#include <string.h>

#include <rasterizer/render.h>

#include "fuzz.h"

enum { SIDE = 24, MOST_DRAWN = 20000 };

/* Returns the name to load. */
static const char *write_files(const uint8_t *data, size_t size)
{
    static const char scissors[] = "\n--8<--\n";
    const uint8_t *end = data + size, *cut = memmem(data, size, scissors, strlen(scissors));
    const uint8_t *side = cut ? cut + strlen(scissors) : end;
    const member files[] = {{MAIN_FILE, data, (size_t)((cut ? cut : end) - data)},
                            {SIDE_FILE, side, (size_t)(end - side)},
                            {"Metadata/Slic3r_PE_model.config", side, (size_t)(end - side)}};
#ifdef PACKAGE
    write_zip(PACKAGE, files, 3);
    return PACKAGE;
#else
    for (int i = 0; i < 2; i++)
        write_file(files[i].name, files[i].data, files[i].size);
    return MAIN_FILE;
#endif
}

static bool is_quick_to_draw(const rz_scene *scene, double time)
{
    rz_error error = {0};
    rz_survey *survey = rz_scene_survey(scene, time, &error);
    if (!survey)
        require_message(&error);
    bool quick = survey && survey->triangles + survey->lines + survey->points <= MOST_DRAWN;
    rz_survey_destroy(survey);
    return quick;
}

static rz_rect middle(const rz_scene_info *info)
{
    int width = info->width < SIDE ? info->width : SIDE;
    int height = info->height < SIDE ? info->height : SIDE;
    return (rz_rect){(info->width - width) / 2, (info->height - height) / 2, width, height};
}

static void draw(const rz_scene *scene, uint64_t choices)
{
    static rz_renderer *renderer;
    if (!renderer) {
        rz_renderer_options options = {.struct_size = sizeof options, .threads = 1};
        renderer = rz_renderer_create(&options, NULL);
    }
    rz_scene_info info = {.struct_size = sizeof info};
    rz_scene_describe(scene, &info);
    uint8_t rgba[4 * SIDE * SIDE];
    rz_frame frame = {.struct_size = sizeof frame,
                      .time = (double)(choices % 4) * 0.4,
                      .region = middle(&info),
                      .rgba = rgba};
    rz_error error = {0};
    if (is_quick_to_draw(scene, frame.time) && !rz_render(renderer, scene, &frame, &error))
        require_message(&error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *name = write_files(data, size);
    rz_load_options options = {.struct_size = sizeof options, .root = ".", .threads = 1};
    rz_error error = {0};
    rz_scene *scene = rz_scene_load(name, &options, &error);
    if (scene)
        draw(scene, size);
    else
        require_message(&error);
    rz_scene_destroy(scene);
    return 0;
}
