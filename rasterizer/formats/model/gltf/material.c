/* glTF materials, with their textures, samplers and images. */
#include <stdio.h>
#include <string.h>

#include "base/suggest.h"
#include "formats/image/textures.h"
#include "formats/io/library.h"
#include "formats/io/paths.h"
#include "formats/model/gltf/gltf.h"
#include "math/elementary.h"
#include "math/vector.h"

/* OpenGL's numbers. */
enum {
    NEAREST = 9728,
    LINEAR,
    NEAREST_MIPMAP_NEAREST = 9984,
    LINEAR_MIPMAP_NEAREST,
    NEAREST_MIPMAP_LINEAR,
    LINEAR_MIPMAP_LINEAR,
    REPEAT = 10497,
    CLAMP_TO_EDGE = 33071,
    MIRRORED_REPEAT = 33648,
};

static float read_factor(rz_gltf_item item, const char *key, double fallback, double low,
                         double high)
{
    return (float)rz_clamp(rz_gltf_number(item, key, fallback), low, high);
}

static rz_wrap read_wrap(rz_gltf_item sampler, const char *key)
{
    size_t wrap = rz_gltf_size(sampler, key, REPEAT);
    if (wrap != REPEAT && wrap != CLAMP_TO_EDGE && wrap != MIRRORED_REPEAT)
        rz_gltf_note(sampler.gltf, "the unknown wrap mode %zu is read as repeat", wrap);
    return wrap == CLAMP_TO_EDGE     ? RZ_WRAP_CLAMP
           : wrap == MIRRORED_REPEAT ? RZ_WRAP_MIRROR
                                     : RZ_WRAP_REPEAT;
}

static rz_sampler read_sampler(rz_gltf_item item)
{
    size_t minify = rz_gltf_size(item, "minFilter", LINEAR_MIPMAP_LINEAR);
    rz_sampler sampler = {.magnify_nearest = rz_gltf_size(item, "magFilter", LINEAR) == NEAREST};
    sampler.minify_nearest =
        minify == NEAREST || minify == NEAREST_MIPMAP_NEAREST || minify == NEAREST_MIPMAP_LINEAR;
    if (minify == NEAREST || minify == LINEAR)
        sampler.mipmaps = RZ_MIPMAPS_NONE;
    if (minify == NEAREST_MIPMAP_NEAREST || minify == LINEAR_MIPMAP_NEAREST)
        sampler.mipmaps = RZ_MIPMAPS_NEAREST;
    sampler.wrap_u = read_wrap(item, "wrapS");
    sampler.wrap_v = read_wrap(item, "wrapT");
    return sampler;
}

/* Translation * rotation * scale. The turn is counter-clockwise as seen with v running down. */
static void read_transform(rz_gltf_item item, rz_map *map)
{
    double offset[2] = {0, 0}, scale[2] = {1, 1};
    rz_gltf_numbers(item, "offset", offset, 2);
    rz_gltf_numbers(item, "scale", scale, 2);
    double degrees = rz_clamp(rz_gltf_number(item, "rotation", 0), -1e9, 1e9) * (180 / RZ_PI);
    double cosine = rz_cos(degrees), sine = rz_sin(degrees);
    const double rows[2][3] = {{cosine * scale[0], sine * scale[1], offset[0]},
                               {-sine * scale[0], cosine * scale[1], offset[1]}};
    for (int i = 0; i < 6; i++)
        map->transform[i / 3][i % 3] =
            (float)rz_clamp(rows[i / 3][i % 3], -RZ_HUGE_FACTOR, RZ_HUGE_FACTOR);
    map->transformed = item.json != NULL;
}

static bool use_embedded_image(rz_gltf_item image, const char *uri, const rz_texture_use *use)
{
    rz_reader *reader = image.gltf->reader;
    rz_path name;
    snprintf(name.text, sizeof name.text, "%s#image%zu", image.gltf->path, image.index);
    if (rz_texture_is_known(reader, use, name.text))
        return rz_use_texture_bytes(reader, use, name.text, NULL, 0);
    rz_file file = {0};
    if (uri && !rz_gltf_decode_data_uri(image, uri, &file))
        return rz_skip_texture(reader, use);
    rz_bytes bytes = {file.data, file.size};
    if (!uri && rz_gltf_require(image, "bufferView"))
        bytes = rz_gltf_view(rz_gltf_follow(image, "bufferView", "bufferViews"));
    bool ok = rz_gltf_spend(image, bytes.size, 1) &&
              rz_use_texture_bytes(reader, use, name.text, bytes.data, bytes.size);
    rz_file_release(&file);
    return ok;
}

