/* Where a camera stands. Each function takes a fitted camera whose keys have been played. */
#ifndef RZ_SCENE_VIEW_PLACEMENT_H
#define RZ_SCENE_VIEW_PLACEMENT_H

#include "scene/graph.h"

/* V, with the camera carried `turn` degrees round its target, or else round the scene. A
 * degenerate camera is an error that says what to change, with no place in its message. */
bool rz_camera_view_matrix(const rz_camera *camera, const rz_scene *scene, double time, double turn,
                           rz_mat4 *view, rz_error *error);

/* The model whose node carries an RZ_PLACEMENT_MODEL camera. */
const rz_graph *rz_camera_model(const rz_camera *camera, const rz_scene *scene);

#endif
