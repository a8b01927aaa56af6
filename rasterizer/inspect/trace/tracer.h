/* What the traces that watch the pipeline share: the frame, its objects, and how to name them. */
#ifndef RZ_INSPECT_TRACE_TRACER_H
#define RZ_INSPECT_TRACE_TRACER_H

#include <rasterizer/observe.h>

#include "inspect/contents.h"
#include "inspect/trace.h"

typedef struct tracer {
    const char *path;
    const rz_scene *scene;
    const rz_scene_info *info;
    rz_renderer *renderer;
    rz_frame frame; /* with no buffers; its region is never left out */
    rz_view *views; /* info->view_count of them */
    size_t view;    /* the one that objects and triangles are followed through */
} tracer;

/* Fills in `views`, which the caller frees even after a failure. */
bool find_views(tracer *t, rz_error *error);

/* Sets `view`, and fails if the scene has no such view. */
bool choose_view(tracer *t, size_t view, rz_error *error);

/* The view that a pixel shows: a later one covers an earlier one, background and all. False if
 * none covers it. */
bool find_top_view(const tracer *t, int x, int y, size_t *view);

/* Draws a part of the chosen view under the observer, and throws the pixels away. */
bool watch_region(const tracer *t, rz_rect region, rz_observer observer, rz_error *error);

/* The same for one pixel of it, which costs next to nothing beyond the geometry stages. */
bool watch_geometry(const tracer *t, rz_observer observer, rz_error *error);

/* The pixels that a screen triangle may touch. */
rz_rect bounds_of(const rz_screen_event *event);

/* `typed` is a name or, failing that, an id with or without a # before it. NULL means the only
 * object that draws anything. */
const rz_object_info *find_object(const tracer *t, const rz_survey *survey, const char *typed,
                                  rz_error *error);

/* The size of all of a light's terms together. */
double light_added(const rz_light_event *event);

typedef struct label {
    char text[160];
} label;

/* The lines of `image.edges` belong to no object. */
static inline bool is_edge_line(rz_subject subject)
{
    return subject.corners > 0 && subject.object == 0;
}

/* Safe to print: `"arm"`, or `object #3` if it has no name; `triangle 7 of "arm"`. */
label object_label(const tracer *t, uint32_t id);
label subject_label(const tracer *t, rz_subject subject);

/* "triangle", "line", "point" or "edge". */
const char *kind_of(rz_subject subject);

/* {"object": its name, "id", "triangle", "kind"}, or null for no subject. */
json_t *subject_json(const tracer *t, rz_subject subject);

#endif
