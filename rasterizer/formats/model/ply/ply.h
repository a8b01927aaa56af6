/* What the parts of the PLY reader share (Turk, "The PLY polygon file format", 1994). */
#ifndef RZ_FORMATS_MODEL_PLY_PLY_H
#define RZ_FORMATS_MODEL_PLY_PLY_H

#include "formats/io/text.h"
#include "formats/model/mesh_builder/mesh_builder.h"

typedef enum rz_ply_kind { RZ_PLY_SIGNED, RZ_PLY_UNSIGNED, RZ_PLY_FLOAT } rz_ply_kind;

typedef struct rz_ply_type {
    rz_ply_kind kind;
    size_t size; /* bytes */
} rz_ply_type;

/* What a property means to us. */
typedef enum rz_ply_role {
    RZ_PLY_IGNORED,
    RZ_PLY_COMPONENT, /* one number of an attribute */
    RZ_PLY_INDICES,
    RZ_PLY_CORNER_UVS,
    RZ_PLY_TEXTURE_NUMBER,
} rz_ply_role;

typedef struct rz_ply_property {
    rz_word name;
    rz_ply_type type, count_type; /* the second has a size only in a list */
    rz_ply_role role;
    rz_attribute attribute;
    int component;
    double divisor; /* takes a whole-number colour to 0..1 */
    size_t offset;  /* in a binary row that has no list before it */
} rz_ply_property;

typedef enum rz_ply_content {
    RZ_PLY_OTHER,
    RZ_PLY_VERTICES,
    RZ_PLY_FACES,
    RZ_PLY_STRIPS,
    RZ_PLY_EDGES,
} rz_ply_content;

typedef struct rz_ply_element {
    rz_word name;
    rz_ply_content content;
    size_t count;
    rz_ply_property *properties;
    size_t property_count, property_capacity;
    size_t least_row_size; /* in binary, with its lists empty */
    size_t list_count;
    unsigned components[RZ_ATTRIBUTES]; /* a bit for each that it has */
} rz_ply_element;

typedef struct rz_ply {
    rz_text text; /* also the cursor in a binary file */
    rz_mesh_builder builder;
    bool binary, big_endian;
    rz_ply_element *elements;
    size_t element_count, element_capacity;
    size_t header_lines, vertex_count;
    rz_word *texture_files;
    size_t texture_count, texture_capacity;
} rz_ply;

/* Reads the header, checks its counts against the file's length and leaves the cursor after it. */
bool rz_ply_read_header(rz_ply *ply);

/* Once the rows are read, turns splats' coefficients and bytes in 16 bits into colours. */
bool rz_ply_repair_colors(rz_ply *ply);

double rz_ply_load(const uint8_t *at, rz_ply_type type, bool big_endian);

/* Stores a number of vertex `row` in the builder, which has room for it. */
static inline void rz_ply_store(const rz_mesh_builder *builder, const rz_ply_property *property,
                                size_t row, double value)
{
    size_t at = rz_attribute_width(property->attribute) * row + (size_t)property->component;
    if (property->attribute == RZ_POSITION && builder->precise)
        builder->precise[at] = value;
    else
        builder->channels[property->attribute].values[at] = (float)(value / property->divisor);
}

/* Multithreaded fast paths for binary elements whose rows are all of one size. If one does not
 * apply it leaves the cursor alone, and the rows are read one by one. */
bool rz_ply_copy_vertices(rz_ply *ply, const rz_ply_element *element);
bool rz_ply_copy_triangles(rz_ply *ply, const rz_ply_element *element);

#endif
