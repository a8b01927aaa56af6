/* Groups of properties. Each kind comes down to a colour, and perhaps a place in a texture. */
#include <stdio.h>

#include "formats/image/textures.h"
#include "formats/io/paths.h"
#include "formats/model/3mf/3mf.h"
#include "math/elementary.h"
#include "math/vector.h"

static bool open_group(rz_3mf_parser *p, bool holds_materials)
{
    p->group = rz_3mf_define(p, RZ_3MF_GROUP, sizeof *p->group);
    if (p->group)
        *p->group = (rz_3mf_group){p->property_count, 0, holds_materials};
    return p->group != NULL;
}

static bool add_property(rz_3mf_parser *p, const rz_3mf_property *property)
{
    if (!rz_reserve(p->properties, p->property_capacity, p->property_count + 1))
        return rz_fail_memory(p->reader->error);
    p->properties[p->property_count++] = *property;
    p->group->count++;
    return true;
}

static bool add_color(rz_3mf_parser *p, const char *name)
{
    rz_3mf_property property = {0};
    return rz_3mf_color(p, name, property.color) && add_property(p, &property);
}

bool rz_3mf_basematerials(rz_3mf_parser *p)
{
    return open_group(p, true);
}

bool rz_3mf_base(rz_3mf_parser *p)
{
    return add_color(p, "displaycolor");
}

bool rz_3mf_colorgroup(rz_3mf_parser *p)
{
    return open_group(p, false);
}

bool rz_3mf_group_color(rz_3mf_parser *p)
{
    return add_color(p, "color");
}

/* ---- Textures ---- */

static rz_wrap read_wrap(const rz_3mf_parser *p, const char *name)
{
    if (rz_xml_attribute_is(p->element, name, "clamp") ||
        rz_xml_attribute_is(p->element, name, "none"))
        return RZ_WRAP_CLAMP;
    return rz_xml_attribute_is(p->element, name, "mirror") ? RZ_WRAP_MIRROR : RZ_WRAP_REPEAT;
}

static bool use_image(rz_3mf *package, const char *part, rz_material *material)
{
    rz_reader *reader = package->reader;
    rz_texture_use use = {.model = package->path, .material = material, .role = RZ_MAP_COLOR};
    const rz_zip_member *member = rz_3mf_member(package, part);
    if (!member)
        return rz_skip_texture(reader, &use);
    rz_path name;
    snprintf(name.text, sizeof name.text, "%s/%s", package->path, member->name);
    rz_file file = {0};
    if (!rz_texture_is_known(reader, &use, name.text) &&
        !rz_zip_read(reader, &package->zip, member, &file))
        return rz_skip_texture(reader, &use);
    bool ok = rz_use_texture_bytes(reader, &use, name.text, file.data, file.size);
    rz_file_release(&file);
    return ok;
}

bool rz_3mf_texture2d(rz_3mf_parser *p)
{
    rz_material **slot = rz_3mf_define(p, RZ_3MF_TEXTURE, sizeof(rz_material *));
    const char *path = slot ? rz_3mf_require(p, "path") : NULL;
    rz_material *material = path ? rz_reader_allocate(p->reader, 1, sizeof *material) : NULL;
    if (!material)
        return false;
    *slot = material;
    *material = rz_material_default(p->reader->scene->image.srgb);
    material->maps[RZ_MAP_COLOR].sampler =
        (rz_sampler){.magnify_nearest = rz_xml_attribute_is(p->element, "filter", "nearest"),
                     .wrap_u = read_wrap(p, "tilestyleu"),
                     .wrap_v = read_wrap(p, "tilestylev")};
    return use_image(p->package, path, material);
}

bool rz_3mf_texture2dgroup(rz_3mf_parser *p)
{
    uint32_t id;
    if (!rz_3mf_index(p, "texid", &id))
        return false;
    rz_material **slot = rz_3mf_find(p->package, p->member, RZ_3MF_TEXTURE, id);
    if (!slot)
        return rz_3mf_fail(p, "no <texture2d> before this has the id %u", id);
    p->textured = *slot;
    return open_group(p, false);
}

bool rz_3mf_tex2coord(rz_3mf_parser *p)
{
    double u, v;
    return rz_3mf_number(p, "u", &u) && rz_3mf_number(p, "v", &v) &&
           add_property(
               p, &(rz_3mf_property){{255, 255, 255, 255}, {(float)u, (float)v}, p->textured});
}

/* ---- Mixtures and layers ---- */

