/* EXT_meshopt_compression, through meshoptimizer, whose codecs use only integers. */
#include "formats/io/library.h"
#include "formats/model/gltf/gltf.h"

typedef enum mode { ATTRIBUTES, TRIANGLES, INDICES, MODES } mode;
typedef enum filter { NONE, OCTAHEDRAL, QUATERNION, EXPONENTIAL } filter;

typedef struct meshopt {
    int (*decode[MODES])(void *out, size_t count, size_t stride, const uint8_t *data, size_t size);
} meshopt;

/* The library asserts these rules of the extension, rather than check them. */
static bool is_valid(mode kind, filter after, size_t count, size_t stride)
{
    if (kind != ATTRIBUTES)
        return after == NONE && (stride == 2 || stride == 4) && (kind == INDICES || count % 3 == 0);
    if (after == OCTAHEDRAL || after == QUATERNION)
        return stride == 8 || (stride == 4 && after == OCTAHEDRAL);
    return stride > 0 && stride <= 256 && stride % 4 == 0;
}

rz_bytes rz_gltf_decode_meshopt(rz_gltf_item extension)
{
    static const char *const modes[] = {"ATTRIBUTES", "TRIANGLES", "INDICES", NULL};
    static const char *const filters[] = {"NONE", "OCTAHEDRAL", "QUATERNION", "EXPONENTIAL", NULL};
    rz_gltf *gltf = extension.gltf;
    rz_gltf_require(extension, "mode");
    rz_gltf_require(extension, "count");
    mode kind = (mode)rz_gltf_choice(extension, "mode", modes);
    filter after = (filter)rz_gltf_choice(extension, "filter", filters);
    size_t count = rz_gltf_size(extension, "count", 0);
    size_t stride = rz_gltf_size(extension, "byteStride", 0);
    if (!is_valid(kind, after, count, stride))
        rz_gltf_error(extension,
                      "meshopt's %s with the filter %s cannot be %zu elements of %zu bytes",
                      modes[kind], filters[after], count, stride);
    rz_bytes packed = rz_gltf_slice(extension);
    uint8_t *out = rz_gltf_allocate_scratch(extension, count, stride);
    meshopt library;
    if (!out || !rz_gltf_check(gltf, rz_load_library(&rz_meshopt_library, &library, gltf->path,
                                                     gltf->reader->error)))
        return (rz_bytes){0};
    if (library.decode[kind](out, count, stride, packed.data, packed.size) != 0) {
        rz_gltf_error(extension, "its meshopt data is damaged");
        return (rz_bytes){0};
    }
    if (after == OCTAHEDRAL)
        rz_unfilter_octahedral(out, count, stride / 4);
    if (after == QUATERNION)
        rz_unfilter_quaternions(out, count);
    if (after == EXPONENTIAL)
        rz_unfilter_exponential(out, count * stride / 4);
    return (rz_bytes){out, count * stride};
}
