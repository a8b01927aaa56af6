/* What a surface reflects of an even surround: the second sum of the split-sum method. It is worked
 * out when the library is built: see bake/. */
#ifndef RZ_LIGHT_BRDF_TABLE_H
#define RZ_LIGHT_BRDF_TABLE_H

#include "scene/material/hdr.h"

enum { RZ_BRDF_TABLE_SIZE = 32 };

/* From the first texel's centre to the last, columns are the square root of N.V and rows the
 * roughness, each from 0 to 1. The specular lobe reflects red * F0 + green * F90, and the sheen
 * lobe blue. The specular lobe's centre lies alpha of the way from the normal to the mirror
 * direction. */
extern const rz_hdr_image rz_brdf_table;

#endif
