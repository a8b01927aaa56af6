/* A solid is a few patches, each a grid of quads over s and t from -0.5 to 0.5. Seen from outside,
 * s runs to the right and t upwards. Patches that meet work out the very same positions along
 * their seam, so every solid is watertight. */
#include "scene/mesh/shapes.h"

#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "math/elementary.h"
#include "math/vector.h"

const char *const rz_shape_names[] = {"cube",  "sphere", "plane", "cylinder", "cone",
                                      "torus", "grid",   "axes",  NULL};
_Static_assert(RZ_COUNT(rz_shape_names) == RZ_SHAPES + 1, "a name for each");

enum { MOST_PATCHES = 6, CONE_ROWS = 8 };

#define TUBE_RADIUS 0.15

typedef struct vertex {
    rz_vec3 position, normal;
    double u, v;
} vertex;

typedef struct patch {
    vertex (*surface)(int side, double s, double t);
    int side, columns, rows;
} patch;

/* ---- Surfaces ---- */

enum { TOP, BOTTOM }; /* the first two sides of the cube, and the caps */

static vertex square(int side, double s, double t)
{
    static const rz_vec3 across[6][2] = {
        {{1, 0, 0}, {0, 0, -1}}, {{1, 0, 0}, {0, 0, 1}},  {{1, 0, 0}, {0, 1, 0}},
        {{-1, 0, 0}, {0, 1, 0}}, {{0, 0, -1}, {0, 1, 0}}, {{0, 0, 1}, {0, 1, 0}},
    };
    rz_vec3 right = across[side][0], up = across[side][1];
    return (vertex){rz_add(rz_scale(right, s), rz_scale(up, t)), rz_cross(right, up), s + 0.5,
                    t + 0.5};
}

static vertex cube_face(int side, double s, double t)
{
    vertex v = square(side, s, t);
    v.position = rz_add(v.position, rz_scale(v.normal, 0.5));
    return v;
}

/* Carries a point of a profile, and its normal, round the y axis. The seam is at the back. */
static vertex revolve(double s, double t, double radius, double y, double outwards, double upwards)
{
    double x = rz_sin(360 * s), z = rz_cos(360 * s);
    return (vertex){
        {radius * x, y, radius * z}, {outwards * x, upwards, outwards * z}, s + 0.5, t + 0.5};
}

static vertex sphere(int side, double s, double t)
{
    (void)side;
    double outwards = rz_cos(180 * t), upwards = rz_sin(180 * t);
    return revolve(s, t, outwards / 2, upwards / 2, outwards, upwards);
}

static vertex torus(int side, double s, double t)
{
    (void)side;
    double outwards = rz_cos(360 * t), upwards = rz_sin(360 * t);
    return revolve(s, t, 0.5 - TUBE_RADIUS * (1 - outwards), TUBE_RADIUS * upwards, outwards,
                   upwards);
}

static vertex cylinder_wall(int side, double s, double t)
{
    (void)side;
    return revolve(s, t, 0.5, t, 1, 0);
}

/* The rows crowd towards the tip, where no one normal is right and shading would show creases. */
static vertex cone_wall(int side, double s, double t)
{
    (void)side;
    double drop = (0.5 - t) * (0.5 - t);
    return revolve(s, 0.5 - drop, drop / 2, 0.5 - drop, sqrt(0.8), sqrt(0.2));
}

static vertex cap(int side, double s, double t)
{
    double sign = side == TOP ? 1 : -1;
    vertex v = revolve(s, t, (0.5 - sign * t) / 2, sign / 2, 0, sign);
    v.u = 0.5 + v.position.x;
    v.v = 0.5 - sign * v.position.z;
    return v;
}

static int list_patches(rz_shape shape, int n, patch patches[MOST_PATCHES])
{
    int half = n < 6 ? 3 : (n + 1) / 2;
    switch (shape) {
    case RZ_SHAPE_CUBE:
        for (int side = 0; side < 6; side++)
            patches[side] = (patch){cube_face, side, n, n};
        return 6;
    case RZ_SHAPE_CYLINDER:
        patches[0] = (patch){cylinder_wall, 0, n, 1};
        patches[1] = (patch){cap, TOP, n, 1};
        patches[2] = (patch){cap, BOTTOM, n, 1};
        return 3;
    case RZ_SHAPE_CONE:
        patches[0] = (patch){cone_wall, 0, n, CONE_ROWS};
        patches[1] = (patch){cap, BOTTOM, n, 1};
        return 2;
    case RZ_SHAPE_PLANE:
        patches[0] = (patch){square, TOP, n, n};
        return 1;
    default:
        patches[0] = (patch){shape == RZ_SHAPE_SPHERE ? sphere : torus, 0, n, half};
        return 1;
    }
}

/* ---- Meshes ---- */

/* Step i of n from -0.5 to 0.5, the same from either end. */
static double step(int i, int n)
{
    return (2.0 * i - n) / (2.0 * n);
}

static void store(float *array, size_t index, rz_vec3 v)
{
    array[3 * index] = (float)(v.x + 0); /* adding 0 turns -0 into 0 */
    array[3 * index + 1] = (float)(v.y + 0);
    array[3 * index + 2] = (float)(v.z + 0);
}

static bool coincide(const rz_mesh *mesh, size_t a, size_t b)
{
    const float *p = mesh->positions + 3 * a, *q = mesh->positions + 3 * b;
    return p[0] == q[0] && p[1] == q[1] && p[2] == q[2];
}

