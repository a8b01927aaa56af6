#include "inspect/page.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Lengthens the page, and returns where the new bytes go; NULL once memory has run out. */
static char *extend(rz_page *page, size_t length)
{
    page->failed =
        page->failed || !rz_reserve(page->text, page->capacity, page->length + length + 1);
    if (page->failed || !page->text)
        return NULL;
    char *room = page->text + page->length;
    page->length += length;
    room[length] = '\0';
    return room;
}

static void add_bytes(rz_page *page, const char *bytes, size_t length)
{
    char *room = extend(page, length);
    if (room)
        memcpy(room, bytes, length);
}

static void add(rz_page *page, const char *text)
{
    add_bytes(page, text, strlen(text));
}

rz_page rz_page_from(const unsigned char *embedded)
{
    return (rz_page){.rest = (const char *)embedded};
}

void rz_page_seek(rz_page *page, const char *marker)
{
    const char *found = strstr(page->rest, marker);
    assert(found); /* the templates are part of the program */
    add_bytes(page, page->rest, (size_t)(found - page->rest));
    page->rest = found + strlen(marker);
}

void rz_page_markup(rz_page *page, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    page->failed |= length < 0;
    char *room = extend(page, (size_t)length);
    if (!room)
        return;
    va_start(arguments, format);
    vsnprintf(room, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

static void add_escaped(rz_page *page, const char *line)
{
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (const char *at = line; *at; at++) {
        const char *found = strchr(special, *at);
        if (found) {
            add(page, entities[found - special]);
        } else if (strncmp(at, "\xef\xbf\xbe", 3) == 0 || strncmp(at, "\xef\xbf\xbf", 3) == 0) {
            add(page, "?"); /* XML forbids U+FFFE and U+FFFF */
            at += 2;
        } else {
            add_bytes(page, at, 1);
        }
    }
}

void rz_page_text(rz_page *page, const char *text)
{
    char *copy = strdup(text), *rest = copy;
    page->failed |= !copy;
    while (rest) {
        char *line = strsep(&rest, "\n");
        rz_make_printable(line);
        add_escaped(page, line);
        add(page, rest ? "\n" : "");
    }
    free(copy);
}

/* '<' occurs only within JSON's strings, and is all that can end a script or open a comment. */
static int add_json_piece(const char *bytes, size_t length, void *context)
{
    const char *end = bytes + length;
    for (const char *bracket; (bracket = memchr(bytes, '<', (size_t)(end - bytes)));) {
        add_bytes(context, bytes, (size_t)(bracket - bytes));
        add(context, "\\u003c");
        bytes = bracket + 1;
    }
    add_bytes(context, bytes, (size_t)(end - bytes));
    return 0;
}

void rz_page_json(rz_page *page, const json_t *value)
{
    if (!value || json_dump_callback(value, add_json_piece, page, JSON_COMPACT | JSON_ENCODE_ANY))
        page->failed = true;
}

/* Base64, as in RFC 4648. */
void rz_page_png_uri(rz_page *page, const uint8_t *png, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    add(page, "data:image/png;base64,");
    char *out = extend(page, (size + 2) / 3 * 4);
    for (size_t at = 0; out && at < size; at += 3) {
        size_t count = size - at < 3 ? size - at : 3;
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++)
            bits |= (uint32_t)png[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            *out++ = i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=';
    }
}

bool rz_page_finish(rz_page *page, rz_error *error)
{
    add(page, page->rest ? page->rest : "");
    page->rest = NULL;
    return !page->failed || rz_fail_memory(error);
}

void rz_page_release(rz_page *page)
{
    free(page->text);
    *page = (rz_page){0};
}
