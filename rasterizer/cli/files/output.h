/* Where results go: files that are replaced whole, or streams that are written to in turn. */
#ifndef RZ_CLI_FILES_OUTPUT_H
#define RZ_CLI_FILES_OUTPUT_H

#include <limits.h>

#include <rasterizer/image.h>

#include "cli/files/paths.h"

/* Whether the extension is that of a well-known format other than `own`. Such a name would mislead
 * whoever opens the file. */
bool promises_another_format(const char *path, const char *own);

/* "-", or a name that the system has for it. */
bool names_stdout(const char *path);

/* Fails on a terminal, which is no place for a picture. */
bool check_stdout_is_redirected(rz_error *error);

/* Writes one file, whose name has no frame's number in it. */
bool save_text(const char *path, const char *text, size_t length, rz_error *error);

/* A path, perhaps with a place for a frame's number. It is never used as a format string. */
typedef struct output {
    char path[PATH_MAX];   /* with the %04d taken out, which may leave nothing */
    int number_at, digits; /* `digits` is 0 if it has no number */
    bool is_stream, is_open;
    int descriptor;
} output;

/* The first %d or %0Nd in `pattern` is the frame's number. "-" is standard output. */
bool output_from_pattern(output *out, const char *pattern, rz_error *error);

/* The same, but it refuses a folder, or the name of another format. */
bool output_for_one_png(output *out, const char *pattern, rz_error *error);

/* FOLDER/STEM.EXTENSION, or FOLDER/STEM/0000.EXTENSION and on if `numbered`. */
bool output_in_folder(output *out, const char *folder, const char *stem, const char *extension,
                      bool numbered, rz_error *error);

enum { OUTPUT_PATH_SIZE = PATH_MAX + 128 };
const char *output_path(const output *out, int frame, char path[OUTPUT_PATH_SIZE]);

/* False for a zeroed output. */
bool output_is_wanted(const output *out);

bool output_is_stdout(const output *out);

/* A stream stays open from one frame to the next, until output_close. */
bool output_write(output *out, int frame, const void *data, size_t size, rz_error *error);
bool output_write_png(output *out, int frame, const rz_image *image, const rz_png_options *options,
                      rz_error *error);
void output_close(output *out);

#endif
