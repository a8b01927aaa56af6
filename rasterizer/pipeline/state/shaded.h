/* What an instance's own shaders work with in one view: their uniforms, and the vertices that the
 * vertex shader has made. It is set up before any pass, by renderer/shaders/. */
#ifndef RZ_PIPELINE_STATE_SHADED_H
#define RZ_PIPELINE_STATE_SHADED_H

#include "pipeline/state/view_volume.h"
#include "scene/pose.h"
#include "scene/shaders/shaders.h"
#include "shader/run/environment.h"

typedef struct rz_shaded {
    const rz_shaders *shaders;
    const rz_material *material;
    const rz_mesh *mesh; /* as it was before the vertex shader moved it */
    const rz_view *view;
    int image_height;
    const rz_word *uniforms[2];             /* by rz_stage */
    float matrices[RZ_FEED_MATRICES][3][4]; /* for attributes, without a vertex shader */
    float z_row[4];                         /* OpenGL's z, as a function of our clip space */
    rz_shader_fault *fault;
    struct rz_shader_watch *watch; /* a debugger's */

    /* The rest is for a vertex shader. Each array is padded to RZ_VERTEX_PADDING vertices. */
    float (*clip)[4];     /* gl_Position, with our own z: see view_volume.h */
    float (*varyings)[4]; /* for each of the fragment stage's feeds, a row of `padded_count` */
    size_t padded_count;
    unsigned outcodes;  /* a bit for each plane that some vertex is beyond */
    float *point_sizes; /* or NULL */
    float *positions;   /* the same points in the mesh's space; NULL if no pass needs them */

    bool is_parallel; /* the lens */
    float z_rounding; /* how far a shader's sums can be off in z */
    float from_clip[4][4];
    float position_rounding;
} rz_shaded;

enum { RZ_VERTEX_PADDING = 16 };

/* A run of one instance's vertices, for a thread to shade. */
typedef struct rz_vertex_batch {
    const rz_shaded *shaded;
    uint32_t first, end;
    unsigned outcodes; /* the result: a bit for each plane that some vertex is beyond */
} rz_vertex_batch;

/* A sampler's map. Its texture is NULL if it has none. */
static inline const rz_map *rz_sampler_map(const rz_shaded *shaded, uint32_t sampler)
{
    if (sampler == RZ_TEXTURE_SAMPLER || sampler == RZ_NORMAL_MAP_SAMPLER)
        return &shaded->material
                    ->maps[sampler == RZ_TEXTURE_SAMPLER ? RZ_MAP_COLOR : RZ_MAP_NORMAL];
    return &shaded->shaders
                ->maps[sampler < shaded->shaders->map_count ? sampler : RZ_UNBOUND_SAMPLER];
}

/* An rz_measure_texture, whose `textures` is an rz_shaded. */
static inline int32_t rz_measure_sampler(const void *shaded, uint32_t sampler, int32_t level,
                                         int axis)
{
    const rz_texture *texture = rz_sampler_map(shaded, sampler)->texture;
    if (!texture || axis == 2)
        return texture ? texture->level_count : 1;
    const rz_level *nearest =
        &texture->levels[level < 0                      ? 0
                         : level < texture->level_count ? level
                                                        : texture->level_count - 1];
    return axis == 0 ? nearest->width : nearest->height;
}

#endif
