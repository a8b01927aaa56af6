#include "inspect/stages/layout.h"

#include "math/elementary.h"
#include "math/vector.h"

static rz_vec3 unproject(const rz_mat4 *inverse, double x, double y, double z)
{
    rz_vec4 point = rz_mat4_apply(inverse, (rz_vec4){x, y, z, 1});
    return rz_scale(rz_xyz(point), 1 / point.w);
}

static double distance_at(const rz_mat4 *inverse, double z)
{
    return -unproject(inverse, 0, 0, z).z;
}

/* The projection is only a matrix here, so any lens and any order of depths will do. */
rz_frustum rz_frustum_of(const rz_view *view, double depth)
{
    rz_frustum f = {.parallel = view->projection.m[3][2] == 0, .to_world = rz_mat4_identity()};
    rz_mat4 inverse = rz_mat4_identity();
    (void)rz_mat4_invert(&view->projection, &inverse);
    (void)rz_mat4_invert(&view->view, &f.to_world);
    f.near_z = distance_at(&inverse, -0.5) <= distance_at(&inverse, 0.5) ? -1 : 1;
    f.near = distance_at(&inverse, f.near_z);
    f.far = distance_at(&inverse, -f.near_z);
    if (!f.parallel && !(f.far > f.near && f.far < 1e14 * f.near))
        f.far = INFINITY;
    depth = rz_max(depth, f.near + rz_max(fabs(f.near), fabs(depth)) / 2);
    f.shown = f.far - f.near <= 2 * (depth - f.near) ? f.far : depth;
    for (int i = 0; i < 4; i++) {
        double x = i == 1 || i == 2 ? 1 : -1, y = i < 2 ? -1 : 1;
        f.starts[i] = unproject(&inverse, x, y, f.near_z);
        rz_vec3 along = rz_subtract(unproject(&inverse, x, y, 0), f.starts[i]);
        f.per_unit[i] = rz_scale(along, -1 / along.z);
    }
    rz_frustum_slice(&f, f.shown, f.ends);
    return f;
}

void rz_frustum_slice(const rz_frustum *frustum, double distance, rz_vec3 corners[4])
{
    for (int i = 0; i < 4; i++)
        corners[i] = rz_add(frustum->starts[i],
                            rz_scale(frustum->per_unit[i], distance + frustum->starts[i].z));
}

double rz_round_step(double length)
{
    if (!(length > 1e-300 && length < 1e300))
        return 1;
    double step = 1;
    while (step > length)
        step /= 10;
    while (step * 10 <= length)
        step *= 10;
    return step * (step >= length ? 1 : 2 * step >= length ? 2 : 5 * step >= length ? 5 : 10);
}

/* Distances by their logarithm, in sixteenths of an octave. */
enum { BINS = 4096, PER_OCTAVE = 16 };

typedef struct histogram {
    size_t counts[BINS], total;
} histogram;

static void count_distance(histogram *h, double distance)
{
    if (!(distance > 0))
        return;
    h->counts[(int)rz_clamp(rz_log2(distance) * PER_OCTAVE + BINS / 2.0, 0, BINS - 1)]++;
    h->total++;
}

/* The distance that this fraction of those counted do not exceed; 0 if there are none. */
static double percentile(const histogram *h, double fraction)
{
    size_t seen = 0;
    for (int bin = 0; h->total && bin < BINS; bin++) {
        seen += h->counts[bin];
        if ((double)seen >= fraction * (double)h->total)
            return rz_exp2((bin + 1 - BINS / 2.0) / PER_OCTAVE);
    }
    return 0;
}

/* How deep to draw the frustum: enough for most pixels and nearly all unclipped triangles, but not
 * as far as a floor's horizon. */
