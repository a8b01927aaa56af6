/* A glTF document and its one buffer. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/assimp/helper.h"

_Static_assert(sizeof(ai_real) == sizeof(float), "Assimp's arrays are written as they are");

int add_item(glb *out, const char *list, json_t *item)
{
    if (!json_object_get(out->root, list))
        json_object_set_new(out->root, list, json_array());
    json_t *items = json_object_get(out->root, list);
    json_array_append_new(items, item);
    return (int)json_array_size(items) - 1;
}

int add_view(glb *out, const void *data, size_t size)
{
    size_t start = out->size;
    out->size += (size + 3) / 4 * 4;
    if (out->size >= out->capacity) {
        out->capacity = out->size + out->size / 2 + 1;
        out->binary = reallocate(out->binary, out->capacity);
    }
    memcpy(out->binary + start, data, size);
    memset(out->binary + start + size, 0, out->size - start - size);
    return add_item(out, "bufferViews",
                    json_pack("{si sI sI}", "buffer", 0, "byteOffset", (json_int_t)start,
                              "byteLength", (json_int_t)size));
}

int add_accessor(glb *out, const void *data, size_t count, size_t width, int type)
{
    static const char *const shapes[] = {[1] = "SCALAR", "VEC2", "VEC3", "VEC4", [16] = "MAT4"};
    int view = add_view(out, data, count * width * (type == GLTF_UINT16 ? 2 : 4));
    return add_item(out, "accessors",
                    json_pack("{si si sI ss}", "bufferView", view, "componentType", type, "count",
                              (json_int_t)count, "type", shapes[width]));
}

/* A name that is not UTF-8 is taken for Latin-1. NULL if it is empty. */
json_t *name_of(const struct aiString *name)
{
    json_t *text = name->data[0] ? json_string(name->data) : NULL;
    if (text || !name->data[0])
        return text;
    char wide[2 * sizeof name->data], *end = wide;
    for (const unsigned char *c = (const unsigned char *)name->data; *c; c++) {
        if (*c >= 0x80)
            *end++ = (char)(0xc0 | *c >> 6);
        *end++ = (char)(*c >= 0x80 ? *c & 0xbf : *c);
    }
    return json_stringn(wide, (size_t)(end - wide));
}

json_t *numbers_of(const float *values, size_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, json_real(isfinite(values[i]) ? values[i] : 0));
    return list;
}

void send_glb(glb *out)
{
    add_item(out, "buffers", json_pack("{sI}", "byteLength", (json_int_t)out->size));
    size_t length = json_dumpb(out->root, NULL, 0, JSON_COMPACT), padded = (length + 3) / 4 * 4;
    size_t before = 20 + padded + 8, size = before + out->size;
    if (size > UINT32_MAX)
        fail("it does not fit in the 4 GB of a GLB file");
    const uint32_t head[] = {0x46546c67 /* glTF */, 2, (uint32_t)size, (uint32_t)padded,
                             0x4e4f534a /* JSON */};
    const uint32_t binary_head[] = {(uint32_t)out->size, 0x004e4942 /* BIN */};
    char *file = reallocate(out->binary, size);
    memmove(file + before, file, out->size);
    memcpy(file, head, sizeof head);
    memset(file + sizeof head, ' ', padded);
    json_dumpb(out->root, file + sizeof head, length, JSON_COMPACT);
    memcpy(file + sizeof head + padded, binary_head, sizeof binary_head);
    finish(RZ_MESSAGE_MODEL, file, size);
}
