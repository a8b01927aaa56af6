/* The view volume, in the form in which the pipeline clips against it. */
#ifndef RZ_PIPELINE_FRAME_VOLUME_H
#define RZ_PIPELINE_FRAME_VOLUME_H

#include <rasterizer/observe.h>

enum { RZ_MAX_PLANES = RZ_PLANE_USER + RZ_MAX_CLIP_PLANES };

/* Nothing is drawn with a smaller w, so 1/w is always finite. */
#define RZ_LEAST_W 1e-30f

/* The pipeline's clip space has the projection's own x, y and w, but a better z. The textbook z
 * holds near and far only as tiny corrections, which a float loses when far / near is large. Ours
 * is 1 under a perspective lens and eye-space z under a parallel one, so that z / w, the depth, is
 * 1/w or z: linear on the screen, greater when nearer, and precise at any distance.
 *
 * Near and far become ordinary planes in this space, as the user's planes do. */
typedef struct rz_volume {
    rz_mat4 to_clip, from_clip; /* from and to eye space */
    rz_vec4 textbook_z;         /* the projection's own z, as a function of ours */
    float to_eye_point[3][3];   /* takes a pixel's (x, y, 1) to the way back along its ray */
    bool parallel;
    bool mirrored; /* the lens turns the picture over */
    int plane_count;
    float planes[RZ_MAX_PLANES][4]; /* in the order of rz_plane; inside is >= 0 */
} rz_volume;

/* `planes` are in world space. Fails if a matrix of the view is singular. */
bool rz_volume_init(rz_volume *volume, const rz_view *view, const rz_vec4 *planes, int plane_count,
                    rz_error *error);

#endif
