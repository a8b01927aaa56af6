/* A camera as a file describes it. A number that was left out, and is to be fitted, is NaN. */
#ifndef RZ_SCENE_CAMERA_CAMERA_H
#define RZ_SCENE_CAMERA_CAMERA_H

#include <rasterizer/scene.h>

#include "scene/animation/track.h"

typedef enum rz_camera_placement {
    RZ_PLACEMENT_LOOK_AT, /* eye, target, up; with no eye, all of it is fitted */
    RZ_PLACEMENT_NORMAL,  /* eye, normal, up */
    RZ_PLACEMENT_ROTATE,  /* eye, rotation */
    RZ_PLACEMENT_ORBIT,   /* azimuth, elevation, distance, target, up */
    RZ_PLACEMENT_MATRIX,  /* view, opencv_axes */
    RZ_PLACEMENT_MODEL,   /* carried by a node of a model, which also gives the default lens */
} rz_camera_placement;

typedef enum rz_lens_type {
    RZ_LENS_DEFAULT,
    RZ_LENS_PERSPECTIVE,
    RZ_LENS_FRUSTUM,
    RZ_LENS_INTRINSICS,
    RZ_LENS_ORTHO,
    RZ_LENS_OBLIQUE,
    RZ_LENS_MATRIX,
} rz_lens_type;

typedef struct rz_lens {
    rz_lens_type type;
    double near, far; /* as written, in the camera's convention */
    double fovy, aspect;
    double least_aspect; /* a narrower viewport keeps this shape's width in view; 0 for none */
    double left, right, bottom, top, height;
    double fx, fy, cx, cy;
    int sensor[2]; /* the width and height that those four are for; 0 for the viewport's */
    double cot_theta, cot_phi, plane;
    bool widen;
    rz_mat4 matrix;
} rz_lens;

typedef struct rz_camera {
    const char *place; /* "FILE:LINE:COLUMN", which begins each message about it */

    rz_camera_placement placement;
    rz_vec3 eye, target, up, normal;
    rz_mat4 rotation;
    double azimuth, elevation, distance;
    double pan[2]; /* set by fitting: the eye's step to the right and up, off the target's axis */
    rz_mat4 view;
    bool opencv_axes;
    uint32_t model_object; /* the scene node that holds the model; RZ_NO_NODE for a bare model */
    uint32_t model_node;

    rz_lens lens;
    rz_convention convention;
    double shift[2];
    double zoom;              /* magnifies the picture about its centre */
    double separation, focus; /* stereo, if separation is not 0 */
    rz_rect viewport;         /* the whole image if its width is 0 */

    const rz_track *tracks;
    size_t track_count;
    bool is_fitted;   /* so what was left out is filled in */
    bool is_replaced; /* by rz_scene_set_camera */
} rz_camera;

/* A lens, and a camera, with everything left out. */
rz_lens rz_lens_default(void);
rz_camera rz_camera_default(void);

/* The camera with its keys played. */
rz_camera rz_camera_at(const rz_camera *camera, double time);

/* Whether it is placed by a target and a distance, rather than by an eye or a matrix. */
bool rz_camera_is_placed_by_target(const rz_camera *camera);

/* NaN if it has no target. */
double rz_camera_target_distance(const rz_camera *camera);

/* Begins a message about the camera with its place and, if it has keys, the time. */
void rz_camera_locate(const rz_camera *camera, double time, rz_error *error);

/* What it draws, or under stereo what the left eye draws. */
rz_rect rz_camera_viewport(const rz_camera *camera, int image_width, int image_height);

#endif
