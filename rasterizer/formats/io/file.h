/* Reading whole files, within the reader's root, and keeping the list of those that were read. */
#ifndef RZ_FORMATS_IO_FILE_H
#define RZ_FORMATS_IO_FILE_H

#include "formats/io/reader.h"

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

/* A copy of a caller's bytes, as if they were in a file of this name. */
bool rz_file_from_bytes(rz_reader *reader, const char *name, const void *bytes, size_t size,
                        rz_file *file);

/* Reads a file that `referrer`, another file's path, names. It must be a regular file. */
bool rz_file_read_named(rz_reader *reader, const char *referrer, const char *name, rz_file *file);

/* Counts a file that `referrer` names among the inputs, if it can be found, though it may never be
 * read. False if memory runs out. */
bool rz_file_mention(rz_reader *reader, const char *referrer, const char *name);

/* A zero byte follows the text. */
bool rz_is_utf8(const uint8_t *at, const uint8_t *end);
bool rz_is_utf16(const rz_file *file);

/* Makes the contents UTF-8 with no byte-order mark, from UTF-16 or Windows-1252 if need be. */
bool rz_file_decode_text(rz_reader *reader, rz_file *file);

/* Hints that these bytes are about to be read, which spares them their page faults. */
void rz_file_prefetch(const rz_file *file, const uint8_t *from, const uint8_t *to);

/* Hints that these bytes have been used, so that a large file is never in memory all at once. */
void rz_file_discard(const rz_file *file, const uint8_t *from, const uint8_t *to);

void rz_file_release(rz_file *file);

#endif
