/* A builder's life: its settings, the way that everything is added, and finishing. */
#include "scene/builder/builder.h"

#include <stdlib.h>

#include "base/descriptor.h"
#include "base/float_mode.h"
#include "base/memory.h"
#include "scene/edit/editing.h"

typedef union any_desc {
    rz_scene_desc scene;
    rz_texture_desc texture;
    rz_material_desc material;
    rz_mesh_desc mesh;
    rz_model_desc model;
    rz_object_desc object;
    rz_light_desc light;
    rz_camera_desc camera;
} any_desc;

/* Copies the caller's descriptor. Fields past its struct_size keep their values in `defaults`. */
static bool read_descriptor(rz_builder *builder, void *ours, const void *defaults, size_t size,
                            const void *theirs, const char *type)
{
    if (!rz_descriptor_read(ours, size, theirs, type, &builder->error))
        return false;
    size_t declared = *(const size_t *)theirs;
    if (declared < size)
        memcpy((char *)ours + declared, (const char *)defaults + declared, size - declared);
    return true;
}

static bool read_and_add(rz_builder *builder, const rz_addition *addition, const void *desc)
{
    any_desc ours;
    if (!addition->type)
        return addition->add(builder, desc);
    if (!desc)
        return rz_refuse(builder, "the %s is NULL", addition->type);
    return read_descriptor(builder, &ours, addition->defaults, addition->size, desc,
                           addition->type) &&
           addition->add(builder, &ours);
}

uint32_t rz_builder_add(rz_builder *builder, const rz_addition *addition, const void *desc)
{
    if (builder->error.status != RZ_OK)
        return 0;
    rz_float_mode mode = rz_float_mode_enter();
    bool added = read_and_add(builder, addition, desc);
    rz_float_mode_leave(&mode);
    if (!added && !builder->is_draft)
        rz_error_prefix(&builder->error, "%s %zu: ", addition->noun, addition->count + 1);
    return added ? (uint32_t)addition->count + 1 : 0;
}

void *rz_builder_allocate(rz_builder *builder, size_t count, size_t size)
{
    void *memory = rz_arena_allocate(&builder->scene->arena, count, size);
    if (!memory)
        (void)rz_fail_memory(&builder->error);
    return memory;
}

bool rz_builder_keep_name(rz_builder *builder, const char **name)
{
    if (!*name)
        return true;
    *name = rz_arena_text(&builder->scene->arena, *name, strlen(*name));
    return *name || rz_fail_memory(&builder->error);
}

bool rz_id_list_append(rz_builder *builder, rz_id_list *list, const void *item)
{
    if (list->count == RZ_MAX_OBJECTS)
        return rz_fail(&builder->error, RZ_ERROR_LIMIT, "the limit is %d of them", RZ_MAX_OBJECTS);
    if (!item || !rz_reserve(list->items, list->capacity, list->count + 1))
        return rz_fail_memory(&builder->error);
    list->items[list->count++] = item;
    return true;
}

const void *rz_id_list_item(const rz_id_list *list, uint32_t id)
{
    return id ? list->items[id - 1] : NULL;
}

static bool check_edges(rz_builder *builder, const rz_scene_desc *desc)
{
    return rz_check_number(builder, "edge_angle", desc->edge_angle, RZ_CREASE_ANGLES) &&
           rz_check_number(builder, "edge_width", desc->edge_width, RZ_LINE_WIDTHS) &&
           rz_check_color(builder, "edge_color", desc->edge_color);
}

static bool apply_settings(rz_builder *builder, const rz_scene_desc *theirs)
{
    rz_scene_desc desc, defaults = rz_scene_defaults();
    if (!read_descriptor(builder, &desc, &defaults, sizeof desc, theirs, "rz_scene_desc"))
        return false;
    if (rz_version_is_too_old(desc.version))
        return rz_refuse(builder, "version is %d; start from rz_scene_defaults()", desc.version);
    if (rz_version_is_too_new(desc.version))
        return rz_fail(&builder->error, RZ_ERROR_UNSUPPORTED,
                       "version is %d, and rasterizer %s knows only up to %d", desc.version,
                       rz_version(), RZ_NEWEST_VERSION);
    if (desc.samples != 1 && desc.samples != 4 && desc.samples != 8)
        return rz_refuse(builder, "samples must be 1, 4 or 8, not %d", desc.samples);
    if (!rz_check_size(builder, desc.width, desc.height) ||
        !rz_check_color(builder, "background", desc.background) ||
        !rz_check_choice(builder, "tonemap", desc.tonemap, RZ_TONEMAP_ACES) ||
        !rz_check_number(builder, "exposure", desc.exposure, RZ_EXPOSURES) ||
        !rz_check_choice(builder, "depth_buffer", desc.depth_buffer, RZ_DEPTH_BUFFER_NONE) ||
        !rz_check_choice(builder, "quality", desc.quality, RZ_QUALITY_BEST) ||
        (desc.edges && !check_edges(builder, &desc)))
        return false;
    builder->scene->version = desc.version;
    builder->scene->has_quality_key = desc.quality != RZ_QUALITY_AUTO;
    builder->scene->image = rz_image_settings_from(&desc);
    return true;
}

static rz_builder *create(const rz_scene_desc *desc)
{
    rz_builder *builder = rz_allocate_zeroed(1, sizeof *builder);
    if (!builder || !(builder->scene = rz_scene_new())) {
        free(builder);
        return NULL;
    }
    if (desc && !apply_settings(builder, desc))
        rz_error_prefix(&builder->error, "scene: ");
    return builder;
}

rz_builder *rz_builder_create(const rz_scene_desc *desc)
{
    rz_float_mode mode = rz_float_mode_enter();
    rz_builder *builder = create(desc);
    rz_float_mode_leave(&mode);
    return builder;
}

/* Frees the builder. False if memory ran out, which leaves the scene fit only to be destroyed. */
static bool hand_over(rz_builder *builder)
{
    rz_scene *scene = builder->scene;
    void *const grown[] = {scene->graph.nodes, scene->lights, scene->cameras,
                           builder->textures.items, builder->shaders.items};
    scene->editing->textures = builder->textures.items;
    scene->editing->texture_count = builder->textures.count;
    scene->editing->shaders = builder->shaders.items;
    scene->editing->shader_count = builder->shaders.count;
    bool adopted = true;
    for (size_t i = 0; i < RZ_COUNT(grown); i++)
        adopted = rz_arena_adopt(&scene->arena, grown[i]) && adopted;
    free(builder->materials.items);
    free(builder->geometries.items);
    free(builder);
    return adopted;
}

void rz_builder_destroy(rz_builder *builder)
{
    if (!builder)
        return;
    rz_scene *scene = builder->scene;
    (void)hand_over(builder);
    rz_scene_destroy(scene);
}

rz_scene *rz_builder_finish(rz_builder *builder, rz_error *error)
{
    if (!builder) {
        (void)rz_fail_memory(error);
        return NULL;
    }
    rz_scene *scene = builder->scene;
    bool sound = builder->error.status == RZ_OK;
    if (!sound && error)
        *error = builder->error;
    bool whole = hand_over(builder);
    rz_float_mode mode = rz_float_mode_enter();
    bool finished = sound && (whole ? rz_scene_finish(scene, error) : rz_fail_memory(error));
    rz_float_mode_leave(&mode);
    if (finished)
        return scene;
    rz_scene_destroy(scene);
    return NULL;
}
