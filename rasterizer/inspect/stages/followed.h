/* Everything that happened to the one primitive that the page follows. */
#ifndef RZ_INSPECT_STAGES_FOLLOWED_H
#define RZ_INSPECT_STAGES_FOLLOWED_H

#include "inspect/trace.h"

enum {
    RZ_MOST_FOLLOWED_PIECES = 32,
    RZ_MOST_NUMBERED = 3 + 4 * ALL_PLANES, /* a plane makes two vertices, or more by rounding */
};

/* A vertex keeps its number through every step: the corners come first, and then those that
 * clipping makes, in the order in which it makes them. */
typedef struct rz_numbered_vertex {
    rz_vec4 clip;
    int inside, outside; /* for a new one, the ends of the edge that was cut */
    double t;            /* and how far it is from the first to the second */
} rz_numbered_vertex;

typedef struct rz_numbered_polygon {
    int plane; /* the one that cut it last */
    int numbers[RZ_MOST_NUMBERED];
    size_t count;
} rz_numbered_polygon;

typedef struct rz_followed {
    uint32_t object, index; /* `object` is 0 if there is nothing to follow */
    bool found;
    size_t primitive; /* among those kept */
    rz_transform_event transform;
    rz_edges_event edges; /* of its first piece that was rasterized */
    rz_screen_event pieces[RZ_MOST_FOLLOWED_PIECES];
    size_t piece_count;
    uint32_t planes; /* a bit for each that cut it */
    uint64_t covered, passed, shaded;

    /* A wireframe's edges are cut one by one, so its new vertices get no numbers. */
    bool is_wireframe;
    rz_numbered_vertex vertices[RZ_MOST_NUMBERED];
    size_t vertex_count;
    rz_numbered_polygon polygons[1 + ALL_PLANES]; /* as it began, and after each cut */
    size_t cut_count;
} rz_followed;

void rz_follow_transform(rz_followed *f, const rz_transform_event *event, bool is_stroked);
void rz_follow_cut(rz_followed *f, const rz_clip_event *event);

/* What clipping left of it; NULL if that has no numbers. */
const rz_numbered_polygon *rz_followed_polygon(const rz_followed *f);

/* The number of the polygon's vertex that is nearest to a point in clip space. */
int rz_nearest_number(const rz_followed *f, const rz_numbered_polygon *polygon, rz_vec4 clip);

#endif
