/* What the library and the GLSL helper send each other. Each header is followed by `size` bytes. */
#ifndef RZ_FORMATS_GLSL_PROTOCOL_H
#define RZ_FORMATS_GLSL_PROTOCOL_H

#include <stdint.h>

typedef struct rz_glsl_request {
    uint32_t is_fragment, size; /* of the text */
} rz_glsl_request;

typedef struct rz_glsl_reply {
    uint32_t is_spirv; /* otherwise it is the first error's message */
    uint32_t line;     /* of that error, or 0 */
    uint32_t size;
} rz_glsl_reply;

#endif
