/* What a diagram holds besides the scene: axes, grids, the view volume and clip planes. */
#ifndef RZ_INSPECT_STAGES_GUIDES_H
#define RZ_INSPECT_STAGES_GUIDES_H

#include "inspect/stages/layout.h"
#include "inspect/stages/sketch.h"

/* An arrow in the ink of axis 0, 1 or 2. */
void rz_draw_axis(rz_sketch *sketch, int axis, rz_vec3 from, rz_vec3 step, const char *name);

/* Arrows along the columns of `frame`, from its origin. */
void rz_draw_axes(rz_sketch *sketch, const rz_mat4 *frame, double length,
                  const char *const names[3]);

/* The part within `box` of the plane through zero that faces `up`, carried through `matrix`. */
void rz_draw_grid(rz_sketch *sketch, rz_box box, rz_vec3 up, const rz_mat4 *matrix);

/* These take a projective matrix from eye space to the sketch's. */
void rz_draw_frustum(rz_sketch *sketch, const rz_frustum *frustum, const rz_mat4 *matrix);
void rz_draw_other_frustum(rz_sketch *sketch, const rz_frustum *frustum, const rz_mat4 *matrix);
void rz_draw_slices(rz_sketch *sketch, const rz_frustum *frustum, const rz_mat4 *matrix);
void rz_draw_clip_planes(rz_sketch *sketch, const rz_frustum *frustum, const rz_scene_info *info,
                         const rz_mat4 *matrix);

/* The cube from -1 to 1, with the near plane at the greater z. */
void rz_draw_cube(rz_sketch *sketch, const rz_frustum *frustum);

#endif
