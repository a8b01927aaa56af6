/* Numbering the followed primitive's vertices, which the observer reports only as positions. */
#include "inspect/stages/followed.h"

#include "math/vector.h"

static rz_vec4 step_between(rz_vec4 from, rz_vec4 to)
{
    return (rz_vec4){to.x - from.x, to.y - from.y, to.z - from.z, to.w - from.w};
}

static double squared_distance(rz_vec4 a, rz_vec4 b)
{
    return rz_dot4(step_between(a, b), step_between(a, b));
}

void rz_follow_transform(rz_followed *f, const rz_transform_event *event, bool is_stroked)
{
    f->transform = *event;
    f->is_wireframe = is_stroked && event->subject.corners == 3;
    f->vertex_count = f->polygons[0].count = (size_t)event->subject.corners;
    for (int i = 0; i < event->subject.corners; i++) {
        f->vertices[i].clip = event->clip[i];
        f->polygons[0].numbers[i] = i;
    }
}

int rz_nearest_number(const rz_followed *f, const rz_numbered_polygon *polygon, rz_vec4 clip)
{
    int nearest = polygon->numbers[0];
    for (size_t i = 1; i < polygon->count; i++)
        if (squared_distance(f->vertices[polygon->numbers[i]].clip, clip) <
            squared_distance(f->vertices[nearest].clip, clip))
            nearest = polygon->numbers[i];
    return nearest;
}

static bool has_number(const rz_numbered_polygon *polygon, int number)
{
    for (size_t i = 0; i < polygon->count; i++)
        if (polygon->numbers[i] == number)
            return true;
    return false;
}

/* -1 if this cut made it. The clipper works out a corner more precisely than the transform did,
 * but carries a vertex of its own along unchanged. */
static int old_number(const rz_followed *f, const rz_numbered_polygon *before, rz_vec4 clip,
                      bool is_new)
{
    int nearest = rz_nearest_number(f, is_new ? before : &f->polygons[0], clip);
    return !is_new || squared_distance(f->vertices[nearest].clip, clip) == 0 ? nearest : -1;
}

/* Of the edges that have lost an end, the one that passes nearest. */
static rz_numbered_vertex locate(const rz_followed *f, const rz_numbered_polygon *before,
                                 const rz_numbered_polygon *after, rz_vec4 clip)
{
    rz_numbered_vertex best = {clip, before->numbers[0], before->numbers[0], 0};
    double least = INFINITY;
    for (size_t i = 0; i < before->count; i++) {
        int a = before->numbers[i], b = before->numbers[(i + 1) % before->count];
        if (has_number(after, a) == has_number(after, b))
            continue;
        rz_numbered_vertex v = {clip, has_number(after, a) ? a : b, has_number(after, a) ? b : a,
                                0};
        rz_vec4 from = f->vertices[v.inside].clip, to_point = step_between(from, clip);
        rz_vec4 edge = step_between(from, f->vertices[v.outside].clip);
        v.t = rz_dot4(to_point, edge) / rz_dot4(edge, edge);
        double miss = squared_distance(
            to_point, (rz_vec4){v.t * edge.x, v.t * edge.y, v.t * edge.z, v.t * edge.w});
        if (miss < least) {
            least = miss;
            best = v;
        }
    }
    return best;
}

void rz_follow_cut(rz_followed *f, const rz_clip_event *event)
{
    f->planes |= 1U << event->plane;
    if (f->is_wireframe || f->cut_count == ALL_PLANES)
        return;
    const rz_numbered_polygon *before = &f->polygons[f->cut_count];
    rz_numbered_polygon *after = &f->polygons[++f->cut_count];
    *after = (rz_numbered_polygon){event->plane, .count = event->count};
    for (size_t i = 0; i < event->count; i++)
        after->numbers[i] = old_number(f, before, event->vertices[i], event->is_new[i]);
    for (size_t i = 0; i < event->count; i++) {
        if (after->numbers[i] >= 0)
            continue;
        size_t number =
            f->vertex_count < RZ_MOST_NUMBERED ? f->vertex_count++ : f->vertex_count - 1;
        f->vertices[number] = locate(f, before, after, event->vertices[i]);
        after->numbers[i] = (int)number;
    }
}

const rz_numbered_polygon *rz_followed_polygon(const rz_followed *f)
{
    return f->is_wireframe && f->planes ? NULL : &f->polygons[f->cut_count];
}
