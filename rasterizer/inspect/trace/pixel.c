/* trace --pixel: gathering its history, and the verdict. */
#include "inspect/trace/pixel.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/table.h"
#include "inspect/trace/answers.h"
#include "inspect/trace/depth_buffer.h"

const char *const result_names[] = {"hidden", "visible", "blended", "masked", "culled"};

typedef struct recorder {
    history h;
    size_t fragment_capacity, texture_capacity, light_capacity, blend_capacity;
    size_t textures_claimed, lights_claimed; /* the rest are for the next fragment event */
    bool has_transmission;                   /* and so is this */
    rz_transmission_event transmission;
    shader_run run; /* and this */
    rz_table by_number;
    rz_arena arena;
    bool out_of_memory;
} recorder;

static fragment *find_fragment(const recorder *r, rz_subject subject)
{
    return rz_table_find(&r->by_number, &subject.number, sizeof subject.number);
}

static void add_fragment(recorder *r, const rz_cover_event *event)
{
    history *h = &r->h;
    fragment *f = rz_arena_copy(&r->arena, &(fragment){.cover = *event}, 1, sizeof *f);
    if (f && rz_table_set(&r->by_number, &event->subject.number, sizeof event->subject.number, f) &&
        rz_grow(&h->fragments, &r->fragment_capacity, h->fragment_count + 1, sizeof(fragment *)))
        h->fragments[h->fragment_count++] = f;
    else
        r->out_of_memory = true;
}

/* Snapping can turn one piece of a fan over. A piece that is drawn speaks for the triangle. */
static void on_cover(void *context, const rz_cover_event *event)
{
    fragment *f = find_fragment(context, event->subject);
    if (!f)
        add_fragment(context, event);
    else if (f->cover.culled == event->culled)
        f->cover.covered |= event->covered;
    else if (f->cover.culled)
        f->cover = *event;
}

static void on_depth(void *context, const rz_depth_event *event)
{
    fragment *f = find_fragment(context, event->subject);
    for (int sample = 0; f && sample < RZ_MAX_SAMPLES; sample++)
        if (event->covered >> sample & 1)
            f->depths[sample] = event->depth[sample];
}

static void on_texture(void *context, const rz_texture_event *event)
{
    recorder *r = context;
    if (rz_reserve(r->h.textures, r->texture_capacity, r->h.texture_count + 1))
        r->h.textures[r->h.texture_count++] = *event;
    else
        r->out_of_memory = true;
}

static void on_light(void *context, const rz_light_event *event)
{
    recorder *r = context;
    if (rz_reserve(r->h.lights, r->light_capacity, r->h.light_count + 1))
        r->h.lights[r->h.light_count++] = *event;
    else
        r->out_of_memory = true;
}

static void on_transmission(void *context, const rz_transmission_event *event)
{
    recorder *r = context;
    r->has_transmission = true;
    r->transmission = *event;
}

static void on_step(void *context, const rz_step_event *event)
{
    recorder *r = context;
    r->out_of_memory |= !add_step(&r->run, event);
}

static bool admit_no_vertex(void *context, const rz_subject *subject)
{
    (void)context;
    (void)subject;
    return false;
}

static void keep_shading(recorder *r, fragment *f, const rz_fragment_event *event)
{
    f->is_shaded = event->use != RZ_USE_KEPT;
    f->shading = *event;
    f->textures = (span){r->textures_claimed, r->h.texture_count};
    f->lights = (span){r->lights_claimed, r->h.light_count};
    release_run(&f->run);
    f->run = r->run;
    r->run = (shader_run){0};
    f->is_glass = r->has_transmission;
    f->transmission = r->transmission;
    if (event->property_count == 0)
        return;
    f->shading.properties = rz_arena_copy(&r->arena, event->properties, event->property_count,
                                          sizeof *event->properties);
    r->out_of_memory |= !f->shading.properties;
}

static void keep_repeat(recorder *r, fragment *f, const rz_fragment_event *event)
{
    if (!f->repeats)
        f->repeats = rz_arena_allocate(&r->arena, RZ_MAX_SAMPLES, sizeof *f->repeats);
    if (f->repeats)
        f->repeats[f->repeat_count++] = *event;
    else
        r->out_of_memory = true;
}

static void on_fragment(void *context, const rz_fragment_event *event)
{
    static const outcome results[] = {[RZ_USE_OPAQUE] = RESULT_VISIBLE,
                                      [RZ_USE_BLENDED] = RESULT_BLENDED,
                                      [RZ_USE_KEPT] = RESULT_HIDDEN,
                                      [RZ_USE_MASKED] = RESULT_MASKED};
    recorder *r = context;
    fragment *f = find_fragment(r, event->subject);
    if (f) {
        if (f->result == RESULT_VISIBLE)
            keep_repeat(r, f, event);
        else
            keep_shading(r, f, event);
        f->result = results[event->use];
        f->shown |= f->result == RESULT_VISIBLE || f->result == RESULT_BLENDED ? event->samples : 0;
    }
    release_run(&r->run);
    r->has_transmission = false;
    r->textures_claimed = r->h.texture_count;
    r->lights_claimed = r->h.light_count;
}

