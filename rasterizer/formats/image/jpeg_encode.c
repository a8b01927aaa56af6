/* Writing JPEG files, through libjpeg-turbo. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include <jpeglib.h>

#include "base/error.h"
#include "base/image.h"
#include "base/memory.h"

typedef struct encoder {
    struct jpeg_compress_struct jpeg; /* first, so that callbacks can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_destination_mgr destination; /* libjpeg's own would leak after an error */
    jmp_buf escape;
    uint8_t *file;
    size_t capacity;
} encoder;

static void escape(j_common_ptr jpeg)
{
    longjmp(((encoder *)jpeg)->escape, 1);
}

static boolean grow_file(j_compress_ptr jpeg)
{
    encoder *e = (encoder *)jpeg;
    size_t used = e->capacity;
    if (!rz_reserve(e->file, e->capacity, used + 4096))
        escape((j_common_ptr)jpeg);
    e->destination.next_output_byte = e->file + used;
    e->destination.free_in_buffer = e->capacity - used;
    return TRUE;
}

static void begin_file(j_compress_ptr jpeg)
{
    grow_file(jpeg);
}

static void end_file(j_compress_ptr jpeg)
{
    (void)jpeg;
}

static bool compress(encoder *e, const rz_image *image, int quality)
{
    struct jpeg_compress_struct *jpeg = &e->jpeg;
    if (setjmp(e->escape))
        return false;
    jpeg_create_compress(jpeg);
    jpeg->dest = &e->destination;
    jpeg->image_width = (JDIMENSION)image->width;
    jpeg->image_height = (JDIMENSION)image->height;
    jpeg->input_components = 4;
    jpeg->in_color_space = JCS_EXT_RGBX;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, quality, TRUE);
    /* No chroma subsampling, which would blur a render's sharp edges of colour. */
    jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor = 1;
    jpeg_start_compress(jpeg, TRUE);
    for (size_t y = 0; y < jpeg->image_height; y++)
        jpeg_write_scanlines(jpeg, &(JSAMPROW){image->rgba + 4 * y * jpeg->image_width}, 1);
    jpeg_finish_compress(jpeg);
    return true;
}

uint8_t *rz_jpeg_encode(const rz_image *image, int quality, size_t *size, rz_error *error)
{
    rz_image picture;
    if (!rz_image_read_for_lossy(&picture, image, &quality, error))
        return NULL;
    encoder e = {.destination = {.init_destination = begin_file,
                                 .empty_output_buffer = grow_file,
                                 .term_destination = end_file}};
    e.jpeg.err = jpeg_std_error(&e.errors);
    e.errors.error_exit = escape;
    bool ok = compress(&e, &picture, quality);
    jpeg_destroy_compress(&e.jpeg);
    *size = e.capacity - e.destination.free_in_buffer;
    if (ok)
        return e.file;
    free(e.file);
    rz_error_set(error, RZ_ERROR_MEMORY, "there is not enough memory to encode the JPEG");
    return NULL;
}