static double find_depth(const rz_record *r)
{
    histogram pixels = {0}, primitives = {0};
    for (size_t i = 0; i < r->pixel_count; i += 7)
        count_distance(&pixels, r->distances[i]);
    for (size_t i = 0; i < r->primitive_count; i++) {
        const rz_kept_primitive *p = &r->primitives[i];
        for (int corner = 0; p->status == RZ_INSIDE && corner < 3; corner++)
            count_distance(&primitives, -p->eye[corner].z);
    }
    double depth = rz_max(percentile(&pixels, 0.6), percentile(&primitives, 0.98));
    const rz_box *all = &r->counts.eye_bounds;
    if (depth == 0 && !rz_box_is_empty(all))
        depth = rz_max(fabs(all->low.z), fabs(all->high.z));
    return depth > 0 ? 1.1 * depth : 10;
}

static rz_box grow(rz_box box, double margin)
{
    rz_vec3 step = {margin, margin, margin};
    return (rz_box){rz_subtract(box.low, step), rz_add(box.high, step)};
}

static bool holds(rz_box outer, rz_box inner)
{
    rz_vec3 low = rz_subtract(inner.low, outer.low), high = rz_subtract(outer.high, inner.high);
    return low.x >= 0 && low.y >= 0 && low.z >= 0 && high.x >= 0 && high.y >= 0 && high.z >= 0;
}

static double diagonal(rz_box box)
{
    return rz_length(rz_subtract(box.high, box.low));
}

/* A box round the frustum and the meshes near it. If the frustum is empty, distant meshes are
 * included too, since they show why. */
static rz_box region_of_interest(const rz_record *r, const rz_frustum *f)
{
    rz_box box = rz_box_empty();
    rz_box_include(&box, rz_column(&f->to_world, 3));
    for (int i = 0; i < 4; i++) {
        rz_box_include(&box, rz_transform_point(&f->to_world, f->starts[i]));
        rz_box_include(&box, rz_transform_point(&f->to_world, f->ends[i]));
    }
    double reach = diagonal(box) * (r->counts.pieces ? 0.4 : 20);
    rz_box nearby = grow(box, reach), within_sight = grow(box, 4 * reach);
    const rz_kept_mesh *featured = r->request->object ? rz_featured_mesh(r) : NULL;
    for (size_t i = 0; i < r->mesh_count; i++) {
        const rz_kept_mesh *mesh = &r->meshes[i];
        if (holds(mesh == featured ? within_sight : nearby, mesh->bounds)) {
            rz_box_include(&box, mesh->bounds.low);
            rz_box_include(&box, mesh->bounds.high);
        }
    }
    return box;
}

/* A scene need not say which way is up, but a camera's own up nearly always leans that way. */
static rz_vec3 guess_up(const rz_mat4 *to_world)
{
    rz_vec3 right = rz_direction(rz_column(to_world, 0)), up = rz_direction(rz_column(to_world, 1));
    if (up.z > 0.7 && fabs(right.z) < 1e-3)
        return (rz_vec3){0, 0, 1};
    if (up.x > 0.7 && fabs(right.x) < 1e-3)
        return (rz_vec3){1, 0, 0};
    return (rz_vec3){0, 1, 0};
}

static rz_vec3 level(rz_vec3 direction, rz_vec3 up)
{
    direction = rz_direction(direction);
    return rz_subtract(direction, rz_scale(up, rz_dot(direction, up)));
}

rz_layout rz_lay_out(const rz_record *record)
{
    rz_layout layout = {.depth = find_depth(record)};
    layout.frustum = rz_frustum_of(record->view, layout.depth);
    const rz_mat4 *to_world = &layout.frustum.to_world;
    rz_box interest = region_of_interest(record, &layout.frustum);
    layout.size = diagonal(interest);
    layout.world = grow(interest, 0.13 * layout.size);
    layout.up = guess_up(to_world);
    rz_vec3 back = level(rz_column(to_world, 2), layout.up);
    if (rz_length(back) < 1e-3)
        back = level(rz_scale(rz_column(to_world, 1), -1), layout.up);
    layout.back = rz_unit(back);
    return layout;
}

bool rz_is_backdrop(const rz_layout *layout, const rz_kept_mesh *mesh)
{
    rz_vec3 eye = rz_column(&layout->frustum.to_world, 3);
    return holds(mesh->bounds, (rz_box){eye, eye}) || diagonal(mesh->bounds) > layout->size;
}
