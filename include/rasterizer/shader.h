/* Bringing your own shaders. rz_builder_add_shader and a material's `vertex`, `fragment`,
 * `uniforms` and `attributes` take these. */
#ifndef RASTERIZER_SHADER_H
#define RASTERIZER_SHADER_H

#include <string.h>

#include <rasterizer/base.h>

RZ_BEGIN_DECLS

typedef enum rz_stage { RZ_STAGE_VERTEX, RZ_STAGE_FRAGMENT } rz_stage;

/* What a shader's scalars, vectors and matrices are made of. */
typedef enum rz_scalar_type {
    RZ_TYPE_FLOAT,
    RZ_TYPE_INT,
    RZ_TYPE_UINT,
    RZ_TYPE_BOOL,
    RZ_TYPE_SAMPLER,
} rz_scalar_type;

typedef struct rz_shader_desc {
    size_t struct_size;
    const char *name; /* what messages call it; may be NULL */
    rz_stage stage;
    const void *code; /* GLSL text, or SPIR-V, which is known by its first four bytes */
    size_t size;      /* in bytes; 0 for text that ends with a zero */
} rz_shader_desc;

static inline rz_shader_desc rz_shader_defaults(void)
{
    rz_shader_desc desc;
    memset(&desc, 0, sizeof desc);
    desc.struct_size = sizeof desc;
    return desc;
}

RZ_END_DECLS
#endif
