/* The support function of a scene, which is the greatest dot product of a direction with any
 * vertex, by branch and bound (Land and Doig, "An automatic method of solving discrete programming
 * problems", 1960) at two levels. An instance is opened only if its box extends past the best
 * vertex so far, and so is each run of neighbouring vertices within it. At both levels the box with
 * the highest bound goes first. The answer is the one that visiting every vertex would give. */
#include "scene/query/extents.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "math/morton.h"
#include "math/vector.h"

enum {
    RUN = 128,
    CELL_BITS = 4,
    CELLS = 1 << 3 * CELL_BITS,
    SCANS_BEFORE_SORTING = 12, /* about what sorting costs */
    MOST_WORK = 500000000,
};

/* The vertices that a mesh's primitives use, with a box around each run of them. */
typedef struct outline {
    const float *points;
    size_t point_count, run_count;
    rz_box *runs;
    uint64_t work;
    bool sorted;
    /* Each plane's last direction and result, which instances with the same rotation reuse. */
    rz_vec3 asked[RZ_EXTENT_PLANES];
    double answers[RZ_EXTENT_PLANES];
} outline;

static bool gather_corners(outline *o, const rz_mesh *mesh, size_t corners, rz_arena *arena)
{
    float *points = rz_arena_allocate(arena, corners, 3 * sizeof *points);
    for (size_t i = 0; points && i < corners; i++)
        memcpy(points + 3 * i, mesh->positions + 3 * (size_t)mesh->indices[i], 3 * sizeof *points);
    o->points = points;
    o->point_count = corners;
    return points;
}

static bool gather_used(outline *o, const rz_mesh *mesh, const bool *used, rz_arena *arena)
{
    float *points = rz_arena_allocate(arena, mesh->vertex_count, 3 * sizeof *points);
    o->points = points;
    o->point_count = 0;
    for (size_t i = 0; points && i < mesh->vertex_count; i++)
        if (used[i])
            memcpy(points + 3 * o->point_count++, mesh->positions + 3 * i, 3 * sizeof *points);
    return points;
}

static bool find_points(outline *o, const rz_mesh *mesh, rz_arena *arena)
{
    if (rz_mesh_corners(mesh) < mesh->vertex_count)
        return gather_corners(o, mesh, rz_mesh_corners(mesh), arena);
    o->points = mesh->positions;
    o->point_count = mesh->vertex_count;
    if (mesh->uses_all_vertices)
        return true;
    bool *used = rz_mesh_find_used(mesh);
    bool done =
        used && (!memchr(used, false, mesh->vertex_count) || gather_used(o, mesh, used, arena));
    free(used);
    return done;
}

static size_t run_end(const outline *o, size_t run)
{
    return run + 1 < o->run_count ? (run + 1) * RUN : o->point_count;
}

static rz_vec3 point_at(const outline *o, size_t i)
{
    return (rz_vec3){o->points[3 * i], o->points[3 * i + 1], o->points[3 * i + 2]};
}

static void box_runs(outline *o)
{
    for (size_t run = 0; run < o->run_count; run++) {
        rz_box box = rz_box_empty();
        for (size_t i = run * RUN, end = run_end(o, run); i < end; i++)
            rz_box_include(&box, point_at(o, i));
        o->runs[run] = box;
    }
}

static unsigned cell_along(double at, double low, double high)
{
    return (unsigned)rz_clamp((at - low) / (high - low) * (1 << CELL_BITS), 0,
                              (1 << CELL_BITS) - 1);
}

/* The point's cell in a grid over the box. */
static unsigned cell_of(rz_vec3 p, const rz_box *box)
{
    return rz_morton(cell_along(p.z, box->low.z, box->high.z),
                     cell_along(p.y, box->low.y, box->high.y),
                     cell_along(p.x, box->low.x, box->high.x));
}

/* Most files list neighbours together. For one that does not, a counting sort shrinks the runs. */
static bool sort_points(outline *o, const rz_box *bounds, rz_arena *arena)
{
    float *sorted = rz_arena_allocate(arena, o->point_count, 3 * sizeof *sorted);
    if (!sorted)
        return false;
    uint32_t starts[CELLS + 1] = {0};
    for (size_t i = 0; i < o->point_count; i++)
        starts[cell_of(point_at(o, i), bounds) + 1]++;
    for (int cell = 0; cell < CELLS; cell++)
        starts[cell + 1] += starts[cell];
    for (size_t i = 0; i < o->point_count; i++) {
        size_t to = starts[cell_of(point_at(o, i), bounds)]++;
        memcpy(sorted + 3 * to, o->points + 3 * i, 3 * sizeof *sorted);
    }
    o->points = sorted;
    o->sorted = true;
    box_runs(o);
    return true;
}

static bool build_outline(outline *o, const rz_mesh *mesh, rz_arena *arena)
{
    if (!find_points(o, mesh, arena))
        return false;
    o->run_count = (o->point_count + RUN - 1) / RUN;
    if (!(o->runs = rz_arena_allocate(arena, o->run_count, sizeof *o->runs)))
        return false;
    box_runs(o);
    return true;
}

