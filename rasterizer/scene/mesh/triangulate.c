/* Ear clipping (Meisters, "Polygons have ears", 1975). Only a reflex corner can lie inside an ear,
 * and cutting an ear off changes only its two neighbours (Eberly, "Triangulation by ear clipping",
 * 2002); so candidates wait in a queue, and the reflex corners are found through a bounding volume
 * hierarchy. */
#include "scene/mesh/triangulate.h"

#include <stdlib.h>

#include "base/memory.h"
#include "math/vector.h"

enum { LEAF_SIZE = 8, SMALL_POLYGON = 32, CAREFUL_PASSES = 4 };

typedef struct point {
    double x, y;
} point;

typedef struct corner {
    point at;
    uint32_t previous, next;
    uint32_t ticket; /* of its newest entry in the queue */
    bool cut;
} corner;

typedef struct blocker {
    uint64_t order; /* along a Z curve, so that neighbours share a leaf */
    uint32_t corner;
} blocker;

typedef struct box {
    point low, high;
} box;

typedef struct outline {
    corner *corners;
    size_t count, left;
    blocker *blockers;
    size_t blocker_count;
    box *tree; /* node i has the children 2i and 2i + 1; the leaves start at leaf_count */
    size_t leaf_count;
    uint32_t *queue; /* room for 3 * count */
    size_t queued;
    uint32_t *triangles;
} outline;

/* A polygon that crosses itself runs out of true ears, and the test has to be relaxed. */
typedef enum ear_test { EMPTY_AND_CONVEX, CONVEX, ANY } ear_test;

static const box empty_box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static rz_vec3 position_of(const double *positions, uint32_t index)
{
    const double *p = &positions[3 * (size_t)index];
    return (rz_vec3){p[0], p[1], p[2]};
}

