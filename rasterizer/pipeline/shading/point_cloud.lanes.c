/* Points without normals cannot be lit, and would make a flat silhouette. So each is darkened by
 * how much nearer its neighbours on the screen are: the eye-dome lighting of Boucheny, "Interactive
 * Scientific Visualization of Large Datasets", 2009. An earlier pass has drawn their depths. */
#include "base/memory.h"
#include "pipeline/shading/shading.h"

/* Those above and to the left count for more, as if the light came from there. */
static const struct {
    float x, y, weight;
} neighbours[] = {{-1, 0, 1.3f}, {-0.7f, -0.7f, 1.8f}, {0, -1, 1.6f}, {0.7f, -0.7f, 1.0f},
                  {1, 0, 0.6f},  {0.7f, 0.7f, 0.4f},   {0, 1, 0.5f},  {-0.7f, 0.7f, 0.8f}};

INLINED floats depth_near(const rz_target *depths, const rz_fragments *f, float dx, float dy)
{
    rz_rect r = depths->region;
    ints x = (f->x >> RZ_SUBPIXEL_BITS) + round_to_ints(splat(dx)) - r.x;
    ints y = (f->y >> RZ_SUBPIXEL_BITS) + round_to_ints(splat(dy)) - r.y;
    x = min_ints(max_ints(x, splat_int(0)), splat_int(r.width - 1));
    y = min_ints(max_ints(y, splat_int(0)), splat_int(r.height - 1));
    return gather_at(depths->depths, sizeof(float), y * r.width + x).x;
}

void rz_shade_point_cloud(rz_shading_batch *batch)
{
    const rz_pass *pass = batch->pass;
    float to_clip[4][4], reach = rz_neighbour_reach(batch->draw->material);
    rz_narrow_rows(&pass->volume.to_clip, 4, to_clip);
    /* A rise in depth, times this and w, is a slope towards the eye. */
    floats to_slope =
        absolute(splat(to_clip[1][1] * (float)pass->view.viewport.height / (2 * reach)));
    for (int v = 0; v < batch->count; v++) {
        rz_fragments *f = &batch->vectors[v];
        vec4 clip = project(to_clip, f->position);
        floats hidden = splat(0);
        for (size_t i = 0; i < RZ_COUNT(neighbours); i++) {
            floats rise =
                depth_near(pass->neighbours, f, neighbours[i].x * reach, neighbours[i].y * reach) -
                clip.z / clip.w;
            floats slope = clamp(rise * clip.w * to_slope, 0, 1e6f);
            hidden += neighbours[i].weight * slope / (slope + 1.5f);
        }
        f->base = scale(f->base, 1.2f * exponential2(-0.55f * hidden));
    }
}
