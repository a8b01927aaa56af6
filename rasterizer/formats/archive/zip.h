/* A ZIP archive in memory. Nothing is written to disk, and a member's path is the archive's, a
 * slash, and the member's name. */
#ifndef RZ_FORMATS_ARCHIVE_ZIP_H
#define RZ_FORMATS_ARCHIVE_ZIP_H

#include "formats/io/file.h"

typedef struct rz_zip_member {
    const char *name; /* with forward slashes */
    uint64_t offset, packed_size;
    uint32_t crc;
    uint16_t flags, method;
} rz_zip_member;

typedef struct rz_zip {
    const rz_file *file;
    rz_zip_member *members; /* without folders, and what macOS adds */
    size_t count;
    size_t allowance; /* bytes that may still be unpacked */
    rz_table by_name, by_folded_name, by_folded_base;
    rz_arena arena;
} rz_zip;

/* ---- zip_directory.c ---- */

/* Lists the members. The caller closes the archive, even after a failure. */
bool rz_zip_open(rz_zip *zip, const rz_file *file, rz_error *error);
void rz_zip_close(rz_zip *zip);

bool rz_zip_read(rz_reader *reader, rz_zip *zip, const rz_zip_member *member, rz_file *file);

/* ---- zip_names.c ---- */

/* Makes the member known to rz_zip_find. False if memory runs out. */
bool rz_zip_index(rz_zip *zip, const rz_zip_member *member);

/* The member at `path`; or else in another letter case; or else in any folder. NULL if none. */
const rz_zip_member *rz_zip_find(const rz_zip *zip, const char *path, bool *is_exact);

/* Reads that member, and notes it if it is not exactly the one that was named. */
bool rz_zip_read_path(rz_reader *reader, rz_zip *zip, const char *path, rz_file *file);

#endif
