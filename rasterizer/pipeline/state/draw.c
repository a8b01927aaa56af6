/* Choosing how a pass draws each instance: its render queue, and what its shading needs. */
#include "pipeline/state/draw.h"

#include <float.h>
#include <string.h>

#include "math/elementary.h"

static bool is_stroked(const rz_instance *instance)
{
    return instance->mesh->primitive != RZ_TRIANGLES || instance->material->wireframe;
}

unsigned rz_material_layers(const rz_material *m)
{
    const float *tint = m->specular_color, *sheen = m->sheen;
    bool has_specular = m->ior != 1.5f || m->specular_strength != 1 || tint[0] != 1 ||
                        tint[1] != 1 || tint[2] != 1 || m->maps[RZ_MAP_SPECULAR_STRENGTH].texture ||
                        m->maps[RZ_MAP_SPECULAR_COLOR].texture ||
                        m->maps[RZ_MAP_GLOSSINESS].texture;
    if (m->shading != RZ_SHADING_PBR)
        return 0;
    return (has_specular ? RZ_HAS_SPECULAR : 0) | (m->clearcoat > 0 ? RZ_HAS_CLEARCOAT : 0) |
           (sheen[0] + sheen[1] + sheen[2] > 0 ? RZ_HAS_SHEEN : 0) |
           (m->transmission > 0 ? RZ_HAS_TRANSMISSION : 0) |
           (m->iridescence > 0 ? RZ_HAS_IRIDESCENCE : 0) |
           (m->anisotropy > 0 ? RZ_HAS_ANISOTROPY : 0);
}

bool rz_receives_light(const rz_instance *instance)
{
    return instance->material->shading != RZ_SHADING_UNLIT &&
           (instance->mesh->primitive == RZ_TRIANGLES || instance->mesh->normals);
}

bool rz_is_glass(const rz_instance *instance)
{
    return rz_receives_light(instance) &&
           rz_material_layers(instance->material) & RZ_HAS_TRANSMISSION;
}

bool rz_is_point_cloud(const rz_instance *instance)
{
    return instance->mesh->primitive == RZ_POINTS && !instance->mesh->normals &&
           instance->material->shading != RZ_SHADING_UNLIT;
}

rz_rgba rz_mean_of_map(const rz_map *map)
{
    const rz_texture *texture = map->texture;
    if (!texture)
        return (rz_rgba){1, 1, 1, 1};
    rz_texel t = rz_mean_texel(texture);
    return (rz_rgba){t.r, t.g, t.b, t.a} / UINT16_MAX;
}

float rz_shadow_opacity(const rz_instance *instance)
{
    const rz_material *m = instance->material;
    if (!instance->casts_shadows || is_stroked(instance))
        return 0;
    if (m->shading != RZ_SHADING_PBR || m->transmission == 0)
        return 1;
    rz_rgba color = rz_mean_of_map(&m->maps[RZ_MAP_COLOR]);
    double depth = m->thickness * rz_mean_of_map(&m->maps[RZ_MAP_THICKNESS])[1] *
                   rz_instance_unit(instance),
           passes = 0;
    for (int c = 0; c < 3; c++)
        passes += color[c] * m->color[c] / 3 *
                  (m->attenuation_distance > 0
                       ? rz_pow(m->attenuation_color[c], depth / m->attenuation_distance)
                       : 1);
    passes *= m->transmission * rz_mean_of_map(&m->maps[RZ_MAP_TRANSMISSION])[0] *
              (1 - m->metallic * rz_mean_of_map(&m->maps[RZ_MAP_METALLIC_ROUGHNESS])[2]);
    /* Even clear glass reflects some light, and a lump of it bends much away. */
    const rz_box *box = &instance->mesh->bounds;
    bool is_lump = m->thickness > 0.25 * rz_length(rz_subtract(box->high, box->low));
    return (float)(1 - passes * (is_lump ? 0.48 : 0.85));
}

/* Only a lit picture blends. Elsewhere a translucent surface is alpha-tested: it casts a shadow
 * where it is opaque enough, and has a depth, a normal and an id wherever it can be seen. */
