/* Linking a material's shaders with the values and names that the scene gives them. */
#ifndef RZ_SCENE_SHADERS_LINK_H
#define RZ_SCENE_SHADERS_LINK_H

#include "base/error.h"
#include "base/table.h"
#include "scene/shaders/shaders.h"

/* One entry of `uniforms` or `attributes`. It has a `source`, a texture or numbers, or for a quoted
 * colour both a `source` that is not ours and its four channels. */
typedef struct rz_binding {
    const char *name; /* which may go on to an element or a member, as in "lights[1].color" */
    const char *source;
    rz_map map;
    const double *numbers; /* a matrix comes as rows */
    size_t count;
    bool is_color;
    const void *origin; /* for the caller */
    bool is_used;       /* set by linking */
} rz_binding;

typedef struct rz_bindings {
    rz_binding *each;
    size_t count;
} rz_bindings;

typedef struct rz_linker {
    const rz_shader *shaders[2]; /* by rz_stage; either may be NULL */
    rz_bindings uniforms, attributes;
    rz_arena *arena;
    rz_error *error;
    const rz_binding
        *culprit; /* after a failure: what is wrong, or NULL if a shader's line is named */
} rz_linker;

/* The result lives in the arena, and points to no binding. NULL on failure. */
const rz_shaders *rz_link_shaders(rz_linker *linker);

/* Gives the material its shaders, which take the place of its lighting. */
static inline void rz_use_shaders(rz_material *material, const rz_shaders *shaders)
{
    material->shaders = shaders;
    material->shading = shaders ? RZ_SHADING_UNLIT : material->shading;
}

/* Whether a binding's `source` can be this. */
bool rz_is_built_in(const char *name);

/* ---- The halves of linking ---- */

/* Whether these lower-case letters are in it, in either case. Advice guesses from that. */
bool rz_name_has(const rz_symbol *symbol, const char *part);

bool rz_link_inputs(rz_linker *linker, rz_shaders *shaders);
bool rz_link_uniforms(rz_linker *linker, rz_shaders *shaders);

/* Writes `count` of the binding's numbers, in the symbol's type and order. */
bool rz_convert_numbers(rz_linker *linker, const rz_binding *binding, const rz_symbol *symbol,
                        size_t count, rz_word *words);

#define rz_blame(linker, binding, ...) \
    ((linker)->culprit = (binding), rz_fail((linker)->error, RZ_ERROR_INPUT, __VA_ARGS__))

#endif
