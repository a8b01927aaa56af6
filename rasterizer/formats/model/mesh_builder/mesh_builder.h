/* A model as OBJ, STL and PLY files give it: polygons whose corners may index each attribute on its
 * own. A reader fills a builder, and rz_mesh_builder_finish repairs it and turns it into nodes and
 * meshes. */
#ifndef RZ_FORMATS_MODEL_MESH_BUILDER_MESH_BUILDER_H
#define RZ_FORMATS_MODEL_MESH_BUILDER_MESH_BUILDER_H

#include "base/memory.h"
#include "formats/io/reader.h"

#define RZ_NO_INDEX UINT32_MAX

typedef enum rz_attribute { RZ_POSITION, RZ_UV, RZ_NORMAL, RZ_COLOR, RZ_ATTRIBUTES } rz_attribute;

static inline size_t rz_attribute_width(int attribute)
{
    return attribute == RZ_UV ? 2 : attribute == RZ_COLOR ? 4 : 3;
}

typedef struct rz_corner {
    uint32_t index[RZ_ATTRIBUTES]; /* RZ_NO_INDEX for what it lacks */
} rz_corner;

static inline rz_corner rz_corner_at(uint32_t position)
{
    return (rz_corner){{position, RZ_NO_INDEX, RZ_NO_INDEX, RZ_NO_INDEX}};
}

typedef struct rz_channel {
    float *values;          /* colours are sRGB, from 0 to 1 or else to 255; NaN is full */
    size_t count, capacity; /* of whole values, and of floats */
    uint32_t *indices;      /* one for each corner; NULL until a corner has one */
    size_t index_capacity;
    bool per_position; /* a corner with no index of its own uses its position's */
} rz_channel;

/* What the primitives from one corner on have in common. */
typedef struct rz_run {
    size_t first;
    rz_primitive primitive;
    const char *name; /* runs with the same pointer make one node */
    const rz_material *material;
    uint32_t smoothing; /* faces of a group other than 0 share normals, unless they have some */
    bool is_doubled;    /* each face has a twin that faces the other way */
} rz_run;

/* A face of over three corners. It is stored as a fan until every position is known. */
typedef struct rz_fan {
    size_t first, count;
} rz_fan;

typedef struct rz_mesh_builder {
    rz_reader *reader;
    const char *path;
    rz_channel channels[RZ_ATTRIBUTES];
    double *precise; /* if set, these are the positions, and the channel's `values` is NULL */
    size_t precise_capacity;
    size_t corner_count;

    rz_run style; /* the name, material and smoothing of what is added next */
    rz_run *runs;
    size_t run_count, run_capacity;
    rz_fan *fans;
    size_t fan_count, fan_capacity;
    size_t short_faces; /* dropped for having too few corners */

    /* Set by rz_mesh_builder_repair. */
    rz_vec3 origin;
    rz_box bounds;
    bool uses_all_positions;
    bool has_bad_positions; /* which are NaN for now */
} rz_mesh_builder;

/* Each of these sets the reader's error when it fails. The reader checks the indices. */

bool rz_mesh_builder_add_position(rz_mesh_builder *builder, const double xyz[3]);
bool rz_mesh_builder_add_value(rz_mesh_builder *builder, rz_attribute attribute,
                               const double *value);

/* Adds a polygon, a line through all the corners, or a point at each. */
bool rz_mesh_builder_add(rz_mesh_builder *builder, rz_primitive primitive, const rz_corner *corners,
                         size_t count);

/* Makes room for `count` more corners, and returns where their position indices go. The caller
 * writes them, then adds to corner_count. */
uint32_t *rz_mesh_builder_reserve(rz_mesh_builder *builder, rz_primitive primitive, size_t count);

/* Adds primitives that use each position from `first` on once, in order. */
bool rz_mesh_builder_add_in_order(rz_mesh_builder *builder, rz_primitive primitive, size_t first);

/* The first two steps of finishing. Repairing turns positions into floats, triangulates polygons
 * and replaces values that cannot be drawn. Smoothing makes the normals of smoothing groups. */
bool rz_mesh_builder_repair(rz_mesh_builder *builder);
bool rz_mesh_builder_smooth(rz_mesh_builder *builder);

/* Repairs the builder and moves its contents to the scene. NULL on failure. */
rz_graph *rz_mesh_builder_finish(rz_mesh_builder *builder);

void rz_mesh_builder_release(rz_mesh_builder *builder);

/* Where run `index` stops. */
static inline size_t rz_run_end(const rz_mesh_builder *builder, size_t index)
{
    return index + 1 < builder->run_count ? builder->runs[index + 1].first : builder->corner_count;
}

/* Gives the attribute an index for each corner, RZ_NO_INDEX at first. */
bool rz_mesh_builder_index(rz_mesh_builder *builder, rz_attribute attribute);

#endif
