/* The two sides of a comparison of files: each a picture, or an array of numbers. */
#ifndef RZ_CLI_COMPARE_SIDE_H
#define RZ_CLI_COMPARE_SIDE_H

#include "cli/compare/comparison.h"
#include "cli/compare/difference.h"
#include "formats/io/file.h"

/* It starts zeroed, and must be released even after a failure. */
typedef struct side {
    rz_file file;
    bool is_array;
    rz_array array;
    rz_image image; /* an array's has its size, but no pixels until draw_arrays */
} side;

/* Only the file's bytes. */
bool read_side(side *s, const char *path, rz_error *error);
bool decode_side(side *s, rz_error *error);
void release_side(side *s);

bool have_same_bytes(const side sides[2]);

/* The result for two files with these bytes. Only the header is read, and a PNG's checksums. */
bool compare_with_itself(side *s, const comparison *flags, difference *found, rz_error *error);

/* Both must be decoded. Fails if they are not of one kind. */
rz_diff *compare_sides(const side sides[2], const comparison *flags, difference *found,
                       rz_error *error);

/* Gives each side that is a decoded array a picture, on one scale for both. */
bool draw_arrays(side sides[2], rz_error *error);

#endif
