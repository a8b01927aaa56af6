/* What a debugger is waiting for in the shaders. It writes this itself, and reads the rest. */
#ifndef RZ_RENDERER_OBSERVER_SHADER_WATCH_H
#define RZ_RENDERER_OBSERVER_SHADER_WATCH_H

#include "pipeline/state/pass.h"

typedef struct rz_line_watch {
    char file[256]; /* the end of the shader's path */
    uint32_t line;
    int x, y;       /* at any pixel if x < 0 */
    int32_t vertex; /* at any if it is < 0 */
} rz_line_watch;

typedef struct rz_shader_watch {
    bool is_on;
    bool steps; /* stop at the next line, or at the end of the invocation */
    int count;
    rz_line_watch lines[RZ_MAX_WATCHES];
} rz_shader_watch;

#endif
