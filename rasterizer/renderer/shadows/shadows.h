/* The passes that look at the scene from its lights. */
#ifndef RZ_SHADOWS_SHADOWS_H
#define RZ_SHADOWS_SHADOWS_H

#include "renderer/job.h"

/* Sets the job's `casters` and `floor`. */
bool rz_find_casters(rz_view_job *job);

/* The corners of what is lit but casts no shadow: all such things, or with `light` those that the
 * floor may hide from it. */
bool rz_find_sheltered(const rz_view_job *job, const rz_light *light, rz_points *points);

/* Sets the job's focus. */
bool rz_find_focus(rz_view_job *job);

/* For all the lamps and suns at once, since they share a budget. */
bool rz_draw_shadow_maps(rz_view_job *job);

bool rz_draw_occlusion_maps(rz_view_job *job, const rz_light *light, rz_light_maps *maps);

/* The pose with its dense meshes simplified, to cells of this size in the world. It replaces the
 * lighting's `occluders`. */
bool rz_simplify_occluders(rz_view_job *job, double cell);

/* Gives the pass its lights, with their maps, in its own eye space. */
bool rz_give_lights(const rz_view_job *job, const rz_light *lights, const rz_light_maps *maps,
                    size_t count, rz_pass *pass);

bool rz_has_shadow_map(const rz_light *light);

/* Around the points as `view` sees them. With `divide` it holds x and y over the distance, and a
 * point behind the eye makes it infinite. */
rz_box rz_bounds_in_view(const rz_points *points, const rz_mat4 *view, bool divide);

rz_mat4 rz_look_along(rz_vec3 eye, rz_vec3 direction);

/* A pass that draws the casters' depths, in `size` rows of `size`. */
bool rz_begin_shadow_pass(const rz_view_job *job, const rz_pose *pose, rz_view view, int size,
                          float *depths, rz_pass *pass);

#endif
