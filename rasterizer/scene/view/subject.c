#include "scene/view/subject.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "scene/pointer_map.h"
#include "scene/view/strays.h"

static const rz_mesh nothing;

static double mean_opacity(const rz_material *material)
{
    const rz_texture *texture = material->maps[RZ_MAP_COLOR].texture;
    if (material->alpha != RZ_ALPHA_BLEND)
        return 1;
    if (!texture)
        return material->color[3];
    return material->color[3] * (rz_mean_texel(texture).a / 65535.0);
}

static bool is_faint_plane(const rz_instance *instance)
{
    const double faint = 0.2, flat = 0.01;
    const rz_box *box = &instance->mesh->bounds;
    rz_vec3 size = rz_subtract(box->high, box->low);
    return instance->mesh->primitive == RZ_TRIANGLES && mean_opacity(instance->material) < faint &&
           rz_min(size.x, rz_min(size.y, size.z)) < flat * rz_length(size);
}

/* Whether faint planes make the pose much larger. */
static bool has_shadow_planes(const rz_pose *pose)
{
    size_t first = 0;
    while (first < pose->instance_count && !is_faint_plane(&pose->instances[first]))
        first++;
    rz_box rest = rz_box_empty();
    for (size_t i = 0; first < pose->instance_count && i < pose->instance_count; i++)
        if (!is_faint_plane(&pose->instances[i]))
            rz_include_instance(&rest, &pose->instances[i]);
    double size = rz_box_diagonal(&rest);
    return size > 0 && 2 * size < rz_box_diagonal(&pose->bounds);
}

static bool allocate_crops(rz_subject *subject, const rz_pose *whole)
{
    if (!subject->crops)
        subject->crops =
            rz_arena_allocate(&subject->arena, whole->instance_count, sizeof(const rz_mesh *));
    return subject->crops;
}

static bool leave_out_planes(rz_subject *subject, const rz_pose *whole)
{
    if (!allocate_crops(subject, whole))
        return false;
    for (size_t i = 0; i < whole->instance_count; i++)
        if (is_faint_plane(&whole->instances[i]))
            subject->crops[i] = &nothing;
    return true;
}

/* The mesh's vertices with other primitives. NULL if memory runs out. */
static const rz_mesh *with_primitives(const rz_mesh *given, uint32_t *indices, uint32_t count,
                                      rz_arena *arena)
{
    rz_mesh *mesh = indices ? rz_arena_copy(arena, given, 1, sizeof *mesh) : NULL;
    if (mesh) {
        mesh->indices = indices;
        mesh->primitive_count = count;
        rz_mesh_finish(mesh);
    }
    return mesh;
}

/* Replaces *crop, which is that of the mesh's last instance, unless it will serve again. */
static bool crop_strays(const rz_instance *instance, const rz_box *region, const rz_mesh **crop,
                        rz_arena *arena)
{
    const rz_mesh *given = instance->mesh;
    uint32_t *kept = rz_allocate(rz_mesh_corners(given), sizeof *kept), count = 0;
    if (!kept)
        return false;
    size_t width = given->primitive;
    for (size_t i = 0; i < given->primitive_count; i++)
        if (!rz_is_stray(instance, i, region))
            memcpy(&kept[width * count++], &given->indices[width * i], width * sizeof *kept);
    if (count == 0)
        *crop = &nothing;
    else if (!*crop || (*crop)->primitive_count != count ||
             memcmp((*crop)->indices, kept, width * count * sizeof *kept) != 0)
        *crop = with_primitives(given, rz_arena_copy(arena, kept, width * count, sizeof *kept),
                                count, arena);
    free(kept);
    return *crop;
}

static bool leave_out_strays(rz_subject *subject, const rz_pose *whole, const rz_box *region)
{
    rz_pointer_map by_mesh = {0};
    bool ok = allocate_crops(subject, whole);
    for (size_t i = 0; ok && i < whole->instance_count; i++) {
        const rz_instance *instance = &whole->instances[i];
        if (subject->crops[i] || !rz_may_have_strays(instance, region))
            continue;
        const rz_mesh **crop =
            rz_pointer_map_record(&by_mesh, instance->mesh, sizeof(const rz_mesh *));
        ok = crop && crop_strays(instance, region, crop, &subject->arena);
        subject->crops[i] = ok ? *crop : NULL;
    }
    rz_pointer_map_release(&by_mesh);
    return ok;
}

bool rz_find_subject(rz_scene *scene, const rz_pose *whole, rz_subject *subject)
{
    if (!rz_scene_rules(scene)->frames_subject)
        return true;
    const char *path = rz_scene_path(scene);
    if (has_shadow_planes(whole) &&
        !(leave_out_planes(subject, whole) &&
          rz_scene_note(scene, "%s: the framing leaves out a large plane that can hardly be seen",
                        path)))
        return false;
    const rz_pose *rest = rz_subject_in(subject, whole);
    if (!rest)
        return false;
    rz_box region;
    size_t strays = rz_find_strays(rest, &region);
    return strays == 0 ||
           (leave_out_strays(subject, whole, &region) &&
            rz_scene_note(
                scene,
                "%s: the framing leaves out stray points or faces, far from all the rest (%zu)",
                path, strays));
}

const rz_pose *rz_subject_in(rz_subject *subject, const rz_pose *whole)
{
    if (!subject->crops)
        return whole;
    rz_pose *pose = &subject->pose;
    rz_arena_release(&pose->arena);
    pose->instance_count = 0;
    pose->bounds = rz_box_empty();
    if (!rz_reserve(pose->instances, pose->instance_capacity, whole->instance_count))
        return NULL;
    for (size_t i = 0; i < whole->instance_count; i++) {
        rz_instance instance = whole->instances[i];
        const rz_mesh *crop = subject->crops[i];
        if (crop == &nothing)
            continue;
        if (crop && (instance.deformed || crop->positions != instance.mesh->positions)) {
            instance.mesh =
                with_primitives(instance.mesh, crop->indices, crop->primitive_count, &pose->arena);
            instance.deformed = true;
        } else if (crop) {
            instance.mesh = crop;
        }
        if (!instance.mesh)
            return NULL;
        rz_include_instance(&pose->bounds, &instance);
        pose->instances[pose->instance_count++] = instance;
    }
    return pose;
}

void rz_subject_release(rz_subject *subject)
{
    rz_pose_release(&subject->pose);
    rz_arena_release(&subject->arena);
}
