/* Perspective-correct interpolation.
 *
 * The z-buffer holds only an id, so the triangle is fetched again, whole and unclipped. Its corners
 * may be behind the eye, where dividing by w means nothing, so this stays in homogeneous (x, y, w),
 * after Olano and Greer. The pixel's ray is d = (x, y, 1), and it meets the triangle where
 *
 *     P0 + b1 E1 + b2 E2 = w d,   with E1 = P1 - P0 and E2 = P2 - P0.
 *
 * By Cramer's rule b1 = d.(E2 x P0) / d.(E1 x E2) and b2 = d.(P0 x E1) / d.(E1 x E2). These weights
 * are those of the triangle in space, so every attribute is simply linear in them. */
#include "pipeline/varying.h"

/* The three cross products above. */
typedef struct products {
    vec3 b1, b2, whole;
} products;

INLINED void find_corners(rz_shading_batch *batch, int corners)
{
    const rz_mesh *mesh = batch->draw->mesh;
    int count = batch->count;
    int32_t first_id = (int32_t)batch->draw->first_id;
    uint64_t run_starts = RZ_BIT(count);
    ints last_id = splat_int(RZ_NO_ID);
    for (int v = 0; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        if (all(equal_ints(f->id, last_id)))
            continue;
        last_id = f->id;
        run_starts |= RZ_BIT(v);
        quad indices = gather_at(mesh->indices, corners * sizeof(uint32_t), f->id - first_id);
        floats second = corners > 1 ? indices.y : indices.x,
               third = corners > 2 ? indices.z : second;
        store_ints((int32_t *)f->vertex[0], bits_of(indices.x));
        store_ints((int32_t *)f->vertex[1], bits_of(second));
        store_ints((int32_t *)f->vertex[2], bits_of(third));
    }
    batch->run_starts = run_starts;
}

static void find_vertices(rz_shading_batch *batch)
{
    if (batch->draw->mesh->primitive == RZ_TRIANGLES)
        find_corners(batch, 3);
    else
        find_corners(batch, (int)batch->draw->mesh->primitive);
}

/* The viewport transform, backwards. */
static void find_spots(rz_shading_batch *batch)
{
    const int half = RZ_SUBPIXELS / 2;
    rz_rect port = batch->tile->pass->view.viewport, tile = batch->tile->pixels;
    int left = (2 * (tile.x - port.x) - port.width) * half,
        top = (port.height - 2 * (tile.y - port.y)) * half;
    float per_x = 1.0f / (float)(port.width * half), per_y = 1.0f / (float)(port.height * half);
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        ints at = RZ_PLACE_AT(f->place), spot = RZ_PLACE_SPOT(f->place);
        f->x = to_floats(left + ((RZ_PIXEL_X(at) << RZ_SUBPIXEL_BITS) | RZ_SPOT_X(spot))) * per_x;
        f->y = to_floats(top - ((RZ_PIXEL_Y(at) << RZ_SUBPIXEL_BITS) | RZ_SPOT_Y(spot))) * per_y;
    }
}

INLINED vec3 edge_to_clip(const rz_draw *draw, quad edge)
{
    return (vec3){row_times_direction(draw->to_clip[0], xyz(edge)),
                  row_times_direction(draw->to_clip[1], xyz(edge)),
                  row_times_direction(draw->to_clip[3], xyz(edge))};
}

/* A line has no second edge, so it is given one that is square to it on the screen. */
INLINED vec3 across_line(rz_rect viewport, vec3 start, vec3 edge)
{
    float aspect = (float)viewport.width / (float)viewport.height;
    floats run = edge.x * start.z - start.x * edge.z, rise = edge.y * start.z - start.y * edge.z;
    return (vec3){-rise / aspect, run * aspect, splat(0)};
}

/* Also sets `side`, by the unsnapped triangle: a sliver that snapping turned over would otherwise
 * be a dark speck. */
