/* Turns what the stages after the bins hold into the observer's events. */
#include "pipeline/hooks.h"

#include "pipeline/framebuffer.h"
#include "pipeline/raster/centroid.h"
#include "pipeline/shading/brdf.h"
#include "pipeline/shading/shading.h"
#include "renderer/observer/subject.h"

enum { PBR_PROPERTIES = 14, MOST_PROPERTIES = PBR_PROPERTIES + 1 };

static rz_vec3 widen(vec3 v)
{
    return (rz_vec3){v.x, v.y, v.z};
}

static void widen4(double to[4], const float from[4])
{
    for (int i = 0; i < 4; i++)
        to[i] = from[i];
}

static rz_subject subject_in(const rz_pass *pass, int32_t id)
{
    return rz_subject_of(rz_find_draw(pass, (uint32_t)id), id);
}

/* Runs the interpolation stage for a fragment that might otherwise never reach it. */
static void report_cover(const rz_framebuffer *fb, const rz_fragment *fragment)
{
    const rz_pass *pass = fb->pass;
    const rz_screen_triangle *triangle = fragment->triangle;
    int centroid = rz_centroid(triangle, &fb->fans, fragment->x, fragment->y, pass->samples);
    rz_draw draw = *rz_find_draw(pass, (uint32_t)triangle->id);
    draw.needs = RZ_NEEDS_POSITION;
    rz_shading_batch batch;
    begin_one_fragment(&batch, pass, &draw, triangle->id,
                       rz_subpixel_in(fragment->x, fragment->y, centroid));
    rz_interpolate(&batch);
    const rz_fragments *f = batch.vectors;
    rz_cover_event event = {
        .subject = rz_subject_of(&draw, triangle->id),
        .x = fragment->x,
        .y = fragment->y,
        .covered = fragment->covered,
        .culled = triangle->flags & RZ_CULLED,
        .at = {RZ_POSITION_X(centroid) / 256.0, RZ_POSITION_Y(centroid) / 256.0},
        .barycentric = {1.0 - f->b1.value - f->b2.value, f->b1.value, f->b2.value},
        .distance = -f->position.z};
    pass->observer->cover(pass->observer->context, &event);
}

static void report_culled(void *framebuffer, rz_fragment *fragment)
{
    report_cover(framebuffer, fragment);
}

void rz_observe_setup(rz_framebuffer *fb, const rz_setup *setup)
{
    const rz_observer *observer = fb->pass->observer;
    if (setup->triangle->flags & RZ_CULLED) {
        rz_rasterize_triangle(setup, fb->pass->samples, report_culled, fb);
        return;
    }
    if (!observer->edges)
        return;
    rz_edges_event event = {.subject = subject_in(fb->pass, setup->triangle->id),
                            .bounds = setup->bounds};
    for (int i = 0; i < 3; i++) {
        event.a[i] = setup->edges[i].a;
        event.b[i] = setup->edges[i].b;
        event.c[i] = setup->edges[i].c;
        event.top_left[i] = rz_is_top_left(setup->edges[i]);
    }
    observer->edges(observer->context, &event);
}

void rz_observe_depth(const rz_framebuffer *fb, const rz_fragment *fragment, unsigned passed)
{
    const rz_observer *observer = fb->pass->observer;
    if (observer->cover)
        report_cover(fb, fragment);
    if (!observer->depth)
        return;
    rz_depth_event event = {.subject = subject_in(fb->pass, fragment->triangle->id),
                            .x = fragment->x,
                            .y = fragment->y,
                            .covered = fragment->covered,
                            .passed = passed};
    for (int sample = 0; sample < fb->pass->samples; sample++) {
        event.depth[sample] = fragment->depth[sample];
        event.stored[sample] = rz_samples_at(fb, fragment->x, fragment->y)[sample].depth;
    }
    observer->depth(observer->context, &event);
}

void rz_observe_texture(const rz_shading_batch *batch, rz_map_role role, float u, float v,
                        float level, vec4 texel)
{
    const rz_observer *observer = batch->pass->observer;
    const rz_fragments *f = batch->vectors;
    if (observer->texture)
        observer->texture(observer->context,
                          &(rz_texture_event){rz_subject_of(batch->draw, f->id),
                                              f->x >> RZ_SUBPIXEL_BITS,
                                              f->y >> RZ_SUBPIXEL_BITS,
                                              rz_map_roles[role].name,
                                              batch->draw->material->maps[role].texture->name,
                                              {u, v},
                                              level,
                                              {texel.x, texel.y, texel.z, texel.w}});
}

