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
#include "pipeline/fragments.h"

/* An attribute at corner 0, and its change from there to corners 1 and 2. */
typedef struct varying {
    quad start, to_1, to_2;
} varying;

/* The primitives under LANES fragments. Neighbouring vectors often have the same ones. */
typedef struct primitives {
    ints id;
    uint32_t vertex[3][LANES];
    vec3 b1, b2, whole; /* the three cross products above */
    floats side;        /* 1 where the front is seen, -1 where the back is */
    varying position, normal, tangent, color, uv[RZ_UV_SETS];
} primitives;

LANE_OP quad difference(quad a, quad b)
{
    return (quad){a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w};
}

/* Fields past the attribute's `width` are left unset. */
LANE_OP void fetch(varying *to, const float *array, int width, const primitives *p)
{
    records corners[3];
    for (int corner = 0; corner < 3; corner++)
        corners[corner] = (records){array, sizeof(float) * width, p->vertex[corner], 1};
    quad start = gather(corners[0]);
    quad to_1 = difference(gather(corners[1]), start), to_2 = difference(gather(corners[2]), start);
    to->start.x = start.x, to->to_1.x = to_1.x, to->to_2.x = to_2.x;
    to->start.y = start.y, to->to_1.y = to_1.y, to->to_2.y = to_2.y;
    if (width > 2)
        to->start.z = start.z, to->to_1.z = to_1.z, to->to_2.z = to_2.z;
    if (width > 3)
        to->start.w = start.w, to->to_1.w = to_1.w, to->to_2.w = to_2.w;
}

LANE_OP vec3 edge_to_clip(const rz_draw *draw, quad edge)
{
    return (vec3){row_times_direction(draw->to_clip[0], xyz(edge)),
                  row_times_direction(draw->to_clip[1], xyz(edge)),
                  row_times_direction(draw->to_clip[3], xyz(edge))};
}

/* A line has no second edge, so it is given one that is square to it on the screen. */
static vec3 across_line(const rz_pass *pass, vec3 start, vec3 edge)
{
    float aspect = (float)pass->view.viewport.width / (float)pass->view.viewport.height;
    floats run = edge.x * start.z - start.x * edge.z, rise = edge.y * start.z - start.y * edge.z;
    return (vec3){-rise / aspect, run * aspect, splat(0)};
}

LANE_OP void set_up_weights(const rz_pass *pass, const rz_draw *draw, primitives *p)
{
    quad clip = project(draw->to_clip, xyz(p->position.start));
    vec3 p0 = {clip.x, clip.y, clip.w};
    vec3 e1 = edge_to_clip(draw, p->position.to_1), e2 = edge_to_clip(draw, p->position.to_2);
    bool is_face = draw->mesh->primitive == RZ_TRIANGLES;
    if (!is_face)
        e2 = across_line(pass, p0, e1);
    p->b1 = cross(e2, p0);
    p->b2 = is_face ? cross(p0, e1) : grey(splat(0));
    p->whole = cross(e1, e2);

    /* By the unsnapped triangle: a sliver that snapping turned over would be a dark speck. */
    float front = draw->mirrored ? -1.0f : 1.0f;
    p->side =
        is_face ? choose(less(dot(p0, p->whole), splat(0)), splat(-front), splat(front)) : splat(1);
}

static void fetch_primitives(const rz_pass *pass, const rz_draw *draw, ints id, primitives *p)
{
    const rz_mesh *mesh = draw->mesh;
    int corners = (int)mesh->primitive;
    quad indices =
        gather_at(mesh->indices, corners * sizeof(uint32_t), id - (int32_t)draw->first_id);
    floats second = corners > 1 ? indices.y : indices.x, third = corners > 2 ? indices.z : second;
    memcpy(p->vertex[0], &indices.x, sizeof p->vertex[0]);
    memcpy(p->vertex[1], &second, sizeof p->vertex[1]);
    memcpy(p->vertex[2], &third, sizeof p->vertex[2]);

    p->id = id;
    fetch(&p->position, mesh->positions, 3, p);
    set_up_weights(pass, draw, p);
    if (draw->needs & RZ_NEEDS_NORMAL && mesh->normals)
        fetch(&p->normal, mesh->normals, 3, p);
    if (draw->needs & RZ_NEEDS_TANGENT && mesh->tangents)
        fetch(&p->tangent, mesh->tangents, 4, p);
    if (draw->needs & RZ_NEEDS_COLOR)
        fetch(&p->color, mesh->colors, 4, p);
    for (int set = 0; set < RZ_UV_SETS; set++) {
        if (draw->needs & RZ_NEEDS_UV << set && mesh->uvs[set])
            fetch(&p->uv[set], mesh->uvs[set], 2, p);
        else if (draw->needs & RZ_NEEDS_UV << set)
            memset(&p->uv[set], 0, sizeof p->uv[set]);
    }
}

