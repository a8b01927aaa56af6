/* Text in whatever encoding it was saved, to UTF-8. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"
#include "formats/io/file.h"

bool rz_is_utf8(const uint8_t *at, const uint8_t *end)
{
    while (at < end) {
        uint64_t words[2];
        memcpy(words, at, sizeof words);
        if (!((words[0] | words[1]) & 0x8080808080808080U)) {
            at += sizeof words;
            continue;
        }
        uint32_t code;
        size_t length = rz_decode_character(at, &code);
        if (length == 1 && code >= 0x80)
            return false;
        at += length;
    }
    return true;
}

/* Byte by byte, since files that were edited by several programs mix it with UTF-8. */
static uint8_t *from_windows_1252(const uint8_t *at, const uint8_t *end, uint8_t *out)
{
    while (at < end) {
        uint32_t code;
        at += rz_decode_character(at, &code);
        out += rz_encode_character(code, out);
    }
    return out;
}

static uint32_t read_unit(const uint8_t *at, bool big_endian)
{
    return (uint32_t)at[!big_endian] << 8 | at[big_endian];
}

static uint8_t *from_utf16(const uint8_t *at, const uint8_t *end, uint8_t *out)
{
    bool big_endian = at[0] == 0xfe || at[0] == 0;
    if (read_unit(at, big_endian) == 0xfeff)
        at += 2;
    for (; end - at >= 2; at += 2) {
        uint32_t code = read_unit(at, big_endian), next = read_unit(at + 2, big_endian);
        if (code >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10 && end - at >= 4) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
            at += 2;
        }
        out += rz_encode_character(code >= 0xd800 && code < 0xe000 ? 0xfffd : code, out);
    }
    return out;
}

bool rz_is_utf16(const rz_file *file)
{
    const uint8_t *c = file->data;
    if ((c[0] == 0xff && c[1] == 0xfe) || (c[0] == 0xfe && c[1] == 0xff))
        return true;
    /* With no mark, by the zeros beside its first two characters. */
    return file->size >= 4 && !c[0] == !c[2] && !c[1] == !c[3] && !c[0] != !c[1];
}

bool rz_file_decode_text(rz_reader *reader, rz_file *file)
{
    if (memcmp(file->data, "\xef\xbb\xbf", 3) == 0) {
        file->data += 3;
        file->size -= 3;
    }
    const uint8_t *end = file->data + file->size;
    bool utf16 = rz_is_utf16(file);
    if (!utf16 && rz_is_utf8(file->data, end))
        return true;
    uint8_t *text = rz_allocate(file->size, utf16 ? 2 : 3);
    if (!text)
        return rz_fail_memory(reader->error);
    uint8_t *stop =
        utf16 ? from_utf16(file->data, end, text) : from_windows_1252(file->data, end, text);
    memset(stop, 0, RZ_SLACK);
    rz_file_release(file);
    *file = (rz_file){file->path, text, (size_t)(stop - text), text, 0};
    return true;
}
