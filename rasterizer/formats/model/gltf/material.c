/* glTF materials, with their textures, samplers and images. */
#include <stdio.h>

#include "formats/image/textures.h"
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

#define HUGE_FACTOR 1e18 /* past any use, and its square is still a float */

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
            (float)rz_clamp(rows[i / 3][i % 3], -HUGE_FACTOR, HUGE_FACTOR);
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
                     "textures[%zu] has no PNG or JPEG image", image.index);
        return rz_skip_texture(gltf->reader, use);
    }
    if (!uri || rz_gltf_is_data_uri(uri))
        return use_embedded_image(image, uri, use);
    const char *name = rz_gltf_file_name(gltf, uri);
    return name && rz_use_texture_file(gltf->reader, use, name);
}

/* Which of a mesh's `uvs` is to hold TEXCOORD_set, or -1 if both are taken. The first is kept for
 * TEXCOORD_0 if it can be, since that is what `--show uv` and a replacing material read. */
static int claim_uvs(rz_gltf_material *look, size_t set)
{
    for (int slot = set == 0 ? 0 : RZ_UV_SETS - 1; slot >= 0; slot--)
        if (!look->reads_uvs[slot] || look->uv_sets[slot] == set) {
            look->reads_uvs[slot] = true;
            look->uv_sets[slot] = set;
            return slot;
        }
    return -1;
}

static void read_map(rz_gltf_item owner, const char *key, rz_map_role role, rz_gltf_material *look)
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
    rz_texture_use use = {gltf->path, look->material, role, false, false};
    int slot = claim_uvs(look, set);
    if (slot < 0) {
        rz_error_set(gltf->reader->error, RZ_ERROR_UNSUPPORTED,
                     "textures[%zu] needs a third set of coordinates", texture.index);
        rz_gltf_check(gltf, rz_skip_texture(gltf->reader, &use));
        return;
    }
    rz_map *map = &look->material->maps[role];
    map->uv_set = slot;
    map->sampler = read_sampler(rz_gltf_follow(texture, "sampler", "samplers"));
    read_transform(transform, map);
    rz_gltf_check(gltf, use_image(rz_gltf_follow(texture, "source", "images"), &use));
}

static void read_color(rz_gltf_item item, const char *factor, const char *texture,
                       rz_gltf_material *look)
{
    double color[4] = {1, 1, 1, 1};
    rz_gltf_numbers(item, factor, color, rz_gltf_length(item, factor) == 3 ? 3 : 4);
    for (int i = 0; i < 4; i++)
        look->material->color[i] = (float)rz_clamp(color[i], 0, 1);
    look->material->color_is_default = false;
    read_map(item, texture, RZ_MAP_COLOR, look);
}

static void read_surface(rz_gltf_item item, rz_gltf_material *look)
{
    rz_material *material = look->material;
    rz_gltf_item glossy = rz_gltf_extension(item, "KHR_materials_pbrSpecularGlossiness");
    if (glossy.json) {
        read_color(glossy, "diffuseFactor", "diffuseTexture", look);
        material->metallic = 0;
        if (!rz_gltf_has(glossy, "specularGlossinessTexture"))
            material->roughness = 1 - read_factor(glossy, "glossinessFactor", 1, 0, 1);
        rz_gltf_note(item.gltf, "specular-glossiness materials are drawn without their specular "
                                "colour and texture");
        return;
    }
    rz_gltf_item pbr = rz_gltf_member(item, "pbrMetallicRoughness");
    read_color(pbr, "baseColorFactor", "baseColorTexture", look);
    material->metallic = read_factor(pbr, "metallicFactor", 1, 0, 1);
    material->roughness = read_factor(pbr, "roughnessFactor", 1, 0, 1);
    if (material->shading == RZ_SHADING_PBR)
        read_map(pbr, "metallicRoughnessTexture", RZ_MAP_METALLIC_ROUGHNESS, look);
}

static void read_lighting(rz_gltf_item item, rz_gltf_material *look)
{
    rz_material *material = look->material;
    double emissive[3] = {0, 0, 0};
    rz_gltf_numbers(item, "emissiveFactor", emissive, 3);
    double strength = read_factor(rz_gltf_extension(item, "KHR_materials_emissive_strength"),
                                  "emissiveStrength", 1, 0, HUGE_FACTOR);
    for (int i = 0; i < 3; i++)
        material->emissive[i] = (float)rz_clamp(emissive[i] * strength, 0, HUGE_FACTOR);
    material->normal_scale =
        read_factor(rz_gltf_member(item, "normalTexture"), "scale", 1, -1e6, 1e6);
    material->occlusion_strength =
        read_factor(rz_gltf_member(item, "occlusionTexture"), "strength", 1, 0, 1);
    read_map(item, "normalTexture", RZ_MAP_NORMAL, look);
    read_map(item, "occlusionTexture", RZ_MAP_OCCLUSION, look);
    read_map(item, "emissiveTexture", RZ_MAP_EMISSIVE, look);
}

const rz_gltf_material *rz_gltf_read_material(rz_gltf_item item)
{
    static const char *const alpha_modes[] = {
        [RZ_ALPHA_OPAQUE] = "OPAQUE", [RZ_ALPHA_MASK] = "MASK", [RZ_ALPHA_BLEND] = "BLEND", NULL};
    rz_gltf *gltf = item.gltf;
    size_t index = item.json ? item.index : rz_gltf_length(rz_gltf_top(gltf), "materials");
    if (gltf->failed)
        return NULL;
    rz_gltf_material *look = &gltf->materials[index];
    if (look->material)
        return look;
    rz_material *material = look->material = rz_gltf_allocate(item, 1, sizeof *material);
    if (!material)
        return NULL;
    *material = rz_material_default(gltf->reader->scene->image.srgb);
    material->name = rz_gltf_name(item);
    bool unlit = rz_gltf_extension(item, "KHR_materials_unlit").json != NULL;
    material->shading = unlit ? RZ_SHADING_UNLIT : RZ_SHADING_PBR;
    material->alpha = (rz_alpha)rz_gltf_choice(item, "alphaMode", alpha_modes);
    material->cutoff = read_factor(item, "alphaCutoff", 0.5, 0, 2);
    material->cull = rz_gltf_flag(item, "doubleSided") ? RZ_CULL_NONE : RZ_CULL_BACK;
    read_surface(item, look);
    if (!unlit)
        read_lighting(item, look);
    return gltf->failed ? NULL : look;
}
