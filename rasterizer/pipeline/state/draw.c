/* Choosing how a pass draws each instance: its render queue, and what its shading needs. */
#include "pipeline/state/draw.h"

#include <float.h>

/* Only a lit picture blends. Elsewhere a translucent surface is alpha-tested: it casts a shadow
 * where it is at least half opaque, and has a depth, a normal and an id wherever it can be seen. */
static void choose_queue(const rz_pass *pass, rz_draw *draw)
{
    const rz_material *material = draw->material;
    draw->cutoff = material->alpha == RZ_ALPHA_MASK ? material->cutoff
                   : pass->kind == RZ_PASS_SHADOW   ? 0.5f
                                                    : FLT_MIN;
    if (material->alpha == RZ_ALPHA_OPAQUE || pass->show == RZ_SHOW_OVERDRAW)
        draw->queue = RZ_QUEUE_OPAQUE;
    else if (material->alpha == RZ_ALPHA_BLEND && rz_pass_is_lit(pass))
        draw->queue = RZ_QUEUE_BLENDED;
    else
        draw->queue = RZ_QUEUE_MASKED;
}

static unsigned needs_of_maps(const rz_draw *draw)
{
    unsigned needs = draw->mesh->colors ? RZ_NEEDS_COLOR : 0;
    for (int role = 0; role < RZ_MAP_ROLES; role++) {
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
        return RZ_NEEDS_POSITION | RZ_NEEDS_NORMAL;
    if (!rz_pass_is_lit(pass))
        return shown[pass->show];
    if (draw->shading == RZ_SHADING_UNLIT)
        return 0;
    return RZ_NEEDS_NORMAL | pass->lights_need |
           (draw->shading == RZ_SHADING_LAMBERT ? 0 : RZ_NEEDS_VIEW);
}

static void choose_shading(const rz_pass *pass, rz_draw *draw)
{
    const rz_material *material = draw->material;
    bool faces = draw->mesh->primitive == RZ_TRIANGLES;
    draw->cull = faces && pass->kind != RZ_PASS_SHADOW ? material->cull : RZ_CULL_NONE;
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
    draw->stroke = stroke_of(draw->mesh, draw->material);

    /* Lines and points cast no shadows, and need a width to be seen. */
    bool is_stroked = draw->mesh->primitive != RZ_TRIANGLES || draw->material->wireframe;
    if (is_stroked && (pass->kind == RZ_PASS_SHADOW || !(draw->stroke > 0))) {
        draw->count = 0;
        return NULL;
    }
    choose_queue(pass, draw);
    choose_shading(pass, draw);
    return draw;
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
