#include "shader/shader.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"

const char *const rz_stage_names[] = {"vertex", "fragment", NULL};

const rz_symbol *rz_find_symbol(const rz_symbols *symbols, const char *name)
{
    for (uint32_t i = 0; i < symbols->count; i++)
        if (strcmp(symbols->each[i].name, name) == 0)
            return &symbols->each[i];
    return NULL;
}

rz_type_name rz_name_type(const rz_symbol *symbol)
{
    static const char *const scalars[] = {"float", "int", "uint", "bool", "sampler2D"};
    static const char *const vectors[] = {"vec", "ivec", "uvec", "bvec", ""};
    rz_type_name name;
    char *end = name.text;
    if (symbol->columns > 1 && symbol->columns != symbol->rows)
        end += sprintf(end, "mat%ux%u", symbol->columns & 7, symbol->rows & 7);
    else if (symbol->rows > 1)
        end += sprintf(end, "%s%u", symbol->columns > 1 ? "mat" : vectors[symbol->type],
                       symbol->rows & 7);
    else
        end += sprintf(end, "%s", scalars[symbol->type]);
    if (symbol->length)
        sprintf(end, "[%u]", symbol->length);
    return name;
}

void rz_locate_in_shader(rz_error *error, const rz_shader *shader, uint32_t line)
{
    if (line)
        rz_error_prefix(error, "%s:%u: ", shader->path, line);
    else
        rz_error_prefix(error, "%s: ", shader->path);
}
