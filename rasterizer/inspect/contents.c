#include "inspect/contents.h"

#include <inttypes.h>

#include "math/vector.h"
#include "scene/scene.h"
#include "scene/shaders/shaders.h"

enum { MAX_LISTED = 40 }; /* of each list, in the text */

const char *vertex_shader_of(const rz_scene *scene, rz_subject subject)
{
    if (subject.object == 0)
        return NULL;
    const rz_instance *instance = &scene->start.instances[scene->start.instance_count - 1];
    while (instance->first_primitive > subject.number)
        instance--;
    const rz_shader *shader = rz_shader_of(instance->material, RZ_STAGE_VERTEX);
    return shader ? shader->path : NULL;
}

/* ---- JSON ---- */

static json_t *object_json(const rz_object_info *o)
{
    return json_pack("{sI so sI sI sI sI sb}", "id", (json_int_t)o->id, "name", text_json(o->name),
                     "parent", (json_int_t)o->parent, "triangles", (json_int_t)o->triangles,
                     "lines", (json_int_t)o->lines, "points", (json_int_t)o->points, "visible",
                     o->visible);
}

static json_t *material_json(const rz_material_info *m)
{
    return json_pack("{so ss ss so so so so}", "name", text_json(m->name), "shading", m->shading,
                     "alpha", m->alpha, "color", numbers_json(m->color, 4), "features",
                     texts_json(m->features, m->feature_count), "vertex", text_json(m->vertex),
                     "fragment", text_json(m->fragment));
}

static json_t *texture_json(const rz_texture_info *t)
{
    return json_pack("{so s[ii]}", "name", text_json(t->name), "size", t->width, t->height);
}

static const char *lens_name(const rz_camera_info *c)
{
    return c->parallel ? "ortho" : "perspective";
}

static json_t *model_camera_json(const rz_camera_info *c)
{
    return json_pack("{sI so ss}", "index", (json_int_t)c->index, "name", text_json(c->name),
                     "lens", lens_name(c));
}

static json_t *animation_json(const rz_animation_info *a)
{
    return json_pack("{sI so so sb}", "index", (json_int_t)a->index, "name", text_json(a->name),
                     "duration", number_json(a->duration), "plays", a->plays);
}

static json_t *choices_json(const rz_choice_info *const *choices, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        list = append_json(list,
                           json_pack("{sI so sb}", "index", (json_int_t)choices[i]->index, "name",
                                     text_json(choices[i]->name), "chosen", choices[i]->chosen));
    return list;
}

static json_t *offers_json(const rz_survey *s)
{
    json_t *lights = json_array();
    for (size_t i = 0; i < s->light_count; i++)
        lights = append_json(lights, json_pack("{so ss}", "name", text_json(s->lights[i]->name),
                                               "type", s->lights[i]->type));
    return json_pack("{so so so}", "variants", choices_json(s->variants, s->variant_count),
                     "scenes", choices_json(s->scenes, s->scene_count), "lights", lights);
}

static json_t *bounds_json(const rz_box *box)
{
    return rz_box_is_empty(box) ? json_null()
                                : json_pack("[oo]", vec3_json(box->low), vec3_json(box->high));
}

static json_t *look_json(const rz_scene_info *info)
{
    rz_texture_info image = {info->environment, info->environment_width, info->environment_height};
    return json_pack("{si ss sb sb so sb}", "version", info->version, "quality",
                     rz_quality_name(info->quality), "ground", info->ground, "edges", info->edges,
                     "environment", info->environment ? texture_json(&image) : json_null(),
                     "shows_environment", info->shows_environment);
}

