/* Numbers at any alignment, little-endian unless the name says otherwise. */
#ifndef RZ_FORMATS_IO_BYTES_H
#define RZ_FORMATS_IO_BYTES_H

#include <stdint.h>
#include <string.h>

static inline uint16_t rz_load_u16(const uint8_t *at)
{
    return (uint16_t)(at[0] | at[1] << 8);
}

static inline uint32_t rz_load_u32(const uint8_t *at)
{
    return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline uint64_t rz_load_u64(const uint8_t *at)
{
    return rz_load_u32(at) | (uint64_t)rz_load_u32(at + 4) << 32;
}

static inline uint32_t rz_load_big_u32(const uint8_t *at)
{
    return __builtin_bswap32(rz_load_u32(at));
}

static inline float rz_float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline float rz_load_float(const uint8_t *at)
{
    return rz_float_from_bits(rz_load_u32(at));
}

#endif
