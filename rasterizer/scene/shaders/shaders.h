/* A material's own shaders, linked: each input joined to what feeds it, and each uniform to its
 * value. This is what OpenGL calls a program object. */
#ifndef RZ_SCENE_SHADERS_SHADERS_H
#define RZ_SCENE_SHADERS_SHADERS_H

#include "scene/material/material.h"
#include "shader/shader.h"

typedef enum rz_feed_source {
    RZ_FEED_POSITION,
    RZ_FEED_NORMAL,
    RZ_FEED_UV,
    RZ_FEED_COLOR,
    RZ_FEED_TANGENT,
    RZ_FEED_CONSTANT,
    RZ_FEED_VARYING, /* from the vertex shader */
} rz_feed_source;

/* The uniforms that we give values. */
typedef enum rz_built_in {
    RZ_NO_BUILT_IN,
    RZ_MODEL_MATRIX,
    RZ_MODEL_VIEW_MATRIX,
    RZ_NORMAL_MATRIX,
    RZ_WORLD_NORMAL_MATRIX,
    RZ_FEED_MATRICES, /* those above can take an attribute to another space */
    RZ_VIEW_MATRIX = RZ_FEED_MATRICES,
    RZ_PROJECTION_MATRIX,
    RZ_MODEL_VIEW_PROJECTION_MATRIX,
    RZ_CAMERA_POSITION, /* the first that is no matrix */
    RZ_RESOLUTION,
    RZ_VIEWPORT,
    RZ_TIME,
    RZ_FRAME,
    RZ_FRAME_TIME,
    RZ_FRAME_RATE,
    RZ_ZEROS,
    RZ_MATERIAL_COLOR,
    RZ_MATERIAL_TEXTURE, /* the first sampler */
    RZ_MATERIAL_NORMAL_MAP,
} rz_built_in;

/* Up to four words of a stage's inputs, which are fetched together. */
typedef struct rz_feed {
    rz_feed_source source;
    rz_built_in matrix; /* that an attribute is multiplied by, if any */
    rz_qualifier interpolation;
    uint32_t count, slots[4];
    uint32_t outputs[4]; /* for a varying, the vertex shader's slots */
    rz_word constant[4];
} rz_feed;

typedef struct rz_built_in_use {
    const rz_symbol *symbol;
    rz_built_in value;
} rz_built_in_use;

typedef struct rz_linked_stage {
    const rz_shader *shader; /* NULL if it is left out */
    const rz_word *words;    /* the shader's, with the values that never change */
    const rz_built_in_use *built_ins;
    const rz_feed *feeds;
    uint32_t built_in_count, feed_count;
} rz_linked_stage;

/* The inputs and outputs that the pipeline itself deals with. */
typedef enum rz_special {
    RZ_GL_VERTEX_ID,
    RZ_GL_FRAG_COORD,
    RZ_GL_FRONT_FACING,
    RZ_GL_POINT_COORD,
    RZ_GL_PRIMITIVE_ID,
    RZ_GL_HELPER_INVOCATION,
    RZ_GL_QUAD_STEP,
    RZ_GL_POSITION,
    RZ_GL_POINT_SIZE,
    RZ_GL_FRAG_COLOR, /* by whatever name */
    RZ_SPECIALS,
} rz_special;

/* A sampler's word is an index among the maps. The first ones stand for those of the material. */
enum { RZ_UNBOUND_SAMPLER, RZ_TEXTURE_SAMPLER, RZ_NORMAL_MAP_SAMPLER, RZ_FIRST_BOUND_SAMPLER };

typedef struct rz_shaders {
    /* Indexed by rz_stage. With no fragment shader, that stage has one feed, the colour, or none.
     */
    rz_linked_stage stages[2];
    const rz_symbol *specials[RZ_SPECIALS]; /* NULL where unused */
    const rz_map *maps;
    uint32_t map_count;
    unsigned attributes; /* a bit for each rz_feed_source that is read */
} rz_shaders;

static inline const rz_shader *rz_shader_of(const rz_material *material, rz_stage stage)
{
    return material->shaders ? material->shaders->stages[stage].shader : NULL;
}

static inline bool rz_reads_attribute(const rz_material *material, rz_feed_source attribute)
{
    return material->shaders && material->shaders->attributes >> attribute & 1;
}

static inline bool rz_discards(const rz_material *material)
{
    const rz_shader *fragment = rz_shader_of(material, RZ_STAGE_FRAGMENT);
    return fragment && fragment->discards;
}

#endif
