/* A caller's arrays, as values of a document. */
#ifndef RZ_FORMATS_DOCUMENT_ARRAY_H
#define RZ_FORMATS_DOCUMENT_ARRAY_H

#include "formats/document/value.h"

/* A copy of the array and its numbers, which are checked only for their size. NULL on failure. */
const rz_named_array *rz_copy_array(const rz_named_array *array, rz_arena *arena, rz_error *error);

static inline double rz_element_at(const rz_named_array *array, size_t index)
{
    switch (array->element) {
    case RZ_ELEMENT_U8:
        return ((const uint8_t *)array->data)[index];
    case RZ_ELEMENT_U16:
        return ((const uint16_t *)array->data)[index];
    case RZ_ELEMENT_I32:
        return ((const int32_t *)array->data)[index];
    case RZ_ELEMENT_I64:
        return (double)((const int64_t *)array->data)[index];
    case RZ_ELEMENT_F32:
        return ((const float *)array->data)[index];
    default:
        return ((const double *)array->data)[index];
    }
}

/* The number that stands for white. */
static inline double rz_array_white(const rz_named_array *array)
{
    return array->element == RZ_ELEMENT_U8    ? UINT8_MAX
           : array->element == RZ_ELEMENT_U16 ? UINT16_MAX
                                              : 1;
}

#endif