void rz_observe_light(const rz_shading_batch *batch, const rz_eye_light *light,
                      const rz_light_terms *terms)
{
    const rz_pass *pass = batch->pass;
    const rz_fragments *f = batch->vectors;
    const rz_reflection *r = terms->reflection;
    if (!pass->observer->light)
        return;
    rz_light_event event = {.subject = rz_subject_of(batch->draw, f->id),
                            .x = f->x >> RZ_SUBPIXEL_BITS,
                            .y = f->y >> RZ_SUBPIXEL_BITS,
                            .index = (size_t)(light - pass->lights),
                            .type = rz_light_type_names[light->type],
                            .to_light = widen(terms->to_light),
                            .cosine = terms->cosine,
                            .reach = terms->attenuation,
                            .unshadowed = terms->visibility,
                            .diffuse = widen(multiply(r->diffuse, terms->energy)),
                            .specular = widen(multiply(r->specular, terms->energy)),
                            .transmitted = widen(multiply(r->transmitted, terms->energy)),
                            .sheen = widen(multiply(r->sheen, terms->energy)),
                            .clearcoat = widen(multiply(r->clearcoat, terms->energy)),
                            .mirror_unshadowed =
                                light->occlusions ? terms->mirror_visibility : terms->visibility,
                            .bounced = light->occlusions ? widen(terms->bounced) : (rz_vec3){0}};
    pass->observer->light(pass->observer->context, &event);
}

void rz_observe_transmission(const rz_shading_batch *batch, vec3 place, vec3 seen, vec3 passes)
{
    const rz_observer *observer = batch->pass->observer;
    const rz_fragments *f = batch->vectors;
    rz_rect port = batch->pass->view.viewport;
    if (!observer->transmission)
        return;
    rz_transmission_event event = {
        .subject = rz_subject_of(batch->draw, f->id),
        .x = f->x >> RZ_SUBPIXEL_BITS,
        .y = f->y >> RZ_SUBPIXEL_BITS,
        .refracted = widen(batch->layers->refracted),
        .pixel = {port.x + (double)place.x * port.width, port.y + (double)place.y * port.height},
        .level = place.z,
        .seen = widen(seen),
        .transmittance = widen(passes),
        .background = widen(batch->layers->see_through)};
    observer->transmission(observer->context, &event);
}

/* The stage keeps no factor, so it is run again on a white copy of the point. */
static rz_surface_value find_eye_dome(const rz_shading_batch *batch)
{
    rz_shading_batch copy = *batch;
    copy.vectors[0].base = grey(1);
    rz_shade_point_cloud(&copy);
    return (rz_surface_value){"eye_dome", 1, {copy.vectors[0].base.x}};
}

/* Returns how many there are. */
static size_t list_properties(const rz_shading_batch *batch, rz_surface_value *list)
{
    const rz_fragments *f = batch->vectors;
    const rz_layers *l = batch->layers;
    const struct {
        const char *name;
        const float *value;
        int count;
        unsigned layer; /* 0 for the base */
    } rows[PBR_PROPERTIES] = {
        {"metallic", &f->metallic, 1, 0},
        {"roughness", &f->roughness, 1, 0},
        {"specular_strength", &l->f90, 1, RZ_HAS_SPECULAR},
        {"f0", &l->f0.x, 3, RZ_HAS_SPECULAR},
        {"clearcoat", &l->clearcoat, 1, RZ_HAS_CLEARCOAT},
        {"clearcoat_roughness", &l->clearcoat_roughness, 1, RZ_HAS_CLEARCOAT},
        {"sheen", &l->sheen.x, 3, RZ_HAS_SHEEN},
        {"sheen_roughness", &l->sheen_roughness, 1, RZ_HAS_SHEEN},
        {"transmission", &l->transmission, 1, RZ_HAS_TRANSMISSION},
        {"thickness", &l->thickness, 1, RZ_HAS_TRANSMISSION},
        {"iridescence", &l->iridescence, 1, RZ_HAS_IRIDESCENCE},
        {"film", &l->film.x, 3, RZ_HAS_IRIDESCENCE},
        {"anisotropy", &l->anisotropy, 1, RZ_HAS_ANISOTROPY},
        {"grain", &l->grain.x, 3, RZ_HAS_ANISOTROPY},
    };
    size_t count = 0;
    if (batch->pass->neighbours && rz_is_point_cloud(batch->draw->instance))
        list[count++] = find_eye_dome(batch);
    for (size_t i = 0; batch->draw->shading == RZ_SHADING_PBR && i < PBR_PROPERTIES; i++) {
        if (rows[i].layer & ~batch->draw->layers)
            continue;
        list[count] = (rz_surface_value){rows[i].name, rows[i].count, {0}};
        for (int c = 0; c < rows[i].count; c++)
            list[count].value[c] = rows[i].value[c];
        count++;
    }
    return count;
}

