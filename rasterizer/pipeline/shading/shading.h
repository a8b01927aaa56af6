/* The steps of rz_shade. Each runs over a whole batch. */
#ifndef RZ_PIPELINE_SHADING_SHADING_H
#define RZ_PIPELINE_SHADING_SHADING_H

#include "pipeline/shading/fragments.h"

/* Filters one of the material's maps at every fragment. */
STAGE void rz_sample_map(const rz_shading_batch *batch, rz_map_role role,
                         vec4 texels[BATCH_VECTORS]);

/* Sets `base` and `alpha`. */
STAGE void rz_find_base_color(rz_shading_batch *batch);

/* Applies the normal map, sets `metallic`, `roughness`, `occlusion` and `emissive`, and starts
 * `color` at what the surface emits. */
STAGE void rz_apply_maps(rz_shading_batch *batch);

/* Each adds its light's term to `color`. */
STAGE void rz_add_light(rz_shading_batch *batch, const rz_eye_light *light);
STAGE void rz_add_environment(rz_shading_batch *batch, const rz_eye_light *light);

/* One light as it arrives at LANES fragments. */
typedef struct rz_incident_light {
    vec3 to_light;
    floats attenuation; /* by distance, and by a spot's cone */
    floats visibility;  /* from 0 in full shadow to 1 */
} rz_incident_light;

/* Sets `visibility` from the light's shadow map, for each vector whose bit is in `vectors`. */
STAGE void rz_find_visibility(const rz_shading_batch *batch, const rz_eye_light *light,
                              uint64_t vectors, rz_incident_light *incident);

/* Applies the exposure and the tone curve to `color`, and clamps it to what a display can show. */
STAGE void rz_tone_map(rz_shading_batch *batch);

/* In place of all the above, for a pass that shows a buffer or exports data. */
STAGE void rz_show_buffer(rz_shading_batch *batch);

#endif
