/* OpenEXR images: the data window of the first part, at its largest level. The library finds and
 * decompresses the chunks, which are strips of rows or tiles, and we convert their samples. */
#include "base/rect.h"
#include "formats/image/exr_library.h"
#include "formats/image/radiance.h"
#include "formats/io/bytes.h"

enum { PART = 0 };

typedef struct exr_reader {
    rz_exr_library exr;
    const rz_encoded_image *file;
    rz_radiance_image *image;
    rz_error *error;
    exr_context_t context;
    exr_attr_box2i_t window;
    bool is_tiled;
    int32_t chunk_width, chunk_height;
    int sources[3]; /* the channels of red, green and blue */
    int left, top;  /* of the chunk that is being decoded */
} exr_reader;

static bool check(exr_reader *r, exr_result_t result)
{
    if (result == EXR_ERR_OUT_OF_MEMORY)
        return rz_fail_image_memory(r->error, r->file->name);
    return result == EXR_ERR_SUCCESS ||
           rz_fail(r->error, RZ_ERROR_INPUT,
                   "%s is an OpenEXR image that is damaged or cut short (%s)", r->file->name,
                   r->exr.get_default_error_message(result));
}

static bool refuse(exr_reader *r, const char *what, const char *advice)
{
    return rz_fail(r->error, RZ_ERROR_UNSUPPORTED, "%s has %s, which cannot be read; save it %s",
                   r->file->name, what, advice);
}

/* ---- The library's view of the file ---- */

static int64_t read_bytes(exr_const_context_t context, void *encoded, void *buffer, uint64_t size,
                          uint64_t offset, exr_stream_error_func_ptr_t report)
{
    (void)context, (void)report;
    const rz_encoded_image *file = encoded;
    if (offset >= file->size)
        return 0;
    size_t count = size < file->size - offset ? size : file->size - offset;
    memcpy(buffer, file->bytes + offset, count);
    return (int64_t)count;
}

static int64_t count_bytes(exr_const_context_t context, void *encoded)
{
    (void)context;
    return (int64_t)((const rz_encoded_image *)encoded)->size;
}

/* The library would print the message. */
static void ignore_message(exr_const_context_t context, exr_result_t result, const char *message)
{
    (void)context, (void)result, (void)message;
}

static bool start(exr_reader *r)
{
    exr_context_initializer_t setup = EXR_DEFAULT_CONTEXT_INITIALIZER;
    setup.error_handler_fn = ignore_message;
    setup.user_data = (void *)r->file;
    setup.read_fn = read_bytes;
    setup.size_fn = count_bytes;
    setup.max_tile_width = setup.max_tile_height = RZ_MAX_SIDE;
    return check(r, r->exr.start_read(&r->context, r->file->name, &setup));
}

/* ---- The header ---- */

static bool has_only_halves(const exr_attr_chlist_t *list)
{
    for (int i = 0; i < list->num_channels; i++)
        if (list->entries[i].pixel_type != EXR_PIXEL_HALF)
            return false;
    return true;
}

/* Version 3.1 of the core has no DWA, and misreads B44's 32-bit channels. They are refused with any
 * version, so that a scene that loads on one machine loads on all. */
static bool check_compression(exr_reader *r, const exr_attr_chlist_t *channels)
{
    static const char advice[] = "with ZIP or PIZ";
    exr_compression_t method;
    if (!check(r, r->exr.get_compression(r->context, PART, &method)))
        return false;
    if (method == EXR_COMPRESSION_DWAA || method == EXR_COMPRESSION_DWAB)
        return refuse(r, method == EXR_COMPRESSION_DWAA ? "DWAA compression" : "DWAB compression",
                      advice);
    bool is_b44 = method == EXR_COMPRESSION_B44 || method == EXR_COMPRESSION_B44A;
    return !is_b44 || has_only_halves(channels) ||
           refuse(r, "B44 compression of 32-bit channels", advice);
}

static int find_channel(const exr_attr_chlist_t *list, const char *name)
{
    for (int i = 0; i < list->num_channels; i++)
        if (strcmp(list->entries[i].name.str, name) == 0)
            return i;
    return -1;
}

static bool choose_channels(exr_reader *r, const exr_attr_chlist_t *list)
{
    static const char *const names[] = {"R", "G", "B"};
    for (int i = 0; i < list->num_channels; i++)
        if (list->entries[i].x_sampling != 1 || list->entries[i].y_sampling != 1)
            return refuse(r, "subsampled channels", "as RGB");
    bool is_grey = find_channel(list, "R") < 0;
    for (int c = 0; c < 3; c++)
        if ((r->sources[c] = find_channel(list, is_grey ? "Y" : names[c])) < 0)
            return rz_fail(r->error, RZ_ERROR_UNSUPPORTED,
                           "%s has neither the channels R, G and B, nor Y", r->file->name);
    return true;
}

