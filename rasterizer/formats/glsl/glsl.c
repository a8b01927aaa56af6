#include "formats/glsl/glsl.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formats/glsl/protocol.h"
#include "formats/io/child.h"
#include "formats/io/library.h"
#include "shader/spirv/spirv.h"

enum {
    MOST_TEXT = 1 << 20,
    MOST_REPLY = 64 << 20,
    MOST_MEMORY = 1 << 30,
    MOST_SECONDS = 5, /* of the CPU; a busy machine may take far longer by the clock */
    LONGEST_WAIT_MS = 120000,
};

/* The caller frees the reply's bytes, which end with a zero. */
static char *ask_helper(const char *text, rz_glsl_request request, const rz_shader *about,
                        rz_glsl_reply *reply, rz_error *error)
{
    rz_path program;
    rz_child child;
    if (!rz_find_helper(&rz_glsl_helper, &program, about->path, error))
        return NULL;
    if (!rz_child_start(&child, program.text, NULL)) {
        (void)rz_fail_in_shader(error, about, 0, RZ_ERROR_UNSUPPORTED, "cannot run %s: %s",
                                program.text, strerror(errno));
        return NULL;
    }
    child.patience = LONGEST_WAIT_MS;
    rz_child_limit(&child, MOST_MEMORY, MOST_SECONDS);
    bool answers = rz_child_send(&child, &request, sizeof request) &&
                   rz_child_send(&child, text, request.size) &&
                   rz_child_receive(&child, reply, sizeof *reply) && reply->size <= MOST_REPLY;
    char *bytes = answers ? rz_allocate_zeroed(reply->size + 1, 1) : NULL;
    bool received = bytes && rz_child_receive(&child, bytes, reply->size);
    bool ran_out = rz_child_stop(&child);
    if (received)
        return bytes;
    if (answers && !bytes)
        (void)rz_fail_memory(error);
    else
        (void)rz_fail_in_shader(
            error, about, 0, RZ_ERROR_LIMIT,
            "the GLSL compiler %s; look for macros that grow without end, a huge "
            "array, or thousands of brackets inside one another",
            ran_out ? "was stopped after 5 seconds" : "crashed, or used up its 1 GB");
    free(bytes);
    return NULL;
}

static rz_shader *compile_text(const char *text, size_t size, const char *path, rz_stage stage,
                               rz_arena *arena, rz_error *error)
{
    const rz_shader about = {.path = path};
    if (size > MOST_TEXT || memchr(text, 0, size)) {
        (void)rz_fail_in_shader(error, &about, 0,
                                size > MOST_TEXT ? RZ_ERROR_LIMIT : RZ_ERROR_INPUT, "%s",
                                size > MOST_TEXT ? "a shader's text is limited to 1 MB"
                                                 : "it is neither GLSL text nor SPIR-V");
        return NULL;
    }
    rz_glsl_reply reply;
    char *bytes = ask_helper(text, (rz_glsl_request){stage == RZ_STAGE_FRAGMENT, (uint32_t)size},
                             &about, &reply, error);
    rz_shader *shader = NULL;
    if (bytes && reply.is_spirv)
        shader = rz_compile_spirv(bytes, reply.size, path, stage, arena, error);
    else if (bytes)
        (void)rz_fail_in_shader(error, &about, reply.line, RZ_ERROR_INPUT, "%s", bytes);
    free(bytes);
    if (shader && !(shader->source = rz_arena_text(arena, text, size))) {
        (void)rz_fail_memory(error);
        return NULL;
    }
    return shader;
}

const rz_shader *rz_compile_shader(const void *bytes, size_t size, const char *path, rz_stage stage,
                                   rz_arena *arena, rz_error *error)
{
    return rz_is_spirv(bytes, size) ? rz_compile_spirv(bytes, size, path, stage, arena, error)
                                    : compile_text(bytes, size, path, stage, arena, error);
}
