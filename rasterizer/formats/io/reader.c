#include "formats/io/reader.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void rz_reader_release(rz_reader *reader)
{
    assert(!reader->queue);
    free(reader->inputs);
    reader->inputs = NULL;
    reader->input_count = reader->input_capacity = 0;
    rz_table_release(&reader->known_inputs);
    rz_table_release(&reader->searches);
    rz_table_release(&reader->listings);
    rz_table_release(&reader->models);
    rz_table_release(&reader->environments);
    rz_arena_release(&reader->scratch);
}

bool rz_reader_note(rz_reader *reader, const char *path, const char *format, ...)
{
    char text[sizeof reader->error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return rz_scene_note(reader->scene, "%s: %s", path, text) || rz_fail_memory(reader->error);
}

bool rz_reader_remark(rz_reader *reader, const char *path, const char *remark)
{
    return rz_scene_remark(reader->scene, path, remark) || rz_fail_memory(reader->error);
}

bool rz_reader_demote_error(rz_reader *reader, const char *path, const char *outcome)
{
    rz_error *error = reader->error;
    if (error->status == RZ_ERROR_MEMORY || error->status == RZ_ERROR_LIMIT)
        return false;
    if (!rz_reader_note(reader, path, "%s; %s", error->message, outcome))
        return false;
    error->status = RZ_OK;
    error->message[0] = '\0';
    return true;
}

void *rz_reader_allocate(rz_reader *reader, size_t count, size_t size)
{
    void *items = rz_arena_allocate(&reader->scene->arena, count, size);
    if (!items)
        (void)rz_fail_memory(reader->error);
    return items;
}

const char *rz_reader_text(rz_reader *reader, const char *text, size_t length)
{
    char *copy = rz_reader_allocate(reader, length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}
