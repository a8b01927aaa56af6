/* trace --pixel --json */
#include "inspect/trace/pixel.h"

static json_t *samples_json(unsigned bits)
{
    json_t *samples = json_array();
    for (; bits; bits &= bits - 1)
        samples = append_json(samples, json_integer(__builtin_ctz(bits)));
    return samples;
}

static json_t *texture_json(const rz_texture_event *e)
{
    return json_pack("{ss so so so so}", "role", e->role, "name", text_json(e->name), "uv",
                     numbers_json(e->uv, 2), "level", number_json(e->level), "value",
                     numbers_json(e->value, 4));
}

static json_t *light_json(const rz_light_event *e)
{
    return json_pack("{sI ss so so so so so so so so so so so}", "index", (json_int_t)e->index,
                     "type", e->type, "to_light", vec3_json(e->to_light), "cosine",
                     number_json(e->cosine), "reach", number_json(e->reach), "unshadowed",
                     number_json(e->unshadowed), "diffuse", vec3_json(e->diffuse), "specular",
                     vec3_json(e->specular), "transmitted", vec3_json(e->transmitted), "sheen",
                     vec3_json(e->sheen), "clearcoat", vec3_json(e->clearcoat), "mirror_unshadowed",
                     number_json(e->mirror_unshadowed), "bounced", vec3_json(e->bounced));
}

static json_t *properties_json(const rz_fragment_event *e)
{
    json_t *properties = json_object();
    for (size_t i = 0; i < e->property_count; i++) {
        const rz_surface_value *p = &e->properties[i];
        json_t *value = p->count == 1 ? number_json(p->value[0]) : numbers_json(p->value, 3);
        properties = merge_json(properties, json_pack("{so}", p->name, value));
    }
    return properties;
}

static json_t *transmission_json(const rz_transmission_event *e)
{
    return json_pack("{so so so so so so}", "refracted", vec3_json(e->refracted), "pixel",
                     numbers_json(e->pixel, 2), "level", number_json(e->level), "seen",
                     vec3_json(e->seen), "transmittance", vec3_json(e->transmittance), "background",
                     vec3_json(e->background));
}

static json_t *repeats_json(const fragment *f)
{
    json_t *repeats = json_array();
    for (size_t i = 0; i < f->repeat_count; i++) {
        const rz_fragment_event *e = &f->repeats[i];
        repeats = append_json(repeats, json_pack("{si so so}", "sample", __builtin_ctz(e->samples),
                                                 "at", numbers_json(e->at, 2), "color",
                                                 numbers_json(e->color, 4)));
    }
    return repeats;
}

static json_t *shading_json(const history *h, const fragment *f)
{
    if (!f->is_shaded)
        return json_null();
    const rz_fragment_event *e = &f->shading;
    json_t *textures = json_array(), *lights = json_array();
    for (size_t i = f->textures.first; i < f->textures.end; i++)
        textures = append_json(textures, texture_json(&h->textures[i]));
    for (size_t i = f->lights.first; i < f->lights.end; i++)
        lights = append_json(lights, light_json(&h->lights[i]));
    json_t *shading = json_pack(
        "{ss so so so so so so so so so so so}", "model", e->shading, "uv", numbers_json(e->uv, 2),
        "textures", textures, "base", numbers_json(e->base, 4), "normal", vec3_json(e->normal),
        "emissive", vec3_json(e->emissive), "lights", lights, "color",
        e->use == RZ_USE_MASKED ? json_null() : numbers_json(e->color, 4), "at",
        numbers_json(e->at, 2), "properties", properties_json(e), "transmission",
        f->is_glass ? transmission_json(&f->transmission) : json_null(), "other_samples",
        repeats_json(f));
    return strcmp(e->shading, "shader") == 0 ? merge_json(shading, run_json(&f->run)) : shading;
}

static json_t *fragment_json(const tracer *t, const history *h, const fragment *f)
{
    const rz_cover_event *e = &f->cover;
    return merge_json(subject_json(t, e->subject),
                      json_pack("{so so so so so ss so sb so}", "depth", number_json(e->distance),
                                "barycentric", numbers_json(e->barycentric, 3), "at",
                                numbers_json(e->at, 2), "covered", samples_json(e->covered), "seen",
                                samples_json(f->shown), "result", result_names[f->result],
                                "hidden_by", subject_json(t, f->hider), "tie", f->ties, "shading",
                                shading_json(h, f)));
}

static json_t *blend_json(const tracer *t, const rz_blend_event *e)
{
    return merge_json(subject_json(t, e->subject),
                      json_pack("{si so so so}", "sample", e->sample, "under",
                                numbers_json(e->under, 4), "over", numbers_json(e->over, 4),
                                "result", numbers_json(e->result, 4)));
}

json_t *pixel_json(const tracer *t, const history *h)
{
    const rz_pixel_event *p = &h->pixel;
    json_t *fragments = json_array(), *blending = json_array(), *samples = json_array();
    for (size_t i = 0; i < h->fragment_count; i++)
        fragments = append_json(fragments, fragment_json(t, h, h->fragments[i]));
    for (size_t i = 0; i < h->blend_count; i++)
        blending = append_json(blending, blend_json(t, &h->blends[i]));
    for (int i = 0; i < p->samples; i++)
        samples =
            append_json(samples, json_pack("{so so}", "nearest", subject_json(t, p->nearest[i]),
                                           "color", numbers_json(p->sample_colors[i], 4)));
    return json_pack(
        "{s[ii] so so so so s[iiii] so so so so}", "pixel", p->x, p->y, "viewport",
        h->has_view ? json_integer((json_int_t)h->view) : json_null(), "fragments", fragments,
        "blending", blending, "samples", samples, "color", p->rgba[0], p->rgba[1], p->rgba[2],
        p->rgba[3], "background", h->has_view ? numbers_json(p->background, 4) : json_null(),
        "ground_shadow", number_json(p->ground_shadow), "wrong_order",
        h->lesson[0] ? text_json(h->lesson) : json_null(), "verdict", text_json(h->verdict));
}
