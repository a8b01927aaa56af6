/* What every file reader works with: the scene being filled, and guarded access to files. */
#ifndef RZ_FORMATS_READER_H
#define RZ_FORMATS_READER_H

#include "scene/scene.h"

typedef struct rz_reader {
    rz_scene *scene;
    rz_pool *pool;
    rz_error *error;  /* never NULL */
    const char *root; /* nothing outside this folder is read; NULL for anywhere */

    /* Every file that was opened, in the scene's arena, so that no output overwrites one. */
    const char **inputs;
    size_t input_count, input_capacity;
} rz_reader;

/* Frees what the reader holds apart from the scene. */
void rz_reader_release(rz_reader *reader);

/* A file's contents, followed by at least RZ_SLACK zero bytes. */
typedef struct rz_file {
    const char *path; /* in the scene's arena */
    const uint8_t *data;
    size_t size;
    void *owned;
} rz_file;

/* Reads the file that the user named, which may be a pipe, or "-" for standard input. */
bool rz_file_read_argument(rz_reader *reader, const char *path, rz_file *file);

/* Reads a file that `referrer`, another file's path, names. It must be a regular file. */
bool rz_file_read_named(rz_reader *reader, const char *referrer, const char *name, rz_file *file);

/* Makes the contents UTF-8 with no byte-order mark, from UTF-16 or Latin-1 if need be. */
bool rz_file_decode_text(rz_reader *reader, rz_file *file);

void rz_file_release(rz_file *file);

#endif
