#include "scene/scene.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "scene/edit/editing.h"

/* More notes would not be read, and the bound keeps the search for repeats short. */
enum { MAX_NOTES = 100 };

const char *const rz_depth_buffer_names[] = {"float", "16", "24", "none", NULL};
static_assert(RZ_COUNT(rz_depth_buffer_names) == RZ_DEPTH_BUFFER_NONE + 2, "a name for each");

const char *const rz_quality_names[] = {"fast", "good", "best", NULL};
static_assert(RZ_COUNT(rz_quality_names) == RZ_QUALITY_BEST + 1, "a name for each but auto");

rz_scene rz_scene_default(void)
{
    rz_scene_desc defaults = rz_scene_defaults();
    return (rz_scene){.version = RZ_UNSTATED_VERSION,
                      .image = rz_image_settings_from(&defaults),
                      .up = {0, 1, 0},
                      .fps = 30};
}

rz_scene *rz_scene_new(void)
{
    rz_scene *scene = rz_allocate(1, sizeof *scene);
    if (!scene)
        return NULL;
    *scene = rz_scene_default();
    scene->editing = rz_editing_create();
    if (scene->editing)
        return scene;
    free(scene);
    return NULL;
}

rz_image_settings rz_image_settings_from(const rz_scene_desc *desc)
{
    rz_image_settings image = {.width = desc->width,
                               .height = desc->height,
                               .samples = desc->samples,
                               .srgb = desc->srgb,
                               .tonemap = desc->tonemap,
                               .exposure = desc->exposure,
                               .depth_buffer = desc->depth_buffer,
                               .quality = desc->quality,
                               .shows_environment = desc->shows_environment,
                               .ground = desc->ground,
                               .edges = {desc->edges, desc->edge_angle, desc->edge_width, {0}}};
    if (desc->quality == RZ_QUALITY_AUTO)
        image.quality = rz_rules_of_version(desc->version)->quality;
    rz_color background = desc->shows_environment ? (rz_color){.a = 1} : desc->background;
    rz_store_color(background, desc->srgb, image.background, 4);
    rz_store_color(desc->edge_color, desc->srgb, image.edges.color, 4);
    return image;
}

void rz_scene_release(rz_scene *scene)
{
    rz_pose_release(&scene->start);
    rz_arena_release(&scene->arena);
    free(scene->notes);
}

void rz_scene_destroy(rz_scene *scene)
{
    if (!scene)
        return;
    rz_editing_destroy(scene);
    rz_scene_release(scene);
    free(scene);
}

static bool append_note(rz_scene *scene, const char *text, bool warns)
{
    const char *copy = rz_arena_text(&scene->arena, text, strlen(text));
    if (!copy || !rz_reserve(scene->notes, scene->note_capacity, scene->note_count + 1))
        return false;
    size_t at = warns ? scene->warning_count++ : scene->note_count;
    memmove(&scene->notes[at + 1], &scene->notes[at], (scene->note_count++ - at) * sizeof copy);
    scene->notes[at] = copy;
    return true;
}

static bool add_note(rz_scene *scene, char *text, bool warns)
{
    if (scene->note_count > MAX_NOTES)
        return true;
    rz_make_printable(text);
    for (size_t i = 0; i < scene->note_count; i++)
        if (strcmp(scene->notes[i], text) == 0)
            return true;
    if (scene->note_count == MAX_NOTES)
        return append_note(scene, "there are more warnings, which are not listed", true);
    /* Remarks leave room for warnings. */
    return (!warns && scene->note_count > MAX_NOTES / 2) || append_note(scene, text, warns);
}

bool rz_scene_note(rz_scene *scene, const char *format, ...)
{
    char text[sizeof((rz_error){0}).message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return add_note(scene, text, true);
}

bool rz_scene_remark(rz_scene *scene, const char *path, const char *remark)
{
    char text[sizeof((rz_error){0}).message];
    snprintf(text, sizeof text, "%s: %s", path, remark);
    return add_note(scene, text, false);
}

void rz_scene_forget_notes(rz_scene *scene, size_t note_count, size_t warning_count)
{
    for (size_t i = 0; i < note_count - warning_count; i++)
        scene->notes[warning_count + i] = scene->notes[scene->warning_count + i];
    scene->note_count = note_count;
    scene->warning_count = warning_count;
}

bool rz_scene_copy_notes(rz_scene *scene, const rz_scene *from)
{
    for (size_t i = 0; i < from->note_count; i++)
        if (!append_note(scene, from->notes[i], i < from->warning_count))
            return false;
    return true;
}