static void describe_shading(const rz_shading_batch *batch, rz_fragment_event *event)
{
    const rz_fragments *f = batch->vectors;
    if (batch->draw->needs & RZ_NEEDS_NORMAL)
        event->normal = widen(f->normal);
    if (rz_pass_is_lit(batch->pass) && batch->draw->material->shading != RZ_SHADING_UNLIT)
        event->emissive = widen(f->emissive);
    widen4(event->color, (float[]){f->color.x, f->color.y, f->color.z, f->alpha});
}

void rz_observe_fragment(const rz_shading_batch *batch, unsigned samples, rz_use use)
{
    const rz_pass *pass = batch->pass;
    const rz_fragments *f = batch->vectors;
    if (!pass->observer->fragment)
        return;
    rz_fragment_event event = {.subject = rz_subject_of(batch->draw, f->id),
                               .x = f->x >> RZ_SUBPIXEL_BITS,
                               .y = f->y >> RZ_SUBPIXEL_BITS,
                               .samples = samples,
                               .use = use,
                               .shading = batch->draw->material->shaders
                                              ? "shader"
                                              : rz_shading_names[batch->draw->shading]};
    bool is_shaded = use == RZ_USE_OPAQUE || use == RZ_USE_BLENDED;
    if (batch->draw->needs & RZ_NEEDS_UV)
        memcpy(event.uv, (double[]){f->uv[0].u.value, f->uv[0].v.value}, sizeof event.uv);
    if (rz_pass_is_lit(pass) || !is_shaded)
        widen4(event.base, (float[]){f->base.x, f->base.y, f->base.z, f->alpha});
    if (is_shaded)
        describe_shading(batch, &event);
    rz_surface_value properties[MOST_PROPERTIES];
    event.properties = properties;
    event.property_count =
        is_shaded && rz_pass_is_lit(pass) ? list_properties(batch, properties) : 0;
    event.at[0] = (f->x & (RZ_SUBPIXELS - 1)) / (double)RZ_SUBPIXELS;
    event.at[1] = (f->y & (RZ_SUBPIXELS - 1)) / (double)RZ_SUBPIXELS;
    pass->observer->fragment(pass->observer->context, &event);
}

void rz_observe_opaque(const rz_shading_batch *batch, const rz_sample *pixel, int sample)
{
    unsigned samples = 1U << sample;
    for (int i = 0; i < batch->pass->samples && !rz_pass_shades_samples(batch->pass); i++)
        samples |= (unsigned)(pixel[i].id == batch->vectors->id) << i;
    rz_observe_fragment(batch, samples, RZ_USE_OPAQUE);
}

void rz_observe_blend(const rz_pass *pass, int32_t id, int x, int y, int sample,
                      const float over[4], const float under[4], const float result[4])
{
    if (!pass->observer->blend)
        return;
    rz_blend_event event = {.subject = subject_in(pass, id), .x = x, .y = y, .sample = sample};
    widen4(event.under, under);
    widen4(event.over, over);
    widen4(event.result, result);
    pass->observer->blend(pass->observer->context, &event);
}

void rz_observe_pixel(const rz_framebuffer *fb, int x, int y, int32_t bytes)
{
    const rz_pass *pass = fb->pass;
    if (!pass->observer->pixel)
        return;
    const rz_sample *pixel = rz_samples_at(fb, x, y);
    rz_pixel_event event = {.x = x, .y = y, .samples = pass->samples};
    for (int sample = 0; sample < pass->samples; sample++) {
        if (pixel[sample].id != RZ_NO_ID)
            event.nearest[sample] = subject_in(pass, pixel[sample].id);
        event.depth[sample] = pixel[sample].depth;
        widen4(event.sample_colors[sample], fb->colors[rz_slot_at(fb, x) + sample]);
    }
    memcpy(event.rgba, &bytes, sizeof event.rgba);
    vec4 background = rz_shade_background(pass, x, y);
    widen4(event.background, (float[]){background.x, background.y, background.z, background.w});
    rz_pass clear = {.view = pass->view, .ground = pass->ground};
    event.ground_shadow = rz_shade_background(&clear, x, y).w;
    pass->observer->pixel(pass->observer->context, &event);
}