static bool use_image(rz_gltf_item image, const rz_texture_use *use)
{
    rz_gltf *gltf = image.gltf;
    const char *uri = rz_gltf_string(image, "uri", NULL);
    if (gltf->failed)
        return false;
    if (!image.json) {
        rz_error_set(gltf->reader->error, RZ_ERROR_UNSUPPORTED,
                     "textures[%zu] has no PNG, JPEG or WebP image", image.index);
        return rz_skip_texture(gltf->reader, use);
    }
    if (!uri || rz_gltf_is_data_uri(uri))
        return use_embedded_image(image, uri, use);
    const char *name = rz_gltf_file_name(gltf, uri);
    return name && rz_use_texture_file(gltf->reader, use, name);
}

/* Which of a mesh's `uvs` is to hold TEXCOORD_set, or -1 if both are taken. The first is kept for
 * TEXCOORD_0 if it can be, since that is what `--show uv` and a replacing material read. */
static int claim_uvs(rz_gltf_material *result, size_t set)
{
    for (int slot = set == 0 ? 0 : RZ_UV_SETS - 1; slot >= 0; slot--)
        if (!result->reads_uvs[slot] || result->uv_sets[slot] == set) {
            result->reads_uvs[slot] = true;
            result->uv_sets[slot] = set;
            return slot;
        }
    return -1;
}

static rz_gltf_item choose_image(rz_gltf_item texture)
{
    bool takes_webp = !rz_gltf_has(texture, "source") ||
                      (rz_library_is_built(&rz_webp_library) &&
                       rz_scene_rules(texture.gltf->reader->scene)->prefers_webp);
    rz_gltf_item webp = takes_webp ? rz_gltf_extension(texture, "EXT_texture_webp") : texture;
    return rz_gltf_follow(rz_gltf_has(webp, "source") ? webp : texture, "source", "images");
}

static void read_map(rz_gltf_item owner, const char *key, rz_map_role role,
                     rz_gltf_material *result)
{
    rz_gltf *gltf = owner.gltf;
    rz_gltf_item info = rz_gltf_member(owner, key);
    if (!info.json || !rz_gltf_require(info, "index"))
        return;
    rz_gltf_item transform = rz_gltf_extension(info, "KHR_texture_transform");
    rz_gltf_item texture = rz_gltf_follow(info, "index", "textures");
    size_t set = rz_gltf_size(transform, "texCoord", rz_gltf_size(info, "texCoord", 0));
    if (gltf->failed)
        return;
    rz_texture_use use = {gltf->path, result->material, role, false, false};
    int slot = claim_uvs(result, set);
    if (slot < 0) {
        rz_error_set(gltf->reader->error, RZ_ERROR_UNSUPPORTED,
                     "textures[%zu] needs a third set of coordinates", texture.index);
        rz_gltf_check(gltf, rz_skip_texture(gltf->reader, &use));
        return;
    }
    rz_map *map = &result->material->maps[role];
    map->uv_set = slot;
    map->sampler = read_sampler(rz_gltf_follow(texture, "sampler", "samplers"));
    read_transform(transform, map);
    rz_gltf_check(gltf, use_image(choose_image(texture), &use));
}

/* Reads a colour, times `scale`. Some exporters leave out the alpha of a colour that has one. */
static void read_color(rz_gltf_item item, const char *key, double fallback, double scale,
                       rz_range clamp, float *stored, size_t channels)
{
    double color[4] = {fallback, fallback, fallback, 1};
    bool has_alpha = channels == 4 && rz_gltf_length(item, key) != 3;
    rz_gltf_numbers(item, key, color, has_alpha ? 4 : 3);
    for (size_t i = 0; i < channels; i++)
        stored[i] = (float)rz_clamp(color[i] * scale, clamp.low, clamp.high);
}

static double emissive_strength(rz_gltf_item item)
{
    return read_factor(rz_gltf_extension(item, "KHR_materials_emissive_strength"),
                       "emissiveStrength", 1, 0, RZ_HUGE_FACTOR);
}

static void read_property(rz_gltf_item item, const rz_material_property *property,
                          rz_gltf_material *result)
{
    const rz_gltf_path *path = &property->gltf;
    rz_gltf_item owner = path->extension ? rz_gltf_extension(item, path->extension) : item;
    if (path->extension && !owner.json)
        return;
    if (path->object)
        owner = rz_gltf_member(owner, path->object);
    if (property->kind == RZ_PROPERTY_MAP) {
        read_map(owner, path->key, rz_property_role(property), result);
        return;
    }
    float *stored = rz_material_field(result->material, property);
    const rz_range *clamp = path->clamp ? path->clamp : property->range;
    if (property->kind == RZ_PROPERTY_NUMBER) {
        double number = rz_gltf_number(owner, path->key, path->fallback);
        if (path->in_radians)
            number *= 180 / RZ_PI;
        bool stays_zero = property->allows_zero && number == 0;
        *stored = stays_zero ? 0 : (float)rz_clamp(number, clamp->low, clamp->high);
    } else {
        double scale = stored == result->material->emissive ? emissive_strength(item) : 1;
        read_color(owner, path->key, path->fallback, scale, clamp ? *clamp : RZ_FRACTION, stored,
                   strlen(property->channels));
    }
}

