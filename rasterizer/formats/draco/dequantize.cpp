/* Draco decodes in integers until its last step, which multiplies and adds floats. A compiler may
 * fuse those, as GCC does for AArch64, so that step is done again here under the project's rules.
 */
#include "dequantize.hpp"

#include <draco/attributes/attribute_octahedron_transform.h>
#include <draco/attributes/attribute_quantization_transform.h>

#include <cmath>
#include <cstring>

namespace
{

using draco::AttributeValueIndex;
using draco::PointAttribute;

float load_integer(const PointAttribute &attribute, uint32_t index, int component)
{
    int32_t value;
    std::memcpy(&value, attribute.GetAddress(AttributeValueIndex(index)) + 4 * component,
                sizeof value);
    return static_cast<float>(value);
}

void store_float(PointAttribute *attribute, uint32_t index, int component, float value)
{
    std::memcpy(attribute->GetAddress(AttributeValueIndex(index)) + 4 * component, &value,
                sizeof value);
}

void scale_to_range(const draco::AttributeQuantizationTransform &transform,
                    const PointAttribute &integers, PointAttribute *attribute)
{
    float step = transform.range() / static_cast<float>((1U << transform.quantization_bits()) - 1);
    for (uint32_t i = 0; i < attribute->size(); i++)
        for (int k = 0; k < attribute->num_components(); k++)
            store_float(attribute, i, k,
                        load_integer(integers, i, k) * step + transform.min_value(k));
}

/* The octahedron's tips are on the x axis, and its back is folded out to the square's corners. */
void unfold_normals(int bits, const PointAttribute &integers, PointAttribute *attribute)
{
    float step = 2 / static_cast<float>((1U << bits) - 2);
    for (uint32_t i = 0; i < attribute->size(); i++) {
        float y = load_integer(integers, i, 0) * step - 1,
              z = load_integer(integers, i, 1) * step - 1;
        float x = 1 - std::fabs(y) - std::fabs(z), fold = x < 0 ? -x : 0;
        const float normal[] = {x, y - std::copysign(fold, y), z - std::copysign(fold, z)};
        float scale = 1 / std::sqrt(x * x + normal[1] * normal[1] + normal[2] * normal[2]);
        for (int k = 0; k < 3; k++)
            store_float(attribute, i, k, normal[k] * scale);
    }
}

} // namespace

void dequantize(const PointAttribute &integers, PointAttribute *attribute)
{
    if (attribute->data_type() != draco::DT_FLOAT32 || integers.size() < attribute->size())
        return;
    draco::AttributeQuantizationTransform range;
    draco::AttributeOctahedronTransform octahedron;
    if (integers.num_components() == attribute->num_components() &&
        range.InitFromAttribute(integers))
        scale_to_range(range, integers, attribute);
    else if (integers.num_components() == 2 && attribute->num_components() == 3 &&
             octahedron.InitFromAttribute(integers))
        unfold_normals(octahedron.quantization_bits(), integers, attribute);
}
