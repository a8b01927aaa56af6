/* What every file reader works with: the scene being filled, and guarded access to files. */
#ifndef RZ_FORMATS_IO_READER_H
#define RZ_FORMATS_IO_READER_H

#include "base/table.h"
#include "scene/scene.h"

typedef struct rz_reader {
    rz_scene *scene;
    rz_pool *pool;
    rz_error *error;  /* never NULL */
    const char *root; /* nothing outside this folder is read; NULL for anywhere */

    /* Every file that was opened or mentioned, in the scene's arena, so that no output overwrites
     * one. */
    const char **inputs;
    size_t input_count, input_capacity;

    /* Only `inputs` is wanted. A reader may then skip whatever names no file, and return an empty
     * model. One that ignores this is still right, only slower. */
    bool names_only;

    /* These start zeroed. */
    rz_table known_inputs;
    rz_table models;                /* those already read, by path */
    struct rz_texture_queue *queue; /* see textures.h */
    bool search_was_cut_short;      /* for lack of memory, so a "missing" file may well exist */
} rz_reader;

/* Frees what the reader holds apart from the scene. */
void rz_reader_release(rz_reader *reader);

/* Notes something that was repaired or ignored in the file at `path`. False if memory runs out. */
RZ_PRINTF(3, 4) bool rz_reader_note(rz_reader *reader, const char *path, const char *format, ...);

/* Turns the present error into a note that ends with `outcome`, for a file that the picture can do
 * without. Lack of memory and a broken limit stay errors, and give false. */
bool rz_reader_demote_error(rz_reader *reader, const char *path, const char *outcome);

/* A zeroed array in the scene's arena. Sets the error if there is no room. */
void *rz_reader_allocate(rz_reader *reader, size_t count, size_t size);
const char *rz_reader_text(rz_reader *reader, const char *text, size_t length);

/* What a reader returns under `names_only`. */
static inline rz_graph *rz_empty_model(rz_reader *reader)
{
    return rz_reader_allocate(reader, 1, sizeof(rz_graph));
}

/* A file's contents, followed by at least RZ_SLACK zero bytes. */
typedef struct rz_file {
    const char *path; /* in the scene's arena */
    const uint8_t *data;
    size_t size;
    void *owned;
    size_t mapped; /* the length of `owned` if it is a mapping, or 0 */
} rz_file;

/* Reads the file that the user named, which may be a pipe, or "-" for standard input. */
bool rz_file_read_argument(rz_reader *reader, const char *path, rz_file *file);

/* Reads a file that `referrer`, another file's path, names. It must be a regular file. */
bool rz_file_read_named(rz_reader *reader, const char *referrer, const char *name, rz_file *file);

/* Counts a file that `referrer` names among the inputs, if it can be found, though it may never be
 * read. False if memory runs out. */
bool rz_file_mention(rz_reader *reader, const char *referrer, const char *name);

/* Makes the contents UTF-8 with no byte-order mark, from UTF-16 or Windows-1252 if need be. */
bool rz_file_decode_text(rz_reader *reader, rz_file *file);

/* Hints that these bytes are about to be read, which spares them their page faults. */
void rz_file_prefetch(const rz_file *file, const uint8_t *from, const uint8_t *to);

/* Hints that these bytes have been used, so that a large file is never in memory all at once. */
void rz_file_discard(const rz_file *file, const uint8_t *from, const uint8_t *to);

void rz_file_release(rz_file *file);

#endif
