/* libjpeg-turbo's accurate integer DCT gives the same bytes with and without its vector code. */
#include "formats/image/jpeg.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include <jpeglib.h>

#include <jerror.h>

#include "base/memory.h"

/* Each scan of a progressive file costs a pass over the image, however few bytes it takes. */
enum { MOST_SCANS = 256 };

typedef struct decoder {
    struct jpeg_decompress_struct jpeg; /* first, so that callbacks can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
} decoder;

static void escape(j_common_ptr jpeg)
{
    longjmp(((decoder *)jpeg)->escape, 1);
}

/* libjpeg would go on after these warnings, and make up the pixels that it lacks. */
static void escape_if_damaged(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
                      code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        escape(jpeg);
}

static void limit_scans(j_common_ptr jpeg)
{
    if (((decoder *)jpeg)->jpeg.input_scan_number > MOST_SCANS)
        ERREXIT1(jpeg, JERR_BAD_SCAN_SCRIPT, MOST_SCANS);
}

/* Adobe stores inks inverted, so each is already the light that it lets through. */
static void inks_to_rgba(uint8_t *pixel, size_t count)
{
    for (; count > 0; count--, pixel += 4) {
        for (int i = 0; i < 3; i++)
            pixel[i] = (uint8_t)((pixel[i] * pixel[3] + 127) / 255);
        pixel[3] = 255;
    }
}

static void read_pixels(struct jpeg_decompress_struct *jpeg, rz_decoded_image *image)
{
    bool inks = jpeg->out_color_space == JCS_CMYK;
    jpeg->out_color_space = inks ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg->dct_method = JDCT_ISLOW;
    jpeg_start_decompress(jpeg);
    size_t stride = 4 * (size_t)image->width;
    image->rgba = rz_allocate((size_t)image->height, stride);
    if (!image->rgba)
        ERREXIT1(jpeg, JERR_OUT_OF_MEMORY, 0);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row = (uint8_t *)image->rgba + jpeg->output_scanline * stride;
        jpeg_read_scanlines(jpeg, &row, 1);
        if (inks)
            inks_to_rgba(row, (size_t)image->width);
    }
}

static bool run_decoder(decoder *state, const uint8_t *bytes, size_t size, bool wants_pixels,
                        rz_decoded_image *image)
{
    if (setjmp(state->escape))
        return false;
    jpeg_create_decompress(&state->jpeg);
    state->jpeg.progress = &state->progress;
    jpeg_mem_src(&state->jpeg, bytes, size);
    jpeg_read_header(&state->jpeg, TRUE);
    image->width = (int)state->jpeg.image_width;
    image->height = (int)state->jpeg.image_height;
    if (wants_pixels)
        read_pixels(&state->jpeg, image);
    return true;
}

bool rz_read_jpeg(const uint8_t *bytes, size_t size, const char *name, bool wants_pixels,
                  rz_decoded_image *image, rz_error *error)
{
    decoder state = {.progress.progress_monitor = limit_scans};
    state.jpeg.err = jpeg_std_error(&state.errors);
    state.errors.error_exit = escape;
    state.errors.emit_message = escape_if_damaged;
    *image = (rz_decoded_image){.bits = 8};
    bool ok = run_decoder(&state, bytes, size, wants_pixels, image);
    if (!ok) {
        char cause[JMSG_LENGTH_MAX];
        state.errors.format_message((j_common_ptr)&state.jpeg, cause);
        if (state.errors.msg_code == JERR_OUT_OF_MEMORY)
            rz_error_set(error, RZ_ERROR_MEMORY, "%s: there is not enough memory for it", name);
        else
            rz_error_set(error, RZ_ERROR_INPUT, "%s is a damaged JPEG image (%s)", name, cause);
        free(image->rgba);
        image->rgba = NULL;
    }
    jpeg_destroy_decompress(&state.jpeg);
    return ok;
}
