/* An object's `model_lights` and `override`. Objects share a model, so each edit makes a copy. */
#include <string.h>

#include "formats/image/textures.h"
#include "formats/scene/sections.h"

/* Many objects may each ask for a copy, so its size counts against the scene's limit. */
static void *copy_of(rz_scene_reader *r, const rz_value *cause, const void *items, size_t count,
                     size_t size)
{
    enum { CORNER_SIZE = 16 };
    if (!rz_count_corners(r, cause, count * size / CORNER_SIZE))
        return NULL;
    void *copy = rz_scene_allocate(r, count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

static rz_graph *copy_model(rz_scene_reader *r, const rz_value *cause, const rz_graph *model)
{
    rz_graph *copy = copy_of(r, cause, model, 1, sizeof *model);
    if (copy)
        copy->nodes = copy_of(r, cause, model->nodes, model->node_count, sizeof *model->nodes);
    return copy && copy->nodes ? copy : NULL;
}

static rz_graph *without_lights(rz_scene_reader *r, const rz_value *cause, const rz_graph *model)
{
    rz_graph *copy = copy_model(r, cause, model);
    for (uint32_t i = 0; copy && i < copy->node_count; i++) {
        if (!copy->nodes[i].attached->light)
            continue;
        rz_attachments *attached = copy_of(r, cause, copy->nodes[i].attached, 1, sizeof *attached);
        if (!attached)
            return NULL;
        attached->light = NULL;
        copy->nodes[i].attached = attached;
    }
    return copy;
}

static const rz_material *overlaid(rz_scene_reader *r, const rz_overlay *overlay,
                                   const rz_material *own)
{
    void **slot = rz_cache_slot(r, RZ_CACHED_OVERLAY, own, (intptr_t)overlay);
    if (!slot || *slot)
        return slot ? *slot : NULL;
    rz_material base = own ? *own : rz_material_default(r->scene->image.srgb);
    rz_apply_overlay(overlay, &base);
    return *slot = copy_of(r, overlay->keys, &base, 1, sizeof base);
}

static bool overlay_parts(rz_scene_reader *r, const rz_overlay *overlay, rz_node *node)
{
    rz_part *parts = copy_of(r, overlay->keys, node->parts, node->part_count, sizeof *parts);
    for (uint32_t i = 0; parts && i < node->part_count; i++) {
        parts[i].material = overlaid(r, overlay, parts[i].material);
        if (!parts[i].material)
            return false;
    }
    node->parts = parts;
    return parts != NULL;
}

static const rz_graph *overridden(rz_scene_reader *r, const rz_value *keys, const rz_graph *model)
{
    const rz_overlay *overlay = rz_read_overlay(r, keys);
    if (!overlay || r->files->names_only)
        return overlay ? model : NULL;
    /* A model's materials are not complete until their textures are decoded. */
    rz_graph *copy = rz_decode_textures(r->files) ? copy_model(r, keys, model) : NULL;
    for (uint32_t i = 0; copy && i < copy->node_count; i++)
        if (copy->nodes[i].part_count > 0 && !overlay_parts(r, overlay, &copy->nodes[i]))
            return NULL;
    return copy;
}

static const rz_graph *choose_lights(rz_scene_reader *r, const rz_value *key, const rz_graph *model)
{
    bool has_lights = true;
    if (!rz_read_bool(key, &has_lights, r->error))
        return NULL;
    if (has_lights)
        return model;
    void **slot = rz_cache_slot(r, RZ_CACHED_UNLIT, model, 0);
    if (slot && !*slot)
        *slot = without_lights(r, key, model);
    return slot ? *slot : NULL;
}

const rz_graph *rz_edit_object_model(rz_scene_reader *r, const rz_value *object,
                                     const rz_graph *model)
{
    const rz_value *keys = rz_get(object, "override");
    model = choose_lights(r, rz_get(object, "model_lights"), model);
    if (!model || !keys)
        return model;
    void **slot = rz_cache_slot(r, RZ_CACHED_OVERRIDDEN, model, (intptr_t)keys);
    if (slot && !*slot)
        *slot = (void *)overridden(r, keys, model);
    return slot ? *slot : NULL;
}
