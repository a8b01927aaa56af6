/* The answers of `trace`, each as JSON and as text for a student. */
#ifndef RZ_INSPECT_TRACE_H
#define RZ_INSPECT_TRACE_H

#include <rasterizer/observe.h>
#include <rasterizer/scene.h>

#include "inspect/json.h"
#include "inspect/text.h"

json_t *camera_json(const rz_view *view);
void print_camera(FILE *out, const rz_view *view, const rz_scene_info *info);

/* False for a projection with no inverse, which can be traced but not drawn. */
static inline bool keeps_depth(const rz_view *view)
{
    rz_mat4 inverse;
    return rz_mat4_invert(&view->projection, &inverse);
}

enum { ALL_PLANES = RZ_PLANE_USER + RZ_MAX_CLIP_PLANES };

/* left, right, bottom, top, near, far, user0 and on. */
extern const char *const plane_names[ALL_PLANES];

/* The names of the planes whose bits are set. */
json_t *planes_json(unsigned outcode);

/* A point in each space in turn. Past clip space it is not finite if w is 0. */
typedef struct point_trace {
    rz_vec4 world, eye, clip;
    rz_vec3 ndc, window;
    double pixel[2];
    rz_convention convention;
    unsigned outside; /* a bit for each plane that the point is beyond */
    bool inside, keeps_depth;
} point_trace;

point_trace trace_point(rz_vec3 world, const rz_view *view, const rz_scene_info *info);
json_t *point_json(const point_trace *point);
void print_point(FILE *out, const point_trace *point);

#endif
