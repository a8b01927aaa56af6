/* Listing what a scene draws at one moment. */
#include <stdlib.h>

#include "base/float_mode.h"
#include "base/memory.h"
#include "base/table.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/query/extents.h"
#include "scene/scene.h"
#include "scene/shaders/shaders.h"

typedef struct list {
    void **items;
    size_t count, capacity;
} list;

enum { OBJECTS, MATERIALS, TEXTURES, CAMERAS, ANIMATIONS, VARIANTS, SCENES, LIGHTS, LISTS };

typedef struct surveyor {
    rz_survey survey; /* first, so that the caller's pointer leads here */
    const rz_scene *scene;
    rz_arena arena;
    list lists[LISTS];
    rz_table seen;
    bool failed; /* memory ran out; whatever is added after that is dropped */
} surveyor;

static void add(surveyor *s, int which, const void *entry, size_t size)
{
    list *l = &s->lists[which];
    void *copy = s->failed ? NULL : rz_arena_copy(&s->arena, entry, 1, size);
    if (copy && rz_reserve(l->items, l->capacity, l->count + 1))
        l->items[l->count++] = copy;
    else
        s->failed = true;
}

static bool is_new(surveyor *s, const void *thing)
{
    void **slot = thing ? rz_table_slot(&s->seen, &thing, sizeof thing) : NULL;
    s->failed |= thing && !slot;
    if (!slot || *slot)
        return false;
    *slot = s;
    return true;
}

static void list_features(surveyor *s, const rz_material *m, rz_material_info *info)
{
    const float *sheen = m->sheen, *tint = m->specular_color;
    const struct {
        const char *name;
        bool is_used;
    } all[] = {
        {"clearcoat", m->clearcoat > 0},
        {"sheen", sheen[0] > 0 || sheen[1] > 0 || sheen[2] > 0},
        {"transmission", m->transmission > 0},
        {"volume", m->transmission > 0 && m->thickness > 0},
        {"ior", m->ior != rz_material_defaults().ior},
        {"iridescence", m->iridescence > 0},
        {"anisotropy", m->anisotropy > 0},
        {"specular", m->specular_strength != 1 || tint[0] != 1 || tint[1] != 1 || tint[2] != 1 ||
                         m->maps[RZ_MAP_SPECULAR_STRENGTH].texture ||
                         m->maps[RZ_MAP_SPECULAR_COLOR].texture},
    };
    const char *names[RZ_COUNT(all)];
    for (size_t i = 0; m->shading == RZ_SHADING_PBR && i < RZ_COUNT(all); i++)
        if (all[i].is_used)
            names[info->feature_count++] = all[i].name;
    if (info->feature_count == 0)
        return;
    info->features = rz_arena_copy(&s->arena, names, info->feature_count, sizeof *names);
    s->failed |= !info->features;
}

static void list_texture(surveyor *s, const rz_texture *texture)
{
    if (is_new(s, texture))
        add(s, TEXTURES,
            &(rz_texture_info){texture->name, texture->levels[0].width, texture->levels[0].height},
            sizeof(rz_texture_info));
}

static const char *shader_path(const rz_material *material, rz_stage stage)
{
    const rz_shader *shader = rz_shader_of(material, stage);
    return shader ? shader->path : NULL;
}

static void list_material(surveyor *s, const rz_material *material)
{
    if (!is_new(s, material))
        return;
    rz_material_info info = {.name = material->name,
                             .shading = rz_shading_names[material->shading],
                             .alpha = rz_alpha_names[material->alpha],
                             .vertex = shader_path(material, RZ_STAGE_VERTEX),
                             .fragment = shader_path(material, RZ_STAGE_FRAGMENT)};
    for (int i = 0; i < 4; i++) {
        double channel = material->color[i];
        info.color[i] = i < 3 && s->scene->image.srgb ? rz_linear_to_srgb(channel) : channel;
    }
    list_features(s, material, &info);
    add(s, MATERIALS, &info, sizeof info);
    for (int role = 0; role < RZ_MAP_ROLES; role++)
        list_texture(s, material->maps[role].texture);
    for (uint32_t i = 0; material->shaders && i < material->shaders->map_count; i++)
        list_texture(s, material->shaders->maps[i].texture);
}

static void list_camera(surveyor *s, const rz_node *node)
{
    const rz_attachments *attached = node->attached;
    rz_camera_info info = {attached->camera_name ? attached->camera_name : node->name,
                           attached->camera_index, attached->lens->type == RZ_LENS_ORTHO};
    add(s, CAMERAS, &info, sizeof info);
}

static void list_light(surveyor *s, const rz_node *node)
{
    rz_light_type type = node->attached->light->type;
    rz_light_info info = {node->name, type == RZ_LIGHT_POINT  ? "point"
                                      : type == RZ_LIGHT_SPOT ? "spot"
                                                              : "directional"};
    add(s, LIGHTS, &info, sizeof info);
}

