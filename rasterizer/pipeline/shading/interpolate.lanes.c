/* Perspective-correct interpolation: which point of the triangle does a fragment show?
 *
 * The answer is its barycentric coordinates: the point is b0 P0 + b1 P1 + b2 P2, and any attribute
 * there is the same mix of the corners' values. Measured on the screen they would be wrong, since
 * perspective shrinks the far side of a triangle, and textures would bend.
 *
 * Most textbooks mend that by interpolating attribute / w and 1 / w, and dividing. But we fetch the
 * triangle whole and unclipped, so a corner may be behind the eye, where dividing by w means
 * nothing. This stays in homogeneous (x, y, w) instead, after Olano and Greer, "Triangle Scan
 * Conversion Using 2D Homogeneous Coordinates", 1997. The fragment's ray is d = (x, y, 1), in
 * normalised device coordinates, and it meets the triangle where
 *
 *     P0 + b1 E1 + b2 E2 = w d,   with E1 = P1 - P0 and E2 = P2 - P0.
 *
 * By Cramer's rule b1 = d.(E2 x P0) / d.(E1 x E2) and b2 = d.(P0 x E1) / d.(E1 x E2). */
#include "pipeline/shading/varying.h"

/* The three cross products above. */
typedef struct products {
    vec3 b1, b2, denominator;
} products;

/* Looks up the three vertices of each fragment's primitive, and marks where the runs start.
 * `gather_at` copies bits whatever their type, and `bits_of` reads them as the integers they are.
 */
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
        vec4 indices = gather_at(mesh->indices, corners * sizeof(uint32_t), f->id - first_id);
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
static void find_ndc(rz_shading_batch *batch)
{
    rz_rect port = batch->pass->view.viewport;
    int half_width = port.width * RZ_SUBPIXELS / 2, half_height = port.height * RZ_SUBPIXELS / 2;
    int centre_x = port.x * RZ_SUBPIXELS + half_width;
    int centre_y = port.y * RZ_SUBPIXELS + half_height;
    float scale_x = 1.0f / (float)half_width, scale_y = 1.0f / (float)half_height;
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->ndc_x = to_floats(f->x - centre_x) * scale_x;
        f->ndc_y = to_floats(centre_y - f->y) * scale_y;
    }
}

INLINED vec3 xyw(vec4 clip)
{
    return (vec3){clip.x, clip.y, clip.w};
}

/* A line has no second edge, so it is given one that is perpendicular to it on the screen. */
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
    varying clip = fetch_clip(draw, f);
    vec3 p0 = xyw(clip.start), e1 = xyw(clip.to_1), e2 = xyw(clip.to_2);
    if (draw->mesh->primitive != RZ_TRIANGLES) {
        e2 = across_line(batch->pass->view.viewport, p0, e1);
        f->side = splat(1);
        return (products){cross(e2, p0), grey(splat(0)), cross(e1, e2)};
    }
    products p = {cross(e2, p0), cross(p0, e1), cross(e1, e2)};
    float front = draw->mirrored ? -1.0f : 1.0f;
    f->side = choose(less(dot(p0, p.denominator), splat(0)), splat(-front), splat(front));
    return p;
}

INLINED floats dot_ray(vec3 product, const rz_fragments *f)
{
    return product.x * f->ndc_x + product.y * f->ndc_y + product.z;
}

static void find_barycentrics(rz_shading_batch *batch)
{
    rz_rect port = batch->pass->view.viewport;
    float pixel_width = 2.0f / (float)port.width, pixel_height = -2.0f / (float)port.height;
    if (rz_pass_shades_samples(batch->pass) && !batch->draw->material->shaders) {
        pixel_width /= 3; /* a sample is a part of its pixel, and the resolve blurs too */
        pixel_height /= 3;
    }
    bool needs_derivatives = batch->draw->needs & RZ_NEEDS_DERIVATIVES;
    for (int v = 0, count = batch->count; v < count;) {
        products p = find_products(batch, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++) {
            rz_fragments *f = &batch->vectors[v];
            floats inverse = 1.0f / dot_ray(p.denominator, f);
            /* Snapping and wide lines put a pixel a little off its primitive. Never extrapolate. */
            floats b1 = clamp(dot_ray(p.b1, f) * inverse, 0, 1);
            floats b2 = min(max(dot_ray(p.b2, f) * inverse, splat(0)), 1.0f - b1);
            f->b1.value = b1;
            f->b2.value = b2;
            if (!needs_derivatives)
                continue;
            /* A texture filter needs the derivatives. A GPU takes differences between neighbouring
             * pixels; the quotient rule gives them exactly, with no neighbours. */
            floats step_x = inverse * pixel_width, step_y = inverse * pixel_height;
            f->b1.ddx = (p.b1.x - b1 * p.denominator.x) * step_x;
            f->b1.ddy = (p.b1.y - b1 * p.denominator.y) * step_y;
            f->b2.ddx = (p.b2.x - b2 * p.denominator.x) * step_x;
            f->b2.ddy = (p.b2.y - b2 * p.denominator.y) * step_y;
        }
    }
}

