/* The scenes and material variants that a glTF file offers, and the choice among them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/model/gltf/gltf.h"

static void list_names(rz_gltf_item owner, const char *key, rz_alternatives *offered)
{
    size_t count = rz_gltf_length(owner, key);
    offered->names = count ? rz_gltf_allocate(owner, count, sizeof *offered->names) : NULL;
    offered->chosen = offered->count = offered->names ? count : 0;
    for (size_t i = 0; i < offered->count; i++)
        offered->names[i] = rz_gltf_name(rz_gltf_element(owner, key, i));
}

/* A number is an index before it is a name. Gives `count` if it is neither. */
static size_t find(const rz_alternatives *offered, const char *choice)
{
    bool is_number = choice[0] && choice[strspn(choice, "0123456789")] == '\0';
    size_t index = is_number ? strtoul(choice, NULL, 10) : offered->count;
    for (size_t i = 0; index >= offered->count && i < offered->count; i++)
        if (offered->names[i] && strcmp(offered->names[i], choice) == 0)
            return i;
    return index < offered->count ? index : offered->count;
}

static void choose(rz_gltf *gltf, const char *kind, const char *choice, rz_alternatives *offered)
{
    if (!choice || offered->count == 0)
        return;
    offered->chosen = find(offered, choice);
    if (offered->chosen < offered->count)
        return;
    char names[320] = "";
    for (size_t i = 0, used = 0; i < offered->count && used < sizeof names; i++)
        if (offered->names[i])
            used += (size_t)snprintf(names + used, sizeof names - used, "%s`%.60s`",
                                     used ? ", " : ", or one of ", offered->names[i]);
    rz_gltf_error(rz_gltf_top(gltf), "it has no %s `%.60s`; give an index from 0 to %zu%s", kind,
                  choice, offered->count - 1, names);
}

static bool is_empty_scene(rz_gltf *gltf, size_t index)
{
    return rz_gltf_length(rz_gltf_at(gltf, "scenes", index), "nodes") == 0;
}

static size_t default_scene(rz_gltf *gltf)
{
    rz_gltf_item stated = rz_gltf_follow(rz_gltf_top(gltf), "scene", "scenes");
    size_t usual = stated.json ? stated.index : 0, count = gltf->graph->scenes.count;
    if (count < 2 || !rz_scene_rules(gltf->reader->scene)->skips_empty_scenes ||
        !is_empty_scene(gltf, usual))
        return usual;
    for (size_t i = 0; i < count; i++)
        if (!is_empty_scene(gltf, i))
            return i;
    return usual;
}

bool rz_gltf_read_choices(rz_gltf *gltf)
{
    rz_gltf_item top = rz_gltf_top(gltf);
    rz_graph *graph = gltf->graph;
    list_names(top, "scenes", &graph->scenes);
    list_names(rz_gltf_extension(top, "KHR_materials_variants"), "variants", &graph->variants);
    graph->scenes.chosen = default_scene(gltf);
    choose(gltf, "scene", gltf->reader->choices.scene, &graph->scenes);
    choose(gltf, "variant", gltf->reader->choices.variant, &graph->variants);
    return !gltf->failed;
}

static bool maps_variant(rz_gltf_item mapping, size_t variant)
{
    for (size_t i = 0; i < rz_gltf_length(mapping, "variants"); i++) {
        const rz_value *index = rz_json_element(rz_get(mapping.json, "variants"), i);
        if (index->kind == RZ_VALUE_WORD && index->number == (double)variant)
            return true;
    }
    return false;
}

rz_gltf_item rz_gltf_chosen_material(rz_gltf_item primitive)
{
    const rz_alternatives *variants = &primitive.gltf->graph->variants;
    if (variants->chosen == variants->count)
        return rz_gltf_follow(primitive, "material", "materials");
    rz_gltf_item extension = rz_gltf_extension(primitive, "KHR_materials_variants");
    for (size_t i = 0; i < rz_gltf_length(extension, "mappings"); i++) {
        rz_gltf_item mapping = rz_gltf_element(extension, "mappings", i);
        if (maps_variant(mapping, variants->chosen))
            return rz_gltf_follow(mapping, "material", "materials");
    }
    return rz_gltf_follow(primitive, "material", "materials");
}
