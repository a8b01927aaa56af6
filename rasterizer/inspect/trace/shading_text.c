/* How one fragment of trace --pixel got its colour, for people. */
#include <string.h>

#include "inspect/trace/pixel.h"
#include "math/vector.h"

static void print_texture(FILE *out, const rz_texture_event *e)
{
    fprintf(out, "  The %s texture ", e->role);
    print_name(out, e->name);
    fprintf(out, " at (%g, %g) from its top left, mip level %.3g\n", e->uv[0], e->uv[1], e->level);
    print_row(out, "texel", e->value, 4, NULL);
}

static void print_if_any(FILE *out, const char *name, rz_vec3 value, const char *remark)
{
    if (rz_length(value) > 0)
        print_vec3_row(out, name, value, remark);
}

static void print_property(FILE *out, const rz_surface_value *property)
{
    static const char *const meanings[][2] = {
        {"f0", "f0: what a dielectric reflects head on"},
        {"film", "film: what the iridescent film reflects"},
        {"grain", "grain: the direction of anisotropy"},
        {"eye_dome", "eye_dome: in the base; less where neighbouring points are nearer"}};
    const char *remark = property->name;
    for (size_t i = 0; i < sizeof meanings / sizeof *meanings; i++)
        if (strcmp(property->name, meanings[i][0]) == 0)
            remark = meanings[i][1];
    print_row(out, "", property->value, (size_t)property->count, remark);
}

static void print_what_arrives(FILE *out, const rz_light_event *e, bool is_direct)
{
    if (is_direct && e->cosine <= 0)
        fputs(", so it is behind the base and adds only through glass or a coat", out);
    if (e->reach != 1)
        fprintf(out, "; distance and cone leave %.4g of it", e->reach);
    if (e->unshadowed != 1)
        fprintf(out, "; %s leaves %.4g of it", is_direct ? "shadow" : "occlusion", e->unshadowed);
    if (e->mirror_unshadowed != e->unshadowed && rz_length(e->specular) > 0)
        fprintf(out, "; about the mirror direction %.4g is open", e->mirror_unshadowed);
    fputc('\n', out);
}

static void print_light(FILE *out, const rz_light_event *e)
{
    bool is_direct = rz_length(e->to_light) > 0;
    fprintf(out, "  Light %zu, %s", e->index, e->type);
    if (is_direct)
        fprintf(out, ": N.L = %.4g", e->cosine + 0.0);
    if (is_direct && e->cosine <= 0 && light_added(e) == 0) {
        fputs(", so it is behind the surface and adds nothing\n", out);
        return;
    }
    print_what_arrives(out, e, is_direct);
    print_if_any(out, "L", e->to_light, "towards the light");
    if (e->unshadowed < 1 || e->mirror_unshadowed < 1)
        print_if_any(out, "bounce", e->bounced, "comes from what blocks it; it is in the terms");
    print_vec3_row(out, "+", e->diffuse, "diffuse");
    print_if_any(out, "+", e->specular, "specular");
    print_if_any(out, "+", e->transmitted, "transmitted");
    print_if_any(out, "+", e->sheen, "sheen");
    print_if_any(out, "+", e->clearcoat, "clearcoat");
}

static void print_transmission(FILE *out, const rz_transmission_event *e)
{
    rz_vec3 seen = e->seen, passes = e->transmittance;
    fprintf(out, "  Through the glass: the ray comes out at pixel (%.1f, %.1f), blur level %.3g\n",
            e->pixel[0], e->pixel[1], e->level);
    print_vec3_row(out, "T", e->refracted, "the refracted ray");
    print_vec3_row(out, "seen", seen, "the light from behind");
    print_vec3_row(out, "passes", passes, "the transmittance");
    print_vec3_row(out, "+", (rz_vec3){seen.x * passes.x, seen.y * passes.y, seen.z * passes.z},
                   "seen * passes");
    print_if_any(out, "clear", e->background, "the background's share, added after tone mapping");
}

static void print_repeats(FILE *out, const fragment *f)
{
    if (f->repeat_count > 0)
        fprintf(out, "  That was sample %d. At `quality: best` the others are shaded likewise:\n",
                __builtin_ctz(f->shading.samples));
    for (size_t i = 0; i < f->repeat_count; i++) {
        const rz_fragment_event *e = &f->repeats[i];
        char place[64];
        snprintf(place, sizeof place, "sample %d, at (%g, %g)", __builtin_ctz(e->samples), e->at[0],
                 e->at[1]);
        print_row(out, "color", e->color, 4, place);
    }
}

void print_shading(FILE *out, const tracer *t, const history *h, const fragment *f)
{
    const rz_fragment_event *e = &f->shading;
    bool masked = e->use == RZ_USE_MASKED, is_buffer = t->frame.show != RZ_SHOW_COLOR;
    fprintf(out, "\n%s %s at (%g, %g) in the pixel: %s, in linear light\n",
            masked ? "Mask" : "Shade", subject_label(t, e->subject).text, e->at[0], e->at[1],
            is_buffer ? "for --show" : e->shading);
    if (f->textures.first < f->textures.end)
        print_row(out, "uv", e->uv, 2, "as the mesh has it");
    for (size_t i = f->textures.first; i < f->textures.end; i++)
        print_texture(out, &h->textures[i]);
    print_run(out, &f->run);
    /* A shader's steps say it all. A discarded fragment's alpha is below 0. */
    if (masked ? e->base[3] >= 0 : !is_buffer && f->run.count == 0)
        print_row(out, "base", e->base, 4,
                  masked ? "its alpha is below the cutoff" : "color * vertex colour * texture");
    for (size_t i = 0; i < e->property_count; i++)
        print_property(out, &e->properties[i]);
    print_if_any(out, "N", e->normal, "the normal, in eye space");
    print_if_any(out, "+", e->emissive, "emissive");
    for (size_t i = f->lights.first; i < f->lights.end; i++)
        print_light(out, &h->lights[i]);
    if (f->is_glass)
        print_transmission(out, &f->transmission);
    if (!masked)
        print_row(out, "color", e->color, 4,
                  f->lights.first < f->lights.end ? "the sum, after exposure and tone mapping"
                                                  : NULL);
    print_repeats(out, f);
}
