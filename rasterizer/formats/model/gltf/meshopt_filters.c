/* The filters of EXT_meshopt_compression, appendix B. It lets a decoder be one unit out, and
 * meshoptimizer's SIMD versions round each in their own way, so they are not used. */
#include <math.h>

#include "formats/io/bytes.h"
#include "formats/model/gltf/gltf.h"
#include "math/vector.h"

static int load_signed(const uint8_t *at, size_t size)
{
    return size == 1 ? (int8_t)*at : (int16_t)rz_load_u16(at);
}

/* As a signed, normalised integer. */
static void store_fraction(uint8_t *at, size_t size, double value)
{
    double scaled = rz_clamp(value, -1, 1) * (size == 1 ? INT8_MAX : INT16_MAX);
    unsigned bits = (unsigned)(int)(scaled + copysign(0.5, scaled));
    for (size_t i = 0; i < size; i++)
        at[i] = (uint8_t)(bits >> 8 * i);
}

/* The third component is the scale of the first two, and the fourth is left alone. */
void rz_unfilter_octahedral(uint8_t *data, size_t count, size_t size)
{
    for (uint8_t *at = data; at < data + count * 4 * size; at += 4 * size) {
        double x = load_signed(at, size), y = load_signed(at + size, size);
        double z = load_signed(at + 2 * size, size) - fabs(x) - fabs(y);
        double fold = z < 0 ? -z : 0;
        rz_vec3 unit = rz_unit((rz_vec3){x - copysign(fold, x), y - copysign(fold, y), z});
        store_fraction(at, size, unit.x);
        store_fraction(at + size, size, unit.y);
        store_fraction(at + 2 * size, size, unit.z);
    }
}

/* The largest component is left out. The last number holds the scale, and which that is. */
void rz_unfilter_quaternions(uint8_t *data, size_t count)
{
    for (uint8_t *at = data; at < data + count * 8; at += 8) {
        int last = load_signed(at + 6, 2);
        double parts[4], rest = 1;
        for (int i = 1; i < 4; i++) {
            parts[i] = load_signed(at + 2 * (i - 1), 2) * M_SQRT1_2 / (last | 3);
            rest -= parts[i] * parts[i];
        }
        parts[0] = rest > 0 ? sqrt(rest) : 0;
        for (int i = 0; i < 4; i++)
            store_fraction(at + 2 * ((last + i) & 3), 2, parts[i]);
    }
}

/* A signed exponent of 8 bits above a signed mantissa of 24. */
void rz_unfilter_exponential(uint8_t *data, size_t count)
{
    enum { LARGEST_EXPONENT = 100, BIAS = 127 };
    for (uint8_t *at = data; at < data + count * 4; at += 4) {
        int exponent = (int)rz_clamp(load_signed(at + 3, 1), -LARGEST_EXPONENT, LARGEST_EXPONENT);
        int mantissa = load_signed(at + 2, 1) * 65536 + rz_load_u16(at);
        float value = (float)mantissa * rz_float_from_bits((uint32_t)(exponent + BIAS) << 23);
        memcpy(at, &value, sizeof value);
    }
}
