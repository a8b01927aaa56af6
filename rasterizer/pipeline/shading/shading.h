/* The steps of rz_shade. Each runs over a whole batch. */
#ifndef RZ_PIPELINE_SHADING_SHADING_H
#define RZ_PIPELINE_SHADING_SHADING_H

#include "pipeline/shading/fragments.h"

/* Filters one of the material's maps at every fragment. */
STAGE void rz_sample_map(const rz_shading_batch *batch, rz_map_role role,
                         vec4 texels[BATCH_VECTORS]);

/* For shaders, from a texture's bottom left: at each (u, v, level), or the texel at the bits of
 * each (x, y, level). A texel that is not there is all zero. */
STAGE void rz_sample_at_levels(const rz_map *map, int count, const vec3 *points, vec4 *texels);
STAGE void rz_fetch_texels(const rz_map *map, int count, const vec3 *points, vec4 *texels);

/* Sets `base` and `alpha`. */
STAGE void rz_find_base_color(rz_shading_batch *batch);

/* Filters the map if the material has it, and otherwise gives texels of 1. */
STAGE void rz_sample_or_white(const rz_shading_batch *batch, rz_map_role role,
                              vec4 texels[BATCH_VECTORS]);

/* A normal map's texel, as a direction in eye space. */
STAGE vec3 rz_mapped_normal(const rz_fragments *f, const vec4 *texel, float strength);

/* The two halves of filling in `layers`: before the normal map is applied, and after. */
STAGE void rz_find_clearcoat(rz_shading_batch *batch);
STAGE void rz_find_layers(rz_shading_batch *batch);

/* Parts of the latter. */
STAGE void rz_find_iridescence(rz_shading_batch *batch);
STAGE void rz_find_refraction(rz_shading_batch *batch);

/* Sets `roughness`: for pbr with `metallic`, and for phong to what gives as wide a highlight. */
STAGE void rz_find_roughness(rz_shading_batch *batch);

/* Applies the normal map, sets `metallic`, `roughness`, `occlusion` and `emissive`, and starts
 * `color` at what the surface emits. */
STAGE void rz_apply_maps(rz_shading_batch *batch);

/* Each adds its light's term to `color`. */
STAGE void rz_add_light(rz_shading_batch *batch, const rz_eye_light *light);
STAGE void rz_add_plain_sky(rz_shading_batch *batch, const rz_eye_light *light);
STAGE void rz_add_environment(rz_shading_batch *batch, const rz_eye_light *light);

/* Adds what is seen through glass, and sets `see_through`. */
STAGE void rz_add_transmission(rz_shading_batch *batch);

/* Dims `base` by how much nearer the neighbouring pixels are. */
STAGE void rz_shade_point_cloud(rz_shading_batch *batch);

/* One light as it arrives at LANES fragments. */
typedef struct rz_incident_light {
    vec3 to_light;
    floats attenuation; /* by distance, and by a spot's cone */
    floats visibility;  /* from 0 in full shadow to 1 */
} rz_incident_light;

/* Sets `visibility` from the light's shadow map, for each vector whose bit is in `vectors`. */
STAGE void rz_find_visibility(const rz_shading_batch *batch, const rz_eye_light *light,
                              uint64_t vectors, rz_incident_light *incident);

/* How much of an environment reaches LANES fragments: each is from 0 to 1. */
typedef struct rz_openness {
    vec3 diffuse;    /* of the light that a matte surface would gather */
    floats specular; /* of the light about the mirror direction */
    floats open;     /* of the sky, however bright */
} rz_openness;

STAGE void rz_find_openness(const rz_shading_batch *batch, const rz_eye_light *light,
                            rz_openness openness[BATCH_VECTORS]);

/* For RZ_PASS_OCCLUSION, whose one light is the environment. */
STAGE void rz_fill_occlusion_cache(rz_shading_batch *batch);

/* Sets `openness` in the lanes that the cache can serve, and takes them out of `waiting`. */
STAGE void rz_read_occlusion_cache(const rz_shading_batch *batch, const rz_occlusion_cache *cache,
                                   mask *waiting, rz_openness *openness);

/* For RZ_PASS_GROUND. Red is the light that is lost from wide sources, green that from narrow ones,
 * and blue all that there would be. */
STAGE void rz_shade_ground(rz_shading_batch *batch);
STAGE void rz_add_sky_to_ground(rz_shading_batch *batch, const rz_eye_light *light);
STAGE void rz_find_incident_light(const rz_shading_batch *batch, const rz_eye_light *light,
                                  rz_incident_light *incident);

/* Applies the exposure and the tone curve to `color`, and clamps it to what a display can show. */
STAGE void rz_tone_map(rz_shading_batch *batch);
STAGE vec3 rz_tone_map_color(const rz_pass *pass, const vec3 *color);

/* In place of all the above, for a pass that shows a buffer or exports data. */
STAGE void rz_show_buffer(rz_shading_batch *batch);

#endif