static void choose_queue(const rz_pass *pass, rz_draw *draw)
{
    const rz_material *material = draw->material;
    draw->cutoff = material->alpha == RZ_ALPHA_MASK ? material->cutoff
                   : pass->kind == RZ_PASS_SHADOW   ? pass->least_opacity
                                                    : FLT_MIN;
    if ((material->alpha == RZ_ALPHA_OPAQUE && !rz_discards(material)) ||
        pass->show == RZ_SHOW_OVERDRAW)
        draw->queue = RZ_QUEUE_OPAQUE;
    else if (material->alpha == RZ_ALPHA_BLEND && rz_pass_is_lit(pass))
        draw->queue = RZ_QUEUE_BLENDED;
    else
        draw->queue = RZ_QUEUE_MASKED;
}

static unsigned needs_of_maps(const rz_draw *draw)
{
    const rz_shader *fragment = rz_shader_of(draw->material, RZ_STAGE_FRAGMENT);
    if (draw->material->shaders)
        return RZ_NEEDS_BARYCENTRICS |
               (fragment && fragment->plain.copies > 1 ? RZ_NEEDS_DERIVATIVES : 0);
    unsigned needs = draw->mesh->colors ? RZ_NEEDS_COLOR : 0;
    int roles = draw->layers ? RZ_MAP_ROLES : RZ_MAP_OPACITY + 1;
    for (int role = 0; role < roles; role++) {
        const rz_map *map = &draw->material->maps[role];
        if (map->texture)
            needs |=
                RZ_NEEDS_UV << map->uv_set | (rz_map_needs_level(map) ? RZ_NEEDS_DERIVATIVES : 0);
    }
    return needs;
}

static unsigned needs_of_shading(const rz_pass *pass, const rz_draw *draw)
{
    static const unsigned shown[] = {
        [RZ_SHOW_DEPTH] = RZ_NEEDS_POSITION,
        [RZ_SHOW_NORMALS] = RZ_NEEDS_NORMAL,
        [RZ_SHOW_UV] = RZ_NEEDS_UV,
        [RZ_SHOW_WIREFRAME] = RZ_NEEDS_DERIVATIVES | RZ_NEEDS_NORMAL,
        [RZ_SHOW_OVERDRAW] = 0,
    };
    if (pass->kind == RZ_PASS_DATA)
        return RZ_NEEDS_POSITION | (pass->target.normals ? RZ_NEEDS_NORMAL : 0);
    if (pass->kind == RZ_PASS_GROUND)
        return RZ_NEEDS_POSITION | RZ_NEEDS_NORMAL | RZ_NEEDS_FACE_NORMAL;
    if (pass->kind == RZ_PASS_OCCLUSION)
        return RZ_NEEDS_NORMAL | RZ_NEEDS_VIEW | pass->lights_need;
    if (!rz_pass_is_lit(pass))
        return shown[pass->show];
    if (draw->shading == RZ_SHADING_UNLIT)
        return pass->neighbours && rz_is_point_cloud(draw->instance) ? RZ_NEEDS_POSITION : 0;
    return RZ_NEEDS_NORMAL | pass->lights_need |
           (draw->layers & RZ_HAS_TRANSMISSION ? RZ_NEEDS_POSITION : 0) |
           (draw->shading == RZ_SHADING_LAMBERT ? 0 : RZ_NEEDS_VIEW);
}