json_t *contents_json(const rz_scene_info *info, const rz_survey *s)
{
    json_t *objects = json_array(), *materials = json_array(), *textures = json_array();
    json_t *cameras = json_array(), *animations = json_array();
    for (size_t i = 0; objects && i < s->object_count; i++)
        objects = append_json(objects, object_json(s->objects[i]));
    for (size_t i = 0; i < s->material_count; i++)
        materials = append_json(materials, material_json(s->materials[i]));
    for (size_t i = 0; i < s->texture_count; i++)
        textures = append_json(textures, texture_json(s->textures[i]));
    for (size_t i = 0; i < s->camera_count; i++)
        cameras = append_json(cameras, model_camera_json(s->cameras[i]));
    for (size_t i = 0; i < s->animation_count; i++)
        animations = append_json(animations, animation_json(s->animations[i]));
    json_t *contents = json_pack(
        "{sI sI sI so s[ii] si ss si so so so so so so so so}", "triangles",
        (json_int_t)s->triangles, "lines", (json_int_t)s->lines, "points", (json_int_t)s->points,
        "bounds", bounds_json(&s->bounds), "size", info->width, info->height, "samples",
        info->samples, "depth_buffer", rz_depth_buffer_names[info->depth_buffer], "frames",
        info->frame_count, "fps", number_json(info->fps), "objects", objects, "materials",
        materials, "textures", textures, "cameras", cameras, "animations", animations, "files",
        texts_json(info->inputs, info->input_count), "notes",
        texts_json(info->notes, info->note_count));
    return merge_json(merge_json(contents, look_json(info)), offers_json(s));
}

/* ---- Text ---- */

static void print_counts(FILE *out, const char *before, uint64_t triangles, uint64_t lines,
                         uint64_t points)
{
    const uint64_t counts[] = {triangles, lines, points};
    static const char *const names[] = {"triangle", "line", "point"};
    for (int i = 0; i < 3; i++)
        if (counts[i]) {
            fprintf(out, "%s%" PRIu64 " %s%s", before, counts[i], names[i], plural(counts[i]));
            before = ", ";
        }
    fputc('\n', out);
}

static void print_look(FILE *out, const rz_scene_info *info)
{
    fprintf(out, "look     version %d, %s quality%s%s\n", info->version,
            rz_quality_name(info->quality), info->ground ? ", ground" : "",
            info->edges ? ", edges" : "");
    if (!info->environment)
        return;
    fputs("light    ", out);
    print_name(out, info->environment);
    fprintf(out, ", %dx%d%s\n", info->environment_width, info->environment_height,
            info->shows_environment ? ", also the background" : "");
}

static void print_summary(FILE *out, const rz_scene_info *info, const rz_survey *s)
{
    if (rz_box_is_empty(&s->bounds)) {
        fputs("draws    nothing\n", out);
    } else {
        print_counts(out, "draws    ", s->triangles, s->lines, s->points);
        fputs("bounds   ", out);
        print_vec3(out, s->bounds.low);
        fputs(" to ", out);
        print_vec3(out, s->bounds.high);
        fputs("\nextent   ", out);
        print_vec3(out, rz_subtract(s->bounds.high, s->bounds.low));
        fputc('\n', out);
    }
    fprintf(out, "image    %dx%d, %d sample%s a pixel\n", info->width, info->height, info->samples,
            plural(info->samples));
    print_look(out, info);
    if (info->depth_buffer == RZ_DEPTH_BUFFER_NONE)
        fputs("depth    no depth buffer\n", out);
    else if (info->depth_buffer != RZ_DEPTH_BUFFER_FLOAT)
        fprintf(out, "depth    a %d-bit buffer\n", rz_depth_buffer_bits(info->depth_buffer));
    if (info->frame_count)
        fprintf(out, "frames   %d, at %g a second\n", info->frame_count, info->fps);
}

/* Returns how many of the items to list. */
static size_t print_heading(FILE *out, const char *title, size_t count)
{
    if (count > MAX_LISTED)
        fprintf(out, "\n%s (the first %d of %zu; --json has all)\n", title, MAX_LISTED, count);
    else if (count > 0)
        fprintf(out, "\n%s\n", title);
    return count < MAX_LISTED ? count : MAX_LISTED;
}

