/* How a surface looks. Every colour here is in linear light. */
#ifndef RZ_SCENE_MATERIAL_MATERIAL_H
#define RZ_SCENE_MATERIAL_MATERIAL_H

#include <rasterizer/build.h>

#include "scene/material/texture.h"

typedef enum rz_mipmaps { RZ_MIPMAPS_LINEAR, RZ_MIPMAPS_NEAREST, RZ_MIPMAPS_NONE } rz_mipmaps;

/* Zeroed, it is trilinear and repeats. */
typedef struct rz_sampler {
    bool magnify_nearest, minify_nearest;
    rz_mipmaps mipmaps;
    rz_wrap wrap_u, wrap_v;
} rz_sampler;

/* One use of a texture. A mesh without the uv set reads it at (0, 0). */
typedef struct rz_map {
    const rz_texture *texture; /* NULL if there is none */
    rz_sampler sampler;
    int uv_set;
    bool transformed;
    float transform[2][3]; /* applied to (u, v, 1) as the mesh has them */
} rz_map;

typedef enum rz_map_role {
    RZ_MAP_COLOR,
    RZ_MAP_METALLIC_ROUGHNESS, /* in blue and green */
    RZ_MAP_NORMAL,
    RZ_MAP_OCCLUSION, /* in red */
    RZ_MAP_EMISSIVE,
    RZ_MAP_OPACITY, /* in alpha, or in red if the texture is opaque */
    RZ_MAP_ROLES,
} rz_map_role;

typedef struct rz_map_role_info {
    const char *name;
    bool is_color; /* its texels are sRGB colours rather than data */
} rz_map_role_info;

/* Indexed by rz_map_role. The definition sets the length, and asserts that it is RZ_MAP_ROLES. */
extern const rz_map_role_info rz_map_roles[];

/* Indexed by rz_shading and rz_alpha; each ends with NULL. RZ_ALPHA_AUTO has no name. */
extern const char *const rz_shading_names[], *const rz_alpha_names[];

typedef struct rz_material {
    const char *name; /* or NULL */
    rz_shading shading;
    float color[4];        /* alpha includes the opacity */
    bool color_is_default; /* then vertex colours are multiplied by white, not by `color` */
    float specular[3], shininess;
    float metallic, roughness;
    float emissive[3];
    float normal_scale, occlusion_strength;
    rz_map maps[RZ_MAP_ROLES];
    rz_alpha alpha;
    float cutoff;
    rz_cull cull;
    bool wireframe;
    float line_width, point_size; /* pixels, up to RZ_MAX_LINE_WIDTH */
} rz_material;

enum { RZ_MAX_LINE_WIDTH = 1024 };

/* The scene file's defaults. `srgb` is false under `gamma: none`. */
rz_material rz_material_default(bool srgb);

/* The material that a descriptor with sound values stands for, with these for its textures' ids.
 * It points to the descriptor's name. */
rz_material rz_material_from(const rz_material_desc *desc, const rz_texture *texture,
                             const rz_texture *normal_map, bool srgb);

/* Writes 3 or 4 channels of a colour as typed: in linear light if `srgb`, otherwise unchanged. */
void rz_store_color(rz_color color, bool srgb, float *stored, int channels);

#endif
