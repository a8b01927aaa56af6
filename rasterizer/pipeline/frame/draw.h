/* A draw is one instance as one pass sees it: its matrices, and what can be known of all its
 * primitives at once. */
#ifndef RZ_PIPELINE_FRAME_DRAW_H
#define RZ_PIPELINE_FRAME_DRAW_H

#include "math/vector.h"
#include "scene/mesh/clusters.h"
#include "scene/scene.h"

typedef struct rz_pass rz_pass;

/* How a draw's triangles reach the picture. Each layer has its own bins. */
typedef enum rz_layer {
    RZ_LAYER_OPAQUE,
    RZ_LAYER_BACKS, /* no draw's own: the back faces of the opaque ones */
    RZ_LAYER_MASKED,
    RZ_LAYER_BLENDED,
    RZ_LAYERS,
} rz_layer;

/* What shading reads, and so what is interpolated. */
enum {
    RZ_NEEDS_UV = 1 << 0, /* and the next bit, for the second set */
    RZ_NEEDS_GRADIENTS = 1 << RZ_UV_SETS,
    RZ_NEEDS_COLOR = RZ_NEEDS_GRADIENTS << 1,
    RZ_NEEDS_NORMAL = RZ_NEEDS_GRADIENTS << 2,
    RZ_NEEDS_FACE_NORMAL = RZ_NEEDS_GRADIENTS << 3,
    RZ_NEEDS_TANGENT = RZ_NEEDS_GRADIENTS << 4,
    RZ_NEEDS_POSITION = RZ_NEEDS_GRADIENTS << 5,
    RZ_NEEDS_VIEW = RZ_NEEDS_GRADIENTS << 6,
};

typedef struct rz_draw {
    const rz_instance *instance;
    const rz_mesh *mesh;
    const rz_material *material;
    uint32_t first_id, count;
    const rz_clusters *clusters; /* the order in which it is drawn; NULL for the file's */

    /* From the mesh's stored positions. */
    float to_clip[4][4];
    double clip_scale; /* `to_clip` has been multiplied by this */
    float to_eye[3][4];
    float normal_to_eye[3][3]; /* the inverse transpose, up to a positive factor */
    float edge_scale;          /* brings the mesh's size near 1, so that areas cannot underflow */
    bool mirrored;             /* clockwise on the screen is the front */
    bool mirrored_in_eye;      /* `to_eye` alone turns right hands into left */

    rz_layer layer;
    rz_cull cull;
    rz_shading shading;
    float cutoff;
    float stroke; /* half the width of its lines or points, in pixels; 0 for filled triangles */
    unsigned needs;
} rz_draw;

/* Where a box of the mesh can land. Every claim allows for the rounding of the float stages. */
typedef struct rz_extent {
    unsigned planes; /* a bit for each plane that may cut it */
    rz_rect pixels;  /* within the pass's area */
    float nearest;   /* no depth in it is greater */
} rz_extent;

/* Sets up the draw of instance `index`. False if the pass can show nothing of it. */
bool rz_prepare_draw(const rz_pass *pass, uint32_t index, rz_draw *draw, rz_extent *extent);

/* False if the box lies wholly outside the view volume or the pass's area. */
bool rz_find_extent(const rz_pass *pass, const rz_draw *draw, const rz_box *box, rz_extent *extent);

/* A corner of the instance's box, in world space. */
static inline rz_vec3 rz_instance_corner(const rz_instance *instance, int corner)
{
    const rz_mesh *mesh = instance->mesh;
    return rz_transform_point(&instance->world,
                              rz_add(mesh->origin, rz_box_corner(&mesh->bounds, corner)));
}

/* A line repeats its end as a third corner, and a point is all three. */
static inline const float *rz_corner_position(const rz_draw *draw, uint32_t id, int corner)
{
    int corners = (int)draw->mesh->primitive;
    const uint32_t *indices = &draw->mesh->indices[(size_t)(id - draw->first_id) * corners];
    return &draw->mesh->positions[(size_t)3 * indices[corner < corners ? corner : corners - 1]];
}

/* The draw that primitive `id` belongs to. */
const rz_draw *rz_find_draw(const rz_pass *pass, uint32_t id);

#endif