static bool read_header(exr_reader *r)
{
    exr_storage_t storage;
    if (!check(r, r->exr.get_storage(r->context, PART, &storage)))
        return false;
    r->is_tiled = storage == EXR_STORAGE_TILED;
    if (!r->is_tiled && storage != EXR_STORAGE_SCANLINE)
        return refuse(r, "deep data", "as a flat image");
    const exr_attr_box2i_t *box = &r->window;
    const exr_attr_chlist_t *channels;
    if (!check(r, r->exr.get_channels(r->context, PART, &channels)) ||
        !check_compression(r, channels) || !choose_channels(r, channels) ||
        !check(r, r->exr.get_data_window(r->context, PART, &r->window)) ||
        !rz_allocate_radiance(r->image, (int64_t)box->max.x - box->min.x + 1,
                              (int64_t)box->max.y - box->min.y + 1, r->file->name, r->error))
        return false;
    r->chunk_width = r->image->width;
    exr_result_t result =
        r->is_tiled
            ? r->exr.get_tile_sizes(r->context, PART, 0, 0, &r->chunk_width, &r->chunk_height)
            : r->exr.get_scanlines_per_chunk(r->context, PART, &r->chunk_height);
    return check(r, result) &&
           ((r->chunk_width > 0 && r->chunk_height > 0) || check(r, EXR_ERR_INVALID_ATTR));
}

/* ---- Samples ---- */

static float float_of_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* IEEE 754's binary16: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
static float float_of_half(uint32_t half)
{
    uint32_t exponent = half >> 10 & 31, fraction = half & 1023;
    uint32_t wide_exponent = exponent == 31 ? 255 : exponent + (127 - 15);
    float size =
        exponent ? float_of_bits(wide_exponent << 23 | fraction << 13) : (float)fraction * 0x1p-24F;
    return half >> 15 ? -size : size;
}

static float load_sample(const uint8_t *row, size_t x, exr_pixel_type_t type)
{
    if (type == EXR_PIXEL_HALF)
        return float_of_half(row[2 * x] | (uint32_t)row[2 * x + 1] << 8);
    uint32_t bits = rz_load_u32(row + 4 * x);
    return type == EXR_PIXEL_FLOAT ? float_of_bits(bits) : (float)bits;
}

/* Whether the chunk fills its place in the image exactly, and has the bytes for that. */
static bool fits(const exr_reader *r, const exr_decode_pipeline_t *decoder)
{
    const exr_chunk_info_t *chunk = &decoder->chunk;
    uint64_t size = 0;
    for (int i = 0; i < decoder->channel_count; i++)
        size += (uint64_t)decoder->channels[i].bytes_per_element * chunk->width * chunk->height;
    bool is_short = chunk->compression == EXR_COMPRESSION_NONE && chunk->packed_size < size;
    return chunk->width == rz_min_int(r->chunk_width, r->image->width - r->left) &&
           chunk->height == rz_min_int(r->chunk_height, r->image->height - r->top) &&
           chunk->unpacked_size == size && chunk->packed_size > 0 && !is_short;
}

/* Each row of a chunk holds all the samples of one channel, then those of the next. */
static exr_result_t unpack(exr_decode_pipeline_t *decoder)
{
    const exr_reader *r = decoder->decoding_user_data;
    const uint8_t *row = decoder->unpacked_buffer;
    size_t width = (size_t)decoder->chunk.width;
    for (int y = 0; y < decoder->chunk.height; y++) {
        float *to = r->image->rgb + 3 * ((size_t)(r->top + y) * r->image->width + r->left);
        for (int i = 0; i < decoder->channel_count; i++) {
            for (size_t c = 0; c < 3; c++)
                for (size_t x = 0; r->sources[c] == i && x < width; x++)
                    to[3 * x + c] = load_sample(row, x, decoder->channels[i].data_type);
            row += width * (size_t)decoder->channels[i].bytes_per_element;
        }
    }
    return EXR_ERR_SUCCESS;
}

/* ---- Chunks ---- */

static exr_result_t find_chunk(const exr_reader *r, exr_chunk_info_t *chunk)
{
    if (!r->is_tiled)
        return r->exr.read_scanline_chunk_info(r->context, PART, r->window.min.y + r->top, chunk);
    return r->exr.read_tile_chunk_info(r->context, PART, r->left / r->chunk_width,
                                       r->top / r->chunk_height, 0, 0, chunk);
}

static bool read_chunk(exr_reader *r, exr_decode_pipeline_t *decoder)
{
    exr_chunk_info_t chunk;
    bool is_first = r->left == 0 && r->top == 0;
    if (!check(r, find_chunk(r, &chunk)) ||
        !check(r, (is_first ? r->exr.decoding_initialize
                            : r->exr.decoding_update)(r->context, PART, &chunk, decoder)) ||
        !check(r, fits(r, decoder) ? EXR_ERR_SUCCESS : EXR_ERR_CORRUPT_CHUNK) ||
        !check(r, r->exr.decoding_choose_default_routines(r->context, PART, decoder)))
        return false;
    decoder->decoding_user_data = r;
    decoder->unpack_and_convert_fn = unpack;
    return check(r, r->exr.decoding_run(r->context, PART, decoder));
}

static bool read_chunks(exr_reader *r)
{
    exr_decode_pipeline_t decoder = EXR_DECODE_PIPELINE_INITIALIZER;
    bool ok = true;
    for (r->top = 0; ok && r->top < r->image->height; r->top += r->chunk_height)
        for (r->left = 0; ok && r->left < r->image->width; r->left += r->chunk_width)
            ok = read_chunk(r, &decoder);
    r->exr.decoding_destroy(r->context, &decoder);
    return ok;
}

bool rz_decode_exr(const rz_encoded_image *file, rz_radiance_image *image, rz_error *error)
{
    exr_reader r = {.file = file, .image = image, .error = error};
    if (!rz_exr_library_open(&r.exr, file->name, error))
        return false;
    bool ok = start(&r) && read_header(&r) && read_chunks(&r);
    if (r.context)
        r.exr.finish(&r.context);
    rz_exr_library_close(&r.exr);
    return ok;
}
