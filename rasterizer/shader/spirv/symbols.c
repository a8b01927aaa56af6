/* Names for the parts of a variable, by which the scene gives them values and `trace` shows them.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "shader/spirv/module.h"

enum { LONGEST_PATH = 300 };

static bool is_blank(const char *name)
{
    return !name || !*name;
}

static void add_symbol(spv_module *m, const spv_type *type, const char *name, spv_notes notes,
                       uint32_t first, spv_symbol_list *list)
{
    const spv_type *element = type->rows ? type : type->element;
    const char *kept = rz_arena_text(m->code->arena, name, strlen(name));
    if (!kept || !rz_reserve(list->each, list->capacity, list->count + 1)) {
        rz_code_out_of_memory(m->code);
        return;
    }
    list->each[list->count++] = (rz_symbol){.name = kept,
                                            .type = element->scalar,
                                            .rows = element->rows,
                                            .columns = element->columns,
                                            .length = type->rows ? 0 : type->count,
                                            .first = first,
                                            .location = notes.location - 1,
                                            .interpolation = notes.interpolation};
}

/* A block's members go by their own names alone. */
static void list_member(spv_module *m, const spv_type *type, uint32_t index, const char *name,
                        spv_notes notes, uint32_t first, spv_symbol_list *list)
{
    spv_notes own = *rz_spv_member_notes(m, type->id, index);
    bool is_bare = own.built_in || (m->items[type->id].notes.is_block && !strchr(name, '['));
    char path[LONGEST_PATH];
    if (own.built_in || !is_blank(own.name))
        snprintf(path, sizeof path, "%s%s%s", is_bare ? "" : name, is_bare ? "" : ".",
                 own.built_in ? own.built_in : own.name);
    else
        snprintf(path, sizeof path, "%s.member%u", name, index);
    own.interpolation = own.interpolation ? own.interpolation : notes.interpolation;
    rz_spv_list_symbols(m, type->members[index].type, path, own,
                        first + type->members[index].offset, list);
}

void rz_spv_list_symbols(spv_module *m, const spv_type *type, const char *name, spv_notes notes,
                         uint32_t first, spv_symbol_list *list)
{
    enum { COST = 32 };
    if (!rz_spend(m->code, COST) || type->size == 0)
        return;
    if (type->rows || (type->element && type->element->rows)) {
        add_symbol(m, type, name, notes, first, list);
        return;
    }
    notes.location = 0;
    for (uint32_t i = 0; i < type->count && !m->code->failed; i++) {
        char path[LONGEST_PATH];
        snprintf(path, sizeof path, "%s[%u]", name, i);
        if (type->members)
            list_member(m, type, i, name, notes, first, list);
        else if (type->element)
            rz_spv_list_symbols(m, type->element, path, notes, first + i * type->element->size,
                                list);
    }
}

rz_symbols rz_spv_keep_symbols(spv_module *m, spv_symbol_list *list)
{
    rz_symbol *kept = rz_code_allocate(m->code, m->code->arena, list->count, sizeof *kept);
    rz_symbols symbols = {kept, kept ? (uint32_t)list->count : 0};
    if (symbols.count > 0)
        memcpy(kept, list->each, symbols.count * sizeof *kept);
    free(list->each);
    *list = (spv_symbol_list){0};
    return symbols;
}

/* glslang passes each argument in a variable called `param`, and indexes a value in one called
 * `indexable`. */
static bool is_the_users(const spv_item *item, const spv_type *type)
{
    const char *name = item->notes.name;
    if (is_blank(name))
        return item->notes.built_in || (name && type->members);
    return strncmp(name, "rz_", 3) != 0 && strcmp(name, "indexable") != 0 &&
           !(item->is_argument && strcmp(name, "param") == 0);
}

void rz_spv_name_variable(spv_module *m, uint32_t id, spv_pointer *pointer)
{
    spv_item *item = &m->items[id];
    pointer->named = RZ_NONE;
    pointer->base = pointer->first;
    if (!is_the_users(item, pointer->type) || pointer->offset != RZ_NONE || m->code->failed)
        return;
    /* A parameter is listed by its first argument's type, which a later one may not have. */
    if (!item->symbols || item->symbols_type != pointer->type) {
        spv_symbol_list list = {0};
        rz_spv_list_symbols(m, pointer->type,
                            item->notes.built_in ? item->notes.built_in : item->notes.name,
                            item->notes, 0, &list);
        rz_symbols symbols = rz_spv_keep_symbols(m, &list);
        item->symbols = rz_arena_copy(&m->code->scratch, &symbols, 1, sizeof symbols);
        item->symbols_type = pointer->type;
    }
    if (!item->symbols || !rz_reserve(m->named, m->named_capacity, m->named_count + 1)) {
        rz_code_out_of_memory(m->code);
        return;
    }
    uint32_t first = pointer->first;
    pointer->named = (uint32_t)m->named_count;
    m->named[m->named_count++] = (rz_named_variable){
        *item->symbols, rz_is_uniform(first) ? first : m->code->registers[first].slot,
        (uint32_t)m->code->list.count, RZ_NONE};
}
