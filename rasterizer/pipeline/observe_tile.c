/* Turns what the tile stages hold into the observer's events. */
#include "pipeline/observe.h"

#include "pipeline/zbuffer.h"

static rz_vec3 widen(vec3 v)
{
    return (rz_vec3){v.x, v.y, v.z};
}

static int image_x(const rz_tile *tile, int place)
{
    return tile->pixels.x + RZ_PIXEL_X(RZ_PLACE_AT(place));
}

static int image_y(const rz_tile *tile, int place)
{
    return tile->pixels.y + RZ_PIXEL_Y(RZ_PLACE_AT(place));
}

static bool is_in_area(const rz_tile *tile, int at)
{
    return RZ_PIXEL_X(at) < tile->pixels.width && RZ_PIXEL_Y(at) < tile->pixels.height;
}

static const rz_draw *draw_of(const rz_tile *tile, const rz_setup *setup)
{
    return rz_find_draw(tile->pass, (uint32_t)setup->id);
}

void rz_observe_edges(const rz_tile *tile, const rz_setup *setup)
{
    const rz_observer *observer = tile->pass->observer;
    if (!observer->edges || setup->flags & RZ_CULLED)
        return;
    const rz_screen_triangle *t = setup->triangles;
    rz_edges_event event = {.subject = rz_subject_of(draw_of(tile, setup), t->id),
                            .bounds = {tile->pixels.x + setup->left, tile->pixels.y + setup->top,
                                       setup->right - setup->left + 1,
                                       setup->bottom - setup->top + 1}};
    for (int i = 0; i < 3; i++) {
        rz_edge e = rz_edge_opposite(t, i);
        event.a[i] = e.a;
        event.b[i] = e.b;
        event.c[i] = e.c;
        event.top_left[i] = RZ_IS_TOP_LEFT(e.a, e.b);
    }
    observer->edges(observer->context, &event);
}

static void report_depth(const rz_tile *tile, const rz_draw *draw, const rz_coverage *coverage,
                         unsigned covered)
{
    rz_depth_event event = {.subject = rz_subject_of(draw, coverage->id),
                            .x = image_x(tile, coverage->at),
                            .y = image_y(tile, coverage->at),
                            .covered = covered};
    for (int sample = 0; sample < tile->samples; sample++) {
        int slot = sample * RZ_PLANE + coverage->at;
        event.depth[sample] = coverage->depth[sample];
        event.stored[sample] = tile->z.depth[slot];
        event.passed |=
            covered & (unsigned)is_nearer(&tile->z, slot, event.depth[sample], coverage->id)
                          << sample;
    }
    tile->pass->observer->depth(tile->pass->observer->context, &event);
}

/* Runs the interpolation stage for a fragment that might otherwise never reach it. */
static void report_cover(const rz_tile *tile, const rz_setup *setup, const rz_coverage *coverage,
                         unsigned covered)
{
    rz_draw draw = *draw_of(tile, setup);
    draw.needs = RZ_NEEDS_POSITION;
    int spot = coverage->spot;
    rz_shading_batch batch = {
        .tile = tile,
        .draw = &draw,
        .filled = 1,
        .vectors = {{.id = coverage->id, .place = RZ_PLACE(coverage->at, spot, 1)}}};
    rz_interpolate(&batch);
    const rz_fragments *f = batch.vectors;
    rz_cover_event event = {
        .subject = rz_subject_of(&draw, coverage->id),
        .x = image_x(tile, coverage->at),
        .y = image_y(tile, coverage->at),
        .covered = covered,
        .culled = setup->flags & RZ_CULLED,
        .at = {RZ_SPOT_X(spot) / 256.0, RZ_SPOT_Y(spot) / 256.0},
        .barycentric = {1.0 - f->b1.value - f->b2.value, f->b1.value, f->b2.value},
        .distance = -f->position.z};
    tile->pass->observer->cover(tile->pass->observer->context, &event);
}

bool rz_observe_coverage(const rz_tile *tile, const rz_setup *setup, const rz_coverage *coverage)
{
    const rz_observer *observer = tile->pass->observer;
    bool culled = setup->flags & RZ_CULLED;
    unsigned covered = 0;
    for (int sample = 0; sample < tile->samples; sample++)
        covered |= (unsigned)coverage->covered[sample] << sample;
    if (covered == 0 || !is_in_area(tile, coverage->at))
        return culled;
    if (observer->cover)
        report_cover(tile, setup, coverage, covered);
    if (observer->depth && !culled)
        report_depth(tile, draw_of(tile, setup), coverage, covered);
    return culled;
}

void rz_observe_texture(const rz_shading_batch *batch, rz_map_role role, float u, float v,
                        float level, quad texel)
{
    static const char *const roles[] = {"color",     "metallic-roughness", "normal",
                                        "occlusion", "emissive",           "opacity"};
    const rz_observer *observer = batch->tile->pass->observer;
    const rz_fragments *f = batch->vectors;
    if (observer->texture)
        observer->texture(observer->context,
                          &(rz_texture_event){rz_subject_of(batch->draw, f->id),
                                              image_x(batch->tile, f->place),
                                              image_y(batch->tile, f->place),
                                              roles[role],
                                              batch->draw->material->maps[role].texture->name,
                                              {u, v},
                                              level,
                                              {texel.x, texel.y, texel.z, texel.w}});
}

