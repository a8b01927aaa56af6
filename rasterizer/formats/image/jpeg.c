/* JPEG images, through libjpeg-turbo. Its accurate integer DCT gives the same bytes with and
 * without its vector code. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include <jpeglib.h>

#include <jerror.h>

#include "base/memory.h"
#include "formats/image/format.h"

/* Each scan of a progressive file costs a pass over the image, however few bytes it takes. */
enum { MOST_SCANS = 256 };

/* libjpeg leaves this type to its memory manager. */
struct jvirt_barray_control {
    JBLOCKARRAY rows;
    JBLOCKROW blocks;
    JDIMENSION row_count;
};

typedef struct decoder {
    struct jpeg_decompress_struct jpeg; /* first, so that callbacks can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    bool lacks_end;
    struct jvirt_barray_control coefficients[MAX_COMPONENTS];
    int coefficient_count;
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

/* A progressive file needs all of its coefficients at once, which is twice the size of its pixels.
 * From rz_allocate they are in huge pages, and spare thousands of page faults. */
static jvirt_barray_ptr request_coefficients(j_common_ptr jpeg, int pool, boolean zeroed,
                                             JDIMENSION across, JDIMENSION down, JDIMENSION at_once)
{
    (void)zeroed, (void)at_once;
    decoder *state = (decoder *)jpeg;
    if (state->coefficient_count == MAX_COMPONENTS)
        ERREXIT(jpeg, JERR_VIRTUAL_BUG);
    jvirt_barray_ptr array = &state->coefficients[state->coefficient_count++];
    array->row_count = down;
    array->rows = jpeg->mem->alloc_large(jpeg, pool, down * sizeof(JBLOCKROW));
    array->blocks = rz_allocate_zeroed((size_t)across * down, sizeof(JBLOCK));
    if (!array->blocks)
        ERREXIT1(jpeg, JERR_OUT_OF_MEMORY, 0);
    for (size_t y = 0; y < down; y++)
        array->rows[y] = array->blocks + y * across;
    return array;
}

static JBLOCKARRAY access_coefficients(j_common_ptr jpeg, jvirt_barray_ptr array, JDIMENSION row,
                                       JDIMENSION count, boolean writable)
{
    (void)writable;
    if ((uint64_t)row + count > array->row_count)
        ERREXIT(jpeg, JERR_BAD_VIRTUAL_ACCESS);
    return array->rows + row;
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
    image->lacks_alpha = image->may_lack_alpha && !is_cmyk;
    if (!is_cmyk)
        jpeg->out_color_space = image->lacks_alpha ? JCS_EXT_RGB : JCS_EXT_RGBA;
    jpeg->dct_method = JDCT_ISLOW;
    jpeg_start_decompress(jpeg);
    size_t stride = (size_t)jpeg->output_components * (size_t)image->width;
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
    state->jpeg.mem->request_virt_barray = request_coefficients;
    state->jpeg.mem->access_virt_barray = access_coefficients;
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
    for (int i = 0; i < state.coefficient_count; i++)
        free(state.coefficients[i].blocks);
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
