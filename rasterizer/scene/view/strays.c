/* The core of a pose is the box around the middle of a sample of its primitives. Strays lie wholly
 * beyond some multiple of its size, which grows until only a few do. */
#include <stdlib.h>
#include <string.h>

#include "scene/view/subject.h"

enum {
    SAMPLES = 512,
    TRIMMED = 8,       /* the core leaves out one in this many at each side */
    MOST_FACES = 8,    /* or lines: fewer than the smallest part, a box, has */
    POINT_SHARE = 100, /* one point in this many may be a stray */
    FIRST_REACH = 3,
    MOST_TRIES = 8,
};

/* How a region divides the primitives. */
typedef struct census {
    size_t strays, stray_faces;
    rz_box rest;
} census;

static rz_box primitive_box(const rz_instance *instance, size_t primitive)
{
    const rz_mesh *mesh = instance->mesh;
    rz_box box = rz_box_empty();
    for (size_t k = 0; k < mesh->primitive; k++) {
        const float *p =
            &mesh->positions[3 * (size_t)mesh->indices[mesh->primitive * primitive + k]];
        rz_box_include(&box, rz_transform_point(&instance->world,
                                                rz_add(mesh->origin, (rz_vec3){p[0], p[1], p[2]})));
    }
    return box;
}

static bool touches(const rz_box *a, const rz_box *b)
{
    return a->low.x <= b->high.x && a->low.y <= b->high.y && a->low.z <= b->high.z &&
           b->low.x <= a->high.x && b->low.y <= a->high.y && b->low.z <= a->high.z;
}

static bool holds(const rz_box *region, const rz_box *box)
{
    return touches(region, &(rz_box){box->low, box->low}) &&
           touches(region, &(rz_box){box->high, box->high});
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

/* False as soon as more than a few are outside the region. */
static bool take_census(const rz_pose *pose, const rz_box *region, size_t total, census *c)
{
    *c = (census){.rest = rz_box_empty()};
    for (const rz_instance *in = pose->instances; in < pose->instances + pose->instance_count;
         in++) {
        rz_box whole = rz_box_empty();
        rz_include_instance(&whole, in);
        bool is_inside = holds(region, &whole);
        for (size_t i = 0; i < (is_inside ? 1 : in->mesh->primitive_count); i++) {
            rz_box box = is_inside ? whole : primitive_box(in, i);
            if (touches(region, &box)) {
                rz_box_include(&c->rest, box.low);
                rz_box_include(&c->rest, box.high);
                continue;
            }
            c->stray_faces += in->mesh->primitive != RZ_POINTS;
            if (++c->strays > MOST_FACES + total / POINT_SHARE || c->stray_faces > MOST_FACES)
                return false;
        }
    }
    return true;
}

/* Gives the instance a mesh of only those primitives that touch the region. */
static bool crop(rz_instance *instance, const rz_box *region, rz_arena *arena)
{
    const rz_mesh *given = instance->mesh;
    rz_mesh *mesh = rz_arena_copy(arena, given, 1, sizeof *mesh);
    uint32_t *indices = rz_arena_allocate(arena, rz_mesh_corners(given), sizeof *indices);
    if (!mesh || !indices)
        return false;
    size_t width = given->primitive, kept = 0;
    for (size_t i = 0; i < given->primitive_count; i++) {
        rz_box box = primitive_box(instance, i);
        if (touches(region, &box))
            memcpy(&indices[width * kept++], &given->indices[width * i], width * sizeof *indices);
    }
    mesh->indices = indices;
    mesh->primitive_count = (uint32_t)kept;
    if (kept > 0)
        rz_mesh_finish(mesh);
    instance->mesh = mesh;
    return true;
}

static bool crop_pose(rz_pose *pose, const rz_box *region)
{
    size_t kept = 0;
    for (size_t i = 0; i < pose->instance_count; i++) {
        rz_instance instance = pose->instances[i];
        rz_box whole = rz_box_empty();
        rz_include_instance(&whole, &instance);
        if (!holds(region, &whole) && !crop(&instance, region, &pose->arena))
            return false;
        if (instance.mesh->primitive_count > 0)
            pose->instances[kept++] = instance;
    }
    pose->instance_count = kept;
    return true;
}

bool rz_remove_strays(rz_pose *pose, size_t *count)
{
    const size_t most_work = 50000000; /* instancing can make billions of primitives */
    size_t total = 0;
    for (size_t i = 0; i < pose->instance_count; i++)
        total += pose->instances[i].mesh->primitive_count;
    if (total < TRIMMED || total > most_work)
        return true;
    rz_box core = find_core(pose, total);
    double reach = FIRST_REACH * rz_box_diagonal(&core);
    for (int i = 0; reach > 0 && i < MOST_TRIES; i++, reach *= 4) {
        rz_vec3 margin = {reach, reach, reach};
        rz_box region = {rz_subtract(core.low, margin), rz_add(core.high, margin)};
        census c;
        if (holds(&region, &pose->bounds))
            break;
        if (!take_census(pose, &region, total, &c))
            continue;
        if (c.strays == 0 || !(2 * rz_box_diagonal(&c.rest) < rz_box_diagonal(&pose->bounds)))
            break;
        *count = c.strays;
        return crop_pose(pose, &region);
    }
    return true;
}
