/* A diagram: faces, lines and dots in a few styles ("inks"), which becomes a scene and is rendered.
 */
#ifndef RZ_INSPECT_STAGES_SKETCH_H
#define RZ_INSPECT_STAGES_SKETCH_H

#include <rasterizer/rasterizer.h>

#include "base/error.h"

enum { RZ_SKETCH_WIDTH = 1280, RZ_SKETCH_HEIGHT = 960, RZ_BODY_INKS = 5, RZ_MOST_LABELS = 112 };

/* sketch_render.c gives them their colours, and the legends in web/steps.js repeat some. */
typedef enum rz_ink {
    RZ_INK_BODY, /* the first of RZ_BODY_INKS, which objects take in turn */
    RZ_INK_GHOST = RZ_BODY_INKS,
    RZ_INK_BACKDROP,
    RZ_INK_CUT_BACKDROP,
    RZ_INK_EDGE,
    RZ_INK_CUT,
    RZ_INK_CUT_AWAY,
    RZ_INK_CUT_EDGE,
    RZ_INK_NEW,
    RZ_INK_FOLLOWED,
    RZ_INK_VOLUME,
    RZ_INK_GUIDE,
    RZ_INK_GRID,
    RZ_INK_PLANE,
    RZ_INK_X,
    RZ_INK_Y,
    RZ_INK_Z,
    RZ_INK_FRONT,
    RZ_INK_BACK,
    RZ_INK_CULLED,
    RZ_INKS,
} rz_ink;

/* Primitives of one kind in one ink. A splat takes two entries: its position and its normal. */
typedef struct rz_strokes {
    rz_vec3 *points;
    size_t count, capacity;
} rz_strokes;

enum { RZ_SPLATS, RZ_STROKE_KINDS = RZ_TRIANGLES + 1 };

/* Words that the page writes over the picture. */
typedef struct rz_label {
    rz_vec3 at;
    const char *kind; /* classes in stages.css */
    char text[48];
} rz_label;

/* Zeroed, it is empty. Running out of memory is remembered, and reported when it is rendered. */
typedef struct rz_sketch {
    rz_strokes strokes[RZ_INKS][RZ_STROKE_KINDS]; /* by the number of corners, or RZ_SPLATS */
    rz_label labels[RZ_MOST_LABELS];
    size_t label_count;
    rz_vec4 crop[6]; /* planes beyond which nothing is shown */
    size_t crop_count;
    double fade; /* how much opacity the viewport's wireframe loses when it is dense */
    bool failed;
} rz_sketch;

void rz_sketch_release(rz_sketch *sketch);

/* A dot, a line or a face. One with a point that is not finite is left out. */
void rz_sketch_add(rz_sketch *sketch, rz_ink ink, const rz_vec3 *points, int corners);
void rz_sketch_line(rz_sketch *sketch, rz_ink ink, rz_vec3 from, rz_vec3 to);
void rz_sketch_loop(rz_sketch *sketch, rz_ink ink, const rz_vec3 *points, int count);
void rz_sketch_quad(rz_sketch *sketch, rz_ink ink, const rz_vec3 corners[4]);

/* A splat: a dot that is lit like the triangle that it represents. */
void rz_sketch_splat(rz_sketch *sketch, rz_ink ink, const rz_vec3 triangle[3]);

RZ_PRINTF(4, 5)
void rz_sketch_label(rz_sketch *sketch, rz_vec3 at, const char *kind, const char *format, ...);

/* Shows only what lies in the box, once that is carried through `matrix`. */
void rz_sketch_crop(rz_sketch *sketch, rz_box box, const rz_mat4 *matrix);
bool rz_sketch_shows(const rz_sketch *sketch, rz_vec3 point);

/* An orthographic camera, and the size of its picture. */
typedef struct rz_framing {
    int width, height;
    rz_mat4 view; /* to a space in which the picture spans y from -1 to 1 */
    double depth; /* nothing shown has a z beyond this, either way */
} rz_framing;

/* Looks from the direction `back` at all that the sketch shows. */
rz_framing rz_framing_fit(const rz_sketch *sketch, rz_vec3 back, rz_vec3 up);

/* Where a point lands, as fractions of the picture from its top left. */
rz_vec3 rz_framing_project(const rz_framing *framing, rz_vec3 point);

/* The caller frees image->rgba, even after a failure. */
bool rz_sketch_render(const rz_sketch *sketch, const rz_framing *framing, rz_renderer *renderer,
                      rz_image *image, rz_error *error);

#endif
