/* Mip-maps (Williams, "Pyramidal parametrics", 1983), in integers so that every machine agrees. */
#include "scene/material/mipmap.h"

#include <stddef.h>
#include <string.h>

#include "base/memory.h"
#include "base/rect.h"
#include "math/elementary.h"

enum { FULL = UINT16_MAX, BYTE_TO_WORD = 257 };

uint16_t rz_decode_srgb_word(uint16_t value)
{
    return (uint16_t)(rz_srgb_to_linear(value / (double)FULL) * FULL + 0.5);
}

void rz_fill_linear_table(rz_byte_image *image)
{
    for (int i = 0; i < 256; i++) {
        uint16_t word = (uint16_t)(i * BYTE_TO_WORD);
        image->linear[i] = image->srgb ? rz_decode_srgb_word(word) : word;
    }
}

/* The rounded mean of four texels, two channels at a time in the halves of a 64-bit word. */
static void halve_even(const rz_texel *upper, const rz_texel *lower, int count, rz_texel *to)
{
    const uint64_t halves = 0x0000ffff0000ffffU, rounding = 0x0000000200000002U;
    for (int x = 0; x < count; x++) {
        uint64_t four[4], even = rounding, odd = rounding;
        memcpy(&four[0], &upper[2 * x], 2 * sizeof(rz_texel));
        memcpy(&four[2], &lower[2 * x], 2 * sizeof(rz_texel));
        for (int i = 0; i < 4; i++) {
            even += four[i] & halves;
            odd += four[i] >> 16 & halves;
        }
        uint64_t mean = (even >> 2 & halves) | (odd >> 2 & halves) << 16;
        memcpy(&to[x], &mean, sizeof mean);
    }
}

/* How many texels along a side of this size go into one of the next level. */
static int box_size(int size)
{
    return size == 1 ? 1 : 2 + size % 2;
}

/* How much of texel `at` each of the texels 2 * at, 2 * at + 1 and 2 * at + 2 of the level before
 * covers, out of that level's `size`. With an odd size the box is a little over two texels wide, so
 * that the last row or column still counts and the picture does not drift. */
static void box_weights(int size, int at, uint64_t weights[3])
{
    int half = size / 2;
    weights[0] = (uint64_t)(size == 1 ? 1 : size % 2 ? half - at : half);
    weights[1] = (uint64_t)half;
    weights[2] = (uint64_t)at + 1;
}

static void halve_odd(const rz_texel *corner, const rz_level *from, rz_texel_run run, rz_texel *to)
{
    uint64_t down[3], across[3], total = (uint64_t)from->width * (uint64_t)from->height;
    int rows = box_size(from->height), columns = box_size(from->width);
    box_weights(from->height, run.y, down);
    for (int x = 0; x < run.count; x++) {
        box_weights(from->width, run.x + x, across);
        uint64_t r = total / 2, g = r, b = r, a = r;
        for (int j = 0; j < rows; j++) {
            const rz_texel *source = corner + j * from->stride + 2 * x;
            for (int i = 0; i < columns; i++) {
                uint64_t weight = down[j] * across[i];
                r += weight * source[i].r;
                g += weight * source[i].g;
                b += weight * source[i].b;
                a += weight * source[i].a;
            }
        }
        to[x] = (rz_texel){(uint16_t)(r / total), (uint16_t)(g / total), (uint16_t)(b / total),
                           (uint16_t)(a / total)};
    }
}

static bool is_even(int width, int height)
{
    return width % 2 == 0 && height % 2 == 0;
}

void rz_halve_run(const rz_texel *corner, const rz_level *from, rz_texel_run run, rz_texel *to)
{
    if (is_even(from->width, from->height))
        halve_even(corner, corner + from->stride, run.count, to);
    else
        halve_odd(corner, from, run, to);
}

static const uint8_t *bytes_at(const rz_byte_image *image, int x, int y)
{
    return image->bytes + ((size_t)y * (size_t)image->width + (size_t)x) * (size_t)image->channels;
}