static outline *outline_of(rz_extents *extents, const rz_instance *instance)
{
    rz_pointer_map *map = instance->deformed ? &extents->deformed : &extents->rigid;
    outline *o = rz_pointer_map_record(map, instance->mesh, sizeof *o);
    if (!o || (!o->runs && !build_outline(o, instance->mesh, &map->arena)))
        return NULL;
    bool sorts = !o->sorted && o->run_count > 1 && o->work > SCANS_BEFORE_SORTING * o->point_count;
    return !sorts || sort_points(o, &instance->mesh->bounds, &map->arena) ? o : NULL;
}

static double box_support(const rz_box *box, rz_vec3 d)
{
    return rz_dot(d, rz_box_corner(box, (d.x > 0) | (d.y > 0) << 1 | (d.z > 0) << 2));
}

static double run_support(outline *o, size_t run, rz_vec3 d, double best)
{
    for (size_t i = run * RUN, end = run_end(o, run); i < end; i++)
        best = rz_max(rz_dot(d, point_at(o, i)), best);
    o->work += run_end(o, run) - run * RUN;
    return best;
}

static double outline_support(outline *o, rz_vec3 d)
{
    size_t likeliest = 0;
    double bound = -INFINITY;
    for (size_t run = 0; run < o->run_count; run++) {
        double support = box_support(&o->runs[run], d);
        if (support > bound) {
            bound = support;
            likeliest = run;
        }
    }
    double best = run_support(o, likeliest, d, -INFINITY);
    for (size_t run = 0; run < o->run_count; run++)
        if (run != likeliest && box_support(&o->runs[run], d) > best)
            best = run_support(o, run, d, best);
    o->work += 2 * o->run_count;
    return best;
}

/* The plane in the space of the mesh's positions. */
static inline rz_vec4 pull_back(const rz_instance *instance, rz_vec4 plane)
{
    const rz_mat4 *world = &instance->world;
    rz_vec3 n = rz_xyz(plane), origin = rz_transform_point(world, instance->mesh->origin);
    return (rz_vec4){rz_dot(n, rz_column(world, 0)), rz_dot(n, rz_column(world, 1)),
                     rz_dot(n, rz_column(world, 2)), rz_dot(n, origin) + plane.w};
}

static double upper_bound(const rz_instance *instance, rz_vec4 local)
{
    return box_support(&instance->mesh->bounds, rz_xyz(local)) + local.w;
}

static bool visit(rz_extents *extents, const rz_instance *instance, rz_vec4 plane, int slot,
                  double *best)
{
    rz_vec4 local = pull_back(instance, plane);
    double bound = upper_bound(instance, local);
    if (!(bound > *best))
        return true;
    /* Along an axis of the mesh, its box is exact. */
    if ((local.x != 0) + (local.y != 0) + (local.z != 0) <= 1 || extents->work > MOST_WORK) {
        *best = bound;
        return true;
    }
    outline *o = outline_of(extents, instance);
    if (!o)
        return false;
    rz_vec3 *asked = &o->asked[slot];
    if (asked->x != local.x || asked->y != local.y || asked->z != local.z) {
        *asked = rz_xyz(local);
        uint64_t before = o->work;
        o->answers[slot] = outline_support(o, *asked);
        extents->work += o->work - before;
    }
    *best = rz_max(o->answers[slot] + local.w, *best);
    return true;
}

static void find_likeliest(const rz_pose *pose, const rz_vec4 *planes, int count, size_t *likeliest)
{
    double most[RZ_EXTENT_PLANES];
    for (size_t i = 0; i < pose->instance_count; i++)
        for (int k = 0; k < count; k++) {
            const rz_instance *instance = &pose->instances[i];
            double bound = upper_bound(instance, pull_back(instance, planes[k]));
            if (i == 0 || bound > most[k]) {
                most[k] = bound;
                likeliest[k] = i;
            }
        }
}

bool rz_extents_along(rz_extents *extents, const rz_pose *pose, const rz_vec4 *planes, int count,
                      double *support)
{
    assert(count <= RZ_EXTENT_PLANES);
    size_t likeliest[RZ_EXTENT_PLANES] = {0};
    find_likeliest(pose, planes, count, likeliest);
    for (int k = 0; k < count && pose->instance_count; k++)
        if (!visit(extents, &pose->instances[likeliest[k]], planes[k], k, &support[k]))
            return false;
    for (size_t i = 0; i < pose->instance_count; i++)
        for (int k = 0; k < count; k++)
            if (!visit(extents, &pose->instances[i], planes[k], k, &support[k]))
                return false;
    return true;
}

bool rz_extents_bounds(rz_extents *extents, const rz_pose *pose, rz_box *box)
{
    static const rz_vec4 sides[6] = {{-1, 0, 0, 0}, {0, -1, 0, 0}, {0, 0, -1, 0},
                                     {1, 0, 0, 0},  {0, 1, 0, 0},  {0, 0, 1, 0}};
    double support[6] = {-box->low.x, -box->low.y, -box->low.z,
                         box->high.x, box->high.y, box->high.z};
    if (!rz_extents_along(extents, pose, sides, 6, support))
        return false;
    *box = (rz_box){{0 - support[0], 0 - support[1], 0 - support[2]},
                    {support[3], support[4], support[5]}};
    return true;
}

void rz_extents_next_pose(rz_extents *extents)
{
    rz_pointer_map_release(&extents->deformed);
}

void rz_extents_release(rz_extents *extents)
{
    rz_pointer_map_release(&extents->rigid);
    rz_pointer_map_release(&extents->deformed);
}
