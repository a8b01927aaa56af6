/* A ZIP file's records, with those of ZIP64, as PKWARE's APPNOTE lays them out. */
#include <stdio.h>
#include <string.h>
#include <uchar.h>

#include "base/utf8.h"
#include "formats/archive/inflate.h"
#include "formats/archive/zip.h"
#include "formats/io/bytes.h"
#include "formats/io/paths.h"

enum { END_SIZE = 22, LOCATOR_SIZE = 20, END64_SIZE = 56, ENTRY_SIZE = 46, LOCAL_SIZE = 30 };
enum { ENCRYPTED = 1, STORED = 0, DEFLATED = 8, ZIP64_FIELD = 1 };

static bool fail_damaged(const rz_zip *zip, const char *cause, rz_error *error)
{
    return rz_fail(error, RZ_ERROR_INPUT, "%s is a damaged ZIP archive: %s", zip->file->path,
                   cause);
}

static bool holds(const rz_file *file, uint64_t offset, uint64_t size)
{
    return offset <= file->size && size <= file->size - offset;
}

/* NULL unless a record of this size and signature is there. */
static const uint8_t *record_at(const rz_file *file, uint64_t offset, size_t size, const char *mark)
{
    bool found = holds(file, offset, size) && memcmp(file->data + offset, mark, 4) == 0;
    return found ? file->data + offset : NULL;
}

/* The end record may be followed by a comment, which may look like one. */
static bool find_directory(const rz_file *file, uint64_t *offset, uint64_t *count)
{
    for (size_t back = END_SIZE; back <= file->size && back <= END_SIZE + UINT16_MAX; back++) {
        uint64_t at = file->size - back;
        const uint8_t *end = record_at(file, at, END_SIZE, "PK\5\6");
        if (!end)
            continue;
        const uint8_t *locator = record_at(file, at - LOCATOR_SIZE, LOCATOR_SIZE, "PK\6\7");
        const uint8_t *end64 =
            locator ? record_at(file, rz_load_u64(locator + 8), END64_SIZE, "PK\6\6") : NULL;
        *count = end64 ? rz_load_u64(end64 + 32) : rz_load_u16(end + 10);
        *offset = end64 ? rz_load_u64(end64 + 48) : rz_load_u32(end + 16);
        if (*count == 0 ? at == 0 : record_at(file, *offset, ENTRY_SIZE, "PK\1\2") != NULL)
            return true;
    }
    return false;
}

/* The ZIP64 field holds, in this order, only those numbers that are all ones in the entry. */
static void widen(const uint8_t *field, size_t size, uint64_t unpacked_size, rz_zip_member *member)
{
    uint64_t *numbers[] = {&unpacked_size, &member->packed_size, &member->offset};
    for (size_t i = 0, at = 0; i < 3 && at + 8 <= size; i++)
        if (*numbers[i] == UINT32_MAX) {
            *numbers[i] = rz_load_u64(field + at);
            at += 8;
        }
}

static rz_zip_member read_entry(const uint8_t *entry)
{
    rz_zip_member member = {.flags = rz_load_u16(entry + 8),
                            .method = rz_load_u16(entry + 10),
                            .crc = rz_load_u32(entry + 16),
                            .packed_size = rz_load_u32(entry + 20),
                            .offset = rz_load_u32(entry + 42)};
    const uint8_t *extra = entry + ENTRY_SIZE + rz_load_u16(entry + 28);
    for (size_t at = 0, end = rz_load_u16(entry + 30); at + 4 <= end;) {
        size_t size = rz_load_u16(extra + at + 2);
        if (rz_load_u16(extra + at) == ZIP64_FIELD && at + 4 + size <= end)
            widen(extra + at + 4, size, rz_load_u32(entry + 24), &member);
        at += 4 + size;
    }
    return member;
}

/* A name is in UTF-8 or else in code page 437. Many programs write the first without setting the
 * flag for it, so the bytes decide. */
