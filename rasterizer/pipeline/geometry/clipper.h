/* Clipping in homogeneous coordinates, before the divide: after it, a point behind the eye could
 * not be told from one in front. Blinn and Newell, "Clipping Using Homogeneous Coordinates", 1978.
 *
 * Few primitives need it, so it is plain C in double precision. */
#ifndef RZ_PIPELINE_GEOMETRY_CLIPPER_H
#define RZ_PIPELINE_GEOMETRY_CLIPPER_H

#include "pipeline/state/draw.h"

typedef struct rz_clip_vertex {
    rz_vec4 at;
    unsigned outcode; /* a bit for each plane that it may be beyond */
    bool is_new;      /* made by a cut */
} rz_clip_vertex;

/* A plane adds at most one vertex to a convex polygon. This is twice that, in case of rounding. */
enum { RZ_MAX_POLYGON = 2 * (3 + RZ_MAX_PLANES) };

typedef struct rz_polygon {
    uint32_t id;
    int count;
    rz_clip_vertex vertices[RZ_MAX_POLYGON];
} rz_polygon;

/* Sutherland-Hodgman against one plane. False, and `polygon` is unchanged, if it cuts nothing. */
bool rz_clip_to_plane(rz_polygon *polygon, const rz_view_volume *volume, int plane);

/* Both cut their primitive down to what is inside every plane, which may be nothing. What is left
 * has floats for coordinates, and a w that is safe to divide by. */
void rz_clip_polygon(const rz_pass *pass, rz_polygon *polygon);
void rz_clip_line(const rz_pass *pass, rz_polygon *line);

/* A corner's clip coordinates, free of a float's rounding. Only for a corner that is outside some
 * plane: one that is inside must stay where unclipped neighbours have it. */
rz_vec4 rz_precise_corner(const rz_draw *draw, uint32_t id, int corner);

#endif