LANE_OP void find_spot(const rz_tile *tile, rz_fragments *f)
{
    rz_rect port = tile->pass->view.viewport;
    const int half = RZ_SUBPIXELS / 2;
    ints at = RZ_PLACE_AT(f->place), spot = RZ_PLACE_SPOT(f->place);
    ints x = (RZ_PIXEL_X(at) << RZ_SUBPIXEL_BITS) + RZ_SPOT_X(spot);
    ints y = (RZ_PIXEL_Y(at) << RZ_SUBPIXEL_BITS) + RZ_SPOT_Y(spot);
    f->x = to_floats(x + (2 * (tile->pixels.x - port.x) - port.width) * half) *
           (1.0f / (float)(port.width * half));
    f->y = to_floats((port.height - 2 * (tile->pixels.y - port.y)) * half - y) *
           (1.0f / (float)(port.height * half));
}

LANE_OP floats on_ray(vec3 product, const rz_fragments *f)
{
    return product.x * f->x + product.y * f->y + product.z;
}

LANE_OP void find_weights(const rz_pass *pass, unsigned needs, const primitives *p, rz_fragments *f)
{
    floats per_whole = 1.0f / on_ray(p->whole, f);
    /* Snapping and wide lines put a pixel a little off its primitive. Never extrapolate. */
    floats b1 = clamp(on_ray(p->b1, f) * per_whole, 0, 1);
    floats b2 = min(max(on_ray(p->b2, f) * per_whole, splat(0)), 1.0f - b1);
    f->b1.value = b1;
    f->b2.value = b2;
    if (!(needs & RZ_NEEDS_GRADIENTS))
        return;
    /* The quotient rule. Differences between lanes would depend on how many there are. */
    floats step_x = per_whole * (2.0f / (float)pass->view.viewport.width);
    floats step_y = per_whole * (-2.0f / (float)pass->view.viewport.height);
    f->b1.per_x = (p->b1.x - b1 * p->whole.x) * step_x;
    f->b1.per_y = (p->b1.y - b1 * p->whole.y) * step_y;
    f->b2.per_x = (p->b2.x - b2 * p->whole.x) * step_x;
    f->b2.per_y = (p->b2.y - b2 * p->whole.y) * step_y;
}

LANE_OP floats weigh(floats start, floats to_1, floats to_2, const rz_fragments *f)
{
    return start + to_1 * f->b1.value + to_2 * f->b2.value;
}

LANE_OP vec3 weigh3(const varying *v, const rz_fragments *f)
{
    return (vec3){weigh(v->start.x, v->to_1.x, v->to_2.x, f),
                  weigh(v->start.y, v->to_1.y, v->to_2.y, f),
                  weigh(v->start.z, v->to_1.z, v->to_2.z, f)};
}

LANE_OP void weigh_sloped(rz_sloped *to, floats start, floats to_1, floats to_2, unsigned needs,
                          const rz_fragments *f)
{
    to->value = weigh(start, to_1, to_2, f);
    if (needs & RZ_NEEDS_GRADIENTS) {
        to->per_x = to_1 * f->b1.per_x + to_2 * f->b2.per_x;
        to->per_y = to_1 * f->b1.per_y + to_2 * f->b2.per_y;
    }
}

LANE_OP vec3 normal_to_eye(const rz_draw *draw, vec3 normal)
{
    return (vec3){row_times_direction(draw->normal_to_eye[0], normal),
                  row_times_direction(draw->normal_to_eye[1], normal),
                  row_times_direction(draw->normal_to_eye[2], normal)};
}

LANE_OP vec3 direction_to_eye(const rz_draw *draw, vec3 direction)
{
    return (vec3){row_times_direction(draw->to_eye[0], direction),
                  row_times_direction(draw->to_eye[1], direction),
                  row_times_direction(draw->to_eye[2], direction)};
}

/* Lines and points face the eye. */
static vec3 face_normal(const rz_draw *draw, const primitives *p)
{
    if (draw->mesh->primitive != RZ_TRIANGLES)
        return (vec3){splat(0), splat(0), splat(1)};
    floats size = splat(draw->edge_scale);
    vec3 normal = cross(scale(xyz(p->position.to_1), size), scale(xyz(p->position.to_2), size));
    return scale(normalize(normal_to_eye(draw, normal)), p->side);
}

