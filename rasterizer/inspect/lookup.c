#include "inspect/lookup.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/suggest.h"

static bool fail_unknown(const rz_survey *survey, const char *name, rz_error *error)
{
    const char **names = rz_allocate_zeroed(survey->object_count + 1, sizeof *names);
    if (!names)
        return rz_fail_memory(error);
    for (size_t i = 0, count = 0; i < survey->object_count; i++)
        if (survey->objects[i]->name)
            names[count++] = survey->objects[i]->name;
    const char *nearest = rz_nearest_word(names, name);
    free(names);
    if (nearest)
        return rz_fail(error, RZ_ERROR_INPUT, "there is no object `%.60s`; did you mean `%.60s`?",
                       name, nearest);
    return rz_fail(error, RZ_ERROR_INPUT,
                   "there is no object `%.60s`; `rasterizer info` lists their names and ids", name);
}

static bool find_named(const rz_survey *survey, const char *name, uint32_t *id, rz_error *error)
{
    for (*id = 1; *id <= survey->object_count; ++*id)
        if (survey->objects[*id - 1]->name && strcmp(survey->objects[*id - 1]->name, name) == 0)
            return true;
    unsigned long number = name[strspn(name, "0123456789")] ? 0 : strtoul(name, NULL, 10);
    *id = (uint32_t)number;
    return (number >= 1 && number <= survey->object_count) || fail_unknown(survey, name, error);
}

static bool find_only(const rz_survey *survey, uint32_t *id, rz_error *error)
{
    size_t count = 0;
    for (size_t i = 0; i < survey->object_count; i++)
        if (primitives_of(survey->objects[i])) {
            *id = survey->objects[i]->id;
            count++;
        }
    return count == 1 || rz_fail(error, RZ_ERROR_INPUT,
                                 "%zu objects have triangles, so --triangle needs --object", count);
}

bool look_up_primitive(const rz_survey *survey, const char *name, uint32_t index, uint32_t *id,
                       rz_error *error)
{
    if (!(name ? find_named(survey, name, id, error) : find_only(survey, id, error)))
        return false;
    uint64_t count = primitives_of(survey->objects[*id - 1]);
    if (count == 0)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "object %u draws nothing of its own; name one of its children", *id);
    return index < count ||
           rz_fail(error, RZ_ERROR_INPUT, "there is no triangle %u; the object has 0 to %" PRIu64,
                   index, count - 1);
}
