/* Which glTF extensions are read, and what becomes of the rest. */
#include <string.h>

#include "base/suggest.h"
#include "formats/model/gltf/gltf.h"

static const char *const read_in_every_version[] = {
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_unlit",
    "KHR_materials_variants",
    "KHR_mesh_quantization",
    "KHR_texture_transform",
    NULL,
};

/* These only describe the file. */
static const char *const metadata[] = {"KHR_xmp", "KHR_xmp_json_ld", NULL};

static bool has_material_property(const char *extension)
{
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++)
        if (property->gltf.extension && strcmp(extension, property->gltf.extension) == 0)
            return true;
    return false;
}

/* A name is VENDOR_scope_feature, and without one of these scopes the shapes are still right. */
static bool changes_only_the_look(const char *extension)
{
    return strstr(extension, "_materials_") || strstr(extension, "_lights_") ||
           strstr(extension, "_texture_");
}

static bool check_extension(rz_gltf *gltf, const char *name, bool required)
{
    if (rz_find_word(read_in_every_version, name) >= 0 || rz_find_word(metadata, name) >= 0)
        return true;
    if (has_material_property(name)) {
        if (!rz_gltf_draws_material_extensions(gltf))
            rz_gltf_note(gltf, "the extension %.80s is ignored; `version: 2` draws it", name);
        return true;
    }
    if (strcmp(name, "KHR_texture_basisu") == 0) {
        rz_gltf_note(gltf,
                     "KTX2 images (%s) are not read; a texture uses its fallback image, if "
                     "it has one",
                     name);
        return true;
    }
    if (required && !changes_only_the_look(name))
        return rz_fail(gltf->reader->error, RZ_ERROR_UNSUPPORTED,
                       "%s requires the extension %.80s, which is not supported; export the "
                       "model without it",
                       gltf->path, name);
    rz_gltf_note(gltf, "the extension %.80s is not supported, and is ignored", name);
    return true;
}

static bool check_list(rz_gltf *gltf, const char *list, bool required)
{
    size_t count = rz_gltf_length(rz_gltf_top(gltf), list);
    for (size_t i = 0; i < count; i++) {
        const char *name = rz_json_string(rz_json_element(rz_get(gltf->root, list), i));
        if (!name)
            return rz_gltf_fail(rz_gltf_top(gltf), "\"%s\" must be an array of names", list);
        if (!check_extension(gltf, name, required))
            return false;
    }
    return !gltf->failed;
}

bool rz_gltf_requires(const rz_gltf *gltf, const char *extension)
{
    const rz_value *names = rz_get(gltf->root, "extensionsRequired");
    for (size_t i = 0; i < rz_json_length(names); i++)
        if (strcmp(rz_json_element(names, i)->text, extension) == 0)
            return true;
    return false;
}

bool rz_gltf_check_extensions(rz_gltf *gltf)
{
    return check_list(gltf, "extensionsRequired", true) &&
           check_list(gltf, "extensionsUsed", false);
}
