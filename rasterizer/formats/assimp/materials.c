/* Assimp's materials, which are mostly Phong's, as glTF's. Image files are left for the library to
 * find and read. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formats/assimp/helper.h"

float linear_color(const glb *out, float value)
{
    if (out->has_linear_colors)
        return value;
    return value <= 0.04045F ? value / 12.92F : powf((value + 0.055F) / 1.055F, 2.4F);
}

static const char *base_name(const char *path)
{
    const char *base = path + strlen(path);
    while (base > path && base[-1] != '/' && base[-1] != '\\')
        base--;
    return base;
}

/* An embedded image goes by "*" and its index, or by the file that it came from. */
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *path)
{
    if (path[0] == '*') {
        unsigned long index = strtoul(path + 1, NULL, 10);
        return index < scene->mNumTextures ? scene->mTextures[index] : NULL;
    }
    const struct aiTexture *namesake = NULL;
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        const char *name = scene->mTextures[i]->mFilename.data;
        if (strcmp(name, path) == 0)
            return scene->mTextures[i];
        if (!namesake && strcmp(base_name(name), base_name(path)) == 0)
            namesake = scene->mTextures[i];
    }
    return namesake;
}

/* With no height it is an image file. Otherwise its texels are as in a TGA file. */
static int add_embedded(glb *out, const struct aiTexture *image)
{
    unsigned width = image->mWidth, height = image->mHeight;
    if (height == 0)
        return add_view(out, image->pcData, width);
    const uint8_t header[18] = {
        [2] = 2, [12] = width & 0xff, width >> 8, height & 0xff, height >> 8, 32, 0x28};
    size_t size = (size_t)width * height * sizeof *image->pcData;
    uint8_t *file = allocate(sizeof header + size, 1);
    memcpy(file, header, sizeof header);
    memcpy(file + sizeof header, image->pcData, size);
    int view = add_view(out, file, sizeof header + size);
    free(file);
    return view;
}

static json_t *uri_of(const struct aiString *path)
{
    char uri[3 * sizeof path->data] = "", *end = uri;
    for (const unsigned char *c = (const unsigned char *)path->data; *c; c++)
        end +=
            isalnum(*c) || strchr("/._-", *c) ? sprintf(end, "%c", *c) : sprintf(end, "%%%02X", *c);
    return json_string(uri);
}

static json_t *image_index(glb *out, const struct aiString *path)
{
    if (!json_object_get(out->images, path->data)) {
        const struct aiTexture *embedded = find_embedded(out->scene, path->data);
        json_t *image = embedded ? json_pack("{si}", "bufferView", add_embedded(out, embedded))
                                 : json_pack("{so}", "uri", uri_of(path));
        json_object_set_new_nocheck(out->images, path->data,
                                    json_integer(add_item(out, "images", image)));
    }
    return json_object_get(out->images, path->data);
}

typedef struct texture {
    struct aiString path; /* empty if there is none */
    unsigned uv_set;
    enum aiTextureMapMode modes[3];
} texture;

static texture read_texture(const struct aiMaterial *material, enum aiTextureType type)
{
    texture result = {0};
    aiGetMaterialTexture(material, type, 0, &result.path, NULL, &result.uv_set, NULL, NULL,
                         result.modes, NULL);
    return result;
}

static int wrap_of(enum aiTextureMapMode mode)
{
    enum { REPEAT = 10497, CLAMP_TO_EDGE = 33071, MIRRORED_REPEAT = 33648 };
    if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal)
        return CLAMP_TO_EDGE;
    return mode == aiTextureMapMode_Mirror ? MIRRORED_REPEAT : REPEAT;
}

/* NULL if there is none. */
static json_t *use_texture(glb *out, texture given)
{
    if (!given.path.data[0])
        return NULL;
    int sampler = add_item(
        out, "samplers",
        json_pack("{si si}", "wrapS", wrap_of(given.modes[0]), "wrapT", wrap_of(given.modes[1])));
    int index =
        add_item(out, "textures",
                 json_pack("{sO si}", "source", image_index(out, &given.path), "sampler", sampler));
    return json_pack("{si si}", "index", index, "texCoord",
                     given.uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? (int)given.uv_set : 0);
}

