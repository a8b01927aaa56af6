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

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);

/* Most changes to bytes fail the reader's first checks. These keep each instruction whole. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed)
{
    enum { HEADER = 5, MOST_WORDS = 4096 };
    uint32_t words[MOST_WORDS], starts[MOST_WORDS], count = 0, random = seed * 2654435769U;
    size_t length = size / 4 < MOST_WORDS ? size / 4 : MOST_WORDS;
    memcpy(words, data, 4 * length);
    for (size_t at = HEADER; at < length && words[at] >> 16 && at + (words[at] >> 16) <= length;
         at += words[at] >> 16)
        starts[count++] = (uint32_t)at;
    if (count == 0 || seed % 8 == 0)
        return LLVMFuzzerMutate(data, size, room);
    uint32_t *to = &words[starts[(random >> 8) % count]];
    const uint32_t *from = &words[starts[(random >> 20) % count]];
    uint32_t operand = (seed >> 3) % (*to >> 16), step = (seed >> 12) % 9 - 4;
    if (operand == 0)
        *to = (*to & 0xffff0000) | ((seed & 1 ? *from : *to + step) & 0xffff);
    else
        to[operand] = seed & 1 ? from[(seed >> 12) % (*from >> 16)] : to[operand] + step;
    memcpy(data, words, 4 * length);
    return size;
}
