/* Where a glTF file's bytes are: in a GLB chunk, in a data URI or in another file. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/io/lfs.h"
#include "formats/io/search.h"
#include "formats/io/word.h"
#include "formats/model/gltf/gltf.h"

static int hex_value(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

/* Returns the length. A name cannot hold a zero byte, so there %00 stays as it is. */
static size_t decode_percents(const char *text, bool is_name, uint8_t *out)
{
    size_t length = 0;
    for (; *text; text++) {
        bool escape = *text == '%' && hex_value(text[1]) >= 0 && hex_value(text[2]) >= 0 &&
                      !(is_name && text[1] == '0' && text[2] == '0');
        out[length++] = (uint8_t)(escape ? 16 * hex_value(text[1]) + hex_value(text[2]) : *text);
        text += escape ? 2 : 0;
    }
    return length;
}

/* In place, with either alphabet of RFC 4648. False if a byte belongs to neither. */
static bool decode_base64(uint8_t *bytes, size_t *size)
{
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t values[256] = {['-'] = 63, ['_'] = 64}; /* each plus one */
    for (int i = 0; i < 64; i++)
        values[(uint8_t)alphabet[i]] = (uint8_t)(i + 1);
    size_t length = 0;
    uint32_t bits = 0, bit_count = 0;
    for (size_t i = 0; i < *size; i++) {
        if (!values[bytes[i]]) {
            if (bytes[i] != '=' && bytes[i] > ' ')
                return false;
            continue;
        }
        bits = bits << 6 | (values[bytes[i]] - 1U);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes[length++] = (uint8_t)(bits >> bit_count);
        }
    }
    *size = length;
    return true;
}

bool rz_gltf_is_data_uri(const char *uri)
{
    return rz_word_is((rz_word){uri, strnlen(uri, 5)}, "data:");
}

bool rz_gltf_decode_data_uri(rz_gltf_item item, const char *uri, rz_file *file)
{
    rz_error *error = item.gltf->reader->error;
    const char *comma = strchr(uri, ',');
    uint8_t *bytes = rz_allocate(strlen(uri), 1);
    if (!bytes)
        return rz_fail_memory(error);
    size_t size = comma ? decode_percents(comma + 1, false, bytes) : 0;
    bool base64 = comma && comma - uri >= 7 && rz_word_is((rz_word){comma - 7, 7}, ";base64");
    if (!comma || (base64 && !decode_base64(bytes, &size))) {
        free(bytes);
        return rz_fail(error, RZ_ERROR_INPUT, "the data URI of %s[%zu] is damaged", item.list,
                       item.index);
    }
    *file = (rz_file){item.gltf->path, bytes, size, bytes, 0};
    return true;
}

const char *rz_gltf_file_name(rz_gltf *gltf, const char *uri)
{
    if (!strchr(uri, '%'))
        return uri;
    char *name = rz_arena_allocate(&gltf->scratch, strlen(uri) + 1, 1);
    if (!name) {
        (void)rz_fail_memory(gltf->reader->error);
        return NULL;
    }
    decode_percents(uri, true, (uint8_t *)name);
    /* Some exporters do not escape the percent signs in a file's name. */
    bool unescaped = !rz_can_find_file(gltf->reader, gltf->path, name) &&
                     rz_can_find_file(gltf->reader, gltf->path, uri);
    return unescaped ? uri : name;
}

static bool fetch(rz_gltf_item buffer, const char *uri, rz_file *file)
{
    rz_gltf *gltf = buffer.gltf;
    if (rz_gltf_is_data_uri(uri))
        return rz_gltf_decode_data_uri(buffer, uri, file);
    const char *name = rz_gltf_file_name(gltf, uri);
    rz_path path;
    if (!name || !rz_find_file(gltf->reader, gltf->path, name, &path) ||
        !rz_file_read_named(gltf->reader, "", path.text, file))
        return false;
    gltf->bytes_read += file->size;
    return rz_check_not_lfs_pointer(file->data, file->size, path.text, gltf->reader->error);
}

static rz_bytes read_buffer(rz_gltf_item buffer)
{
    rz_gltf *gltf = buffer.gltf;
    rz_file *file = &gltf->buffers[buffer.index];
    const char *uri = rz_gltf_string(buffer, "uri", NULL);
    size_t size = rz_gltf_require(buffer, "byteLength") ? rz_gltf_size(buffer, "byteLength", 0) : 0;
    if (!gltf->failed && uri && !file->data && !rz_gltf_check(gltf, fetch(buffer, uri, file)))
        rz_error_prefix(gltf->reader->error, "%s: ", gltf->path);
    rz_bytes bytes = {file->data, file->size};
    if (!uri && buffer.index == 0)
        bytes = gltf->binary_chunk;
    if (!bytes.data)
        rz_gltf_error(buffer, "it has no \"uri\", and is not a GLB file's binary chunk");
    if (bytes.size < size)
        rz_gltf_error(buffer, "its data is cut short: there are %zu bytes of %zu", bytes.size,
                      size);
    return gltf->failed ? (rz_bytes){0} : (rz_bytes){bytes.data, size};
}

rz_bytes rz_gltf_slice(rz_gltf_item item)
{
    rz_gltf_require(item, "buffer");
    rz_gltf_require(item, "byteLength");
    size_t offset = rz_gltf_size(item, "byteOffset", 0), size = rz_gltf_size(item, "byteLength", 0);
    rz_gltf_item buffer = rz_gltf_follow(item, "buffer", "buffers");
    rz_bytes bytes = buffer.json ? read_buffer(buffer) : (rz_bytes){0};
    if (offset + size > bytes.size)
        rz_gltf_error(item, "it ends at byte %zu, but its buffer has %zu", offset + size,
                      bytes.size);
    return item.gltf->failed ? (rz_bytes){0} : (rz_bytes){bytes.data + offset, size};
}

static bool has_uncompressed_data(rz_gltf_item view)
{
    rz_gltf_item buffer = rz_gltf_follow(view, "buffer", "buffers");
    return !view.gltf->requires_meshopt &&
           (rz_gltf_has(buffer, "uri") || (buffer.index == 0 && view.gltf->binary_chunk.data));
}

rz_bytes rz_gltf_view(rz_gltf_item view)
{
    rz_gltf_item meshopt = rz_gltf_extension(view, "EXT_meshopt_compression");
    if (!meshopt.json || has_uncompressed_data(view))
        return rz_gltf_slice(view);
    rz_bytes *bytes = &view.gltf->unpacked_views[view.index];
    if (!bytes->data)
        *bytes = rz_gltf_decode_meshopt(meshopt);
    return *bytes;
}
