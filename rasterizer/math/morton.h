/* Morton order, or the Z-order curve, along which cells that are neighbours in space mostly stay
 * neighbours: Morton, "A Computer Oriented Geodetic Data Base and a New Technique in File
 * Sequencing", 1966. */
#ifndef RZ_MATH_MORTON_H
#define RZ_MATH_MORTON_H

#include <stdint.h>

/* Puts two zeros after each of 8 bits. */
static inline uint32_t rz_spread_bits(uint32_t bits)
{
    bits = (bits | bits << 8) & 0x0f00f;
    bits = (bits | bits << 4) & 0xc30c3;
    return (bits | bits << 2) & 0x249249;
}

/* Interleaves three coordinates below 256. The first has the lowest bit. */
static inline uint32_t rz_morton(uint32_t first, uint32_t second, uint32_t third)
{
    return rz_spread_bits(first) | rz_spread_bits(second) << 1 | rz_spread_bits(third) << 2;
}

#endif
