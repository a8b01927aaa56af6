/* Watching a shader run: its assignments for the observer, and its lines for a debugger. */
#include "pipeline/hooks.h"

#include <stdio.h>
#include <stdlib.h>

#include "pipeline/programmable/stages.h"
#include "renderer/observer/shader_watch.h"
#include "renderer/observer/subject.h"

/* ---- For the observer ---- */

static rz_word read_word(const rz_machine *machine, uint32_t operand)
{
    return rz_is_uniform(operand) ? machine->uniforms[operand & ~RZ_UNIFORM_BIT]
                                  : (rz_word){.number = *slot_of(machine, operand)};
}

static double value_of(rz_word word, rz_scalar_type type)
{
    return type == RZ_TYPE_FLOAT ? word.number
           : type == RZ_TYPE_INT ? (double)word.integer
                                 : word.bits;
}

/* Element `index` of a symbol whose words are counted from `base`. */
static void report_element(const rz_shader_watcher *w, const rz_machine *machine,
                           rz_step_event event, const rz_symbol *symbol, uint32_t base,
                           uint32_t index)
{
    char name[400];
    snprintf(name, sizeof name, "%s[%u]", symbol->name, index);
    event.name = symbol->length ? name : symbol->name;
    event.type = symbol->type;
    event.rows = (int)symbol->rows;
    event.columns = (int)symbol->columns;
    uint32_t size = rz_element_size(symbol), first = base + symbol->first + index * size;
    for (uint32_t i = 0; i < size; i++)
        event.value[i] = value_of(
            read_word(machine, first + i % symbol->columns * symbol->rows + i / symbol->columns),
            symbol->type);
    w->observer->step(w->observer->context, &event);
}

static void report_assignment(const rz_shader_watcher *w, const rz_machine *machine,
                              const rz_instruction *note)
{
    const rz_named_variable *variable = &machine->shader->variables[note->to];
    uint32_t from = read_word(machine, note->from[0]).bits + read_word(machine, note->from[1]).bits;
    rz_step_event event = w->event;
    event.kind = RZ_STEP_ASSIGNMENT;
    event.line = note->line;
    for (uint32_t i = 0; note->span > 0 && i < variable->symbols.count; i++) {
        const rz_symbol *symbol = &variable->symbols.each[i];
        uint32_t size = rz_element_size(symbol);
        for (uint32_t at = from > symbol->first ? (from - symbol->first) / size * size : 0;
             at < rz_symbol_size(symbol) && symbol->first + at < from + note->span; at += size)
            report_element(w, machine, event, symbol, variable->slot, at / size);
    }
}

/* Those that it uses, but for our own and for samplers. */
static void report_given(const rz_shader_watcher *w, const rz_machine *machine, rz_step_kind kind)
{
    const rz_symbols *symbols =
        kind == RZ_STEP_INPUT ? &machine->shader->inputs : &machine->shader->uniforms;
    rz_step_event event = w->event;
    event.kind = kind;
    for (const rz_symbol *s = symbols->each; s < symbols->each + symbols->count; s++) {
        if (!s->used || s->type == RZ_TYPE_SAMPLER || strncmp(s->name, "rz_", 3) == 0 ||
            strcmp(s->name, "gl_HelperInvocation") == 0)
            continue;
        for (uint32_t i = 0; i < (s->length ? s->length : 1); i++)
            report_element(w, machine, event, s, kind == RZ_STEP_INPUT ? 0 : RZ_UNIFORM_BIT, i);
    }
}

static void report_step(rz_shader_watcher *w, const rz_machine *machine, const rz_instruction *next)
{
    if (next == &machine->program->instructions[1]) {
        report_given(w, machine, RZ_STEP_INPUT);
        report_given(w, machine, RZ_STEP_UNIFORM);
    }
    if (next->op == RZ_OP_NOTE && (next->line || !machine->shader->source))
        report_assignment(w, machine, next);
    if (next->op == RZ_OP_DISCARD) {
        rz_step_event event = w->event;
        event.kind = RZ_STEP_DISCARD;
        event.line = next->line;
        event.name = "discard";
        w->observer->step(w->observer->context, &event);
    }
}

/* ---- For a debugger ---- */

/* The debugger waits here. `watch` is -1 after a step, and `next` is NULL at the shader's end. */
__attribute__((noinline)) void rz_shader_hit(int watch, const rz_shader_watcher *watcher,
                                             const rz_machine *machine, const rz_instruction *next)
{
    __asm__ volatile("" : : "r"(watch), "r"(watcher), "r"(machine), "r"(next) : "memory");
}

