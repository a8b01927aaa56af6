/* Scenes: loading them from scene files and models, and asking what they hold. */
#ifndef RASTERIZER_SCENE_H
#define RASTERIZER_SCENE_H

#include <rasterizer/math.h>

RZ_BEGIN_DECLS

/* Drawing never changes a scene, so several renderers may draw one at the same time. */
typedef struct rz_scene rz_scene;

/* A camera reduced to its matrices, and the part of the image that it draws. */
typedef struct rz_view {
    rz_rect viewport;
    rz_mat4 view;       /* V: world space to eye space */
    rz_mat4 projection; /* P: eye space to clip space, in `convention` */
    rz_convention convention;
} rz_view;

/* Frees the scene and all that it holds. NULL is allowed. */
RZ_API void rz_scene_destroy(rz_scene *scene);

RZ_END_DECLS
#endif