/* Assimp's key macros give three arguments. */
static float read_number(const struct aiMaterial *material, const char *key, unsigned type,
                         unsigned index, float fallback)
{
    float value;
    unsigned count = 1;
    bool found =
        aiGetMaterialFloatArray(material, key, type, index, &value, &count) == aiReturn_SUCCESS;
    return found && isfinite(value) ? value : fallback;
}

/* In these formats a texture takes the place of a colour, rather than tinting it. */
static void settle_color(const glb *out, struct aiColor4D given, bool is_replaced, float rgb[3])
{
    const float channels[] = {given.r, given.g, given.b};
    for (int i = 0; i < 3; i++)
        rgb[i] = is_replaced ? 1 : linear_color(out, channels[i]);
}

/* Walter et al., "Microfacet Models for Refraction through Rough Surfaces", 2007, section 5.2. */
static float roughness_of(const struct aiMaterial *material)
{
    struct aiColor4D specular = {0};
    aiGetMaterialColor(material, AI_MATKEY_COLOR_SPECULAR, &specular);
    float strength = (specular.r + specular.g + specular.b) *
                     read_number(material, AI_MATKEY_SHININESS_STRENGTH, 1);
    float exponent = strength > 0 ? read_number(material, AI_MATKEY_SHININESS, 0) : 0;
    return sqrtf(sqrtf(2 / (fmaxf(exponent, 0) + 2)));
}

static json_t *convert_material(glb *out, const struct aiMaterial *material, bool has_vertex_colors)
{
    texture color_map = read_texture(material, aiTextureType_DIFFUSE);
    if (!color_map.path.data[0])
        color_map = read_texture(material, aiTextureType_BASE_COLOR);
    texture glow_map = read_texture(material, aiTextureType_EMISSIVE);
    texture opacity_map = read_texture(material, aiTextureType_OPACITY);
    bool has_holes =
        opacity_map.path.data[0] && !strcmp(opacity_map.path.data, color_map.path.data);
    if (opacity_map.path.data[0] && !has_holes)
        note("an opacity map that is not the colour texture is ignored");

    struct aiString name = {0};
    aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    struct aiColor4D diffuse = {0.8F, 0.8F, 0.8F, 1}, emissive = {0};
    /* Where a file has no material, Assimp invents one of a dark grey. */
    if (strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) != 0 && strcmp(name.data, "%%%DEFAULT") != 0)
        aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &diffuse);
    aiGetMaterialColor(material, AI_MATKEY_COLOR_EMISSIVE, &emissive);
    float color[4], glow[3], opacity = read_number(material, AI_MATKEY_OPACITY, 1);
    settle_color(out, diffuse, color_map.path.data[0] || has_vertex_colors, color);
    settle_color(out, emissive, glow_map.path.data[0], glow);
    if (opacity <= 0)
        note("an opacity of 0 is read as opaque");
    color[3] = opacity > 0 && opacity < 1 ? opacity : 1;

    json_t *pbr = json_pack("{so so* sf sf}", "baseColorFactor", numbers_of(color, 4),
                            "baseColorTexture", use_texture(out, color_map), "metallicFactor",
                            read_number(material, AI_MATKEY_METALLIC_FACTOR, 0), "roughnessFactor",
                            roughness_of(material));
    json_t *glows = use_texture(out, glow_map);
    json_t *normals = use_texture(out, read_texture(material, aiTextureType_NORMALS));
    return json_pack("{so* so so so* so* ss sb}", "name", name_of(&name), "pbrMetallicRoughness",
                     pbr, "emissiveFactor", numbers_of(glow, 3), "emissiveTexture", glows,
                     "normalTexture", normals, "alphaMode",
                     has_holes || color[3] < 1 ? "BLEND" : "OPAQUE", "doubleSided", true);
}

/* Colours by vertex take the place of the material's, if every mesh that uses it has them. */
void write_materials(glb *out)
{
    const struct aiScene *scene = out->scene;
    bool *needs_color = allocate(scene->mNumMaterials, sizeof *needs_color);
    for (unsigned i = 0; i < scene->mNumMeshes; i++)
        needs_color[scene->mMeshes[i]->mMaterialIndex] |= !has_colors(scene->mMeshes[i]);
    for (unsigned i = 0; i < scene->mNumMaterials; i++)
        add_item(out, "materials", convert_material(out, scene->mMaterials[i], !needs_color[i]));
    free(needs_color);
}
