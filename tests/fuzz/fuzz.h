/* What the fuzz targets share. Each runs in a scratch folder, and writes its input there. */
#ifndef RZ_TESTS_FUZZ_H
#define RZ_TESTS_FUZZ_H

#include <rasterizer/base.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts, so that libFuzzer keeps the input, unless the promise holds. */
void require(bool holds, const char *promise);

/* A failure has a status and a message that is safe to print. */
void require_message(const rz_error *error);

void write_file(const char *name, const uint8_t *data, size_t size);

typedef struct member {
    const char *name;
    const uint8_t *data;
    size_t size;
} member;

/* The members are stored as they are. */
void write_zip(const char *name, const member *members, int count);

#endif
