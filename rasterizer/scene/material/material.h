/* How a surface looks. Every colour here is in linear light. */
#ifndef RZ_SCENE_MATERIAL_MATERIAL_H
#define RZ_SCENE_MATERIAL_MATERIAL_H

#include <rasterizer/build.h>

#include "scene/material/properties.h"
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

rz_map rz_map_from(const rz_texture *texture, rz_filtering filter, rz_wrap wrap);

/* Whether the map's filter depends on how large its texels appear. */
static inline bool rz_map_needs_level(const rz_map *map)
{
    return map->sampler.mipmaps != RZ_MIPMAPS_NONE ||
           map->sampler.minify_nearest != map->sampler.magnify_nearest;
}

/* Each field but `name`, `color_is_default` and `shaders` has a row in properties.c. */
typedef struct rz_material {
    const char *name; /* or NULL */
    rz_shading shading;
    float color[4];        /* alpha includes the opacity */
    bool color_is_default; /* then vertex colours are multiplied by white, not by `color` */
    float specular[3], shininess;
    float metallic, roughness;
    float emissive[3];
    float normal_scale, occlusion_strength;

    /* For pbr, as glTF's extensions define them. */
    float clearcoat, clearcoat_roughness, clearcoat_normal_scale;
    float sheen[3], sheen_roughness;
    float transmission;
    float ior;       /* 1 or more; 0 stands for infinity */
    float thickness; /* in the mesh's own units */
    float attenuation_color[3];
    float attenuation_distance; /* in world units; 0 stands for infinity */
    float iridescence, iridescence_ior;
    float iridescence_thickness_min, iridescence_thickness_max; /* nanometres */
    float anisotropy;
    float anisotropy_rotation; /* degrees, counter-clockwise from the tangent */
    float specular_strength;
    float specular_color[3]; /* a model's may be above 1 */

    rz_map maps[RZ_MAP_ROLES];
    rz_alpha alpha;
    float cutoff;
    rz_cull cull;
    bool wireframe;
    float line_width, point_size; /* pixels, up to RZ_MAX_LINE_WIDTH */
    float depth_offset;           /* positive is towards the eye */

    const struct rz_shaders *shaders; /* its own, or NULL; with them `shading` is unlit */
} rz_material;

/* The scene file's defaults. `srgb` is false under `gamma: none`. */
rz_material rz_material_default(bool srgb);

/* The material that a descriptor with sound values stands for, with these for its maps' ids.
 * It points to the descriptor's name. */
rz_material rz_material_from(const rz_material_desc *desc,
                             const rz_texture *const textures[RZ_MAP_ROLES], bool srgb);

/* The address of a property's field, whose type goes by the kind. The offset must not be 0. */
void *rz_desc_field(const rz_material_desc *desc, const rz_material_property *property);
void *rz_material_field(const rz_material *material, const rz_material_property *property);

typedef struct rz_property_value {
    int count; /* of `numbers`: 1 for a number, 3 or 4 for a colour, otherwise 0 */
    double numbers[4];
    const char *word;  /* a choice's name, "true" or "false"; otherwise NULL */
    const rz_map *map; /* NULL for the other kinds */
} rz_property_value;

/* False if there is nothing to show: rz_material does not keep the property, its shading does not
 * use it, or it is a map with no texture. */
bool rz_material_value(const rz_material *material, const rz_material_property *property,
                       rz_property_value *value);

/* Writes 3 or 4 channels of a colour as typed: in linear light if `srgb`, otherwise unchanged. */
void rz_store_color(rz_color color, bool srgb, float *stored, int channels);

#endif
