/* Netpbm's PGM and PPM, in text (P2, P3) and in binary (P5, P6). First renderers write these by
 * hand, so the messages say where a file goes wrong. */
#include "base/memory.h"
#include "formats/image/format.h"

enum { END = -1, DEEPEST = 65535, TOO_LARGE = 100000000 };

typedef struct parser {
    const uint8_t *at, *end;
    int step; /* 2 for UTF-16, which is what PowerShell's > writes */
    bool is_text;
    int channels, width, height, most;
} parser;

static int peek(const parser *p)
{
    return p->end - p->at >= p->step ? *p->at : END;
}

static int take(parser *p)
{
    int c = peek(p);
    p->at += c == END ? 0 : p->step;
    return c;
}

static bool is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static void skip_comment(parser *p)
{
    while (peek(p) != END && peek(p) != '\n' && peek(p) != '\r')
        take(p);
}

/* False unless digits come next, and then white space, a comment or the end. */
static bool read_number(parser *p, int *number)
{
    while (is_space(peek(p)) || peek(p) == '#')
        if (take(p) == '#')
            skip_comment(p);
    if (!is_digit(peek(p)))
        return false;
    for (*number = 0; is_digit(peek(p)); take(p))
        *number = *number < TOO_LARGE ? 10 * *number + peek(p) - '0' : *number;
    return is_space(peek(p)) || peek(p) == '#' || peek(p) == END;
}

static bool read_magic(const rz_encoded_image *file, parser *p)
{
    bool is_utf16 = rz_image_starts_with(file, "\xff\xfe");
    size_t mark = is_utf16 ? 2 : rz_image_starts_with(file, "\xef\xbb\xbf") ? 3 : 0;
    *p = (parser){file->bytes + mark, file->bytes + file->size, .step = is_utf16 ? 2 : 1};
    int kind = take(p) == 'P' ? take(p) : END;
    p->is_text = kind == '2' || kind == '3';
    p->channels = kind == '3' || kind == '6' ? 3 : 1;
    return (p->is_text || (!mark && (kind == '5' || kind == '6'))) &&
           (is_space(peek(p)) || peek(p) == '#');
}

static bool recognize(const rz_encoded_image *file)
{
    parser p;
    return read_magic(file, &p);
}

static bool open_file(const rz_encoded_image *file, parser *p, rz_error *error)
{
    if (!read_magic(file, p) || !read_number(p, &p->width) || !read_number(p, &p->height) ||
        !read_number(p, &p->most))
        return rz_fail(error, RZ_ERROR_INPUT,
                       "%s is damaged: a PPM or PGM header needs a width, a height and a maximum",
                       file->name);
    return (p->most >= 1 && p->most <= DEEPEST) ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is damaged: its maximum is %d, not 1 to %d",
                   file->name, p->most, DEEPEST);
}

static bool read_header(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    parser p;
    if (!open_file(file, &p, error))
        return false;
    *image = (rz_decoded_image){p.width, p.height, .bits = p.most > 255 ? 16 : 8};
    return true;
}

static uint64_t least_size(const rz_encoded_image *file, uint64_t pixels)
{
    parser p;
    read_magic(file, &p);
    return pixels * (uint64_t)p.channels;
}

/* One white space ends a binary file's header, or a CR LF that has exactly the pixels after it. */
static void skip_to_raster(parser *p)
{
    if (peek(p) == '#')
        skip_comment(p);
    int64_t size = (int64_t)p->width * p->height * p->channels * (p->most > 255 ? 2 : 1);
    if (take(p) == '\r' && peek(p) == '\n' && p->end - p->at == size + 1)
        take(p);
}

static bool read_sample(parser *p, int *sample)
{
    if (p->is_text)
        return read_number(p, sample) && *sample <= p->most;
    int high = p->most > 255 ? take(p) : 0, low = take(p);
    *sample = low == END ? 0 : 256 * high + low;
    return low != END && *sample <= p->most;
}

static bool fail_at(const parser *p, const char *name, size_t pixel, int sample, rz_error *error)
{
    size_t x = pixel % (size_t)p->width, y = pixel / (size_t)p->width;
    if (sample > p->most)
        return rz_fail(error, RZ_ERROR_INPUT, "%s: pixel %zu,%zu has %d, but the maximum is %d",
                       name, x, y, sample, p->most);
    if (peek(p) == END)
        return rz_fail(error, RZ_ERROR_INPUT, "%s is cut short at pixel %zu,%zu of %dx%d", name, x,
                       y, p->width, p->height);
    return rz_fail(error, RZ_ERROR_INPUT, "%s: pixel %zu,%zu is not whole numbers from 0 to %d",
                   name, x, y, p->most);
}

static void store_pixel(rz_decoded_image *image, size_t pixel, const parser *p,
                        const int samples[3])
{
    uint32_t full = image->bits == 16 ? DEEPEST : 255, most = (uint32_t)p->most;
    for (int c = 0; c < 4; c++) {
        uint32_t level = c == 3 ? most : (uint32_t)samples[p->channels == 3 ? c : 0];
        if (most != full)
            level = (level * full + most / 2) / most;
        if (image->bits == 16)
            ((uint16_t *)image->rgba)[4 * pixel + c] = (uint16_t)level;
        else
            ((uint8_t *)image->rgba)[4 * pixel + c] = (uint8_t)level;
    }
}

static bool decode(const rz_encoded_image *file, rz_decoded_image *image, rz_error *error)
{
    parser p;
    if (!open_file(file, &p, error))
        return false;
    if (!p.is_text)
        skip_to_raster(&p);
    size_t count = (size_t)p.width * (size_t)p.height;
    image->rgba = rz_allocate(count, (size_t)image->bits / 2);
    if (!image->rgba)
        return rz_fail_image_memory(error, file->name);
    for (size_t pixel = 0; pixel < count; pixel++) {
        int samples[3] = {0};
        for (int c = 0; c < p.channels; c++)
            if (!read_sample(&p, &samples[c]))
                return fail_at(&p, file->name, pixel, samples[c], error);
        store_pixel(image, pixel, &p, samples);
    }
    return true;
}

const rz_image_format rz_netpbm_format = {"PPM/PGM", recognize, read_header, least_size, decode};