static void widen(const rz_byte_image *image, rz_texel_run run, rz_texel *to)
{
    const uint8_t *from = bytes_at(image, run.x, run.y);
    const uint16_t *linear = image->linear;
    int channels = image->channels, next = channels > 1;
    for (int x = 0; x < run.count; x++, from += channels)
        to[x] = (rz_texel){linear[from[0]], linear[from[next]], linear[from[2 * next]],
                           channels == 4 ? (uint16_t)(from[3] * BYTE_TO_WORD) : FULL};
}

typedef uint16_t words __attribute__((vector_size(16)));
typedef uint8_t bytes __attribute__((vector_size(8)));

static inline words load_bytes(const uint8_t *at)
{
    bytes eight;
    memcpy(&eight, at, sizeof eight);
    return __builtin_convertvector(eight, words);
}

static inline uint16_t mean_of_four(const uint16_t *linear, const uint8_t *upper,
                                    const uint8_t *lower, int step)
{
    unsigned sum = linear[upper[0]] + linear[upper[step]] + linear[lower[0]] + linear[lower[step]];
    return (uint16_t)((sum + 2) / 4);
}

/* widen and halve_even in one step, for an image without alpha. This is most of the work of its
 * mip-maps. */
static void halve_opaque(const rz_byte_image *image, rz_texel_run run, rz_texel *to)
{
    const uint16_t *linear = image->linear;
    const uint8_t *upper = bytes_at(image, 2 * run.x, 2 * run.y);
    const uint8_t *lower = bytes_at(image, 2 * run.x, 2 * run.y + 1);
    const rz_texel *end = to + run.count;
    if (image->channels == 1) {
        for (; to < end; to++, upper += 2, lower += 2) {
            uint16_t grey = mean_of_four(linear, upper, lower, 1);
            *to = (rz_texel){grey, grey, grey, FULL};
        }
    } else if (image->srgb) {
        for (; to < end; to++, upper += 6, lower += 6)
            *to = (rz_texel){mean_of_four(linear, upper, lower, 3),
                             mean_of_four(linear, upper + 1, lower + 1, 3),
                             mean_of_four(linear, upper + 2, lower + 2, 3), FULL};
    } else {
        for (; to < end; to++, upper += 6, lower += 6) {
            words sum = load_bytes(upper) + load_bytes(lower) + load_bytes(upper + 3) +
                        load_bytes(lower + 3);
            /* (257 * sum + 2) / 4, within 16 bits */
            words mean = (64 * sum + (sum + 2) / 4) | (words){0, 0, 0, FULL};
            memcpy(to, &mean, sizeof *to);
        }
    }
}

/* Makes what the run needs of the level before, a piece at a time. */
static void make_and_halve(const rz_byte_image *image, int level, rz_texel_run run, rz_texel *to)
{
    enum { PIECE = 128, STRIDE = 2 * PIECE + 1 };
    rz_texel rows[3 * STRIDE];
    rz_level from = {rz_side_at_level(image->width, level - 1),
                     rz_side_at_level(image->height, level - 1), STRIDE, 0};
    for (int done = 0; done < run.count; done += PIECE) {
        rz_texel_run piece = {run.x + done, run.y, rz_min_int(run.count - done, PIECE)};
        int count = 2 * (piece.count - 1) + box_size(from.width);
        for (int j = 0; j < box_size(from.height); j++)
            rz_make_run(image, level - 1, (rz_texel_run){2 * piece.x, 2 * piece.y + j, count},
                        &rows[j * STRIDE]);
        rz_halve_run(rows, &from, piece, to + done);
    }
}

void rz_make_run(const rz_byte_image *image, int level, rz_texel_run run, rz_texel *to)
{
    if (level == 0)
        widen(image, run, to);
    else if (level == 1 && image->channels < 4 && is_even(image->width, image->height))
        halve_opaque(image, run, to);
    else
        make_and_halve(image, level, run, to);
}

void rz_prefetch_runs(const rz_byte_image *image, int level, rz_texel_run run, int rows)
{
    int size = (run.count << level) * image->channels;
    for (int y = run.y << level; y < (run.y + rows) << level; y++) {
        const uint8_t *row = bytes_at(image, run.x << level, y);
        for (int at = 0; at < size; at += RZ_CACHE_LINE)
            __builtin_prefetch(row + at, 0, 2);
        __builtin_prefetch(row + size - 1, 0, 2);
    }
}
