/* JPEG images, through libjpeg-turbo. Its accurate integer DCT gives the same bytes with and
 * without its vector code. */
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

#include <jerror.h>

#include "base/memory.h"
#include "formats/image/format.h"

/* Each scan of a progressive file costs a pass over the image, however few bytes it takes. */
enum { MOST_SCANS = 256 };

typedef struct decoder {
    struct jpeg_decompress_struct jpeg; /* first, so that callbacks can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    bool lacks_end;
} decoder;

static void escape(j_common_ptr jpeg)
{
    longjmp(((decoder *)jpeg)->escape, 1);
}

/* libjpeg would go on after these warnings, and make up the pixels that it lacks. When a
 * Huffman-coded file ends early, another warning follows if any pixels are missing. */
static void escape_if_damaged(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    decoder *state = (decoder *)jpeg;
    if (code == JWRN_JPEG_EOF && state->jpeg.output_scanline < state->jpeg.output_height &&
        !state->jpeg.arith_code)
        state->lacks_end = true;
    else if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
                           code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        escape(jpeg);
}

static void limit_scans(j_common_ptr jpeg)
{
    if (((decoder *)jpeg)->jpeg.input_scan_number > MOST_SCANS)
        ERREXIT1(jpeg, JERR_BAD_SCAN_SCRIPT, MOST_SCANS);
}

/* Adobe stores inks inverted, so each is already the light that it lets through. */
static void cmyk_to_rgba(uint8_t *pixel, size_t count)
{
    for (; count > 0; count--, pixel += 4) {
        for (int i = 0; i < 3; i++)
            pixel[i] = (uint8_t)((pixel[i] * pixel[3] + 127) / 255);
        pixel[3] = 255;
    }
}

static void read_pixels(struct jpeg_decompress_struct *jpeg, rz_decoded_image *image)
{
    bool is_cmyk = jpeg->out_color_space == JCS_CMYK;
    jpeg->out_color_space = is_cmyk ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg->dct_method = JDCT_ISLOW;
    jpeg_start_decompress(jpeg);
    size_t stride = 4 * (size_t)image->width;
    image->rgba = rz_allocate((size_t)image->height, stride);
    if (!image->rgba)
        ERREXIT1(jpeg, JERR_OUT_OF_MEMORY, 0);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row = (uint8_t *)image->rgba + jpeg->output_scanline * stride;
        jpeg_read_scanlines(jpeg, &row, 1);
        if (is_cmyk)
            cmyk_to_rgba(row, (size_t)image->width);
    }
}

static bool run_decoder(decoder *state, const rz_encoded_image *file, bool wants_pixels,
                        rz_decoded_image *image)
{
    if (setjmp(state->escape))
        return false;
    jpeg_create_decompress(&state->jpeg);
    state->jpeg.progress = &state->progress;
    jpeg_mem_src(&state->jpeg, file->bytes, file->size);
    jpeg_read_header(&state->jpeg, TRUE);
    image->width = (int)state->jpeg.image_width;
    image->height = (int)state->jpeg.image_height;
    if (wants_pixels)
        read_pixels(&state->jpeg, image);
    return true;
}

static bool read_jpeg(const rz_encoded_image *file, bool wants_pixels, rz_decoded_image *image,
                      rz_error *error)
{
    decoder state = {.progress.progress_monitor = limit_scans};
    state.jpeg.err = jpeg_std_error(&state.errors);
    state.errors.error_exit = escape;
    state.errors.emit_message = escape_if_damaged;
    bool ok = run_decoder(&state, file, wants_pixels, image);
    if (!ok) {
        char cause[JMSG_LENGTH_MAX];
        state.errors.format_message((j_common_ptr)&state.jpeg, cause);
        if (state.errors.msg_code == JERR_OUT_OF_MEMORY)
            (void)rz_fail_image_memory(error, file->name);
        else
            rz_error_set(error, RZ_ERROR_INPUT, "%s is a damaged JPEG image (%s)", file->name,
                         cause);
    }
    if (state.lacks_end)
        image->flaw = "lacks its end marker";
    jpeg_destroy_decompress(&state.jpeg);
    return ok;
}

static bool recognize(const rz_encoded_image *file)
{
    return rz_image_starts_with(file, "\xff\xd8");
}

static bool read_header(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    return read_jpeg(file, false, image, error);
}

static uint64_t least_size(const rz_encoded_image *file, uint64_t pixels)
{
    (void)file;
    return pixels / 64 / 8; /* a bit for each block of 8x8 */
}

static bool decode(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    return read_jpeg(file, true, image, error);
}

const rz_image_format rz_jpeg_format = {"JPEG", recognize, read_header, least_size, decode};
