#include "fuzz.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void require(bool holds, const char *promise)
{
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

void require_message(const rz_error *error)
{
    require(error->status != RZ_OK && error->message[0], "a failure says why");
    for (const uint8_t *c = (const uint8_t *)error->message; *c; c++) {
        bool is_c1 = c[0] == 0xc2 && c[1] >= 0x80 && c[1] < 0xa0;
        require(*c >= ' ' && *c != 0x7f && !is_c1, "a message has no control character");
    }
}

void write_file(const char *name, const uint8_t *data, size_t size)
{
    /* Not O_TRUNC, after which ext4 would write each input to the disk. */
    int file = open(name, O_WRONLY | O_CREAT, 0600);
    require(file >= 0 && write(file, data, size) == (ssize_t)size &&
                ftruncate(file, (off_t)size) == 0 && close(file) == 0,
            "the scratch folder can be written to");
}

/* Spared the fuzzer's counters, which would make it most of the time. */
__attribute__((no_sanitize("coverage"))) static uint32_t crc_of(const member *file)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < file->size; i++) {
        crc ^= file->data[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
}

static void put(uint8_t *at, size_t value, int bytes)
{
    for (int i = 0; i < bytes; i++)
        at[i] = (uint8_t)(value >> 8 * i);
}

void write_zip(const char *name, const member *members, int count)
{
    enum { LOCAL = 30, ENTRY = 46, END = 22 };
    size_t directory = 0, size = END;
    for (int i = 0; i < count; i++) {
        directory += LOCAL + members[i].size;
        size += LOCAL + members[i].size + ENTRY + strlen(members[i].name);
    }
    uint8_t *zip = calloc(size, 1);
    if (!zip)
        abort();
    uint8_t *local = zip, *entry = zip + directory;
    for (const member *file = members; file < members + count; file++) {
        size_t length = strlen(file->name);
        put(local, 0x04034b50, 4);
        memcpy(local + LOCAL, file->data, file->size);
        put(entry, 0x02014b50, 4);
        put(entry + 16, crc_of(file), 4);
        put(entry + 20, file->size, 4);
        put(entry + 28, length, 2);
        put(entry + 42, (size_t)(local - zip), 4);
        memmove(entry + ENTRY, file->name, length);
        local += LOCAL + file->size;
        entry += ENTRY + length;
    }
    put(entry, 0x06054b50, 4);
    put(entry + 10, (size_t)count, 2);
    put(entry + 16, directory, 4);
    write_file(name, zip, size);
    free(zip);
}
