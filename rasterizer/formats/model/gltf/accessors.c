/* Accessors: strided, normalised, sparse or zero-filled arrays of numbers. */
#include <float.h>
#include <math.h>

#include "formats/io/bytes.h"
#include "formats/model/gltf/gltf.h"

typedef enum component {
    INT8 = 5120,
    UINT8,
    INT16,
    UINT16,
    UINT32 = 5125,
    FLOAT32,
} component;

/* Elements in a buffer view, all within it. */
typedef struct span {
    const uint8_t *data;
    size_t stride;
    component type;
} span;

typedef struct layout {
    size_t count, width;
    component type;
    bool normalized;
    bool as_indices; /* written as uint32_t, not float */
} layout;

static size_t size_of(component type)
{
    return type <= UINT8 ? 1 : type <= UINT16 ? 2 : 4;
}

static component read_component_type(rz_gltf_item item, bool for_indices)
{
    rz_gltf_require(item, "componentType");
    size_t type = rz_gltf_size(item, "componentType", UINT8);
    if (type == UINT8 || type == UINT16 || type == UINT32 ||
        (!for_indices && (type == INT8 || type == INT16 || type == FLOAT32)))
        return (component)type;
    rz_gltf_error(item, "%zu is not a \"componentType\" that %s can have", type,
                  for_indices ? "indices" : "an accessor");
    return UINT8;
}

static layout read_layout(rz_gltf_item accessor, bool as_indices)
{
    /* Nothing that is drawn uses MAT2 or MAT3, so their width is one that every caller refuses. */
    static const char *const types[] = {"SCALAR", "VEC2", "VEC3", "VEC4",
                                        "MAT2",   "MAT3", "MAT4", NULL};
    static const size_t widths[] = {1, 2, 3, 4, 0, 0, 16};
    rz_gltf_require(accessor, "type");
    rz_gltf_require(accessor, "count");
    layout shape = {.as_indices = as_indices};
    const rz_gltf_decoded *decoded = accessor.json ? &accessor.gltf->decoded[accessor.index] : NULL;
    shape.count = decoded && decoded->data ? decoded->count : rz_gltf_size(accessor, "count", 0);
    shape.width = widths[rz_gltf_choice(accessor, "type", types)];
    shape.type = read_component_type(accessor, as_indices);
    shape.normalized = rz_gltf_flag(accessor, "normalized");
    if (shape.count > RZ_MAX_PRIMITIVES)
        rz_gltf_error(accessor, "its count is past the limit of %d", RZ_MAX_PRIMITIVES);
    return shape;
}

size_t rz_gltf_element_size(rz_gltf_item accessor, size_t *width)
{
    layout shape = read_layout(accessor, false);
    *width = shape.width;
    return shape.width * size_of(shape.type);
}

/* The elements that `item` places with its "bufferView" and "byteOffset". */
static span locate(rz_gltf_item item, size_t count, size_t width, component type)
{
    rz_gltf_require(item, "bufferView");
    rz_gltf_item view = rz_gltf_follow(item, "bufferView", "bufferViews");
    size_t size = width * size_of(type), offset = rz_gltf_size(item, "byteOffset", 0);
    size_t stride = rz_gltf_size(view, "byteStride", 0);
    stride = stride ? stride : size;
    if (stride < size || stride > 252)
        rz_gltf_error(item, "a stride of %zu bytes does not suit elements of %zu", stride, size);
    rz_bytes bytes = rz_gltf_view(view);
    size_t end = offset + (count ? (count - 1) * stride + size : 0);
    if (end > bytes.size)
        rz_gltf_error(item, "its %zu elements end at byte %zu, but their view has %zu", count, end,
                      bytes.size);
    return (span){item.gltf->failed ? NULL : bytes.data + offset, stride, type};
}

static inline uint32_t load_index(const uint8_t *at, component type)
{
    return type == UINT8 ? at[0] : type == UINT16 ? rz_load_u16(at) : rz_load_u32(at);
}

static inline float load_float(const uint8_t *at, component type, bool normalized)
{
    float value, full;
    switch (type) {
    case FLOAT32:
        return rz_load_float(at);
    case INT8:
        value = (float)(int8_t)at[0];
        full = INT8_MAX;
        break;
    case INT16:
        value = (float)(int16_t)rz_load_u16(at);
        full = INT16_MAX;
        break;
    default:
        value = (float)load_index(at, type);
        full = type == UINT8 ? UINT8_MAX : type == UINT16 ? UINT16_MAX : 1;
    }
    return !normalized ? value : value < -full ? -1 : value / full;
}

