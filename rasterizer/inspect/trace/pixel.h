/* All that happened at one pixel. */
#ifndef RZ_INSPECT_TRACE_PIXEL_H
#define RZ_INSPECT_TRACE_PIXEL_H

#include "inspect/trace/steps.h"
#include "inspect/trace/tracer.h"

typedef enum outcome {
    RESULT_HIDDEN,
    RESULT_VISIBLE,
    RESULT_BLENDED,
    RESULT_MASKED,
    RESULT_CULLED,
} outcome;

extern const char *const result_names[];

/* A run of items in one of the history's arrays. */
typedef struct span {
    size_t first, end;
} span;

/* One primitive at the pixel. */
typedef struct fragment {
    rz_cover_event cover; /* with the samples of all its pieces */
    float depths[RZ_MAX_SAMPLES];
    unsigned shown; /* a bit for each sample that it is seen at */
    outcome result;
    rz_subject hider; /* what is in front of a hidden one */
    bool ties;

    bool is_shaded; /* or at least tested against its alpha mask */
    rz_fragment_event shading;
    span textures, lights;
    shader_run run; /* of its own fragment shader */
    bool is_glass;
    rz_transmission_event transmission;

    /* At `quality: best`, `shading` is that of its first sample, and these are the others. */
    rz_fragment_event *repeats;
    size_t repeat_count;
} fragment;

typedef struct history {
    bool has_view; /* views need not cover the image */
    size_t view;
    fragment **fragments; /* in file order */
    rz_texture_event *textures;
    rz_light_event *lights;
    rz_blend_event *blends;
    size_t fragment_count, texture_count, light_count, blend_count;
    rz_pixel_event pixel;
    char lesson[500]; /* why the wrong surface won; empty if it did not */
    char verdict[400];
} history;

json_t *pixel_json(const tracer *t, const history *h);
void print_pixel(FILE *out, const tracer *t, const history *h);
void print_shading(FILE *out, const tracer *t, const history *h, const fragment *f);

#endif