static bool is_awaited(const rz_line_watch *watch, const rz_shader_watcher *w)
{
    size_t length = strlen(w->event.path), end = strlen(watch->file);
    return watch->line == w->line && end <= length &&
           strcmp(w->event.path + length - end, watch->file) == 0 &&
           (end == length || w->event.path[length - end - 1] == '/') &&
           (watch->x < 0 || (watch->x == w->event.x && watch->y == w->event.y)) &&
           (watch->vertex < 0 ||
            (w->event.stage == RZ_STAGE_VERTEX && (uint32_t)watch->vertex == w->event.vertex));
}

static bool is_on_one_line(const rz_program *program, const rz_instruction *repeat)
{
    const rz_instruction *in = &program->instructions[program->labels[repeat->to] + 1];
    while (in < repeat && in->line == repeat->line)
        in++;
    return in == repeat;
}

/* A jump is no place to stop. A loop that is all on one line stops there in each round. */
static void check_line(rz_shader_watcher *w, const rz_machine *machine, const rz_instruction *next)
{
    if (next->op == RZ_OP_REPEAT && is_on_one_line(machine->program, next))
        w->line = 0;
    if (next->line == w->line || next->line == 0 || next->is_setup || next->op == RZ_OP_JUMP ||
        next->op == RZ_OP_REPEAT)
        return;
    w->line = next->line;
    int hit = w->debugger->count - 1;
    while (hit >= 0 && !is_awaited(&w->debugger->lines[hit], w))
        hit--;
    if (hit >= 0 || w->debugger->steps)
        rz_shader_hit(hit, w, machine, next);
}

/* ---- The hooks ---- */

static void before_instruction(void *watcher, const rz_machine *machine, const rz_instruction *next)
{
    rz_shader_watcher *w = watcher;
    if (w->observer && next)
        report_step(w, machine, next);
    if (w->debugger && next)
        check_line(w, machine, next);
    if (w->debugger && !next && w->debugger->steps)
        rz_shader_hit(-1, w, machine, NULL);
}

static void attach(rz_machine *machine, rz_shader_watcher *w)
{
    w->event.stage = machine->shader->stage;
    w->event.path = machine->shader->path;
    w->event.source = machine->shader->source;
    w->debugger = w->debugger && w->debugger->is_on ? w->debugger : NULL;
    machine->watch = w->observer || w->debugger ? before_instruction : NULL;
    machine->watcher = w;
}

void rz_watch_vertex(const rz_shaded *shaded, rz_machine *machine, uint32_t vertex,
                     rz_shader_watcher *watcher)
{
    *watcher = (rz_shader_watcher){.debugger = shaded->watch,
                                   .event = {.vertex = vertex, .x = -1, .y = -1}};
    attach(machine, watcher);
}

void rz_watch_fragment(const rz_shading_batch *batch, rz_machine *machine,
                       rz_shader_watcher *watcher)
{
    const rz_pass *pass = batch->pass;
    const rz_fragments *f = batch->vectors;
    *watcher = (rz_shader_watcher){
        .observer = pass->observer && pass->observer->step ? pass->observer : NULL,
        .debugger = pass->kind == RZ_PASS_PICTURE ? batch->draw->instance->shaded->watch : NULL,
        .event = {.subject = rz_subject_of(batch->draw, f->id),
                  .x = f->x >> RZ_SUBPIXEL_BITS,
                  .y = f->y >> RZ_SUBPIXEL_BITS}};
    attach(machine, watcher);
}

/* The vertex shader ran long ago, so it is run again for each corner. */
void rz_observe_vertices(const rz_pass *pass, const rz_draw *draw, int32_t id)
{
    const rz_shaded *shaded = draw->instance->shaded;
    int corners = (int)draw->mesh->primitive;
    rz_shader_memory memory = {0};
    rz_machine machine;
    for (int corner = 0;
         corner < corners && rz_open_stage(shaded, RZ_STAGE_VERTEX, &memory, &machine); corner++) {
        uint32_t vertex = rz_corner_vertex(draw, (uint32_t)id, corner);
        rz_shader_watcher watcher = {.observer = pass->observer,
                                     .event = {.subject = rz_subject_of(draw, id),
                                               .x = -1,
                                               .y = -1,
                                               .corner = corner,
                                               .vertex = vertex}};
        attach(&machine, &watcher);
        rz_invoke_vertex_shader(shaded, &machine, vertex, 1);
    }
    free(memory.memory);
}