LANE_OP vec3 shading_normal(const rz_draw *draw, const primitives *p, const rz_fragments *f)
{
    if (!draw->mesh->normals)
        return face_normal(draw, p);
    vec3 normal = normal_to_eye(draw, weigh3(&p->normal, f));
    floats squared = dot(normal, normal);
    normal = scale(normal, p->side / square_root(squared));
    mask usable = less(splat(TINY), squared);
    return all(usable) ? normal : choose3(usable, normal, face_normal(draw, p));
}

/* The tangent points along the normal map's rows, and the bitangent to its top. */
static void find_tangents(const rz_draw *draw, const primitives *p, rz_fragments *f)
{
    vec3 tangent;
    floats hand;
    if (draw->mesh->tangents) {
        tangent = weigh3(&p->tangent, f);
        hand = p->tangent.start.w;
    } else {
        const varying *uv = &p->uv[draw->material->maps[RZ_MAP_NORMAL].uv_set];
        floats area = uv->to_1.x * uv->to_2.y - uv->to_2.x * uv->to_1.y;
        floats sign = choose(less(area, splat(0)), splat(-1), splat(1));
        tangent = subtract(scale(xyz(p->position.to_1), uv->to_2.y),
                           scale(xyz(p->position.to_2), uv->to_1.y));
        tangent = normalize(scale(tangent, sign * draw->edge_scale));
        hand = draw->mesh->uvs_from_top ? -sign : sign;
    }
    tangent = direction_to_eye(draw, tangent);
    tangent = normalize(subtract(tangent, scale(f->normal, dot(tangent, f->normal))));
    f->tangent = scale(tangent, p->side);
    f->bitangent = scale(cross(f->normal, tangent), draw->mirrored_in_eye ? -hand : hand);
}

/* The pixel's ray in eye space, turned back towards the eye. */
LANE_OP vec3 towards_eye(const rz_pass *pass, const rz_fragments *f)
{
    if (pass->volume.parallel)
        return (vec3){splat(0), splat(0), splat(1)};
    const float(*back)[3] = pass->volume.to_eye_point;
    return normalize((vec3){back[0][0] * f->x + back[0][1] * f->y + back[0][2],
                            back[1][0] * f->x + back[1][1] * f->y + back[1][2],
                            back[2][0] * f->x + back[2][1] * f->y + back[2][2]});
}

LANE_OP void find_attributes(const rz_draw *draw, const primitives *p, rz_fragments *f)
{
    unsigned needs = draw->needs;
    for (int set = 0; set < RZ_UV_SETS; set++)
        if (needs & RZ_NEEDS_UV << set) {
            const varying *uv = &p->uv[set];
            weigh_sloped(&f->uv[set].u, uv->start.x, uv->to_1.x, uv->to_2.x, needs, f);
            weigh_sloped(&f->uv[set].v, uv->start.y, uv->to_1.y, uv->to_2.y, needs, f);
        }
    if (needs & RZ_NEEDS_COLOR) {
        vec3 color = weigh3(&p->color, f);
        f->vertex_color = (quad){color.x, color.y, color.z,
                                 weigh(p->color.start.w, p->color.to_1.w, p->color.to_2.w, f)};
    }
    if (needs & RZ_NEEDS_NORMAL)
        f->normal = shading_normal(draw, p, f);
    if (needs & RZ_NEEDS_FACE_NORMAL)
        f->face_normal = face_normal(draw, p);
    if (needs & RZ_NEEDS_TANGENT)
        find_tangents(draw, p, f);
    if (needs & RZ_NEEDS_POSITION) {
        vec3 point = weigh3(&p->position, f);
        f->position =
            (vec3){row_times_point(draw->to_eye[0], point), row_times_point(draw->to_eye[1], point),
                   row_times_point(draw->to_eye[2], point)};
    }
}

void rz_interpolate(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->tile->pass;
    const rz_draw *draw = batch->draw;
    primitives p;
    p.id = splat_int(RZ_NO_ID);
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        if (v == 0 || !all(equal_ints(f->id, p.id)))
            fetch_primitives(pass, draw, f->id, &p);
        find_spot(batch->tile, f);
        find_weights(pass, draw->needs, &p, f);
        find_attributes(draw, &p, f);
        if (draw->needs & RZ_NEEDS_VIEW)
            f->to_eye = towards_eye(pass, f);
    }
}
