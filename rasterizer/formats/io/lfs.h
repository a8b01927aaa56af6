/* A clone made without Git LFS has a few lines of text in place of each large file. */
#ifndef RZ_FORMATS_IO_LFS_H
#define RZ_FORMATS_IO_LFS_H

#include <string.h>

#include "base/error.h"

/* Fails if the contents are such a pointer. */
static inline bool rz_check_not_lfs_pointer(const uint8_t *bytes, size_t size, const char *name,
                                            rz_error *error)
{
    static const char start[] = "version https://git-lfs";
    return size < strlen(start) || memcmp(bytes, start, strlen(start)) != 0 ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "%s is a Git LFS pointer, not the file itself; run \"git lfs pull\"", name);
}

#endif
