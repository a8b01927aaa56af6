#include "scene/view/subject.h"

#include <string.h>

#include "base/memory.h"

static double mean_opacity(const rz_material *material)
{
    const rz_texture *texture = material->maps[RZ_MAP_COLOR].texture;
    if (material->alpha != RZ_ALPHA_BLEND)
        return 1;
    if (!texture)
        return material->color[3];
    const rz_texel *mean = &texture->texels[texture->levels[texture->level_count - 1].first];
    return material->color[3] * (mean->a / 65535.0);
}

static bool is_faint_plane(const rz_instance *instance)
{
    const double faint = 0.2, flat = 0.01;
    const rz_box *box = &instance->mesh->bounds;
    rz_vec3 size = rz_subtract(box->high, box->low);
    return instance->mesh->primitive == RZ_TRIANGLES && mean_opacity(instance->material) < faint &&
           rz_min(size.x, rz_min(size.y, size.z)) < flat * rz_length(size);
}

/* Removes faint planes if they make the pose much larger, and says whether it did. */
static bool remove_shadow_planes(rz_pose *pose)
{
    rz_box rest = rz_box_empty();
    for (size_t i = 0; i < pose->instance_count; i++)
        if (!is_faint_plane(&pose->instances[i]))
            rz_include_instance(&rest, &pose->instances[i]);
    if (!(rz_box_diagonal(&rest) > 0 &&
          2 * rz_box_diagonal(&rest) < rz_box_diagonal(&pose->bounds)))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < pose->instance_count; i++)
        if (!is_faint_plane(&pose->instances[i]))
            pose->instances[kept++] = pose->instances[i];
    pose->instance_count = kept;
    pose->bounds = rest;
    return true;
}

/* The objects of a scene file were each put where they are on purpose. */
static bool is_one_model(const rz_scene *scene)
{
    return scene->is_bare_model || (scene->graph.node_count == 1 && scene->graph.nodes[0].model);
}

bool rz_find_subject(rz_scene *scene, rz_pose *subject)
{
    const rz_pose *whole = &scene->start;
    if (!rz_scene_rules(scene)->frames_subject || scene->moves || !is_one_model(scene) ||
        whole->instance_count == 0)
        return true;
    if (!rz_reserve(subject->instances, subject->instance_capacity, whole->instance_count))
        return false;
    memcpy(subject->instances, whole->instances, whole->instance_count * sizeof *whole->instances);
    subject->instance_count = whole->instance_count;
    subject->bounds = whole->bounds;

    const char *path = rz_scene_path(scene);
    bool had_plane = remove_shadow_planes(subject);
    size_t strays = 0;
    if (!rz_remove_strays(subject, &strays))
        return false;
    if (!had_plane && strays == 0)
        subject->instance_count = 0;
    return (!had_plane ||
            rz_scene_note(scene, "%s: the framing leaves out a large plane that can hardly be seen",
                          path)) &&
           (strays == 0 ||
            rz_scene_note(
                scene,
                "%s: the framing leaves out stray points or faces, far from all the rest (%zu)",
                path, strays));
}
