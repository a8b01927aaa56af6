#include "cli/files/npy.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"

_Static_assert(NPY_HEADER_SIZE % 64 == 0, "the format pads its header to a multiple of 64 bytes");

npy_file npy_create(char kind, int height, int width, int channels)
{
    npy_file file = {.size = NPY_HEADER_SIZE + (size_t)height * width * channels * 4};
    file.bytes = rz_allocate(file.size, 1);
    if (!file.bytes)
        return file;
    const uint8_t preamble[] = {0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, NPY_HEADER_SIZE - 10, 0};
    char depth[16] = "", *text = mempcpy(file.bytes, preamble, sizeof preamble);
    if (channels > 1)
        snprintf(depth, sizeof depth, ", %d", channels);
    size_t room = NPY_HEADER_SIZE - sizeof preamble;
    int length =
        snprintf(text, room, "{'descr': '%c%c4', 'fortran_order': False, 'shape': (%d, %d%s)}",
                 __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? '<' : '>', kind, height, width, depth);
    memset(text + length, ' ', room - length);
    text[room - 1] = '\n';
    return file;
}
