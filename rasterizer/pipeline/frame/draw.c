/* The model-view and projection matrices of each instance, and how its material is drawn. */
#include "pipeline/frame/draw.h"

#include <float.h>

#include "math/vector.h"
#include "pipeline/frame/pass.h"

/* A power of two, so that using it rounds nothing; 1 for any size that floats handle as it is. */
static double scale_towards_one(double size)
{
    if ((size > 0x1p-12 && size < 0x1p12) || !(size > 0x1p-120 && size < 0x1p120))
        return 1;
    int exponent;
    frexp(size, &exponent);
    return ldexp(1, -exponent);
}

static double largest_term(rz_vec3 v)
{
    return rz_max(fabs(v.x), rz_max(fabs(v.y), fabs(v.z)));
}

static float to_float(double value)
{
    return (float)rz_clamp(value, -FLT_MAX, FLT_MAX);
}

/* Composed in double, so that a mesh far from the origin and a camera beside it cancel exactly. */
static rz_mat4 model_view_of(const rz_pass *pass, const rz_instance *instance)
{
    rz_mat4 model = instance->world;
    rz_vec3 origin = rz_transform_point(&model, instance->mesh->origin);
    model.m[0][3] = origin.x;
    model.m[1][3] = origin.y;
    model.m[2][3] = origin.z;
    return rz_mat4_multiply(&pass->view.view, &model);
}

/* Clip space is homogeneous, so any positive multiple of the matrix draws the same picture. The
 * one with w near 1 keeps the products of three coordinates within a float's range. */
static void set_projection(const rz_pass *pass, const rz_mat4 *model_view, rz_draw *draw)
{
    rz_mat4 to_clip = rz_mat4_multiply(&pass->volume.to_clip, model_view);
    const rz_box *box = &draw->mesh->bounds;
    double reach = rz_max(largest_term(box->low), largest_term(box->high));
    rz_vec4 w = rz_row(&to_clip, 3);
    draw->clip_scale = scale_towards_one(largest_term(rz_xyz(w)) * reach + fabs(w.w));
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            draw->to_clip[r][c] = to_float(to_clip.m[r][c] * draw->clip_scale);
}

/* The cofactors are the inverse transpose times the determinant, and exist even for a matrix that
 * flattens the mesh. */
static void set_model_view(const rz_pass *pass, const rz_mat4 *model_view, rz_draw *draw)
{
    rz_vec3 rows[3], cofactors[3];
    for (int r = 0; r < 3; r++) {
        rows[r] = rz_xyz(rz_row(model_view, r));
        for (int c = 0; c < 4; c++)
            draw->to_eye[r][c] = to_float(model_view->m[r][c]);
    }
    double largest = 0;
    for (int r = 0; r < 3; r++) {
        cofactors[r] = rz_cross(rows[(r + 1) % 3], rows[(r + 2) % 3]);
        largest = rz_max(largest_term(cofactors[r]), largest);
    }
    draw->mirrored_in_eye = rz_dot(rows[0], cofactors[0]) < 0;
    draw->mirrored = draw->mirrored_in_eye != pass->volume.mirrored;
    double scale = largest > 0 ? (draw->mirrored_in_eye ? -1 : 1) / largest : 0;
    for (int r = 0; r < 3; r++) {
        draw->normal_to_eye[r][0] = to_float(cofactors[r].x * scale);
        draw->normal_to_eye[r][1] = to_float(cofactors[r].y * scale);
        draw->normal_to_eye[r][2] = to_float(cofactors[r].z * scale);
    }
    const rz_box *box = &draw->mesh->bounds;
    draw->edge_scale = (float)scale_towards_one(largest_term(rz_subtract(box->high, box->low)));
}

static bool alpha_varies(const rz_draw *draw)
{
    const rz_texture *color = draw->material->maps[RZ_MAP_COLOR].texture;
    return draw->mesh->colors || (color && !color->opaque) ||
           draw->material->maps[RZ_MAP_OPACITY].texture;
}

/* Only the picture blends. Glass casts a shadow where it is at least half opaque, and appears in
 * depth, normals and ids wherever it can be seen at all. False if no fragment can survive. */
