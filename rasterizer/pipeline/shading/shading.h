/* The steps of rz_shade. Each runs over a whole batch. */
#ifndef RZ_PIPELINE_SHADING_SHADING_H
#define RZ_PIPELINE_SHADING_SHADING_H

#include "pipeline/fragments.h"

/* Filters one of the material's maps at every fragment. */
void rz_sample_map(const rz_shading_batch *batch, rz_map_role role, quad texels[BATCH_VECTORS]);

/* Bends the normal, sets `metallic`, `roughness` and `occlusion`, and starts `color` at what the
 * surface emits. */
void rz_apply_maps(rz_shading_batch *batch);

/* Each adds its light's term to `color`. */
void rz_add_light(rz_shading_batch *batch, const rz_eye_light *light);
void rz_add_environment(rz_shading_batch *batch, const rz_eye_light *light);

/* One light at LANES fragments. */
typedef struct rz_arrival {
    vec3 to_light;
    floats reach, unshadowed;
} rz_arrival;

/* Sets `unshadowed`, from 0 to 1, for each of the batch's vectors whose bit is in `vectors`. */
void rz_find_unshadowed(const rz_shading_batch *batch, const rz_eye_light *light, uint64_t vectors,
                        rz_arrival *arrivals);

/* In place of all the above, for a pass that shows a buffer or exports data. */
void rz_show_buffer(rz_shading_batch *batch);

/* What a material reflects when seen straight on: 4% for any non-metal. */
LANE_OP vec3 head_on_reflectance(const rz_fragments *f)
{
    return mix3(grey(splat(0.04f)), f->base, f->metallic);
}

#endif