/* Converts `count` elements from `from` on, to the elements of `out` from `to` on. */
static void convert(const layout *shape, span source, size_t from, size_t count, void *out,
                    size_t to)
{
    size_t step = size_of(source.type), width = shape->width;
    const uint8_t *at = source.data + from * source.stride;
    for (size_t i = to; i < to + count; i++, at += source.stride) {
        if (shape->as_indices)
            ((uint32_t *)out)[i] = load_index(at, source.type);
        else
            for (size_t k = 0; k < width; k++)
                ((float *)out)[width * i + k] =
                    load_float(at + k * step, source.type, shape->normalized);
    }
}

static void apply_sparse(rz_gltf_item sparse, const layout *shape, void *out)
{
    size_t count = rz_gltf_size(sparse, "count", 0);
    if (count > shape->count)
        rz_gltf_error(sparse, "it has %zu sparse values for %zu elements", count, shape->count);
    rz_gltf_item indices = rz_gltf_member(sparse, "indices");
    span places = locate(indices, count, 1, read_component_type(indices, true));
    span values = locate(rz_gltf_member(sparse, "values"), count, shape->width, shape->type);
    for (size_t i = 0; places.data && values.data && i < count; i++) {
        uint32_t place = load_index(places.data + i * places.stride, places.type);
        if (place >= shape->count) {
            rz_gltf_error(sparse, "a sparse index is %u, but there are %zu elements", place,
                          shape->count);
            return;
        }
        convert(shape, values, i, 1, out, place);
    }
}

static void *read_elements(rz_gltf_item accessor, const layout *shape)
{
    span source = {0};
    const uint8_t *decoded = accessor.json ? accessor.gltf->decoded[accessor.index].data : NULL;
    if (decoded)
        source = (span){decoded, shape->width * size_of(shape->type), shape->type};
    else if (rz_gltf_has(accessor, "bufferView"))
        source = locate(accessor, shape->count, shape->width, shape->type);
    void *out = rz_gltf_allocate(accessor, shape->count, shape->width * sizeof(float));
    if (out && source.data)
        convert(shape, source, 0, shape->count, out, 0);
    if (out && rz_gltf_has(accessor, "sparse"))
        apply_sparse(rz_gltf_member(accessor, "sparse"), shape, out);
    return accessor.gltf->failed ? NULL : out;
}

static bool zero_what_is_not_finite(float *values, size_t count)
{
    int finite = 1;
    for (size_t i = 0; i < count; i++)
        finite &= fabsf(values[i]) <= FLT_MAX;
    for (size_t i = 0; !finite && i < count; i++)
        values[i] = isfinite(values[i]) ? values[i] : 0;
    return !finite;
}

rz_gltf_floats rz_gltf_read_floats(rz_gltf_item item, const char *key, size_t least, size_t most)
{
    rz_gltf_item accessor = rz_gltf_follow(item, key, "accessors");
    if (!accessor.json)
        return (rz_gltf_floats){0};
    layout shape = read_layout(accessor, false);
    if (shape.width < least || shape.width > most)
        rz_gltf_error(item, "\"%s\" names an accessor of type %s, but needs %zu numbers at a time",
                      key, rz_gltf_string(accessor, "type", ""), most);
    rz_gltf_floats *floats = &item.gltf->accessors[accessor.index];
    if (!floats->values) {
        *floats =
            (rz_gltf_floats){read_elements(accessor, &shape), shape.count, shape.width, false};
        floats->repaired =
            floats->values && zero_what_is_not_finite(floats->values, shape.count * shape.width);
        if (floats->repaired)
            rz_gltf_note(item.gltf, "values of %s that are not numbers are read as 0", key);
    }
    return item.gltf->failed ? (rz_gltf_floats){0} : *floats;
}

uint32_t *rz_gltf_read_indices(rz_gltf_item accessor, size_t *count)
{
    layout shape = read_layout(accessor, true);
    if (shape.width != 1)
        rz_gltf_error(accessor, "it holds indices, so its type must be SCALAR");
    *count = shape.count;
    return read_elements(accessor, &shape);
}
