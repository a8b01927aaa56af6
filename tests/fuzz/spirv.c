/* Reads the input as SPIR-V. If it compiles, the plain and the optimised program must agree. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"
#include "scene/shaders/link.h"
#include "shader/run/machine.h"
#include "shader/spirv/spirv.h"

enum { MOST_INSTRUCTIONS = 20000 };

static void sample(const void *textures, uint32_t sampler, bool fetches, int count,
                   const vec3 *points, vec4 *texels)
{
    (void)textures;
    for (int v = 0; v < count; v++)
        texels[v] = (vec4){points[v].x, points[v].y, points[v].z, (float)(sampler + fetches)};
}

static int32_t measure(const void *textures, uint32_t sampler, int32_t level, int axis)
{
    (void)textures;
    return (int32_t)(sampler & 7) + (level & 7) + axis;
}

/* The real limit would leave time for few inputs. */
static void count_instruction(void *watcher, const rz_machine *machine, const rz_instruction *next)
{
    (void)next;
    if (++*(int *)watcher > MOST_INSTRUCTIONS)
        rz_set_shader_fault(machine->fault, machine->shader, 0);
}

/* Whatever the slots held before must not show. NaNs may differ in their bits. */
static bool run(const rz_shader *shader, const rz_program *program, const rz_word *uniforms,
                int junk, uint32_t *hash)
{
    rz_shader_fault fault = {0};
    rz_shader_memory memory = {0};
    int count = 0;
    rz_machine m = {shader, uniforms,          NULL,   sample,         measure,
                    &fault, count_instruction, &count, .program = NULL};
    require(rz_open_machine(&m, program, &memory), "there is memory");
    memset(memory.memory, junk, memory.size);
    for (const rz_symbol *s = shader->inputs.each; s < shader->inputs.each + shader->inputs.count;
         s++)
        for (uint32_t i = 0; i < rz_symbol_size(s) * program->copies; i++) {
            uint32_t slot = s->first + i / program->copies, copy = i % program->copies;
            slot_of(&m, slot)[copy] = s == shader->inputs.each
                                          ? from_bits(copy > 0) /* gl_HelperInvocation */
                                          : 0.3f * (float)(slot + copy);
        }
    bool ends = rz_run_machine(&m, (uint16_t[]){1}, 1);
    *hash = m.discarded[0];
    for (const rz_symbol *s = shader->outputs.each;
         s < shader->outputs.each + shader->outputs.count; s++)
        for (uint32_t i = 0; !m.discarded[0] && i < rz_symbol_size(s); i++) {
            float value = *slot_of(&m, s->first + i);
            *hash = *hash * 31 + (isnan(value) ? 0 : (uint32_t)bits_of(value));
        }
    free(memory.memory);
    return ends;
}

static void compare_programs(const rz_shader *shader, rz_arena *arena)
{
    rz_word *uniforms = rz_arena_copy(arena, shader->words, shader->word_count, sizeof *uniforms);
    require(uniforms, "there is memory");
    rz_run_prologue(shader, uniforms, measure, NULL);
    uint32_t plain, fast;
    if (run(shader, &shader->plain, uniforms, 0x11, &plain) &&
        run(shader, &shader->fast, uniforms, 0x42, &fast))
        require(plain == fast, "the optimiser changes no result");
}

static void link_alone(const rz_shader *shader, rz_arena *arena)
{
    rz_error error = {0};
    rz_linker linker = {.arena = arena, .error = &error};
    linker.shaders[shader->stage] = shader;
    if (!rz_link_shaders(&linker))
        require_message(&error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (rz_stage stage = RZ_STAGE_VERTEX; stage <= RZ_STAGE_FRAGMENT; stage++) {
        rz_arena arena = {0};
        rz_error error = {0};
        const rz_shader *shader = rz_compile_spirv(data, size, "input.spv", stage, &arena, &error);
        if (shader) {
            compare_programs(shader, &arena);
            link_alone(shader, &arena);
        } else {
            require_message(&error);
        }
        rz_arena_release(&arena);
    }
    return 0;
}
