/* From a camera's lens to its projection matrix. */
#ifndef RZ_SCENE_CAMERA_LENS_H
#define RZ_SCENE_CAMERA_LENS_H

#include "scene/camera/camera.h"

/* Says what to change in a degenerate lens, with no place in the message. */
bool rz_lens_check(const rz_lens *lens, rz_convention convention, rz_error *error);

/* The further check for a lens that is drawn through: a matrix must have an inverse. */
bool rz_lens_check_keeps_depth(const rz_lens *lens, rz_convention convention, rz_error *error);

bool rz_lens_is_parallel(const rz_lens *lens);

/* Whether it is ortho or oblique, with neither sides nor height. */
bool rz_lens_lacks_size(const rz_lens *lens);

/* Near and far as distances, whatever the convention; NaN where left out. */
rz_depth_range rz_lens_distances(const rz_camera *camera);

/* P, before any stereo, shift or zoom. A near or far that is left out goes just clear of
 * `contents`, a box in eye space that may be empty. */
rz_mat4 rz_lens_projection(const rz_camera *camera, rz_rect viewport, const rz_box *contents);

#endif
