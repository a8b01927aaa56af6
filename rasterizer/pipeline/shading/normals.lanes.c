/* The surface's frame at each fragment, in eye space: its normal, and the tangents that a normal
 * map is measured along. */
#include "pipeline/shading/varying.h"

INLINED vec3 normal_to_eye(const rz_draw *draw, vec3 normal)
{
    return (vec3){row_times_direction(draw->normal_to_eye[0], normal),
                  row_times_direction(draw->normal_to_eye[1], normal),
                  row_times_direction(draw->normal_to_eye[2], normal)};
}

INLINED vec3 direction_to_eye(const rz_draw *draw, vec3 direction)
{
    return (vec3){row_times_direction(draw->to_eye[0], direction),
                  row_times_direction(draw->to_eye[1], direction),
                  row_times_direction(draw->to_eye[2], direction)};
}

/* For the first vector of a run. Lines and points face the eye. */
INLINED vec3 face_normal(const rz_draw *draw, const rz_fragments *first)
{
    if (draw->mesh->primitive != RZ_TRIANGLES)
        return (vec3){splat(0), splat(0), splat(1)};
    varying position = fetch(draw->mesh->positions, 3, first);
    floats size = splat(draw->edge_scale);
    vec3 normal = cross(scale(xyz(position.to_1), size), scale(xyz(position.to_2), size));
    return scale(normalize(normal_to_eye(draw, normal)), first->side);
}

static void find_face_normals(rz_shading_batch *batch)
{
    for (int v = 0, count = batch->count; v < count;) {
        vec3 normal = face_normal(batch->draw, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++)
            batch->vectors[v].normal = batch->vectors[v].face_normal = normal;
    }
}

/* Whether all three corners have the same value, to the bit. */
INLINED bool is_constant(const varying *v)
{
    ints changes = bits_of(v->to_1.x) | bits_of(v->to_1.y) | bits_of(v->to_1.z) |
                   bits_of(v->to_2.x) | bits_of(v->to_2.y) | bits_of(v->to_2.z);
    return all(equal_ints(changes, splat_int(0)));
}

/* Does not normalise them. Skips each SIMD vector whose normals would repeat those of the one
 * before, and returns a bit for it. */
static uint64_t interpolate_vertex_normals(rz_shading_batch *batch)
{
    const rz_draw *draw = batch->draw;
    uint64_t repeats = 0;
    for (int v = 0, count = batch->count; v < count;) {
        varying normal = fetch(draw->mesh->normals, 3, &batch->vectors[v]);
        int end = end_of_run(batch, v);
        int last = end > v + 1 && is_constant(&normal) ? v : end - 1;
        for (; v <= last; v++)
            batch->vectors[v].normal =
                normal_to_eye(draw, interpolate3(&normal, &batch->vectors[v]));
        repeats |= RZ_BIT(end) - RZ_BIT(v);
        v = end;
    }
    return repeats;
}

/* Where the vertices' normals are zero, or cancel out, the face's own stands in. */
static void repair_zero_normals(const rz_draw *draw, const rz_fragments *first, mask usable,
                                rz_fragments *f)
{
    f->normal = choose3(usable, f->normal, face_normal(draw, first));
}

void rz_interpolate_normals(rz_shading_batch *batch)
{
    const rz_draw *draw = batch->draw;
    if (!draw->mesh->normals || draw->needs & RZ_NEEDS_FACE_NORMAL)
        find_face_normals(batch);
    if (!draw->mesh->normals)
        return;
    uint64_t repeats = interpolate_vertex_normals(batch), run_starts = batch->run_starts;
    const rz_fragments *first = batch->vectors;
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        if (repeats >> v & 1) {
            f->normal = first->normal;
            continue;
        }
        first = run_starts >> v & 1 ? f : first;
        floats squared = dot(f->normal, f->normal);
        f->normal = scale(f->normal, first->side / square_root(squared));
        mask usable = less(splat(TINY), squared);
        if (!all(usable))
            repair_zero_normals(draw, first, usable, f);
    }
}

/* The way from a point to a corner's tangent plane, if that is above it, by the corner's weight. */
INLINED vec3 rise_to_plane(vec3 from_corner, vec3 normal, floats side, floats weight)
{
    floats below = max(-dot(from_corner, normal) * side, splat(0));
    return scale(normal, below * side * weight / max(dot(normal, normal), splat(TINY)));
}

/* Boubekeur and Alexa, "Phong Tessellation", 2008. */
void rz_find_bulge(rz_shading_batch *batch)
{
    const rz_draw *draw = batch->draw;
    for (int v = 0, count = batch->count; v < count;) {
        const rz_fragments *first = &batch->vectors[v];
        varying p = fetch(draw->mesh->positions, 3, first),
                n = fetch(draw->mesh->normals, 3, first);
        vec3 n0 = xyz(n.start), n1 = add(n0, xyz(n.to_1)), n2 = add(n0, xyz(n.to_2));
        for (int end = end_of_run(batch, v); v < end; v++) {
            rz_fragments *f = &batch->vectors[v];
            floats b1 = f->b1.value, b2 = f->b2.value;
            vec3 point = add(scale(xyz(p.to_1), b1), scale(xyz(p.to_2), b2));
            vec3 rise = add(add(rise_to_plane(point, n0, first->side, 1.0f - b1 - b2),
                                rise_to_plane(subtract(point, xyz(p.to_1)), n1, first->side, b1)),
                            rise_to_plane(subtract(point, xyz(p.to_2)), n2, first->side, b2));
            f->bulge = max(dot(direction_to_eye(draw, rise), f->face_normal), splat(0));
        }
    }
}

/* For a mesh without tangents: the direction in which u grows across the triangle, and in w the
 * handedness, which is -1 where the texture is mirrored. */
static vec4 tangent_from_uvs(const rz_draw *draw, const rz_fragments *first)
{
    const float *uvs = draw->mesh->uvs[draw->material->maps[RZ_MAP_NORMAL].uv_set];
    if (!uvs)
        return (vec4){splat(0), splat(0), splat(0), splat(1)};
    varying uv = fetch(uvs, 2, first), position = fetch(draw->mesh->positions, 3, first);
    floats area = uv.to_1.x * uv.to_2.y - uv.to_2.x * uv.to_1.y;
    floats sign = choose(less(area, splat(0)), splat(-1), splat(1));
    vec3 along =
        subtract(scale(xyz(position.to_1), uv.to_2.y), scale(xyz(position.to_2), uv.to_1.y));
    along = normalize(scale(along, sign * draw->edge_scale));
    return (vec4){along.x, along.y, along.z, draw->mesh->uvs_from_top ? -sign : sign};
}

/* The tangent points along the normal map's rows, and the bitangent to its top. */
void rz_interpolate_tangents(rz_shading_batch *batch)
{
    const rz_draw *draw = batch->draw;
    for (int v = 0, count = batch->count; v < count;) {
        const rz_fragments *first = &batch->vectors[v];
        varying given = draw->mesh->tangents ? fetch(draw->mesh->tangents, 4, first)
                                             : (varying){.start = tangent_from_uvs(draw, first)};
        floats handedness = draw->mirrored_in_eye ? -given.start.w : given.start.w;
        for (int end = end_of_run(batch, v); v < end; v++) {
            rz_fragments *f = &batch->vectors[v];
            vec3 tangent = direction_to_eye(draw, interpolate3(&given, f));
            tangent = normalize(subtract(tangent, scale(f->normal, dot(tangent, f->normal))));
            f->tangent = scale(tangent, first->side);
            f->bitangent = scale(cross(f->normal, tangent), handedness);
        }
    }
}