static void print_item(FILE *out, const char *name)
{
    fputs("  ", out);
    print_name(out, name);
}

static void print_objects(FILE *out, const rz_survey *s)
{
    for (size_t i = 0, n = print_heading(out, "objects, by id", s->object_count); i < n; i++) {
        const rz_object_info *o = s->objects[i];
        fprintf(out, "%4u", o->id);
        for (uint32_t id = o->parent; id; id = s->objects[id - 1]->parent)
            fputs("  ", out);
        print_item(out, o->name);
        if (!o->visible)
            fputs(" (hidden)", out);
        print_counts(out, ": ", o->triangles, o->lines, o->points);
    }
}

static void print_shader(FILE *out, const char *stage, const char *path)
{
    if (!path)
        return;
    fprintf(out, ", %s shader ", stage);
    print_name(out, path);
}

static void print_materials_and_textures(FILE *out, const rz_survey *s)
{
    for (size_t i = 0, n = print_heading(out, "materials", s->material_count); i < n; i++) {
        const rz_material_info *m = s->materials[i];
        print_item(out, m->name);
        fprintf(out, ": %s, %s, #", m->shading, m->alpha);
        for (int channel = 0; channel < (m->color[3] < 1 ? 4 : 3); channel++)
            fprintf(out, "%02x", (unsigned)(255 * rz_clamp(m->color[channel], 0, 1) + 0.5));
        for (size_t k = 0; k < m->feature_count; k++)
            fprintf(out, ", %s", m->features[k]);
        print_shader(out, "vertex", m->vertex);
        print_shader(out, "fragment", m->fragment);
        fputc('\n', out);
    }
    for (size_t i = 0, n = print_heading(out, "textures", s->texture_count); i < n; i++) {
        print_item(out, s->textures[i]->name);
        fprintf(out, ": %dx%d\n", s->textures[i]->width, s->textures[i]->height);
    }
}

static void print_choices(FILE *out, const char *title, const rz_choice_info *const *choices,
                          size_t count)
{
    for (size_t i = 0, n = print_heading(out, title, count); i < n; i++) {
        fprintf(out, "%4zu", choices[i]->index);
        print_item(out, choices[i]->name);
        fputs(choices[i]->chosen ? ": drawn\n" : "\n", out);
    }
}

static void print_offers(FILE *out, const rz_survey *s)
{
    print_choices(out, "variants", s->variants, s->variant_count);
    if (s->scene_count > 1)
        print_choices(out, "scenes", s->scenes, s->scene_count);
    for (size_t i = 0, n = print_heading(out, "lights in models", s->light_count); i < n; i++) {
        print_item(out, s->lights[i]->name);
        fprintf(out, ": %s\n", s->lights[i]->type);
    }
}

void print_contents(FILE *out, const rz_scene_info *info, const rz_survey *s)
{
    print_summary(out, info, s);
    print_objects(out, s);
    print_materials_and_textures(out, s);
    for (size_t i = 0, n = print_heading(out, "cameras in models", s->camera_count); i < n; i++) {
        fprintf(out, "%4u", s->cameras[i]->index);
        print_item(out, s->cameras[i]->name);
        fprintf(out, ": %s\n", lens_name(s->cameras[i]));
    }
    for (size_t i = 0, n = print_heading(out, "animations", s->animation_count); i < n; i++) {
        fprintf(out, "%4zu", s->animations[i]->index);
        print_item(out, s->animations[i]->name);
        fprintf(out, ": %g s%s\n", s->animations[i]->duration,
                s->animations[i]->plays ? "" : "; not played unless it is chosen");
    }
    print_offers(out, s);
    for (size_t i = 0, n = print_heading(out, "repaired or ignored", info->note_count); i < n; i++)
        fprintf(out, "  %s\n", info->notes[i]);
}
