/* Shaders that show the pipeline's own buffers rather than the scene's materials. */
#include "base/memory.h"
#include "pipeline/shading/shading.h"

/* Steps of the golden ratio round the hues keep neighbouring ids far apart. */
static vec3 color_of_object(uint32_t id)
{
    floats hue = splat((float)(id * 2654435769U >> 8) * (6.0f / (1 << 24)));
    vec3 pure = {clamp(absolute(hue - 3.0f) - 1.0f, 0, 1), clamp(2.0f - absolute(hue - 2.0f), 0, 1),
                 clamp(2.0f - absolute(hue - 4.0f), 0, 1)};
    return scale(mix3(pure, grey(splat(1)), splat(0.25f)),
                 splat(1.0f - 0.2f * (float)((id - 1) % 3)));
}

/* An exact 1 stays 1, so that a texture's far edges do not flip to black. */
INLINED floats wrapped(floats v)
{
    v = clamp(v, -0x1p30f, 0x1p30f);
    return choose(less(v, splat(0)) | less(splat(1), v), v - to_floats(floor_to_ints(v)), v);
}

INLINED floats pixels_to_edge(floats weight, floats ddx, floats ddy)
{
    return weight / square_root(max(ddx * ddx + ddy * ddy, splat(TINY)));
}

static vec3 wireframe_color(const rz_draw *draw, const rz_fragments *f)
{
    static const float face[3] = {0.06f, 0.08f, 0.12f}, line[3] = {0.85f, 0.9f, 1};
    if (draw->stroke > 0)
        return splat3(line);
    const rz_differential *b1 = &f->b1, *b2 = &f->b2;
    floats distance = min(pixels_to_edge(b1->value, b1->ddx, b1->ddy),
                          pixels_to_edge(b2->value, b2->ddx, b2->ddy));
    distance =
        min(pixels_to_edge(1.0f - b1->value - b2->value, b1->ddx + b2->ddx, b1->ddy + b2->ddy),
            distance);
    vec3 shaded = scale(splat3(face), 0.4f + 0.6f * absolute(f->normal.z));
    return mix3(splat3(line), shaded, clamp(distance + 0.1f, 0, 1));
}

static vec3 shown_color(const rz_pass *pass, const rz_draw *draw, const rz_fragments *f)
{
    switch (pass->show) {
    case RZ_SHOW_DEPTH:
        return grey(1.0f - 0.85f * clamp((-f->position.z - pass->nearest) /
                                             (pass->farthest - pass->nearest),
                                         0, 1));
    case RZ_SHOW_NORMALS:
        return add(scale(f->normal, splat(0.5f)), grey(splat(0.5f)));
    case RZ_SHOW_IDS:
        return color_of_object(draw->instance->object);
    case RZ_SHOW_UV:
        return (vec3){wrapped(f->uv[0].u.value), wrapped(f->uv[0].v.value), splat(0)};
    default:
        return wireframe_color(draw, f);
    }
}

const float *rz_overdraw_color(int count)
{
    static const float heat[][4] = {
        {0.10f, 0.15f, 0.55f, 1}, {0.10f, 0.45f, 0.85f, 1},
        {0.15f, 0.75f, 0.65f, 1}, {0.55f, 0.85f, 0.25f, 1},
        {0.95f, 0.85f, 0.15f, 1}, {0.95f, 0.55f, 0.10f, 1},
        {0.90f, 0.15f, 0.10f, 1}, {1, 1, 1, 1},
    };
    return heat[rz_min_int(count, RZ_COUNT(heat)) - 1];
}

void rz_show_buffer(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        if (pass->kind == RZ_PASS_DATA) {
            f->color = pass->target.normals ? clamp3(f->normal, -1, 1) : grey(splat(0));
            f->alpha = clamp(-f->position.z, -3e38f, 3e38f);
            continue;
        }
        vec3 color = shown_color(pass, batch->draw, f);
        f->color = clamp3(color, 0, 1);
        f->alpha = splat(1);
    }
}
