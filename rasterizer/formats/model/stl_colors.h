/* The colours that some programs keep in the two spare bytes of each facet of a binary STL file. */
#ifndef RZ_FORMATS_MODEL_STL_COLORS_H
#define RZ_FORMATS_MODEL_STL_COLORS_H

#include "formats/model/mesh_builder/mesh_builder.h"

/* Colours the builder's positions, which are three for each of the file's facets. `attributes` is
 * the union of the facets' spare bits; if they are not colours, that is noted. */
bool rz_stl_read_colors(rz_mesh_builder *builder, const uint8_t *file, unsigned attributes);

/* The layout of a binary file. */
enum {
    RZ_STL_COUNT_AT = 80,
    RZ_STL_HEADER_SIZE = 84,
    RZ_STL_FACET_SIZE = 50,
    RZ_STL_ATTRIBUTE_AT = 48
};

#endif
