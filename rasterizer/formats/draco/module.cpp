#include "module.h"

#include <draco/compression/mesh/mesh_edgebreaker_decoder.h>
#include <draco/compression/mesh/mesh_sequential_decoder.h>

#include <limits>
#include <memory>
#include <new>

#include "dequantize.hpp"

struct rz_draco_mesh {
    draco::Mesh mesh;
};

namespace
{

enum { INT8 = 5120, UINT8, INT16, UINT16, UINT32 = 5125, FLOAT32 };

/* Not through draco::Decoder, which discards the integers. */
template <typename Decoder> bool decode_with(draco::DecoderBuffer buffer, draco::Mesh *mesh)
{
    Decoder decoder;
    draco::DecoderOptions options;
    if (!decoder.Decode(options, &buffer, mesh).ok())
        return false;
    for (int i = 0; i < mesh->num_attributes(); i++)
        if (const draco::PointAttribute *integers = decoder.GetPortableAttribute(i))
            dequantize(*integers, mesh->attribute(i));
    return true;
}

bool decode(const uint8_t *data, size_t size, draco::Mesh *mesh)
{
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char *>(data), size);
    draco::DecoderBuffer start = buffer;
    draco::DracoHeader header;
    if (!draco::PointCloudDecoder::DecodeHeader(&start, &header).ok())
        return false;
    if (header.encoder_method == draco::MESH_EDGEBREAKER_ENCODING)
        return decode_with<draco::MeshEdgebreakerDecoder>(buffer, mesh);
    return header.encoder_method == draco::MESH_SEQUENTIAL_ENCODING &&
           decode_with<draco::MeshSequentialDecoder>(buffer, mesh);
}

template <typename T> bool read_indices(const draco::Mesh &mesh, void *out)
{
    T *next = static_cast<T *>(out);
    for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face)
        for (draco::PointIndex corner : mesh.face(face)) {
            if (corner.value() > std::numeric_limits<T>::max())
                return false;
            *next++ = static_cast<T>(corner.value());
        }
    return true;
}

template <typename T>
bool read_values(const draco::PointAttribute &attribute, size_t count, size_t width, void *out)
{
    if (!attribute.is_mapping_identity() && attribute.indices_map_size() < count)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        draco::AttributeValueIndex index = attribute.mapped_index(draco::PointIndex(i));
        if (index.value() >= attribute.size() ||
            !attribute.ConvertValue(index, static_cast<int8_t>(width),
                                    static_cast<T *>(out) + width * i))
            return false;
    }
    return true;
}

} // namespace

rz_draco_mesh *rz_draco_decode(const uint8_t *data, size_t size, rz_draco_outcome *outcome)
{
    *outcome = {};
    try {
        auto result = std::make_unique<rz_draco_mesh>();
        if (!decode(data, size, &result->mesh))
            return nullptr;
        outcome->vertex_count = result->mesh.num_points();
        outcome->index_count = 3 * static_cast<size_t>(result->mesh.num_faces());
        return result.release();
    } catch (const std::bad_alloc &) {
        outcome->lacks_memory = true;
        return nullptr;
    } catch (const std::exception &) {
        return nullptr;
    }
}

bool rz_draco_read_indices(const rz_draco_mesh *mesh, size_t type, void *out)
{
    return type == UINT8    ? read_indices<uint8_t>(mesh->mesh, out)
           : type == UINT16 ? read_indices<uint16_t>(mesh->mesh, out)
                            : type == UINT32 && read_indices<uint32_t>(mesh->mesh, out);
}

bool rz_draco_read_attribute(const rz_draco_mesh *mesh, size_t id, size_t type, size_t width,
                             void *out)
{
    const draco::PointAttribute *attribute =
        mesh->mesh.GetAttributeByUniqueId(static_cast<uint32_t>(id));
    if (!attribute)
        return false;
    size_t count = mesh->mesh.num_points();
    switch (type) {
    case INT8:
        return read_values<int8_t>(*attribute, count, width, out);
    case UINT8:
        return read_values<uint8_t>(*attribute, count, width, out);
    case INT16:
        return read_values<int16_t>(*attribute, count, width, out);
    case UINT16:
        return read_values<uint16_t>(*attribute, count, width, out);
    case UINT32:
        return read_values<uint32_t>(*attribute, count, width, out);
    default:
        return type == FLOAT32 && read_values<float>(*attribute, count, width, out);
    }
}

void rz_draco_destroy(rz_draco_mesh *mesh)
{
    delete mesh;
}
