#include "scene/shaders/link.h"

#include <math.h>

bool rz_name_has(const rz_symbol *symbol, const char *part)
{
    for (const char *at = symbol->name; *at; at++) {
        size_t i = 0;
        while (part[i] && (at[i] | 0x20) == part[i])
            i++;
        if (!part[i])
            return true;
    }
    return false;
}

static bool convert_number(double number, rz_scalar_type type, rz_word *word)
{
    if (type == RZ_TYPE_FLOAT) {
        word->number = fabs(number) < 0x1p128 ? (float)number : INFINITY;
        return isfinite(word->number);
    }
    if (type == RZ_TYPE_BOOL) {
        word->bits = number != 0;
        return true;
    }
    bool fits = type == RZ_TYPE_INT ? number >= INT32_MIN && number <= INT32_MAX
                                    : number >= 0 && number <= UINT32_MAX;
    word->bits = fits ? (uint32_t)(int64_t)number : 0;
    return fits && number == floor(number);
}

bool rz_convert_numbers(rz_linker *linker, const rz_binding *binding, const rz_symbol *symbol,
                        size_t count, rz_word *words)
{
    size_t size = rz_element_size(symbol);
    for (size_t i = 0; i < count; i++) {
        size_t row = i % size / symbol->columns, column = i % symbol->columns;
        if (!convert_number(binding->numbers[i], symbol->type,
                            &words[i / size * size + column * symbol->rows + row]))
            return rz_blame(linker, binding, "`%s` is of type %s, which cannot hold %.10g",
                            binding->name, rz_name_type(symbol).text, binding->numbers[i]);
    }
    return true;
}

const rz_shaders *rz_link_shaders(rz_linker *linker)
{
    rz_shaders *shaders = rz_arena_allocate(linker->arena, 1, sizeof *shaders);
    linker->culprit = NULL;
    if (!shaders) {
        (void)rz_fail_memory(linker->error);
        return NULL;
    }
    for (int stage = 0; stage < 2; stage++)
        shaders->stages[stage].shader = linker->shaders[stage];
    return rz_link_inputs(linker, shaders) && rz_link_uniforms(linker, shaders) ? shaders : NULL;
}
