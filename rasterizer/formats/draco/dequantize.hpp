#ifndef RZ_FORMATS_DRACO_DEQUANTIZE_HPP
#define RZ_FORMATS_DRACO_DEQUANTIZE_HPP

#include <draco/attributes/point_attribute.h>

/* Makes the attribute's floats again from the integers that Draco decoded, if it is quantized. */
void dequantize(const draco::PointAttribute &integers, draco::PointAttribute *attribute);

#endif