/* With an infinite index of refraction, the specular colour is F0 itself. KHR_materials_specular
 * gives this conversion. */
static void read_specular_and_glossiness(rz_gltf_item glossy, rz_gltf_material *result)
{
    rz_material *material = result->material;
    material->ior = 0;
    material->roughness = 1 - read_factor(glossy, "glossinessFactor", 1, 0, 1);
    read_color(glossy, "specularFactor", 1, 1, RZ_FRACTION, material->specular_color, 3);
    read_map(glossy, "specularGlossinessTexture", RZ_MAP_SPECULAR_COLOR, result);
    read_map(glossy, "specularGlossinessTexture", RZ_MAP_GLOSSINESS, result);
}

static void approximate_by_dielectric(rz_gltf_item glossy, rz_material *material)
{
    if (!rz_gltf_has(glossy, "specularGlossinessTexture"))
        material->roughness = 1 - read_factor(glossy, "glossinessFactor", 1, 0, 1);
    rz_gltf_note(glossy.gltf, "specular-glossiness materials are drawn without their specular "
                              "colour and texture; `version: 2` draws them in full");
}

/* KHR_materials_pbrSpecularGlossiness */
static void read_glossy_material(rz_gltf_item glossy, rz_gltf_material *result)
{
    rz_material *material = result->material;
    read_color(glossy, "diffuseFactor", 1, 1, RZ_FRACTION, material->color, 4);
    read_map(glossy, "diffuseTexture", RZ_MAP_COLOR, result);
    material->metallic = 0;
    if (!rz_gltf_draws_material_extensions(glossy.gltf))
        approximate_by_dielectric(glossy, material);
    else if (material->shading == RZ_SHADING_PBR)
        read_specular_and_glossiness(glossy, result);
}

static bool is_replaced_by_glossy(const rz_gltf_path *path)
{
    static const char *const owners[] = {"pbrMetallicRoughness", "KHR_materials_ior",
                                         "KHR_materials_specular", NULL};
    const char *owner = path->extension ? path->extension : path->object;
    return owner && rz_find_word(owners, owner) >= 0;
}

/* The factors come before the maps, since a map that cannot be read may change its factor. */
static void read_properties(rz_gltf_item item, rz_gltf_material *result)
{
    rz_gltf_item glossy = rz_gltf_extension(item, "KHR_materials_pbrSpecularGlossiness");
    if (glossy.json)
        read_glossy_material(glossy, result);
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++) {
        const rz_gltf_path *path = &property->gltf;
        bool ignored = path->extension && !rz_gltf_draws_material_extensions(item.gltf);
        bool replaced = glossy.json && is_replaced_by_glossy(path);
        if (path->key && !ignored && !replaced &&
            rz_property_applies(property, result->material->shading))
            read_property(item, property, result);
    }
}

const rz_gltf_material *rz_gltf_read_material(rz_gltf_item item)
{
    static const char *const alpha_modes[] = {
        [RZ_ALPHA_OPAQUE] = "OPAQUE", [RZ_ALPHA_MASK] = "MASK", [RZ_ALPHA_BLEND] = "BLEND", NULL};
    rz_gltf *gltf = item.gltf;
    size_t index = item.json ? item.index : rz_gltf_length(rz_gltf_top(gltf), "materials");
    if (gltf->failed)
        return NULL;
    rz_gltf_material *result = &gltf->materials[index];
    if (result->material)
        return result;
    rz_material *material = result->material = rz_gltf_allocate(item, 1, sizeof *material);
    if (!material)
        return NULL;
    *material = rz_material_default(gltf->reader->scene->image.srgb);
    material->name = rz_gltf_name(item);
    bool unlit = rz_gltf_extension(item, "KHR_materials_unlit").json != NULL;
    material->shading = unlit ? RZ_SHADING_UNLIT : RZ_SHADING_PBR;
    material->alpha = (rz_alpha)rz_gltf_choice(item, "alphaMode", alpha_modes);
    material->cull = rz_gltf_flag(item, "doubleSided") ? RZ_CULL_NONE : RZ_CULL_BACK;
    material->color_is_default = false;
    read_properties(item, result);
    return gltf->failed ? NULL : result;
}