static bool choose_layer(const rz_pass *pass, rz_draw *draw)
{
    const rz_material *material = draw->material;
    draw->layer = RZ_LAYER_OPAQUE;
    draw->cutoff = material->alpha == RZ_ALPHA_MASK     ? material->cutoff
                   : pass->product == RZ_PRODUCT_SHADOW ? 0.5f
                                                        : FLT_MIN;
    if (pass->show == RZ_SHOW_OVERDRAW)
        draw->layer = RZ_LAYER_MASKED;
    else if (material->alpha == RZ_ALPHA_BLEND && rz_pass_is_lit(pass))
        draw->layer = RZ_LAYER_BLENDED;
    else if (material->alpha != RZ_ALPHA_OPAQUE) {
        bool tested = alpha_varies(draw) || pass->exhaustive;
        draw->layer = tested ? RZ_LAYER_MASKED : RZ_LAYER_OPAQUE;
        return tested || material->color[3] >= draw->cutoff;
    }
    return true;
}

static unsigned needs_of_maps(const rz_draw *draw)
{
    unsigned needs = draw->mesh->colors ? RZ_NEEDS_COLOR : 0;
    for (int role = 0; role < RZ_MAP_ROLES; role++) {
        const rz_map *map = &draw->material->maps[role];
        if (map->texture)
            needs |= RZ_NEEDS_UV << map->uv_set | (rz_needs_level(map) ? RZ_NEEDS_GRADIENTS : 0);
    }
    return needs;
}

static unsigned needs_of_shading(const rz_pass *pass, const rz_draw *draw)
{
    static const unsigned shown[] = {
        [RZ_SHOW_DEPTH] = RZ_NEEDS_POSITION,
        [RZ_SHOW_NORMALS] = RZ_NEEDS_NORMAL,
        [RZ_SHOW_UV] = RZ_NEEDS_UV,
        [RZ_SHOW_WIREFRAME] = RZ_NEEDS_GRADIENTS | RZ_NEEDS_NORMAL,
        [RZ_SHOW_OVERDRAW] = 0,
    };
    if (pass->product == RZ_PRODUCT_DATA)
        return RZ_NEEDS_POSITION | RZ_NEEDS_NORMAL;
    if (!rz_pass_is_lit(pass))
        return shown[pass->show];
    if (draw->shading == RZ_SHADING_UNLIT)
        return 0;
    return RZ_NEEDS_NORMAL | pass->lights_need |
           (draw->shading == RZ_SHADING_LAMBERT ? 0 : RZ_NEEDS_VIEW);
}

static void set_look(const rz_pass *pass, rz_draw *draw)
{
    const rz_material *material = draw->material;
    bool faces = draw->mesh->primitive == RZ_TRIANGLES;
    draw->cull = faces && pass->product != RZ_PRODUCT_SHADOW ? material->cull : RZ_CULL_NONE;
    draw->shading = faces || draw->mesh->normals ? material->shading : RZ_SHADING_UNLIT;
    draw->needs = needs_of_maps(draw) | needs_of_shading(pass, draw);
    if (faces && draw->needs & RZ_NEEDS_NORMAL && material->maps[RZ_MAP_NORMAL].texture)
        draw->needs |= RZ_NEEDS_TANGENT;
}

static float stroke_of(const rz_mesh *mesh, const rz_material *material)
{
    if (mesh->primitive == RZ_POINTS)
        return material->point_size / 2;
    return mesh->primitive == RZ_LINES || material->wireframe ? material->line_width / 2 : 0;
}

bool rz_prepare_draw(const rz_pass *pass, uint32_t index, rz_draw *draw, rz_extent *extent)
{
    const rz_instance *instance = &pass->pose->instances[index];
    draw->instance = instance;
    draw->mesh = instance->mesh;
    draw->material = instance->material;
    draw->clusters = pass->exhaustive ? NULL : instance->mesh->clusters;
    draw->first_id = instance->first_primitive;
    draw->count = instance->mesh->primitive_count;
    draw->stroke = stroke_of(draw->mesh, draw->material);

    bool is_stroked = draw->mesh->primitive != RZ_TRIANGLES || draw->material->wireframe;
    if (is_stroked && (pass->product == RZ_PRODUCT_SHADOW || !(draw->stroke > 0)))
        return false;
    rz_mat4 model_view = model_view_of(pass, instance);
    set_projection(pass, &model_view, draw);
    if (!rz_find_extent(pass, draw, &draw->mesh->bounds, extent) || !choose_layer(pass, draw))
        return false;
    set_model_view(pass, &model_view, draw);
    set_look(pass, draw);
    return true;
}

const rz_draw *rz_find_draw(const rz_pass *pass, uint32_t id)
{
    const uint32_t *first_ids = pass->work->first_ids;
    size_t low = 0;
    for (size_t count = pass->pose->instance_count; count > 1; count -= count / 2)
        low = first_ids[low + count / 2] <= id ? low + count / 2 : low;
    return &pass->work->draws[low];
}
