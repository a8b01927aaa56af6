/* A draw is one mesh, with one material, in one place, as one pass sees it: what OpenGL calls a
 * draw call and its state. It holds what is the same for all of the mesh's primitives.
 *
 * A primitive is a triangle, a line or a point. Primitives are numbered through the whole scene in
 * file order, and that number is the primitive's id. */
#ifndef RZ_PIPELINE_STATE_DRAW_H
#define RZ_PIPELINE_STATE_DRAW_H

#include "pipeline/state/pass.h"
#include "pipeline/state/shaded.h"

#define RZ_NO_ID INT32_MAX
_Static_assert(RZ_MAX_PRIMITIVES <= RZ_NO_ID, "every primitive's id is below RZ_NO_ID");

/* The three ways in which a surface reaches the picture, in the order in which they are drawn. */
typedef enum rz_render_queue {
    RZ_QUEUE_OPAQUE,
    RZ_QUEUE_MASKED,  /* opaque where its alpha reaches a cutoff, and absent elsewhere */
    RZ_QUEUE_BLENDED, /* translucent */
    RZ_QUEUES,
} rz_render_queue;

/* What shading reads, and so what is interpolated. */
enum {
    RZ_NEEDS_UV = 1 << 0, /* and the next bit, for the second set */
    RZ_NEEDS_DERIVATIVES = 1 << RZ_UV_SETS,
    RZ_NEEDS_COLOR = RZ_NEEDS_DERIVATIVES << 1,
    RZ_NEEDS_NORMAL = RZ_NEEDS_DERIVATIVES << 2,
    RZ_NEEDS_FACE_NORMAL = RZ_NEEDS_DERIVATIVES << 3,
    RZ_NEEDS_TANGENT = RZ_NEEDS_DERIVATIVES << 4,
    RZ_NEEDS_POSITION = RZ_NEEDS_DERIVATIVES << 5,
    RZ_NEEDS_VIEW = RZ_NEEDS_DERIVATIVES << 6,
    RZ_NEEDS_BULGE = RZ_NEEDS_DERIVATIVES << 7,
    RZ_NEEDS_BARYCENTRICS = RZ_NEEDS_DERIVATIVES << 8, /* alone, for a material's own shaders */
};

/* Which of glTF's material extensions have an effect. */
enum {
    RZ_HAS_SPECULAR = 1 << 0, /* or an index of refraction other than 1.5 */
    RZ_HAS_CLEARCOAT = 1 << 1,
    RZ_HAS_SHEEN = 1 << 2,
    RZ_HAS_TRANSMISSION = 1 << 3,
    RZ_HAS_IRIDESCENCE = 1 << 4,
    RZ_HAS_ANISOTROPY = 1 << 5,
};

unsigned rz_material_layers(const rz_material *material);

/* Whether it is lit, and so can be in shadow. */
bool rz_receives_light(const rz_instance *instance);

bool rz_is_glass(const rz_instance *instance);

/* Points without normals, whose material asks for light. */
bool rz_is_point_cloud(const rz_instance *instance);

/* How many pixels away a point's neighbours are looked for. */
static inline float rz_neighbour_reach(const rz_material *material)
{
    return material->point_size + 1;
}

/* The map's mean, from 0 to 1; all 1 without a texture. */
rz_rgba rz_mean_of_map(const rz_map *map);

/* How much of the light it stops, apart from its alpha: from 0 if it casts no shadow, to 1. */
float rz_shadow_opacity(const rz_instance *instance);

typedef struct rz_draw {
    const rz_instance *instance;
    const rz_mesh *mesh;
    const rz_material *material;
    uint32_t first_id, count;

    /* The order to draw in: each primitive's vertex indices, and its number in the mesh. `numbers`
     * is NULL if that is the file's order. */
    const uint32_t *indices;
    const int32_t *numbers;

    /* Each vertex in clip space, if a vertex shader has put it there; otherwise NULL. */
    const float (*clip)[4];

    /* From the mesh's stored positions: see geometry/matrices.c. */
    float to_clip[4][4];       /* projection * view * model */
    double clip_scale;         /* `to_clip` has been multiplied by this */
    float to_eye[3][4];        /* view * model */
    float normal_to_eye[3][3]; /* its inverse transpose, up to a positive factor */
    float edge_scale;          /* brings the mesh's size near 1, so that areas cannot underflow */
    bool mirrored;             /* clockwise on the screen is the front */
    bool mirrored_in_eye;      /* `to_eye` alone turns right hands into left */

    rz_render_queue queue;
    rz_cull cull;
    rz_shading shading;
    float cutoff;   /* of the alpha test */
    float stroke;   /* half the width of its lines or points, in pixels; 0 for filled triangles */
    bool is_offset; /* its material has a depth_offset, and the pass heeds it */
    unsigned needs, layers; /* RZ_NEEDS_ and RZ_HAS_ bits */
} rz_draw;

/* Fills in the pass's draw of instance `index`, but for its matrices. If the pass leaves it out,
 * its count is 0 and this returns NULL. */
rz_draw *rz_begin_draw(const rz_pass *pass, size_t index);

/* The diagonal of the mesh's box. */
float rz_size_in_eye(const rz_pass *pass, const rz_draw *draw);

/* The draw that primitive `id` belongs to. */
const rz_draw *rz_find_draw(const rz_pass *pass, uint32_t id);

/* A line repeats its end as a third corner, and a point is all three. */
static inline uint32_t rz_corner_vertex(const rz_draw *draw, uint32_t id, int corner)
{
    int corners = (int)draw->mesh->primitive;
    const uint32_t *indices = &draw->mesh->indices[(size_t)(id - draw->first_id) * corners];
    return indices[corner < corners ? corner : corners - 1];
}

static inline const float *rz_corner_position(const rz_draw *draw, uint32_t id, int corner)
{
    return &draw->mesh->positions[(size_t)3 * rz_corner_vertex(draw, id, corner)];
}

#endif
