/* Copying a tree of values to another arena, so that what edits have left behind can be freed. */
#ifndef RZ_FORMATS_DOCUMENT_COPY_H
#define RZ_FORMATS_DOCUMENT_COPY_H

#include "base/table.h"
#include "formats/document/value.h"

/* The caller sets `arena`, and releases `copies`. */
typedef struct rz_copier {
    rz_arena *arena;
    rz_table copies; /* by the address of what was copied, so that aliases stay aliases */
} rz_copier;

/* NULL if memory runs out. */
const rz_value *rz_copy_value(rz_copier *copier, const rz_value *value);

/* The copy of a list, a map or an array; NULL if it was in no tree that was copied. */
static inline const rz_value *rz_copy_of(const rz_copier *copier, const void *value)
{
    return rz_table_find(&copier->copies, &value, sizeof value);
}

#endif