void rz_observe_light(const rz_shading_batch *batch, const rz_eye_light *light,
                      const rz_light_terms *terms)
{
    static const char *const types[] = {"ambient", "directional", "point", "spot", "environment"};
    const rz_pass *pass = batch->tile->pass;
    const rz_fragments *f = batch->vectors;
    if (pass->observer->light)
        pass->observer->light(
            pass->observer->context,
            &(rz_light_event){rz_subject_of(batch->draw, f->id), image_x(batch->tile, f->place),
                              image_y(batch->tile, f->place), (size_t)(light - pass->lights),
                              types[light->type], widen(terms->to_light), terms->cosine,
                              terms->reach, terms->unshadowed, widen(terms->diffuse),
                              widen(terms->specular)});
}

static unsigned samples_of(const rz_tile *tile, const rz_fragments *f, rz_use use)
{
    if (use != RZ_USE_OPAQUE)
        return (unsigned)RZ_PLACE_SAMPLES(f->place);
    unsigned samples = 0;
    for (int sample = 0; sample < tile->samples; sample++)
        samples |= (unsigned)(tile->z.ids[sample * RZ_PLANE + RZ_PLACE_AT(f->place)] == f->id)
                   << sample;
    return samples;
}

static void describe_shading(const rz_shading_batch *batch, rz_fragment_event *event)
{
    const rz_fragments *f = batch->vectors;
    const float *emissive = batch->draw->material->emissive;
    if (batch->draw->needs & RZ_NEEDS_NORMAL)
        event->normal = widen(f->normal);
    if (batch->draw->material->shading != RZ_SHADING_UNLIT)
        event->emissive = (rz_vec3){emissive[0], emissive[1], emissive[2]};
    memcpy(event->color, (double[]){f->color.x, f->color.y, f->color.z, f->alpha},
           sizeof event->color);
}

void rz_observe_fragment(const rz_shading_batch *batch, rz_use use)
{
    static const char *const shadings[] = {"phong", "unlit", "lambert", "pbr"};
    const rz_pass *pass = batch->tile->pass;
    const rz_fragments *f = batch->vectors;
    if (!pass->observer->fragment)
        return;
    rz_fragment_event event = {.subject = rz_subject_of(batch->draw, f->id),
                               .x = image_x(batch->tile, f->place),
                               .y = image_y(batch->tile, f->place),
                               .samples = samples_of(batch->tile, f, use),
                               .use = use,
                               .shading = shadings[batch->draw->shading]};
    bool is_shaded = use == RZ_USE_OPAQUE || use == RZ_USE_BLENDED;
    if (batch->draw->needs & RZ_NEEDS_UV)
        memcpy(event.uv, (double[]){f->uv[0].u.value, f->uv[0].v.value}, sizeof event.uv);
    if (rz_pass_is_lit(pass) || !is_shaded)
        memcpy(event.base, (double[]){f->base.x, f->base.y, f->base.z, f->alpha},
               sizeof event.base);
    if (is_shaded)
        describe_shading(batch, &event);
    pass->observer->fragment(pass->observer->context, &event);
}

static void read_sample(const rz_tile *tile, int sample, int at, double color[4])
{
    for (int channel = 0; channel < 4; channel++) {
        if (channel == tile->channels || tile->stored[at] == RZ_STORED_NONE)
            color[channel] = tile->pass->background[channel];
        else
            color[channel] =
                color_plane(tile, tile->stored[at] == RZ_STORED_ALL ? sample : 0, channel)[at];
    }
}

void rz_observe_blend(const rz_tile *tile, int32_t id, int sample, int at, const float over[4],
                      const float under[4])
{
    const rz_observer *observer = tile->pass->observer;
    if (!observer->blend)
        return;
    rz_blend_event event = {.subject = rz_subject_of(rz_find_draw(tile->pass, (uint32_t)id), id),
                            .x = image_x(tile, at),
                            .y = image_y(tile, at),
                            .sample = sample,
                            .under = {under[0], under[1], under[2], under[3]},
                            .over = {over[0], over[1], over[2], over[3]}};
    read_sample(tile, sample, at, event.result);
    observer->blend(observer->context, &event);
}

void rz_observe_pixel(const rz_tile *tile, int at, int32_t bytes)
{
    const rz_pass *pass = tile->pass;
    if (!pass->observer->pixel || !is_in_area(tile, at))
        return;
    rz_pixel_event event = {
        .x = image_x(tile, at), .y = image_y(tile, at), .samples = tile->samples};
    for (int sample = 0; sample < tile->samples; sample++) {
        int32_t id = tile->z.ids[sample * RZ_PLANE + at];
        if (id != RZ_NO_ID && pass->show != RZ_SHOW_OVERDRAW)
            event.nearest[sample] = rz_subject_of(rz_find_draw(pass, (uint32_t)id), id);
        event.depth[sample] = tile->z.depth[sample * RZ_PLANE + at];
        read_sample(tile, sample, at, event.sample_colors[sample]);
    }
    memcpy(event.rgba, &bytes, sizeof event.rgba);
    pass->observer->pixel(pass->observer->context, &event);
}
