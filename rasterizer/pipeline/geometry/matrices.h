/* A draw's matrices: model-view, model-view-projection, and the one for normals. */
#ifndef RZ_PIPELINE_GEOMETRY_MATRICES_H
#define RZ_PIPELINE_GEOMETRY_MATRICES_H

#include "pipeline/state/draw.h"

void rz_compose_matrices(const rz_pass *pass, rz_draw *draw);

/* Its three steps, for a caller that may drop the draw before the last. */
rz_mat4 rz_model_view(const rz_pass *pass, const rz_instance *instance);
void rz_set_clip_matrix(const rz_pass *pass, const rz_mat4 *model_view, rz_draw *draw);
void rz_set_eye_matrices(const rz_pass *pass, const rz_mat4 *model_view, rz_draw *draw);

#endif
