/* Shadow maps (Williams): the scene's z-buffer as a light sees it. */
#ifndef RZ_PIPELINE_FRAME_SHADOW_MAPS_H
#define RZ_PIPELINE_FRAME_SHADOW_MAPS_H

#include "pipeline/frame/pass.h"

/* Fits the map to what can cast a shadow, and draws it. It depends on no camera. `common` gives the
 * pose and the means of drawing; `map` is zeroed or an earlier one, whose memory is used again. */
bool rz_draw_shadow_map(const rz_pass *common, const rz_scene *scene, const rz_light *light,
                        rz_shadow_map *map, rz_error *error);

#endif
