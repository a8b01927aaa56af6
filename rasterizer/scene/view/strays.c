/* The core of a pose is the box around the middle of a sample of its primitives. Strays lie beyond
 * some multiple of its size, which grows until only a few do. */
#include "scene/view/strays.h"

#include <stdlib.h>

enum {
    SAMPLES = 512,
    TRIMMED = 8,       /* the core leaves out one in this many at each side */
    MOST_FACES = 8,    /* or lines, in one place: fewer than the smallest part, a box, has */
    FACE_SHARE = 16,   /* in all, since a mesh with strays may be drawn many times */
    POINT_SHARE = 100, /* one point in this many may be a stray */
    FIRST_REACH = 3,
    MOST_TRIES = 8,
    MOST_WORK = 20000000, /* primitives looked at; instancing can make billions */
};

/* How a region divides some primitives. */
typedef struct tally {
    size_t stray_points, stray_faces;
    rz_box rest;
} tally;

typedef struct search {
    const rz_pose *pose;
    size_t total, work;
    rz_box region;
} search;

static rz_vec3 corner_of(const rz_instance *instance, size_t primitive, size_t corner)
{
    const rz_mesh *mesh = instance->mesh;
    size_t vertex = mesh->indices[mesh->primitive * primitive + corner];
    const float *p = &mesh->positions[3 * vertex];
    return rz_transform_point(&instance->world, rz_add(mesh->origin, (rz_vec3){p[0], p[1], p[2]}));
}

static rz_box primitive_box(const rz_instance *instance, size_t primitive)
{
    rz_box box = rz_box_empty();
    for (size_t k = 0; k < instance->mesh->primitive; k++)
        rz_box_include(&box, corner_of(instance, primitive, k));
    return box;
}

static bool touches(const rz_box *a, const rz_box *b)
{
    return a->low.x <= b->high.x && a->low.y <= b->high.y && a->low.z <= b->high.z &&
           b->low.x <= a->high.x && b->low.y <= a->high.y && b->low.z <= a->high.z;
}

static bool holds_point(const rz_box *region, rz_vec3 point)
{
    return touches(region, &(rz_box){point, point});
}

static bool holds(const rz_box *region, const rz_box *box)
{
    return holds_point(region, box->low) && holds_point(region, box->high);
}

static void include_box(rz_box *box, const rz_box *other)
{
    if (rz_box_is_empty(other))
        return;
    rz_box_include(box, other->low);
    rz_box_include(box, other->high);
}

bool rz_is_stray(const rz_instance *instance, size_t primitive, const rz_box *region)
{
    rz_box box = rz_box_empty();
    int inside = 0;
    for (size_t k = 0; k < instance->mesh->primitive; k++) {
        rz_vec3 corner = corner_of(instance, primitive, k);
        rz_box_include(&box, corner);
        inside += holds_point(region, corner);
    }
    return !touches(region, &box) || (instance->mesh->primitive == RZ_TRIANGLES && inside == 2);
}

bool rz_may_have_strays(const rz_instance *instance, const rz_box *region)
{
    rz_box box = rz_box_empty();
    rz_include_instance(&box, instance);
    return !holds(region, &box);
}

static int compare(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static rz_box find_core(const rz_pose *pose, size_t total)
{
    double sides[6][SAMPLES];
    size_t count = total < SAMPLES ? total : SAMPLES, passed = 0;
    const rz_instance *instance = pose->instances;
    for (size_t i = 0; i < count; i++) {
        size_t number = i * total / count;
        while (number - passed >= instance->mesh->primitive_count)
            passed += instance++->mesh->primitive_count;
        rz_box b = primitive_box(instance, number - passed);
        const double values[6] = {b.low.x, b.low.y, b.low.z, b.high.x, b.high.y, b.high.z};
        for (int k = 0; k < 6; k++)
            sides[k][i] = values[k];
    }
    for (int k = 0; k < 6; k++)
        qsort(sides[k], count, sizeof sides[k][0], compare);
    size_t low = count / TRIMMED, high = count - 1 - low;
    return (rz_box){{sides[0][low], sides[1][low], sides[2][low]},
                    {sides[3][high], sides[4][high], sides[5][high]}};
}

/* Each of these three is false as soon as there are too many to be strays. */

static bool tally_instance(search *s, const rz_instance *instance, tally *t)
{
    if (!rz_may_have_strays(instance, &s->region)) {
        rz_include_instance(&t->rest, instance);
        return true;
    }
    size_t most_faces = t->stray_faces + MOST_FACES;
    size_t *strays = instance->mesh->primitive == RZ_POINTS ? &t->stray_points : &t->stray_faces;
    for (size_t i = 0; i < instance->mesh->primitive_count; i++) {
        if (rz_is_stray(instance, i, &s->region)) {
            ++*strays;
        } else {
            rz_box box = primitive_box(instance, i);
            include_box(&t->rest, &box);
        }
        if (++s->work > MOST_WORK || t->stray_faces > most_faces ||
            t->stray_points > MOST_FACES + s->total / POINT_SHARE)
            return false;
    }
    return true;
}

/* Takes the instances of one object, and leaves *next after them. */
static bool tally_object(search *s, const rz_instance **next, tally *t)
{
    const rz_instance *end = s->pose->instances + s->pose->instance_count;
    for (uint32_t object = (*next)->object; *next < end && (*next)->object == object; ++*next)
        if (!tally_instance(s, *next, t))
            return false;
    return true;
}

/* Each object may have strays of its own, but those that are wholly far away count as one place. */
static bool tally_pose(search *s, tally *all)
{
    const rz_instance *next = s->pose->instances, *end = next + s->pose->instance_count;
    size_t far_faces = 0;
    *all = (tally){.rest = rz_box_empty()};
    while (next < end) {
        tally own = {.stray_points = all->stray_points, .rest = rz_box_empty()};
        if (!tally_object(s, &next, &own))
            return false;
        far_faces += rz_box_is_empty(&own.rest) ? own.stray_faces : 0;
        all->stray_faces += own.stray_faces;
        all->stray_points = own.stray_points;
        include_box(&all->rest, &own.rest);
        if (far_faces > MOST_FACES || all->stray_faces > MOST_FACES + s->total / FACE_SHARE)
            return false;
    }
    return true;
}

size_t rz_find_strays(const rz_pose *pose, rz_box *region)
{
    search s = {.pose = pose};
    for (size_t i = 0; i < pose->instance_count; i++)
        s.total += pose->instances[i].mesh->primitive_count;
    if (s.total < TRIMMED)
        return 0;
    rz_box core = find_core(pose, s.total);
    double reach = FIRST_REACH * rz_box_diagonal(&core);
    for (int i = 0; reach > 0 && i < MOST_TRIES; i++, reach *= 4) {
        rz_vec3 margin = {reach, reach, reach};
        *region = s.region = (rz_box){rz_subtract(core.low, margin), rz_add(core.high, margin)};
        if (holds(region, &pose->bounds))
            break;
        tally t;
        if (!tally_pose(&s, &t))
            continue;
        bool matter = 2 * rz_box_diagonal(&t.rest) < rz_box_diagonal(&pose->bounds);
        return matter ? t.stray_points + t.stray_faces : 0;
    }
    return 0;
}