static char *read_name(rz_arena *arena, const uint8_t *entry)
{
    static const char16_t code_page[] = u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                        u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                        u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                        u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";
    size_t length = rz_load_u16(entry + 28);
    uint8_t *given = (uint8_t *)rz_arena_text(arena, (const char *)entry + ENTRY_SIZE, length);
    if (!given || rz_is_utf8(given, given + length))
        return (char *)given;
    uint8_t *name = rz_arena_allocate(arena, length + 1, RZ_LONGEST_CHARACTER);
    for (size_t i = 0, used = 0; name && i < length; i++)
        used +=
            rz_encode_character(given[i] < 128 ? given[i] : code_page[given[i] - 128], name + used);
    return (char *)name;
}

static bool add_member(rz_zip *zip, const uint8_t *entry)
{
    char *name = read_name(&zip->arena, entry);
    if (!name)
        return false;
    for (char *c = name; (c = strchr(c, '\\'));)
        *c = '/';
    const char *base = rz_path_base(name);
    if (!*base || strncmp(base, "._", 2) == 0)
        return true;
    rz_zip_member *member = &zip->members[zip->count++];
    *member = read_entry(entry);
    member->name = name;
    return rz_zip_index(zip, member);
}

bool rz_zip_open(rz_zip *zip, const rz_file *file, rz_error *error)
{
    *zip = (rz_zip){.file = file, .allowance = rz_archive_allowance(file->size)};
    uint64_t offset, count;
    if (!find_directory(file, &offset, &count) || count > file->size / ENTRY_SIZE)
        return fail_damaged(zip, "it has no directory, and may be cut short", error);
    zip->members = rz_arena_allocate(&zip->arena, count, sizeof *zip->members);
    if (!zip->members)
        return rz_fail_memory(error);
    for (uint64_t i = 0; i < count; i++) {
        const uint8_t *entry = record_at(file, offset, ENTRY_SIZE, "PK\1\2");
        size_t size = ENTRY_SIZE;
        for (int length_at = 28; entry && length_at <= 32; length_at += 2)
            size += rz_load_u16(entry + length_at); /* of the name, extra fields and comment */
        if (!entry || !holds(file, offset, size))
            return fail_damaged(zip, "an entry of its directory is missing", error);
        if (!add_member(zip, entry))
            return rz_fail_memory(error);
        offset += size;
    }
    return true;
}

void rz_zip_close(rz_zip *zip)
{
    rz_table_release(&zip->by_name);
    rz_table_release(&zip->by_folded_name);
    rz_table_release(&zip->by_folded_base);
    rz_arena_release(&zip->arena);
}

static bool check_method(const rz_zip_member *member, const char *path, rz_error *error)
{
    if (member->flags & ENCRYPTED)
        return rz_fail(error, RZ_ERROR_UNSUPPORTED, "%s is encrypted; unpack it first", path);
    return member->method == STORED || member->method == DEFLATED ||
           rz_fail(error, RZ_ERROR_UNSUPPORTED,
                   "%s is compressed by method %d, and only deflate is read; unpack it first", path,
                   member->method);
}

bool rz_zip_read(rz_reader *reader, rz_zip *zip, const rz_zip_member *member, rz_file *file)
{
    rz_path joined;
    snprintf(joined.text, sizeof joined.text, "%s/%s", zip->file->path, member->name);
    const char *path = rz_reader_text(reader, joined.text, strlen(joined.text));
    if (!path || !check_method(member, path, reader->error))
        return false;
    const uint8_t *local = record_at(zip->file, member->offset, LOCAL_SIZE, "PK\3\4");
    uint64_t start =
        local ? member->offset + LOCAL_SIZE + rz_load_u16(local + 26) + rz_load_u16(local + 28) : 0;
    if (!local || !holds(zip->file, start, member->packed_size))
        return fail_damaged(zip, "a member is not where its directory says", reader->error);
    rz_packed packed = {path, zip->file->data + start, member->packed_size,
                        member->method == STORED ? RZ_PACKING_STORED : RZ_PACKING_DEFLATE,
                        member->crc};
    return rz_inflate(&packed, &zip->allowance, file, reader->error);
}
