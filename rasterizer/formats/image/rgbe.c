/* Radiance's .hdr pictures: a text header, then rows of texels with three 8-bit mantissas and one
 * exponent. A row is flat or in either of two run-length encodings. stb_image lacks the older one,
 * and does not notice a file that is cut short. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/image/radiance.h"

typedef struct source {
    const uint8_t *at, *end;
} source;

typedef struct layout {
    int64_t width, height;
    bool from_bottom, from_right;
} layout;

typedef uint8_t rgbe[4];

static size_t bytes_left(const source *in)
{
    return (size_t)(in->end - in->at);
}

/* ---- The header ---- */

static bool take(source *in, const char *text)
{
    bool found = bytes_left(in) >= strlen(text) && memcmp(in->at, text, strlen(text)) == 0;
    in->at += found ? strlen(text) : 0;
    return found;
}

static void skip_blanks(source *in)
{
    while (in->at < in->end && (*in->at == ' ' || *in->at == '\t' || *in->at == '\r'))
        in->at++;
}

static bool take_line_end(source *in)
{
    skip_blanks(in);
    return take(in, "\n");
}

/* Such as "-Y 512". */
static bool take_axis(source *in, const char *usual, const char *reversed, bool *is_reversed,
                      int64_t *length)
{
    skip_blanks(in);
    *is_reversed = take(in, reversed);
    if (!*is_reversed && !take(in, usual))
        return false;
    skip_blanks(in);
    const uint8_t *first = in->at;
    for (*length = 0; in->at < in->end && *in->at >= '0' && *in->at <= '9' && *length <= INT32_MAX;
         in->at++)
        *length = *length * 10 + (*in->at - '0');
    return in->at > first;
}

static bool read_header(source *in, layout *shape, const char *name, rz_error *error)
{
    while (!take_line_end(in)) {
        if (take(in, "FORMAT=32-bit_rle_xyze"))
            return rz_fail(error, RZ_ERROR_UNSUPPORTED, "%s holds XYZ colours; save it as RGB",
                           name);
        const uint8_t *line_end = memchr(in->at, '\n', bytes_left(in));
        if (!line_end)
            return rz_fail(error, RZ_ERROR_INPUT, "%s is cut short in its header", name);
        in->at = line_end + 1;
    }
    return (take_axis(in, "-Y", "+Y", &shape->from_bottom, &shape->height) &&
            take_axis(in, "+X", "-X", &shape->from_right, &shape->width) && take_line_end(in)) ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "%s needs a size like \"-Y 512 +X 1024\" after its header", name);
}

/* ---- Rows ---- */

/* The texel (1, 1, 1, n) repeats the one before it n times. Several in a row give the higher bytes
 * of one count. */
static bool read_flat_row(source *in, rgbe *row, size_t width)
{
    int shift = 0;
    for (size_t x = 0; x < width; in->at += sizeof(rgbe)) {
        if (bytes_left(in) < sizeof(rgbe))
            return false;
        if (memcmp(in->at, "\1\1\1", 3) != 0) {
            memcpy(row[x++], in->at, sizeof(rgbe));
            shift = 0;
            continue;
        }
        size_t count = (size_t)in->at[3] << shift;
        if (x == 0 || shift > 8 || count > width - x)
            return false;
        for (; count > 0; count--, x++)
            memcpy(row[x], row[x - 1], sizeof(rgbe));
        shift += 8;
    }
    return true;
}

/* A byte above 128 repeats the next one; any other counts the bytes that follow it. */
static bool read_channel(source *in, rgbe *row, size_t width, int channel)
{
    for (size_t x = 0; x < width;) {
        if (bytes_left(in) == 0)
            return false;
        bool is_run = *in->at > 128;
        size_t count = *in->at++ - (is_run ? 128U : 0U), size = is_run ? 1 : count;
        if (count == 0 || count > width - x || size > bytes_left(in))
            return false;
        for (size_t i = 0; i < count; i++)
            row[x++][channel] = in->at[is_run ? 0 : i];
        in->at += size;
    }
    return true;
}

/* In the newer encoding a row begins with 2, 2 and its width, and has its channels one by one. */
static bool read_row(source *in, rgbe *row, size_t width)
{
    const uint8_t *head = in->at;
    if (width < 8 || bytes_left(in) < 4 || head[0] != 2 || head[1] != 2 || head[2] >= 128)
        return read_flat_row(in, row, width);
    in->at += 4;
    bool ok = ((size_t)head[2] << 8 | head[3]) == width;
    for (int channel = 0; ok && channel < 4; channel++)
        ok = read_channel(in, row, width, channel);
    return ok;
}

static bool read_rows(source *in, const layout *shape, rgbe *row, float *rgb)
{
    float scales[256] = {0};
    for (int exponent = 1; exponent < 256; exponent++)
        scales[exponent] = (float)ldexp(1, exponent - (128 + 8));
    size_t width = (size_t)shape->width, height = (size_t)shape->height;
    for (size_t y = 0; y < height; y++) {
        if (!read_row(in, row, width))
            return false;
        float *to = rgb + 3 * width * (shape->from_bottom ? height - 1 - y : y);
        for (size_t x = 0; x < width; x++) {
            const uint8_t *texel = row[shape->from_right ? width - 1 - x : x];
            for (int c = 0; c < 3; c++)
                *to++ = (float)texel[c] * scales[texel[3]];
        }
    }
    return true;
}

static bool fail_damaged(const rz_encoded_image *file, rz_error *error)
{
    return rz_fail(error, RZ_ERROR_INPUT, "%s is a Radiance HDR image that is damaged or cut short",
                   file->name);
}

bool rz_decode_rgbe(const rz_encoded_image *file, rz_radiance_image *image, rz_error *error)
{
    source in = {file->bytes, file->bytes + file->size};
    layout shape;
    if (!read_header(&in, &shape, file->name, error))
        return false;
    if (shape.height > (int64_t)(bytes_left(&in) / sizeof(rgbe)))
        return fail_damaged(file, error);
    if (!rz_allocate_radiance(image, shape.width, shape.height, file->name, error))
        return false;
    rgbe *row = rz_allocate_zeroed((size_t)image->width, sizeof *row);
    if (!row)
        return rz_fail_image_memory(error, file->name);
    bool ok = read_rows(&in, &shape, row, image->rgb) || fail_damaged(file, error);
    free(row);
    return ok;
}