INLINED products find_products(const rz_shading_batch *batch, rz_fragments *f)
{
    const rz_draw *draw = batch->draw;
    varying position = fetch(draw->mesh->positions, 3, f);
    quad clip = project(draw->to_clip, xyz(position.start));
    vec3 p0 = {clip.x, clip.y, clip.w};
    vec3 e1 = edge_to_clip(draw, position.to_1), e2 = edge_to_clip(draw, position.to_2);
    if (draw->mesh->primitive != RZ_TRIANGLES) {
        e2 = across_line(batch->tile->pass->view.viewport, p0, e1);
        f->side = splat(1);
        return (products){cross(e2, p0), grey(splat(0)), cross(e1, e2)};
    }
    products p = {cross(e2, p0), cross(p0, e1), cross(e1, e2)};
    float front = draw->mirrored ? -1.0f : 1.0f;
    f->side = choose(less(dot(p0, p.whole), splat(0)), splat(-front), splat(front));
    return p;
}

INLINED floats on_ray(vec3 product, const rz_fragments *f)
{
    return product.x * f->x + product.y * f->y + product.z;
}

static void find_weights(rz_shading_batch *batch)
{
    rz_rect port = batch->tile->pass->view.viewport;
    float pixel_width = 2.0f / (float)port.width, pixel_height = -2.0f / (float)port.height;
    bool needs_gradients = batch->draw->needs & RZ_NEEDS_GRADIENTS;
    for (int v = 0, count = batch->count; v < count;) {
        products p = find_products(batch, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++) {
            rz_fragments *f = &batch->vectors[v];
            floats per_whole = 1.0f / on_ray(p.whole, f);
            /* Snapping and wide lines put a pixel a little off its primitive. Never extrapolate. */
            floats b1 = clamp(on_ray(p.b1, f) * per_whole, 0, 1);
            floats b2 = min(max(on_ray(p.b2, f) * per_whole, splat(0)), 1.0f - b1);
            f->b1.value = b1;
            f->b2.value = b2;
            if (!needs_gradients)
                continue;
            /* The quotient rule. Differences between lanes would depend on how many there are. */
            floats step_x = per_whole * pixel_width, step_y = per_whole * pixel_height;
            f->b1.per_x = (p.b1.x - b1 * p.whole.x) * step_x;
            f->b1.per_y = (p.b1.y - b1 * p.whole.y) * step_y;
            f->b2.per_x = (p.b2.x - b2 * p.whole.x) * step_x;
            f->b2.per_y = (p.b2.y - b2 * p.whole.y) * step_y;
        }
    }
}

INLINED void find_slopes(rz_sloped *to, floats to_1, floats to_2, const rz_fragments *f)
{
    to->per_x = to_1 * f->b1.per_x + to_2 * f->b2.per_x;
    to->per_y = to_1 * f->b1.per_y + to_2 * f->b2.per_y;
}

static void interpolate_uv(rz_shading_batch *batch, int set)
{
    const float *uvs = batch->draw->mesh->uvs[set];
    bool needs_gradients = batch->draw->needs & RZ_NEEDS_GRADIENTS;
    for (int v = 0; !uvs && v < batch->count; v++)
        memset(&batch->vectors[v].uv[set], 0, sizeof(rz_uv));
    for (int v = 0, count = batch->count; uvs && v < count;) {
        varying uv = fetch(uvs, 2, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++) {
            rz_fragments *f = &batch->vectors[v];
            f->uv[set].u.value = weigh(uv.start.x, uv.to_1.x, uv.to_2.x, f);
            f->uv[set].v.value = weigh(uv.start.y, uv.to_1.y, uv.to_2.y, f);
            if (needs_gradients) {
                find_slopes(&f->uv[set].u, uv.to_1.x, uv.to_2.x, f);
                find_slopes(&f->uv[set].v, uv.to_1.y, uv.to_2.y, f);
            }
        }
    }
}

