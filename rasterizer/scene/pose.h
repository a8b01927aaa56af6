/* A scene at one moment, flattened: what the pipeline draws. */
#ifndef RZ_SCENE_POSE_H
#define RZ_SCENE_POSE_H

#include "math/vector.h"
#include "scene/graph.h"

/* One mesh in one place. Primitives are numbered through the whole frame in file order; that
 * number is what the z-buffer holds beside each depth, and what breaks a tie. */
typedef struct rz_instance {
    const rz_mesh *mesh;         /* skinned and morphed already; has at least one primitive */
    const rz_material *material; /* never NULL */
    rz_mat4 world;               /* from the file's coordinates, which are origin + position */
    uint32_t first_primitive;
    uint32_t object;       /* the id of the scene's node: its index plus one */
    uint32_t object_first; /* the first_primitive of that object's first instance */
    bool deformed;         /* the mesh belongs to this pose, and goes when the pose is replaced */
    bool casts_shadows;
    const struct rz_shaded *shaded; /* only while a view is drawn, if the material has shaders */
} rz_instance;

/* A corner of the instance's box, in world space. */
static inline rz_vec3 rz_instance_corner(const rz_instance *instance, int corner)
{
    const rz_mesh *mesh = instance->mesh;
    return rz_transform_point(&instance->world,
                              rz_add(mesh->origin, rz_box_corner(&mesh->bounds, corner)));
}

static inline void rz_include_instance(rz_box *box, const rz_instance *instance)
{
    for (int corner = 0; corner < 8; corner++)
        rz_box_include(box, rz_instance_corner(instance, corner));
}

/* How long one unit of the mesh is in the world, on average over its axes. */
static inline double rz_instance_unit(const rz_instance *instance)
{
    const rz_mat4 *world = &instance->world;
    return (rz_length(rz_column(world, 0)) + rz_length(rz_column(world, 1)) +
            rz_length(rz_column(world, 2))) /
           3;
}

typedef struct rz_pose {
    rz_instance *instances; /* in file order */
    size_t instance_count, instance_capacity;
    uint32_t primitive_count;
    bool has_shaders, has_vertex_shaders;
    rz_light *lights; /* the scene's and its models', or the studio rig */
    size_t light_count, light_capacity;
    rz_box bounds;  /* in world space, around each instance's box */
    rz_arena arena; /* deformed meshes */
} rz_pose;

/* Replaces what `pose` holds, which is zeroed or an earlier pose. */
bool rz_pose_scene(rz_pose *pose, const rz_scene *scene, double time, rz_error *error);
void rz_pose_release(rz_pose *pose);

#endif