static void choose_shading(const rz_pass *pass, rz_draw *draw)
{
    const rz_material *material = draw->material;
    bool faces = draw->mesh->primitive == RZ_TRIANGLES;
    draw->cull = faces && pass->kind != RZ_PASS_SHADOW ? material->cull : RZ_CULL_NONE;
    draw->shading = faces || draw->mesh->normals ? material->shading : RZ_SHADING_UNLIT;
    bool is_layered = draw->shading == RZ_SHADING_PBR && rz_pass_is_lit(pass);
    draw->layers = is_layered ? rz_material_layers(material) : 0;
    draw->needs = needs_of_maps(draw) | needs_of_shading(pass, draw);
    if (!faces || !draw->mesh->normals)
        draw->needs &= ~(unsigned)RZ_NEEDS_BULGE;
    bool has_coat_map =
        draw->layers & RZ_HAS_CLEARCOAT && material->maps[RZ_MAP_CLEARCOAT_NORMAL].texture;
    if (faces && draw->needs & RZ_NEEDS_NORMAL &&
        (material->maps[RZ_MAP_NORMAL].texture || has_coat_map || draw->layers & RZ_HAS_ANISOTROPY))
        draw->needs |= RZ_NEEDS_TANGENT;
}

static float stroke_of(const rz_mesh *mesh, const rz_material *material)
{
    if (mesh->primitive == RZ_POINTS)
        return material->point_size / 2;
    return mesh->primitive == RZ_LINES || material->wireframe ? material->line_width / 2 : 0;
}

static bool is_left_out(const rz_pass *pass, const rz_draw *draw)
{
    const rz_instance *instance = draw->instance;
    if (pass->kind == RZ_PASS_SHADOW)
        return rz_shadow_opacity(instance) < pass->least_opacity;
    /* What is seen through them needs the cache more than they do. */
    if (pass->kind == RZ_PASS_OCCLUSION && (draw->material->alpha == RZ_ALPHA_BLEND ||
                                            rz_is_glass(instance) || !rz_receives_light(instance)))
        return true;
    return is_stroked(instance) && !(draw->stroke > 0); /* they need a width to be seen */
}

/* A vertex shader's gl_Position is for the camera. A light sees the moved mesh. */
static bool has_own_clip(const rz_pass *pass, const rz_shaded *shaded)
{
    /* NOLINTBEGIN(bugprone-suspicious-memory-comparison): they are copies, or else unrelated. */
    return shaded && shaded->clip && pass->kind != RZ_PASS_SHADOW &&
           memcmp(&pass->view.view, &shaded->view->view, sizeof(rz_mat4)) == 0 &&
           memcmp(&pass->view.projection, &shaded->view->projection, sizeof(rz_mat4)) == 0;
    /* NOLINTEND(bugprone-suspicious-memory-comparison) */
}

rz_draw *rz_begin_draw(const rz_pass *pass, size_t index)
{
    const rz_instance *instance = &pass->pose->instances[index];
    rz_draw *draw = &pass->draws[index];
    draw->instance = instance;
    draw->mesh = instance->mesh;
    draw->material = instance->material;
    draw->first_id = pass->first_ids[index] = instance->first_primitive;
    draw->count = instance->mesh->primitive_count;
    draw->indices = instance->mesh->indices;
    draw->numbers = NULL;
    draw->clip =
        has_own_clip(pass, instance->shaded) ? (const float(*)[4])instance->shaded->clip : NULL;
    draw->stroke = stroke_of(draw->mesh, draw->material);
    draw->is_offset = draw->material->depth_offset != 0 && pass->kind != RZ_PASS_SHADOW;

    if (is_left_out(pass, draw)) {
        draw->count = 0;
        return NULL;
    }
    choose_queue(pass, draw);
    choose_shading(pass, draw);
    return draw;
}

float rz_size_in_eye(const rz_pass *pass, const rz_draw *draw)
{
    rz_vec3 size = rz_subtract(draw->mesh->bounds.high, draw->mesh->bounds.low);
    double length =
        rz_length(size) * rz_instance_unit(draw->instance) * rz_view_unit(&pass->view.view);
    return (float)rz_clamp(length, 1e-30, 1e30);
}

/* A binary search. */
const rz_draw *rz_find_draw(const rz_pass *pass, uint32_t id)
{
    const uint32_t *first_ids = pass->first_ids;
    size_t low = 0;
    for (size_t count = pass->pose->instance_count; count > 1; count -= count / 2)
        low = first_ids[low + count / 2] <= id ? low + count / 2 : low;
    return &pass->draws[low];
}
