/* All that the pipeline did with one triangle, line or point. */
#ifndef RZ_INSPECT_TRACE_TRIANGLE_H
#define RZ_INSPECT_TRACE_TRIANGLE_H

#include "inspect/trace/fates.h"
#include "inspect/trace/steps.h"

enum {
    MOST_VERTICES = 2 * (3 + ALL_PLANES), /* more than clipping can make */
    MOST_CUTS = 3 * ALL_PLANES,           /* a wireframe's edges are cut one by one */
};

typedef struct cut {
    int plane;
    size_t count;
    rz_vec4 vertices[MOST_VERTICES];
    bool is_new[MOST_VERTICES];
} cut;

/* One triangle on the screen: all of it, a part of its fan, or half of a stroke. */
typedef struct piece {
    rz_screen_event screen;
    bool has_edges; /* not if it was dropped before the set-up */
    rz_edges_event edges;
} piece;

typedef struct triangle_trace {
    rz_subject subject;
    rz_mesh_event mesh;
    rz_transform_event transform;
    shader_run runs[3]; /* of its own vertex shader, for each corner */
    bool out_of_memory;
    cut cuts[MOST_CUTS];
    piece pieces[MOST_VERTICES];
    size_t cut_count, piece_count;
    account account;
    fate fate;
    char verdict[400];
} triangle_trace;

json_t *triangle_json(const tracer *t, const triangle_trace *trace);
void print_triangle(FILE *out, const tracer *t, const triangle_trace *trace);

/* A culled wireframe is dropped before the divide. */
static inline bool reached_screen(const triangle_trace *trace)
{
    return trace->piece_count > 0 && !(trace->mesh.stroke > 0 && trace->fate == FATE_CULLED);
}

/* How many of a screen event's vertices are worth showing: a stroke repeats its last. */
static inline int screen_vertices(const triangle_trace *trace)
{
    return trace->mesh.stroke == 0 ? 3 : trace->subject.corners == 1 ? 1 : 2;
}

/* A corner in the window, whose origin is the image's bottom left. */
rz_vec3 window_of(const tracer *t, const rz_screen_event *screen, int corner);

#endif