/* Positive if c is to the left of the line from a to b. */
static double turn(point a, point b, point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static double turn_at(const outline *shape, size_t index)
{
    const corner *c = &shape->corners[index];
    return turn(shape->corners[c->previous].at, c->at, shape->corners[c->next].at);
}

static bool same_point(point a, point b)
{
    return a.x == b.x && a.y == b.y;
}

static box merge(box a, box b)
{
    return (box){{rz_min(a.low.x, b.low.x), rz_min(a.low.y, b.low.y)},
                 {rz_max(a.high.x, b.high.x), rz_max(a.high.y, b.high.y)}};
}

/* Drops the axis that the polygon most nearly faces, so that it runs counter-clockwise. */
static void flatten(outline *shape, const double *positions, const uint32_t *indices)
{
    rz_vec3 first = position_of(positions, indices[0]), normal = {0};
    for (size_t i = 2; i < shape->count; i++) {
        rz_vec3 a = rz_subtract(position_of(positions, indices[i - 1]), first);
        rz_vec3 b = rz_subtract(position_of(positions, indices[i]), first);
        normal = rz_add(normal, rz_cross(a, b));
    }
    const double facing[3] = {normal.x, normal.y, normal.z};
    int axis = fabs(facing[0]) > fabs(facing[1]) ? 0 : 1;
    axis = fabs(facing[axis]) > fabs(facing[2]) ? axis : 2;
    int u = (axis + (facing[axis] < 0 ? 2 : 1)) % 3, v = 3 - axis - u;
    for (size_t i = 0; i < shape->count; i++) {
        const double *p = &positions[3 * (size_t)indices[i]];
        shape->corners[i] = (corner){.at = {p[u], p[v]},
                                     .previous = (uint32_t)(i ? i - 1 : shape->count - 1),
                                     .next = (uint32_t)(i + 1 < shape->count ? i + 1 : 0)};
    }
}

static uint64_t z_order(point p, const box *all)
{
    double size = rz_max(all->high.x - all->low.x, all->high.y - all->low.y);
    uint64_t x = (uint64_t)(rz_clamp((p.x - all->low.x) / size, 0, 1) * 0xffffff);
    uint64_t y = (uint64_t)(rz_clamp((p.y - all->low.y) / size, 0, 1) * 0xffffff);
    uint64_t order = 0;
    for (int bit = 0; bit < 24; bit++)
        order |= (x >> bit & 1) << 2 * bit | (y >> bit & 1) << (2 * bit + 1);
    return order;
}

static int compare_blockers(const void *left, const void *right)
{
    const blocker *a = left, *b = right;
    if (a->order != b->order)
        return a->order < b->order ? -1 : 1;
    return (a->corner > b->corner) - (a->corner < b->corner);
}

static void sort_blockers(outline *shape)
{
    box all = empty_box;
    for (size_t i = 0; i < shape->count; i++)
        all = merge(all, (box){shape->corners[i].at, shape->corners[i].at});
    for (size_t i = 0; i < shape->blocker_count; i++)
        shape->blockers[i].order = z_order(shape->corners[shape->blockers[i].corner].at, &all);
    qsort(shape->blockers, shape->blocker_count, sizeof *shape->blockers, compare_blockers);
}

static void find_blockers(outline *shape)
{
    for (size_t i = 0; i < shape->count; i++)
        if (!(turn_at(shape, i) > 0))
            shape->blockers[shape->blocker_count++].corner = (uint32_t)i;
    if (shape->blocker_count > LEAF_SIZE)
        sort_blockers(shape);

    shape->leaf_count = 1;
    while (shape->leaf_count * LEAF_SIZE < shape->blocker_count)
        shape->leaf_count *= 2;
    box *leaves = &shape->tree[shape->leaf_count];
    for (size_t i = 0; i < shape->leaf_count; i++)
        leaves[i] = empty_box;
    for (size_t i = 0; i < shape->blocker_count; i++) {
        point p = shape->corners[shape->blockers[i].corner].at;
        leaves[i / LEAF_SIZE] = merge(leaves[i / LEAF_SIZE], (box){p, p});
    }
    for (size_t i = shape->leaf_count - 1; i > 0; i--)
        shape->tree[i] = merge(shape->tree[2 * i], shape->tree[2 * i + 1]);
}

static bool ear_touches_box(const point ear[3], const box *around, const box *other)
{
    if (other->low.x > around->high.x || other->high.x < around->low.x ||
        other->low.y > around->high.y || other->high.y < around->low.y)
        return false;
    for (int i = 0; i < 3; i++) {
        point a = ear[i], b = ear[(i + 1) % 3];
        point leftmost = {b.y > a.y ? other->low.x : other->high.x,
                          b.x > a.x ? other->high.y : other->low.y};
        if (turn(a, b, leftmost) < 0)
            return false;
    }
    return true;
}

/* A point on one of the ear's own corners is outside: the bridge to a hole visits it twice. */
static bool ear_holds(const point ear[3], point p)
{
    for (int i = 0; i < 3; i++)
        if (same_point(p, ear[i]) || turn(ear[i], ear[(i + 1) % 3], p) < 0)
            return false;
    return true;
}

static bool is_blocked(const outline *shape, const point ear[3], const box *around, size_t node)
{
    if (!ear_touches_box(ear, around, &shape->tree[node]))
        return false;
    if (node < shape->leaf_count)
        return is_blocked(shape, ear, around, 2 * node) ||
               is_blocked(shape, ear, around, 2 * node + 1);
    size_t first = (node - shape->leaf_count) * LEAF_SIZE;
    for (size_t i = first; i < first + LEAF_SIZE && i < shape->blocker_count; i++) {
        const corner *c = &shape->corners[shape->blockers[i].corner];
        if (!c->cut && ear_holds(ear, c->at) && !(turn_at(shape, shape->blockers[i].corner) > 0))
            return true;
    }
    return false;
}

static bool is_ear(const outline *shape, uint32_t index, ear_test test)
{
    const corner *c = &shape->corners[index];
    const point ear[3] = {shape->corners[c->previous].at, c->at, shape->corners[c->next].at};
    double area = turn(ear[0], ear[1], ear[2]);
    if (test == ANY)
        return true;
    if (area == 0) {
        /* A spike or a repeated corner is cut off. A corner along a straight side is kept, or a
         * neighbouring face that shares it would form a T-junction and leave cracks. */
        return (ear[1].x - ear[0].x) * (ear[2].x - ear[1].x) +
                   (ear[1].y - ear[0].y) * (ear[2].y - ear[1].y) <=
               0;
    }
    box around = merge(merge((box){ear[0], ear[0]}, (box){ear[1], ear[1]}), (box){ear[2], ear[2]});
    return area > 0 && (test == CONVEX || !is_blocked(shape, ear, &around, 1));
}

static void enqueue(outline *shape, uint32_t index)
{
    shape->corners[index].ticket = (uint32_t)shape->queued;
    shape->queue[shape->queued++] = index;
}

static void cut_ear(outline *shape, uint32_t index)
{
    corner *c = &shape->corners[index];
    *shape->triangles++ = c->previous;
    *shape->triangles++ = index;
    *shape->triangles++ = c->next;
    shape->corners[c->previous].next = c->next;
    shape->corners[c->next].previous = c->previous;
    c->cut = true;
    shape->left--;
    enqueue(shape, c->previous);
    enqueue(shape, c->next);
}

/* The neighbours of a cut go to the back of the queue, which keeps triangles small and quick. */
static void cut_ears(outline *shape, ear_test test)
{
    shape->queued = 0;
    for (size_t i = 0; i < shape->count; i++)
        if (!shape->corners[i].cut)
            enqueue(shape, (uint32_t)i);
    for (size_t i = 0; i < shape->queued && shape->left > 2; i++) {
        uint32_t index = shape->queue[i];
        const corner *c = &shape->corners[index];
        if (!c->cut && c->ticket == (uint32_t)i && is_ear(shape, index, test))
            cut_ear(shape, index);
    }
}

static void write_fan(size_t count, uint32_t hub, uint32_t *triangles)
{
    for (size_t i = 1; i + 1 < count; i++) {
        *triangles++ = hub;
        *triangles++ = (uint32_t)(hub + i);
        *triangles++ = (uint32_t)(hub + i + 1 < count ? hub + i + 1 : 0);
    }
}

static void cut_outline(outline *shape, const double *positions, const uint32_t *indices)
{
    flatten(shape, positions, indices);
    find_blockers(shape);
    if (shape->blocker_count == 0) {
        write_fan(shape->count, 0, shape->triangles);
        return;
    }
    for (int pass = 0; shape->left > 2; pass++)
        cut_ears(shape, pass < CAREFUL_PASSES    ? EMPTY_AND_CONVEX
                        : pass == CAREFUL_PASSES ? CONVEX
                                                 : ANY);
}

/* Whether the two triangles beside the diagonal from a to c face the same way. */
static bool diagonal_is_inside(rz_vec3 a, rz_vec3 b, rz_vec3 c, rz_vec3 d)
{
    rz_vec3 diagonal = rz_subtract(c, a);
    return rz_dot(rz_cross(rz_subtract(b, a), diagonal), rz_cross(diagonal, rz_subtract(d, a))) > 0;
}

static void cut_quad(const double *positions, const uint32_t *indices, uint32_t *triangles)
{
    rz_vec3 a = position_of(positions, indices[0]), b = position_of(positions, indices[1]);
    rz_vec3 c = position_of(positions, indices[2]), d = position_of(positions, indices[3]);
    write_fan(4, !diagonal_is_inside(a, b, c, d) && diagonal_is_inside(b, c, d, a), triangles);
}

bool rz_triangulate(const double *positions, const uint32_t *corners, size_t count,
                    uint32_t *triangles)
{
    if (count <= 4) {
        if (count == 4)
            cut_quad(positions, corners, triangles);
        else
            write_fan(count, 0, triangles);
        return true;
    }
    corner few_corners[SMALL_POLYGON];
    blocker few_blockers[SMALL_POLYGON];
    box few_boxes[2 * SMALL_POLYGON / LEAF_SIZE];
    uint32_t short_queue[3 * SMALL_POLYGON];
    bool small = count <= SMALL_POLYGON;
    outline shape = {
        .corners = small ? few_corners : rz_allocate(count, sizeof(corner)),
        .blockers = small ? few_blockers : rz_allocate(count, sizeof(blocker)),
        .tree = small ? few_boxes : rz_allocate(4 * (count / LEAF_SIZE + 1), sizeof(box)),
        .queue = small ? short_queue : rz_allocate(count, 3 * sizeof(uint32_t)),
        .count = count,
        .left = count,
        .triangles = triangles,
    };
    bool ok = shape.corners && shape.blockers && shape.tree && shape.queue;
    if (ok)
        cut_outline(&shape, positions, corners);
    if (!small) {
        free(shape.corners);
        free(shape.blockers);
        free(shape.tree);
        free(shape.queue);
    }
    return ok;
}