static void on_blend(void *context, const rz_blend_event *event)
{
    recorder *r = context;
    if (rz_reserve(r->h.blends, r->blend_capacity, r->h.blend_count + 1))
        r->h.blends[r->h.blend_count++] = *event;
    else
        r->out_of_memory = true;
}

static void on_pixel(void *context, const rz_pixel_event *event)
{
    ((recorder *)context)->h.pixel = *event;
}

static int compare_fragments(const void *left, const void *right)
{
    const fragment *const *a = left, *const *b = right;
    return (*a)->cover.subject.number < (*b)->cover.subject.number ? -1 : 1;
}

static void find_hider(const tracer *t, const rz_pixel_event *pixel, fragment *f)
{
    int sample = __builtin_ctz(f->cover.covered);
    if (f->cover.culled) {
        f->result = RESULT_CULLED;
    } else if (t->frame.show == RZ_SHOW_OVERDRAW) {
        f->result = RESULT_VISIBLE;
        f->shown = f->cover.covered;
    } else if (f->result == RESULT_HIDDEN) {
        f->hider = pixel->nearest[sample];
        f->ties = pixel->depth[sample] == f->depths[sample];
    }
}

static const char *background_words(const tracer *t, const history *h)
{
    if (h->pixel.ground_shadow > 0)
        return "the ground's shadow on the background";
    bool is_sky = t->info->shows_environment && h->has_view && t->frame.show == RZ_SHOW_COLOR;
    return is_sky ? "the environment" : "the background";
}

/* What the colour is made of: the surface with the most samples, and the layers over it. */
static void reach_verdict(const tracer *t, history *h)
{
    const fragment *most = NULL;
    size_t visible = 0, layers = 0;
    unsigned shown = 0;
    for (size_t i = 0; i < h->fragment_count; i++) {
        const fragment *f = h->fragments[i];
        layers += f->result == RESULT_BLENDED;
        if (f->result != RESULT_VISIBLE)
            continue;
        visible++;
        shown |= f->shown;
        if (!most || __builtin_popcount(f->shown) > __builtin_popcount(most->shown))
            most = f;
    }
    const uint8_t *c = h->pixel.rgba;
    char under[64] = "";
    if (layers > 0)
        snprintf(under, sizeof under, ", under %zu blended layer%s", layers, plural(layers));
    bool has_gaps = most && shown + 1 != 1U << h->pixel.samples;
    const char *mixed = visible > 1   ? ", mixed with what its other samples show"
                        : has_gaps    ? ", mixed with the background"
                        : h->has_view ? ""
                                      : ", since no view covers it";
    snprintf(h->verdict, sizeof h->verdict, "#%02x%02x%02x%02x: it shows %s%s%s", c[0], c[1], c[2],
             c[3], most ? subject_label(t, most->cover.subject).text : background_words(t, h),
             mixed, under);
}

static bool watch_pixel(const tracer *t, recorder *r, rz_error *error)
{
    history *h = &r->h;
    rz_rect pixel = {h->pixel.x, h->pixel.y, 1, 1};
    h->has_view = find_top_view(t, pixel.x, pixel.y, &h->view);
    if (!h->has_view) {
        rz_frame frame = t->frame;
        frame.region = pixel;
        frame.rgba = h->pixel.rgba;
        return rz_render(t->renderer, t->scene, &frame, error);
    }
    tracer through = *t;
    through.view = h->view;
    rz_observer observer = {.context = r,
                            .cover = on_cover,
                            .depth = on_depth,
                            .texture = on_texture,
                            .light = on_light,
                            .fragment = on_fragment,
                            .blend = on_blend,
                            .pixel = on_pixel,
                            .transmission = on_transmission,
                            .step = on_step,
                            .admit_steps = admit_no_vertex};
    return watch_region(&through, pixel, observer, error) &&
           (!r->out_of_memory || rz_fail_memory(error));
}

bool trace_pixel(const tracer *t, int x, int y, FILE *out, json_t **json, rz_error *error)
{
    if (x >= t->info->width || y >= t->info->height)
        return rz_fail(error, RZ_ERROR_INPUT, "%s: pixel %d,%d is outside the %dx%d image", t->path,
                       x, y, t->info->width, t->info->height);
    recorder r = {.h.pixel = {.x = x, .y = y}};
    history *h = &r.h;
    bool ok = watch_pixel(t, &r, error);
    if (ok) {
        if (h->fragment_count > 1)
            qsort(h->fragments, h->fragment_count, sizeof(fragment *), compare_fragments);
        for (size_t i = 0; i < h->fragment_count; i++)
            find_hider(t, &h->pixel, h->fragments[i]);
        explain_depth_buffer(t, h);
        reach_verdict(t, h);
        if (json)
            *json = pixel_json(t, h);
        else
            print_pixel(out, t, h);
    }
    for (size_t i = 0; i < h->fragment_count; i++)
        release_run(&h->fragments[i]->run);
    release_run(&r.run);
    free(h->fragments);
    free(h->textures);
    free(h->lights);
    free(h->blends);
    rz_table_release(&r.by_number);
    rz_arena_release(&r.arena);
    return ok;
}