static void list_alternatives(surveyor *s, int which, const rz_alternatives *offered)
{
    for (size_t i = 0; i < offered->count; i++)
        add(s, which, &(rz_choice_info){offered->names[i], i, i == offered->chosen},
            sizeof(rz_choice_info));
}

static void list_model(surveyor *s, const rz_graph *graph)
{
    if (!is_new(s, graph))
        return;
    for (uint32_t i = 0; i < graph->node_count; i++) {
        if (graph->nodes[i].attached->lens)
            list_camera(s, &graph->nodes[i]);
        if (graph->nodes[i].attached->light)
            list_light(s, &graph->nodes[i]);
    }
    list_alternatives(s, VARIANTS, &graph->variants);
    list_alternatives(s, SCENES, &graph->scenes);
    for (size_t i = 0; i < graph->clip_count; i++) {
        const rz_clip *clip = &graph->clips[i];
        add(s, ANIMATIONS, &(rz_animation_info){clip->name, clip->duration, clip->plays, i},
            sizeof(rz_animation_info));
    }
}

static void list_objects(surveyor *s)
{
    const rz_graph *graph = &s->scene->graph;
    list_model(s, graph);
    for (uint32_t i = 0; i < graph->node_count; i++) {
        const rz_node *node = &graph->nodes[i];
        uint32_t parent = node->parent == RZ_NO_NODE ? 0 : node->parent + 1;
        add(s, OBJECTS,
            &(rz_object_info){.id = i + 1,
                              .parent = parent,
                              .name = node->name,
                              .visible = !rz_node_is_hidden(graph, i)},
            sizeof(rz_object_info));
        list_model(s, node->model);
    }
}

static void count_instance(surveyor *s, const rz_instance *instance)
{
    rz_survey *all = &s->survey;
    rz_object_info *object = s->lists[OBJECTS].items[instance->object - 1];
    uint32_t count = instance->mesh->primitive_count;
    switch (instance->mesh->primitive) {
    case RZ_TRIANGLES:
        all->triangles += count;
        object->triangles += count;
        break;
    case RZ_LINES:
        all->lines += count;
        object->lines += count;
        break;
    case RZ_POINTS:
        all->points += count;
        object->points += count;
        break;
    }
}

static void publish_lists(surveyor *s)
{
    rz_survey *survey = &s->survey;
    survey->objects = (const void *)s->lists[OBJECTS].items;
    survey->object_count = s->lists[OBJECTS].count;
    survey->materials = (const void *)s->lists[MATERIALS].items;
    survey->material_count = s->lists[MATERIALS].count;
    survey->textures = (const void *)s->lists[TEXTURES].items;
    survey->texture_count = s->lists[TEXTURES].count;
    survey->cameras = (const void *)s->lists[CAMERAS].items;
    survey->camera_count = s->lists[CAMERAS].count;
    survey->animations = (const void *)s->lists[ANIMATIONS].items;
    survey->animation_count = s->lists[ANIMATIONS].count;
    survey->variants = (const void *)s->lists[VARIANTS].items;
    survey->variant_count = s->lists[VARIANTS].count;
    survey->scenes = (const void *)s->lists[SCENES].items;
    survey->scene_count = s->lists[SCENES].count;
    survey->lights = (const void *)s->lists[LIGHTS].items;
    survey->light_count = s->lists[LIGHTS].count;
}

static rz_survey *survey_pose(const rz_scene *scene, const rz_pose *pose, rz_error *error)
{
    surveyor *s = rz_allocate_zeroed(1, sizeof *s);
    if (s) {
        s->scene = scene;
        s->survey.bounds = rz_box_empty();
        list_objects(s);
        for (size_t i = 0; !s->failed && i < pose->instance_count; i++) {
            count_instance(s, &pose->instances[i]);
            list_material(s, pose->instances[i].material);
        }
        publish_lists(s);
        rz_extents extents = {0};
        s->failed |= !rz_extents_bounds(&extents, pose, &s->survey.bounds);
        rz_extents_release(&extents);
    }
    if (s && !s->failed)
        return &s->survey;
    rz_survey_destroy((rz_survey *)s);
    (void)rz_fail_memory(error);
    return NULL;
}

rz_survey *rz_scene_survey(const rz_scene *scene, double time, rz_error *error)
{
    rz_float_mode mode = rz_float_mode_enter();
    rz_pose pose = {0};
    rz_survey *survey = NULL;
    if (rz_scene_refresh(scene, error) &&
        (!scene->moves || rz_pose_scene(&pose, scene, time, error)))
        survey = survey_pose(scene, scene->moves ? &pose : &scene->start, error);
    rz_pose_release(&pose);
    rz_float_mode_leave(&mode);
    return survey;
}

void rz_survey_destroy(rz_survey *survey)
{
    surveyor *s = (surveyor *)survey;
    if (!s)
        return;
    for (int i = 0; i < LISTS; i++)
        free(s->lists[i].items);
    rz_table_release(&s->seen);
    rz_arena_release(&s->arena);
    free(s);
}
