/* Declaring variables: a function's own, and the shader's inputs, outputs and uniforms. */
#include <stdio.h>
#include <string.h>

#include "shader/spirv/module.h"

void rz_spv_add_own_variables(spv_module *m)
{
    static const spv_type truth = {.size = 1, .scalar = RZ_TYPE_BOOL, .rows = 1, .columns = 1};
    static const spv_type pair = {.size = 2, .scalar = RZ_TYPE_FLOAT, .rows = 2, .columns = 1};
    m->texels = m->code->slots_in_use;
    rz_new_variable(m->code, 4);
    uint32_t first = m->code->slots_in_use;
    m->is_helper = rz_new_input(m->code, 1);
    m->quad_step = rz_new_input(m->code, 2);
    rz_spv_list_symbols(m, &truth, "gl_HelperInvocation", (spv_notes){0}, first, &m->inputs);
    rz_spv_list_symbols(m, &pair, RZ_QUAD_STEP, (spv_notes){0}, first + 1, &m->inputs);
}

/* Stripped SPIR-V has no names, only locations. */
static void list_interface(spv_module *m, uint32_t id, const spv_type *type, uint32_t first,
                           spv_symbol_list *list)
{
    spv_notes notes = m->items[id].notes;
    const char *name = notes.built_in ? notes.built_in : notes.name;
    char stand_in[32];
    if (notes.location)
        snprintf(stand_in, sizeof stand_in, "location%u", notes.location - 1);
    else
        snprintf(stand_in, sizeof stand_in, "id%u", id);
    rz_spv_list_symbols(m, type, name && *name ? name : stand_in, notes, first, list);
}

/* Lays a constant out among the uniforms. False if it is no constant. */
static bool write_words(spv_module *m, uint32_t first, uint32_t size, spv_value value)
{
    rz_word bits;
    for (uint32_t i = 0; i < size; i++) {
        if (!rz_constant_value(m->code, rz_spv_at(m, value, i), &bits))
            return false;
        m->code->words[(first & ~RZ_UNIFORM_BIT) + i] = bits;
    }
    return true;
}

static spv_pointer declare_uniform(spv_module *m, const spv *in, const spv_type *type)
{
    uint32_t first = rz_new_uniforms(m->code, type->size);
    size_t listed = m->uniforms.count;
    list_interface(m, word(in, 1), type, first & ~RZ_UNIFORM_BIT, &m->uniforms);
    if (word(in, 3) && write_words(m, first, type->size, rz_spv_value(m, word(in, 3))))
        for (; listed < m->uniforms.count; listed++)
            m->uniforms.each[listed].has_default = true;
    return point_to(type, first);
}

/* To index a constant array, glslang copies it to a variable called `indexable`. We lay it out once
 * among the uniforms instead. Returns where, or 0 for any other variable. */
static uint32_t find_table(spv_module *m, const spv_item *variable, const spv_type *type)
{
    spv_item *constant = &m->items[variable->stored < m->bound ? variable->stored : 0];
    if (!variable->notes.name || strcmp(variable->notes.name, "indexable") != 0 ||
        !constant->is_constant || constant->value.type != type)
        return 0;
    if (!constant->table) {
        constant->table = rz_new_uniforms(m->code, type->size);
        write_words(m, constant->table, type->size, constant->value);
    }
    return constant->table;
}

static spv_pointer declare_own(spv_module *m, const spv *in, const spv_type *type)
{
    uint32_t table = m->items[word(in, 1)].table;
    if (table)
        return point_to(type, table);
    spv_pointer pointer = rz_spv_new_variable(m, type);
    if (word(in, 3))
        rz_spv_store(m, &pointer, rz_spv_value(m, word(in, 3)));
    return pointer;
}

static spv_pointer declare(spv_module *m, const spv *in, const spv_type *type)
{
    uint32_t slot = m->code->slots_in_use;
    spv_pointer pointer;
    switch (word(in, 2)) {
    case SpvStorageClassInput:
        list_interface(m, word(in, 1), type, slot, &m->inputs);
        return point_to(type, rz_new_input(m->code, type->size));
    case SpvStorageClassOutput:
        list_interface(m, word(in, 1), type, slot, &m->outputs);
        pointer = declare_own(m, in, type);
        if (!m->code->failed && rz_variable_of(m->code, pointer.first))
            rz_variable_of(m->code, pointer.first)->is_output = true;
        return pointer;
    case SpvStorageClassPrivate:
    case SpvStorageClassFunction:
        return declare_own(m, in, type);
    default:
        return declare_uniform(m, in, type);
    }
}

static const char *refusal_of(spv_module *m, const spv *in, const spv_type *type, bool is_table)
{
    _Static_assert(RZ_MAX_SHADER_SLOTS == 16384, "the message says so");
    switch (word(in, 2)) {
    case SpvStorageClassUniform:
        return m->items[type->id].notes.is_buffer ? "a `buffer` block" : type->refusal;
    case SpvStorageClassUniformConstant:
    case SpvStorageClassPushConstant:
        return type->refusal;
    case SpvStorageClassInput:
    case SpvStorageClassOutput:
    case SpvStorageClassPrivate:
    case SpvStorageClassFunction:
        return is_table || type->size <= RZ_MAX_SHADER_SLOTS - m->code->slots_in_use
                   ? type->refusal
                   : "holding more than 16384 numbers in variables";
    default:
        return "a `buffer`, `shared` or atomic variable";
    }
}

void rz_spv_declare_variable(spv_module *m, const spv *in, bool is_global)
{
    const spv_type *type = rz_spv_type(m, word(in, 0))->element;
    if (!type || type->size == 0 || is_global == (word(in, 2) == SpvStorageClassFunction)) {
        rz_code_damaged(m->code, "a variable has a wrong type, or is in the wrong place");
        return;
    }
    spv_item *item = rz_spv_define(m, word(in, 1), SPV_POINTER);
    if (!item)
        return;
    item->table = is_global ? 0 : find_table(m, item, type);
    const char *refusal = refusal_of(m, in, type, item->table);
    if (refusal) {
        item->kind = SPV_REFUSED;
        item->text = refusal;
        return;
    }
    item->pointer = declare(m, in, type);
    rz_spv_name_variable(m, word(in, 1), &item->pointer);
}
