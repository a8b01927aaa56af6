/* Stock stb_image_write, whose bytes depend on nothing but the pixels.
 *
 * Its deflate cannot report a failed allocation. So its blocks are kept on a list, and a failure
 * jumps out of stb and frees them. */
#include <setjmp.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/image/png/encoders.h"

typedef struct block {
    struct block *previous, *next;
} block;

typedef struct attempt {
    block blocks; /* a ring */
    jmp_buf failure;
} attempt;

/* stb's hooks take no context. */
static _Thread_local attempt *current;

static void link_block(block *b)
{
    *b = (block){&current->blocks, current->blocks.next};
    b->previous->next = b->next->previous = b;
}

static block *unlink_block(void *memory)
{
    if (!memory)
        return NULL;
    block *b = (block *)memory - 1;
    b->previous->next = b->next;
    b->next->previous = b->previous;
    return b;
}

static void *resize(void *memory, size_t size)
{
    block *old = unlink_block(memory);
    /* stb counts in ints, which a doubled buffer can overflow. */
    block *b = size <= INT32_MAX ? realloc(old, sizeof *b + size) : NULL;
    if (!b) {
        free(old);
        longjmp(current->failure, 1);
    }
    link_block(b);
    return b + 1;
}

#define STBIW_MALLOC(size) resize(NULL, size)
#define STBIW_REALLOC(memory, size) resize(memory, size)
#define STBIW_FREE(memory) free(unlink_block(memory))
#include "formats/image/png/stb.h"

static uint8_t *encode(const rz_image *image, int channels, size_t *size)
{
    size_t count = (size_t)image->width * image->height;
    uint8_t *pixels = image->rgba;
    if (channels == 3) {
        pixels = resize(NULL, 3 * count + 1);
        rz_drop_alpha(pixels, image->rgba, count);
    }
    int length = 0;
    uint8_t *png = stbi_write_png_to_mem(pixels, 0, image->width, image->height, channels, &length);
    uint8_t *file = png ? rz_allocate(length, 1) : NULL;
    *size = length;
    return file ? memcpy(file, png, length) : NULL;
}

static uint8_t *encode_or_give_up(const rz_image *image, int channels, size_t *size)
{
    if (setjmp(current->failure))
        return NULL;
    return encode(image, channels, size);
}

uint8_t *rz_png_portable(const rz_image *image, int channels, size_t *size)
{
    attempt this = {.blocks = {&this.blocks, &this.blocks}};
    current = &this;
    uint8_t *file = encode_or_give_up(image, channels, size);
    current = NULL;
    for (block *b = this.blocks.next, *next; b != &this.blocks; b = next) {
        next = b->next;
        free(b);
    }
    return file;
}