/* Where a row shrinks to a point, as at a pole, each quad is only one triangle. */
static void add_triangle(rz_mesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    if (!coincide(mesh, a, b) && !coincide(mesh, b, c))
        memcpy(mesh->indices + 3 * (size_t)mesh->primitive_count++, (uint32_t[]){a, b, c},
               3 * sizeof a);
}

static void add_patch(rz_mesh *mesh, const patch *p)
{
    uint32_t stride = (uint32_t)p->columns + 1;
    for (int row = 0; row <= p->rows; row++)
        for (int column = 0; column <= p->columns; column++) {
            vertex v = p->surface(p->side, step(column, p->columns), step(row, p->rows));
            uint32_t i = mesh->vertex_count++;
            store(mesh->positions, i, v.position);
            store(mesh->normals, i, v.normal);
            mesh->uvs[0][2 * (size_t)i] = (float)v.u;
            mesh->uvs[0][2 * (size_t)i + 1] = (float)v.v;
            if (row && column) {
                add_triangle(mesh, i - stride - 1, i - stride, i);
                add_triangle(mesh, i - stride - 1, i, i - 1);
            }
        }
}

static bool build_solid(rz_mesh *mesh, rz_shape shape, int segments, rz_arena *arena)
{
    patch patches[MOST_PATCHES];
    int count = list_patches(shape, segments, patches);
    size_t vertices = 0;
    for (int i = 0; i < count; i++)
        vertices += (size_t)(patches[i].columns + 1) * (size_t)(patches[i].rows + 1);
    mesh->primitive = RZ_TRIANGLES;
    mesh->indices = rz_arena_allocate(arena, vertices, 6 * sizeof(uint32_t));
    mesh->positions = rz_arena_allocate(arena, vertices, 3 * sizeof(float));
    mesh->normals = rz_arena_allocate(arena, vertices, 3 * sizeof(float));
    mesh->uvs[0] = rz_arena_allocate(arena, vertices, 2 * sizeof(float));
    if (!mesh->indices || !mesh->positions || !mesh->normals || !mesh->uvs[0])
        return false;
    for (int i = 0; i < count; i++)
        add_patch(mesh, &patches[i]);
    return true;
}

static bool allocate_lines(rz_mesh *mesh, uint32_t count, rz_arena *arena)
{
    *mesh = (rz_mesh){.primitive = RZ_LINES, .primitive_count = count, .vertex_count = 2 * count};
    mesh->indices = rz_arena_allocate(arena, mesh->vertex_count, sizeof(uint32_t));
    mesh->positions = rz_arena_allocate(arena, mesh->vertex_count, 3 * sizeof(float));
    for (uint32_t i = 0; mesh->indices && i < mesh->vertex_count; i++)
        mesh->indices[i] = i;
    return mesh->indices && mesh->positions;
}

static bool build_grid(rz_mesh *mesh, int cells, rz_arena *arena)
{
    if (!allocate_lines(mesh, 2 * ((uint32_t)cells + 1), arena))
        return false;
    for (int i = 0; i <= cells; i++) {
        double at = step(i, cells);
        const rz_vec3 ends[4] = {{at, 0, -0.5}, {at, 0, 0.5}, {-0.5, 0, at}, {0.5, 0, at}};
        for (int end = 0; end < 4; end++)
            store(mesh->positions, 4 * (size_t)i + end, ends[end]);
    }
    return true;
}

/* From the origin along +x, +y and +z, in red, green and blue. */
static bool build_axes(rz_mesh *mesh, rz_arena *arena)
{
    if (!allocate_lines(mesh, 3, arena) ||
        !(mesh->colors = rz_arena_allocate(arena, 6, 4 * sizeof(float))))
        return false;
    for (size_t end = 0; end < 6; end++) {
        size_t axis = end / 2;
        mesh->positions[3 * end + axis] = end % 2 ? 0.5F : 0;
        mesh->colors[4 * end + axis] = mesh->colors[4 * end + 3] = 1;
    }
    return true;
}

static bool build(rz_mesh *mesh, rz_shape shape, int segments, rz_arena *arena)
{
    if (shape == RZ_SHAPE_AXES)
        return build_axes(mesh, arena);
    return shape == RZ_SHAPE_GRID ? build_grid(mesh, segments, arena)
                                  : build_solid(mesh, shape, segments, arena);
}

rz_mesh *rz_shape_build(rz_shape shape, int segments, rz_arena *arena, rz_error *error)
{
    bool round = shape == RZ_SHAPE_SPHERE || shape == RZ_SHAPE_CYLINDER || shape == RZ_SHAPE_CONE ||
                 shape == RZ_SHAPE_TORUS;
    int fewest = round ? 3 : 1;
    if (segments == 0)
        segments = round ? 64 : shape == RZ_SHAPE_GRID ? 10 : 1;
    if (segments < fewest || segments > RZ_MAX_SEGMENTS) {
        rz_error_set(error, segments < fewest ? RZ_ERROR_INPUT : RZ_ERROR_LIMIT,
                     "segments must be from %d to the limit of %d for the %s", fewest,
                     RZ_MAX_SEGMENTS, rz_shape_names[shape]);
        return NULL;
    }
    rz_mesh *mesh = rz_arena_allocate(arena, 1, sizeof *mesh);
    if (!mesh || !build(mesh, shape, segments, arena)) {
        (void)rz_fail_memory_for(error, "a shape's mesh; try fewer segments");
        return NULL;
    }
    rz_mesh_finish(mesh);
    return mesh;
}
