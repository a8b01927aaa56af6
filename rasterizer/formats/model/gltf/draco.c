/* KHR_draco_mesh_compression, through the module in formats/draco/. */
#include "formats/draco/module.h"
#include "formats/io/library.h"
#include "formats/model/gltf/gltf.h"

typedef struct draco {
    __typeof__(rz_draco_decode) *decode;
    __typeof__(rz_draco_read_indices) *read_indices;
    __typeof__(rz_draco_read_attribute) *read_attribute;
    __typeof__(rz_draco_destroy) *destroy;
} draco;

typedef struct decoder {
    draco library;
    rz_draco_mesh *mesh;
    rz_draco_outcome outcome;
} decoder;

static void take_indices(const decoder *d, rz_gltf_item primitive)
{
    enum { TRIANGLES = 4 };
    if (rz_gltf_size(primitive, "mode", TRIANGLES) != TRIANGLES)
        rz_gltf_error(primitive, "Draco is read only for lists of triangles");
    if (!rz_gltf_require(primitive, "indices"))
        return;
    rz_gltf_item accessor = rz_gltf_follow(primitive, "indices", "accessors");
    size_t width, size = rz_gltf_element_size(accessor, &width), count = d->outcome.index_count;
    uint8_t *out = rz_gltf_allocate_scratch(accessor, count, size);
    if (!out)
        return;
    if (width != 1 ||
        !d->library.read_indices(d->mesh, rz_gltf_size(accessor, "componentType", 0), out))
        rz_gltf_error(accessor, "its type cannot hold the Draco data's indices");
    primitive.gltf->decoded[accessor.index] = (rz_gltf_decoded){out, count};
}

static void take_attribute(const decoder *d, rz_gltf_item attributes, const char *name, size_t id)
{
    rz_gltf_item accessor = rz_gltf_follow(attributes, name, "accessors");
    if (!accessor.json)
        return;
    size_t width, size = rz_gltf_element_size(accessor, &width), count = d->outcome.vertex_count;
    uint8_t *out = rz_gltf_allocate_scratch(accessor, count, size);
    if (!out)
        return;
    if (!d->library.read_attribute(d->mesh, id, rz_gltf_size(accessor, "componentType", 0), width,
                                   out))
        rz_gltf_error(attributes, "its Draco data has no %.60s that fits the accessor", name);
    attributes.gltf->decoded[accessor.index] = (rz_gltf_decoded){out, count};
}

static bool open_mesh(decoder *d, rz_gltf_item extension)
{
    rz_gltf *gltf = extension.gltf;
    rz_error *error = gltf->reader->error;
    rz_gltf_require(extension, "attributes");
    rz_gltf_require(extension, "bufferView");
    rz_bytes packed = rz_gltf_view(rz_gltf_follow(extension, "bufferView", "bufferViews"));
    if (!rz_gltf_spend(extension, packed.size, 1) ||
        !rz_gltf_check(gltf, rz_load_library(&rz_draco_library, &d->library, gltf->path, error)))
        return false;
    d->mesh = d->library.decode(packed.data, packed.size, &d->outcome);
    if (d->outcome.lacks_memory)
        return rz_gltf_check(gltf, rz_fail_memory(error));
    return d->mesh || rz_gltf_fail(extension, "its Draco data is damaged, or holds no triangles");
}

void rz_gltf_decode_draco(rz_gltf_item primitive)
{
    rz_gltf_item extension = rz_gltf_extension(primitive, "KHR_draco_mesh_compression");
    rz_gltf_item attributes = rz_gltf_member(primitive, "attributes");
    bool has_fallback =
        rz_gltf_has(rz_gltf_follow(attributes, "POSITION", "accessors"), "bufferView");
    decoder d;
    if (!extension.json || has_fallback || !open_mesh(&d, extension))
        return;
    take_indices(&d, primitive);
    rz_gltf_item ids = rz_gltf_member(extension, "attributes");
    for (size_t i = 0; ids.json && i < ids.json->count; i++) {
        const char *name = rz_key_at(ids.json, i)->text;
        take_attribute(&d, attributes, name, rz_gltf_size(ids, name, 0));
    }
    d.library.destroy(d.mesh);
}