INLINED void find_derivatives(rz_differential *to, floats to_1, floats to_2, const rz_fragments *f)
{
    to->ddx = to_1 * f->b1.ddx + to_2 * f->b2.ddx;
    to->ddy = to_1 * f->b1.ddy + to_2 * f->b2.ddy;
}

static void interpolate_uv(rz_shading_batch *batch, int set)
{
    const float *uvs = batch->draw->mesh->uvs[set];
    bool needs_derivatives = batch->draw->needs & RZ_NEEDS_DERIVATIVES;
    for (int v = 0; !uvs && v < batch->count; v++)
        memset(&batch->vectors[v].uv[set], 0, sizeof(rz_uv));
    for (int v = 0, count = batch->count; uvs && v < count;) {
        varying uv = fetch(uvs, 2, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++) {
            rz_fragments *f = &batch->vectors[v];
            f->uv[set].u.value = interpolate1(uv.start.x, uv.to_1.x, uv.to_2.x, f);
            f->uv[set].v.value = interpolate1(uv.start.y, uv.to_1.y, uv.to_2.y, f);
            if (needs_derivatives) {
                find_derivatives(&f->uv[set].u, uv.to_1.x, uv.to_2.x, f);
                find_derivatives(&f->uv[set].v, uv.to_1.y, uv.to_2.y, f);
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
            vec3 rgb = interpolate3(&color, f);
            f->vertex_color = (vec4){rgb.x, rgb.y, rgb.z,
                                     interpolate1(color.start.w, color.to_1.w, color.to_2.w, f)};
        }
    }
}

static void interpolate_position(rz_shading_batch *batch)
{
    const rz_draw *draw = batch->draw;
    for (int v = 0, count = batch->count; v < count;) {
        varying position = fetch(draw->mesh->positions, 3, &batch->vectors[v]);
        for (int end = end_of_run(batch, v); v < end; v++) {
            vec3 point = interpolate3(&position, &batch->vectors[v]);
            batch->vectors[v].position = (vec3){row_times_point(draw->to_eye[0], point),
                                                row_times_point(draw->to_eye[1], point),
                                                row_times_point(draw->to_eye[2], point)};
        }
    }
}

/* V: the fragment's ray in eye space, turned back towards the eye. */
static void find_view_direction(rz_shading_batch *batch)
{
    const rz_view_volume *volume = &batch->pass->volume;
    const float(*back)[3] = volume->to_eye_point;
    vec3 ddx = {splat(back[0][0]), splat(back[1][0]), splat(back[2][0])};
    vec3 ddy = {splat(back[0][1]), splat(back[1][1]), splat(back[2][1])};
    vec3 centre = {splat(back[0][2]), splat(back[1][2]), splat(back[2][2])};
    for (int v = 0, count = batch->count; v < count; v++) {
        rz_fragments *f = &batch->vectors[v];
        f->to_eye = volume->parallel
                        ? (vec3){splat(0), splat(0), splat(1)}
                        : normalize(add(add(scale(ddx, f->ndc_x), scale(ddy, f->ndc_y)), centre));
    }
}

void rz_interpolate(rz_shading_batch *batch)
{
    unsigned needs = batch->draw->needs;
    if (!needs)
        return;
    find_vertices(batch);
    find_ndc(batch);
    find_barycentrics(batch);
    for (int set = 0; set < RZ_UV_SETS; set++)
        if (needs & RZ_NEEDS_UV << set)
            interpolate_uv(batch, set);
    if (needs & RZ_NEEDS_COLOR)
        interpolate_color(batch);
    if (needs & RZ_NEEDS_POSITION)
        interpolate_position(batch);
    if (needs & RZ_NEEDS_NORMAL)
        rz_interpolate_normals(batch);
    if (needs & RZ_NEEDS_BULGE)
        rz_find_bulge(batch);
    if (needs & RZ_NEEDS_TANGENT)
        rz_interpolate_tangents(batch);
    if (needs & RZ_NEEDS_VIEW)
        find_view_direction(batch);
}
