#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats/assimp/helper.h"

static void transfer(char *data, size_t size, bool sends)
{
    while (size > 0) {
        ssize_t done = sends ? write(STDIN_FILENO, data, size) : read(STDIN_FILENO, data, size);
        if (done < 0 && errno == EINTR)
            continue;
        if (done <= 0)
            _exit(EXIT_FAILURE);
        data += done;
        size -= (size_t)done;
    }
}

void send_message(enum rz_message_kind kind, const void *data, size_t size)
{
    rz_message_header header = {kind, size};
    transfer((char *)&header, sizeof header, true);
    transfer((char *)data, size, true);
}

/* It waits to be ended, so that its process id is never another's when the signal is sent. */
void finish(enum rz_message_kind kind, const void *data, size_t size)
{
    send_message(kind, data, size);
    char unused;
    transfer(&unused, 1, false);
    _exit(EXIT_SUCCESS);
}

void fail(const char *cause)
{
    finish(RZ_MESSAGE_FAILURE, cause, strnlen(cause, 300));
}

void note(const char *text)
{
    static json_t *said;
    said = said ? said : json_object();
    if (!json_object_get(said, text))
        send_message(RZ_MESSAGE_NOTE, text, strnlen(text, 300));
    json_object_set_new_nocheck(said, text, json_true());
}

static void *require_memory(void *memory)
{
    if (!memory)
        finish(RZ_MESSAGE_NO_MEMORY, NULL, 0);
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return require_memory(calloc(count + 1, size));
}

void *reallocate(void *memory, size_t size)
{
    return require_memory(realloc(memory, size + 1));
}

typedef struct download {
    struct download *next;
    char *data; /* NULL if there is no such file */
    size_t size;
    char name[];
} download;

/* Assimp opens a file several times, but it is asked for once. */
static const download *fetch(struct aiFileIO *system, const char *name)
{
    download *first = (download *)system->UserData;
    for (const download *known = first; known; known = known->next)
        if (strcmp(known->name, name) == 0)
            return known;
    size_t length = strlen(name);
    download *file = allocate(1, sizeof *file + length);
    memcpy(file->name, name, length + 1);
    file->next = first;
    system->UserData = (char *)file;
    send_message(RZ_MESSAGE_OPEN, name, length);
    rz_message_header answer;
    transfer((char *)&answer, sizeof answer, false);
    if (answer.kind == RZ_MESSAGE_FILE) {
        file->size = answer.size;
        file->data = allocate(file->size, 1);
        transfer(file->data, file->size, false);
    }
    return file;
}

typedef struct stream {
    struct aiFile functions;
    const download *file;
    size_t at;
} stream;

static size_t read_stream(struct aiFile *file, char *out, size_t size, size_t count)
{
    stream *s = (stream *)file;
    size_t left = size ? (s->file->size - s->at) / size : 0;
    count = count < left ? count : left;
    memcpy(out, s->file->data + s->at, count * size);
    s->at += count * size;
    return count;
}

static size_t tell_stream(struct aiFile *file)
{
    return ((stream *)file)->at;
}

static size_t measure_stream(struct aiFile *file)
{
    return ((stream *)file)->file->size;
}

static enum aiReturn seek_stream(struct aiFile *file, size_t offset, enum aiOrigin origin)
{
    stream *s = (stream *)file;
    size_t at = offset + (origin == aiOrigin_SET   ? 0
                          : origin == aiOrigin_CUR ? s->at
                                                   : s->file->size);
    if (at > s->file->size)
        return aiReturn_FAILURE;
    s->at = at;
    return aiReturn_SUCCESS;
}

struct aiFile *open_file(struct aiFileIO *system, const char *name, const char *mode)
{
    const download *file = mode[0] == 'r' ? fetch(system, name) : NULL;
    if (!file || !file->data)
        return NULL;
    stream *s = allocate(1, sizeof *s);
    *s = (stream){{.ReadProc = read_stream,
                   .TellProc = tell_stream,
                   .FileSizeProc = measure_stream,
                   .SeekProc = seek_stream},
                  file,
                  0};
    return &s->functions;
}

void close_file(struct aiFileIO *system, struct aiFile *file)
{
    (void)system;
    free(file);
}
