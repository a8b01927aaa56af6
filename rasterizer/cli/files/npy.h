/* NumPy's .npy format, version 1.0: a padded header, and then the array as it is in memory. */
#ifndef RZ_CLI_FILES_NPY_H
#define RZ_CLI_FILES_NPY_H

#include <stddef.h>
#include <stdint.h>

enum { NPY_HEADER_SIZE = 128 };

typedef struct npy_file {
    uint8_t *bytes; /* for free(); the array begins after NPY_HEADER_SIZE */
    size_t size;
} npy_file;

/* An unfilled array of 4-byte values: `kind` is 'f' for floats or 'u' for unsigned integers. With
 * one channel its shape is (height, width). `bytes` is NULL if memory runs out. */
npy_file npy_create(char kind, int height, int width, int channels);

/* NULL if the file is zeroed. */
static inline void *npy_array(const npy_file *file)
{
    return file->bytes ? file->bytes + NPY_HEADER_SIZE : NULL;
}

#endif
