/* What the library and the Assimp helper say to each other, over a socket that is the helper's
 * standard input. A message is a header and then `size` bytes. The helper's one argument is the
 * model's name, which is the first file that it asks for. */
#ifndef RZ_FORMATS_ASSIMP_PROTOCOL_H
#define RZ_FORMATS_ASSIMP_PROTOCOL_H

#include <stdint.h>

enum rz_message_kind {
    /* From the helper. The last three end the conversation. */
    RZ_MESSAGE_OPEN = 1, /* a file's name */
    RZ_MESSAGE_NOTE,
    RZ_MESSAGE_MODEL, /* a GLB file */
    RZ_MESSAGE_FAILURE,
    RZ_MESSAGE_NO_MEMORY,
    /* The answers to RZ_MESSAGE_OPEN. */
    RZ_MESSAGE_FILE,
    RZ_MESSAGE_NO_FILE,
};

typedef struct rz_message_header {
    uint64_t kind, size;
} rz_message_header;

#endif
