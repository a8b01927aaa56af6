/* The view volume, in the form in which the pipeline clips against it. */
#ifndef RZ_PIPELINE_STATE_VIEW_VOLUME_H
#define RZ_PIPELINE_STATE_VIEW_VOLUME_H

#include <rasterizer/observe.h>

enum { RZ_MAX_PLANES = RZ_PLANE_USER + RZ_MAX_CLIP_PLANES };
_Static_assert(RZ_MAX_PLANES <= 31, "an outcode has a bit for each plane");

/* Nothing is drawn with a smaller w, so 1/w is always finite. */
#define RZ_LEAST_W 1e-30f

/* Our clip space has the projection's own x, y and w, but not its z.
 *
 * The textbook z makes z / w run from -1 at the near plane to 1 at the far one. When far / near is
 * large, nearly all of the scene then lies so close to 1 that a float cannot tell surfaces apart.
 * Our z is 1 under a perspective lens, and eye-space z under a parallel one. So the depth, z / w,
 * is 1/w or z. It is still linear on the screen, but it is GREATER WHEN NEARER, and it is precise
 * at any distance. Graphics engines call this "reversed z".
 *
 * Near and far become ordinary planes in this space, as the user's planes do. */
typedef struct rz_view_volume {
    rz_mat4 to_clip, from_clip; /* from and to eye space */
    rz_vec4 textbook_z;         /* the projection's own z, as a function of ours */
    float to_eye_point[3][3];   /* takes NDC (x, y, 1) to the direction towards the eye */
    bool parallel;
    bool mirrored; /* the projection reverses the winding */
    int plane_count;
    float planes[RZ_MAX_PLANES][4]; /* in the order of rz_plane; inside is >= 0 */
} rz_view_volume;

/* `planes` are in world space. Fails if a matrix of the view is singular. */
bool rz_view_volume_init(rz_view_volume *volume, const rz_view *view, const rz_vec4 *planes,
                         int plane_count, rz_error *error);

#endif
