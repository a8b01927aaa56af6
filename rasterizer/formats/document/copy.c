#include "formats/document/copy.h"

#include <string.h>

#include "formats/document/array.h"

static const char *copy_text(rz_copier *copier, const char *text)
{
    return rz_arena_text(copier->arena, text, strlen(text));
}

/* Many values have one source, or one key. */
static const char *share_text(rz_copier *copier, const char *text)
{
    void **slot = rz_table_slot(&copier->copies, &text, sizeof text);
    if (slot && !*slot)
        *slot = (void *)copy_text(copier, text);
    return slot ? *slot : NULL;
}

static bool copy_contents(rz_copier *copier, rz_value *value)
{
    if (value->kind == RZ_VALUE_ARRAY)
        return (value->array = rz_copy_array(value->array, copier->arena, NULL)) != NULL;
    if (rz_is_scalar(value))
        return true;
    size_t count = value->kind == RZ_VALUE_MAP ? 2 * (size_t)value->count : value->count;
    value->items = rz_arena_copy(copier->arena, value->items, count, sizeof(rz_value *));
    for (size_t i = 0; value->items && i < count; i++)
        if (!(value->items[i] = rz_copy_value(copier, value->items[i])))
            return false;
    return value->items != NULL;
}

static const rz_value *copy_anew(rz_copier *copier, const rz_value *value)
{
    rz_value *copy = rz_arena_copy(copier->arena, value, 1, sizeof *value);
    bool ok = copy && (copy->text = copy_text(copier, value->text)) &&
              (copy->key = share_text(copier, value->key)) &&
              (copy->place.source = share_text(copier, value->place.source)) &&
              copy_contents(copier, copy);
    return ok ? copy : NULL;
}

const rz_value *rz_copy_value(rz_copier *copier, const rz_value *value)
{
    enum { SHORT_TEXT = 64 }; /* costs less to copy for each alias than to look up */
    if (rz_is_scalar(value) && strnlen(value->text, SHORT_TEXT) < SHORT_TEXT)
        return copy_anew(copier, value);
    const void *address = value;
    void **slot = rz_table_slot(&copier->copies, &address, sizeof address);
    if (slot && !*slot)
        *slot = (void *)copy_anew(copier, value);
    return slot ? *slot : NULL;
}
