#include "fuzz.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void require(bool holds, const char *promise)
{
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

void require_message(const rz_error *error)
{
    require(error->status != RZ_OK && error->message[0], "a failure says why");
    for (const uint8_t *c = (const uint8_t *)error->message; *c; c++) {
        bool is_c1 = c[0] == 0xc2 && c[1] >= 0x80 && c[1] < 0xa0;
        require(*c >= ' ' && *c != 0x7f && !is_c1, "a message has no control character");
    }
}

void write_file(const char *name, const uint8_t *data, size_t size)
{
    /* Not O_TRUNC, after which ext4 would write each input to the disk. */
    int file = open(name, O_WRONLY | O_CREAT, 0600);
    require(file >= 0 && write(file, data, size) == (ssize_t)size &&
                ftruncate(file, (off_t)size) == 0 && close(file) == 0,
            "the scratch folder can be written to");
}