static bool find_layer(rz_3mf_parser *p, size_t layer, double id)
{
    const rz_3mf_group *group =
        rz_3mf_find(p->package, p->member, RZ_3MF_GROUP, (uint32_t)rz_clamp(id, 0, UINT32_MAX));
    p->layers.groups[layer] = group;
    return group || rz_3mf_fail(p, "no group of properties before this has the id %.0f", id);
}

/* NULL on failure. */
static const rz_3mf_property *layer_property(rz_3mf_parser *p, size_t layer, double index)
{
    const rz_3mf_group *group = p->layers.groups[layer];
    if (index >= 0 && index < (double)group->count)
        return &p->properties[group->first + (size_t)index];
    (void)rz_3mf_fail(p, "<%s> uses property %.0f of a group of %zu", p->element->name, index,
                      group->count);
    return NULL;
}

bool rz_3mf_compositematerials(rz_3mf_parser *p)
{
    uint32_t id;
    return rz_3mf_index(p, "matid", &id) && find_layer(p, 0, id) &&
           rz_3mf_numbers(p, "matindices", p->layers.indices, RZ_3MF_MOST_LAYERS,
                          &p->layers.count) &&
           open_group(p, true);
}

static double linear(uint8_t encoded)
{
    return rz_srgb_to_linear(encoded / 255.0);
}

static bool add_blend(rz_3mf_parser *p, rz_3mf_property *property, const double color[3])
{
    for (int k = 0; k < 3; k++)
        property->color[k] = (uint8_t)(255 * rz_linear_to_srgb(rz_clamp(color[k], 0, 1)) + 0.5);
    property->color[3] = 255;
    return add_property(p, property);
}

bool rz_3mf_composite(rz_3mf_parser *p)
{
    double shares[RZ_3MF_MOST_LAYERS] = {0}, sum = 0, color[3] = {0};
    size_t count;
    if (!rz_3mf_numbers(p, "values", shares, RZ_3MF_MOST_LAYERS, &count))
        return false;
    for (size_t i = 0; i < p->layers.count; i++)
        sum += shares[i] = rz_clamp(shares[i], 0, 1e9);
    for (size_t i = 0; i < p->layers.count; i++) {
        const rz_3mf_property *base = layer_property(p, 0, p->layers.indices[i]);
        if (!base)
            return false;
        for (int k = 0; k < 3; k++)
            color[k] +=
                linear(base->color[k]) * (sum > 0 ? shares[i] / sum : 1.0 / p->layers.count);
    }
    return add_blend(p, &(rz_3mf_property){0}, color);
}

bool rz_3mf_multiproperties(rz_3mf_parser *p)
{
    double ids[RZ_3MF_MOST_LAYERS];
    if (!rz_3mf_numbers(p, "pids", ids, RZ_3MF_MOST_LAYERS, &p->layers.count))
        return false;
    const char *methods = rz_xml_attribute(p->element, "blendmethods");
    methods = methods ? methods : "";
    for (size_t i = 0; i < p->layers.count; i++) {
        if (!find_layer(p, i, ids[i]))
            return false;
        if (i == 0)
            continue;
        methods += strspn(methods, " ");
        /* Whatever the method, colour covers a material rather than tinting it. */
        bool covers = i == 1 && p->layers.groups[0]->holds_materials;
        p->layers.multiplies[i] = !covers && strncmp(methods, "multiply", strlen("multiply")) == 0;
        methods += strcspn(methods, " ");
    }
    return open_group(p, false);
}

/* A material has one colour texture, which can only be multiplied by a colour. So a texture that is
 * mixed in hides what is below it. */
bool rz_3mf_multi(rz_3mf_parser *p)
{
    double indices[RZ_3MF_MOST_LAYERS] = {0}, color[3] = {1, 1, 1};
    size_t count;
    if (!rz_3mf_numbers(p, "pindices", indices, RZ_3MF_MOST_LAYERS, &count))
        return false;
    rz_3mf_property result = {0};
    bool is_exact = true;
    for (size_t i = 0; i < p->layers.count; i++) {
        const rz_3mf_property *layer = layer_property(p, i, indices[i]);
        if (!layer)
            return false;
        bool multiplies = i == 0 || p->layers.multiplies[i];
        double alpha = layer->color[3] / 255.0;
        for (int k = 0; k < 3; k++)
            color[k] = multiplies ? color[k] * linear(layer->color[k])
                                  : color[k] * (1 - alpha) + linear(layer->color[k]) * alpha;
        is_exact &= multiplies ? !(layer->textured && result.textured)
                               : !layer->textured && !result.textured;
        if (layer->textured)
            result = *layer;
    }
    return add_blend(p, &result, color) &&
           (is_exact ||
            rz_reader_note(p->reader, p->package->path,
                           "of layered textures, only the top one is drawn, as opaque"));
}