static void interpolate_color(rz_shading_batch *batch)
{
    for (int v = 0, count = batch->count; v < count;) {
        varying color = fetch(batch->draw->mesh->colors, 4, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++) {
            rz_fragments *f = &batch->vectors[v];
            vec3 rgb = weigh3(&color, f);
            f->vertex_color =
                (quad){rgb.x, rgb.y, rgb.z, weigh(color.start.w, color.to_1.w, color.to_2.w, f)};
        }
    }
}

static void interpolate_position(rz_shading_batch *batch)
{
    const rz_draw *draw = batch->draw;
    for (int v = 0, count = batch->count; v < count;) {
        varying position = fetch(draw->mesh->positions, 3, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++) {
            vec3 point = weigh3(&position, &batch->vectors[v]);
            batch->vectors[v].position = (vec3){row_times_point(draw->to_eye[0], point),
                                                row_times_point(draw->to_eye[1], point),
                                                row_times_point(draw->to_eye[2], point)};
        }
    }
}

/* The pixel's ray in eye space, turned back towards the eye. */
static void find_way_to_eye(rz_shading_batch *batch)
{
    const rz_volume *volume = &batch->tile->pass->volume;
    const float(*back)[3] = volume->to_eye_point;
    vec3 per_x = {splat(back[0][0]), splat(back[1][0]), splat(back[2][0])};
    vec3 per_y = {splat(back[0][1]), splat(back[1][1]), splat(back[2][1])};
    vec3 centre = {splat(back[0][2]), splat(back[1][2]), splat(back[2][2])};
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->to_eye = volume->parallel
                        ? (vec3){splat(0), splat(0), splat(1)}
                        : normalize(add(add(scale(per_x, f->x), scale(per_y, f->y)), centre));
    }
}

bool rz_is_flat(const rz_draw *draw, uint32_t id)
{
    const rz_mesh *mesh = draw->mesh;
    if (draw->needs != RZ_NEEDS_NORMAL)
        return draw->needs == 0;
    const uint32_t *vertex = &mesh->indices[(size_t)(id - draw->first_id) * mesh->primitive];
    /* By their bits, since 0 and -0 may shade differently. */
    const char *normals = (const char *)mesh->normals;
    const size_t size = 3 * sizeof(float);
    for (size_t corner = 1; normals && corner < mesh->primitive; corner++)
        if (memcmp(&normals[size * vertex[0]], &normals[size * vertex[corner]], size) != 0)
            return false;
    return true;
}

/* The same for a batch whose vectors all lie on the same primitives. */
static bool is_one_color(const rz_shading_batch *batch)
{
    const float *normals = batch->draw->mesh->normals;
    if (batch->count == 1 || batch->draw->needs != RZ_NEEDS_NORMAL ||
        end_of_run(batch, 0) < batch->count)
        return false;
    if (!normals)
        return true;
    varying normal = fetch(normals, 3, batch->vectors);
    return is_constant(&normal);
}

static void interpolate_attributes(rz_shading_batch *batch)
{
    unsigned needs = batch->draw->needs;
    find_spots(batch);
    find_weights(batch);
    for (int set = 0; set < RZ_UV_SETS; set++)
        if (needs & RZ_NEEDS_UV << set)
            interpolate_uv(batch, set);
    if (needs & RZ_NEEDS_COLOR)
        interpolate_color(batch);
    if (needs & RZ_NEEDS_POSITION)
        interpolate_position(batch);
    if (needs & RZ_NEEDS_NORMAL)
        rz_interpolate_normals(batch);
    if (needs & RZ_NEEDS_TANGENT)
        rz_interpolate_tangents(batch);
    if (needs & RZ_NEEDS_VIEW)
        find_way_to_eye(batch);
}

void rz_interpolate(rz_shading_batch *batch)
{
    batch->count = batch->draw->needs ? batch->filled : 1;
    if (!batch->draw->needs)
        return;
    find_vertices(batch);
    if (is_one_color(batch)) {
        batch->count = 1;
        batch->run_starts = 3;
    }
    interpolate_attributes(batch);
}
