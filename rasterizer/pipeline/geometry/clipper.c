/* Sutherland and Hodgman, "Reentrant Polygon Clipping", 1974, for triangles.
 * Liang and Barsky, "A New Concept and Method for Line Clipping", 1984, for lines. */
#include "pipeline/geometry/clipper.h"

#include <float.h>
#include <string.h>

#include "math/vector.h"
#include "pipeline/hooks.h"

static rz_vec4 widen(const float row[4])
{
    return (rz_vec4){row[0], row[1], row[2], row[3]};
}

rz_vec4 rz_precise_corner(const rz_draw *draw, uint32_t id, int corner)
{
    if (draw->clip)
        return widen(draw->clip[rz_corner_vertex(draw, id, corner)]);
    const float *p = rz_corner_position(draw, id, corner);
    rz_vec4 point = {p[0], p[1], p[2], 1};
    return (rz_vec4){
        rz_dot4(widen(draw->to_clip[0]), point), rz_dot4(widen(draw->to_clip[1]), point),
        rz_dot4(widen(draw->to_clip[2]), point), rz_dot4(widen(draw->to_clip[3]), point)};
}

/* Negative outside. A vertex that its outcode calls inside stays inside, whatever the more precise
 * sum says: a neighbouring triangle that shares it may have skipped the clipper. */
static double distance_to(const rz_view_volume *volume, int plane, const rz_clip_vertex *vertex)
{
    double distance = rz_dot4(widen(volume->planes[plane]), vertex->at);
    return vertex->outcode >> plane & 1 ? distance : rz_max(distance, 0);
}

static rz_vec4 between(rz_vec4 from, rz_vec4 to, double t)
{
    return (rz_vec4){from.x + t * (to.x - from.x), from.y + t * (to.y - from.y),
                     from.z + t * (to.z - from.z), from.w + t * (to.w - from.w)};
}

/* Always measured from the inside end, so that two triangles which share the edge, and walk it in
 * opposite directions, find exactly the same point. */
static rz_clip_vertex intersect(const rz_clip_vertex *inside, double inside_distance,
                                const rz_clip_vertex *outside, double outside_distance, int plane)
{
    double t = inside_distance / (inside_distance - outside_distance);
    return (rz_clip_vertex){.at = between(inside->at, outside->at, t),
                            .outcode = (inside->outcode | outside->outcode) & ~(1U << plane),
                            .is_new = true};
}

/* Walks round the polygon. It keeps the vertices that are inside, and adds one wherever an edge
 * crosses the plane. */
bool rz_clip_to_plane(rz_polygon *polygon, const rz_view_volume *volume, int plane)
{
    double distances[RZ_MAX_POLYGON];
    bool cuts = false;
    for (int i = 0; i < polygon->count; i++) {
        distances[i] = distance_to(volume, plane, &polygon->vertices[i]);
        cuts |= distances[i] < 0;
    }
    if (!cuts)
        return false;

    rz_clip_vertex kept[RZ_MAX_POLYGON];
    int count = 0;
    for (int i = 0; i < polygon->count && count + 2 <= RZ_MAX_POLYGON; i++) {
        int before = i > 0 ? i - 1 : polygon->count - 1;
        const rz_clip_vertex *previous = &polygon->vertices[before];
        const rz_clip_vertex *current = &polygon->vertices[i];
        if (distances[before] > 0 && distances[i] < 0) /* leaving */
            kept[count++] = intersect(previous, distances[before], current, distances[i], plane);
        if (distances[before] < 0 && distances[i] > 0) /* entering */
            kept[count++] = intersect(current, distances[i], previous, distances[before], plane);
        if (distances[i] >= 0)
            kept[count++] = *current;
    }
    memcpy(polygon->vertices, kept, count * sizeof kept[0]);
    polygon->count = count;
    return true;
}

/* Rounding may leave a vertex a hair outside; this puts it back. */
static void round_to_floats(rz_polygon *polygon)
{
    for (int i = 0; i < polygon->count; i++) {
        rz_vec4 *v = &polygon->vertices[i].at;
        if (!(v->w >= RZ_LEAST_W && v->w <= FLT_MAX && fabs(v->z) <= FLT_MAX)) {
            polygon->count = 0;
            return;
        }
        *v = (rz_vec4){(float)rz_clamp(v->x, -v->w, v->w), (float)rz_clamp(v->y, -v->w, v->w),
                       (float)v->z, (float)v->w};
    }
}

void rz_clip_polygon(const rz_pass *pass, rz_polygon *polygon)
{
    unsigned crossed = 0;
    for (int i = 0; i < polygon->count; i++)
        crossed |= polygon->vertices[i].outcode;
    for (int plane = 0; plane < pass->volume.plane_count; plane++)
        if (crossed >> plane & 1 && rz_clip_to_plane(polygon, &pass->volume, plane))
            OBSERVE(pass, rz_observe_clip(pass, polygon, plane));
    round_to_floats(polygon);
}

static void keep_between(rz_polygon *line, const rz_clip_vertex ends[2], double enter, double leave)
{
    line->count = enter <= leave ? 2 : 0;
    if (enter > 0)
        line->vertices[0] = (rz_clip_vertex){between(ends[0].at, ends[1].at, enter), 0, true};
    if (leave < 1)
        line->vertices[1] = (rz_clip_vertex){between(ends[0].at, ends[1].at, leave), 0, true};
}

/* Liang-Barsky: along the line from t = 0 to 1, each plane can only delay where it enters the
 * volume or hasten where it leaves. The Cohen-Sutherland outcodes say which planes to ask. */
void rz_clip_line(const rz_pass *pass, rz_polygon *line)
{
    const rz_clip_vertex ends[2] = {line->vertices[0], line->vertices[1]};
    double enter = 0, leave = 1;
    for (int plane = 0; plane < pass->volume.plane_count && line->count > 0; plane++) {
        if (!((ends[0].outcode | ends[1].outcode) >> plane & 1))
            continue;
        double start = distance_to(&pass->volume, plane, &ends[0]);
        double end = distance_to(&pass->volume, plane, &ends[1]);
        if (start < 0 && end < 0)
            enter = INFINITY;
        else if (start < 0 && start / (start - end) > enter)
            enter = start / (start - end);
        else if (end < 0 && start / (start - end) < leave)
            leave = start / (start - end);
        else
            continue;
        keep_between(line, ends, enter, leave);
        OBSERVE(pass, rz_observe_clip(pass, line, plane));
    }
    round_to_floats(line);
}
