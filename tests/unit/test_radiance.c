/* Decoding environments, from Radiance and OpenEXR files that are written here byte by byte. */
#include <stdlib.h>

#include <rasterizer/image.h>

#include "check.h"
#include "formats/image/radiance.h"

typedef struct bytes {
    uint8_t data[4096];
    size_t size;
} bytes;

static void put(bytes *to, const void *data, size_t size)
{
    assert_true(to->size + size <= sizeof to->data);
    memcpy(to->data + to->size, data, size);
    to->size += size;
}

#define PUT_TEXT(to, text) put(to, text, sizeof(text) - 1)

static rz_radiance_image decode(const bytes *file, int width, int height)
{
    rz_radiance_image image;
    rz_error error;
    if (!rz_decode_radiance(&(rz_encoded_image){file->data, file->size, "sky"}, true, &image,
                            &error))
        fail_msg("%s", error.message);
    assert_true(image.width == width && image.height == height);
    return image;
}

static void assert_refused(const bytes *file, size_t size, const char *phrase)
{
    rz_radiance_image image;
    rz_error error;
    assert_false(
        rz_decode_radiance(&(rz_encoded_image){file->data, size, "sky"}, true, &image, &error));
    free(image.rgb);
    if (strncmp(error.message, "sky ", 4) != 0 || !strstr(error.message, phrase))
        fail_msg("\"%s\" lacks \"%s\"", error.message, phrase);
}

static void assert_texel(const rz_radiance_image *image, size_t x, size_t y, float r, float g,
                         float b)
{
    const float *texel = &image->rgb[3 * (y * (size_t)image->width + x)];
    assert_near(texel[0], r, 1e-6);
    assert_near(texel[1], g, 1e-6);
    assert_near(texel[2], b, 1e-6);
}

/* ---- Radiance ---- */

#define HEAD "#?RADIANCE\n# a comment\nFORMAT=32-bit_rle_rgbe\n\n"

TEST(each_row_has_its_own_encoding)
{
    bytes file = {0};
    PUT_TEXT(&file, HEAD "-Y 3 +X 8\n");
    PUT_TEXT(&file, "\2\2\0\x08\x88\x80\x02\x10\x20\x86\x40\x88\0\x88\x81");
    PUT_TEXT(&file, "\x80\x40\x20\x82\1\1\1\6\x09\x09\x09\0");
    for (uint8_t x = 0; x < 8; x++)
        put(&file, (uint8_t[]){x, 2, 200, 136}, 4);
    rz_radiance_image image = decode(&file, 8, 3);
    assert_texel(&image, 1, 0, 1, 0.25F, 0);
    assert_texel(&image, 7, 0, 1, 0.5F, 0);
    assert_texel(&image, 6, 1, 2, 1, 0.5F);
    assert_texel(&image, 7, 1, 0, 0, 0);
    assert_texel(&image, 5, 2, 5, 2, 200);
    free(image.rgb);
    for (size_t size = 0; size < file.size; size++)
        assert_refused(&file, size, "");
}

TEST(an_old_count_may_have_two_bytes)
{
    bytes file = {0};
    PUT_TEXT(&file, HEAD "-Y 1 +X 260\n\3\4\5\x88\1\1\1\2\1\1\1\1\7\7\7\x88");
    rz_radiance_image image = decode(&file, 260, 1);
    assert_texel(&image, 258, 0, 3, 4, 5);
    assert_texel(&image, 259, 0, 7, 7, 7);
    free(image.rgb);
}

TEST(rows_and_columns_may_be_reversed)
{
    bytes file = {0};
    PUT_TEXT(&file, "#?RGBE\r\n\r\n+Y 2 -X 2\r\n\1\0\0\x88\2\0\0\x88\3\0\0\x88\4\0\0\x88");
    rz_radiance_image image = decode(&file, 2, 2);
    for (size_t i = 0; i < 4; i++)
        assert_texel(&image, i % 2, i / 2, (float)(4 - i), 0, 0);
    free(image.rgb);
}

TEST(bad_radiance_files_are_named)
{
    static const char *const cases[][2] = {
        {HEAD "-Y 1 +X 2\n\1\1\1\2", "damaged"},
        {HEAD "-Y 1 +X 2\n\5\5\5\5\1\1\1\2", "damaged"},
        {HEAD "-Y 1 +X 257\n\2\2\1\1\xff\1\xff\1\xff\1", "damaged"},
        {HEAD "-Y 1 +X 16385\n\5\5\5\5", "limit of 16384x8192"},
        {HEAD "-Y 0 +X 1\n", "no pixels"},
        {HEAD "+X 1 -Y 1\n\5\5\5\5", "needs a size like"},
        {"#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n", "XYZ"},
        {"objects: []", "not a Radiance HDR, OpenEXR, PNG"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bytes file = {0};
        put(&file, cases[i][0], strlen(cases[i][0]));
        assert_refused(&file, file.size, cases[i][1]);
    }
}

TEST(an_ordinary_image_is_srgb)
{
    rz_image picture = rz_image_of(2, 1, (uint8_t[]){255, 128, 0, 255, 0, 0, 255, 9});
    size_t size;
    uint8_t *png = rz_png_encode(&picture, NULL, &size, NULL);
    bytes file = {0};
    put(&file, png, size);
    rz_radiance_image image = decode(&file, 2, 1);
    assert_texel(&image, 0, 0, 1, 0.2158605F, 0);
    assert_texel(&image, 1, 0, 0, 0, 1);
    free(image.rgb);
    free(png);
}

/* ---- OpenEXR ---- */

enum { WIDTH = 20, HEIGHT = 3, LEFT = -7, TOP = 5, TILE_WIDTH = 16, TILE_HEIGHT = 2 };
enum { HALF = 1, FLOAT = 2 };
enum { NO_COMPRESSION = 0, RLE = 1, B44 = 6, DWAB = 9 };

typedef struct exr_kind {
    const char *channels; /* a letter each, in alphabetical order */
    int32_t type;
    uint8_t compression;
    bool tiled;
} exr_kind;

/* From 2 up to 4, where a half steps by 1/512. */
static int steps_of(char channel, int x, int y)
{
    return 4 * channel + 32 * y + x / 9;
}

static float sample_of(char channel, int x, int y)
{
    return 2 + (float)steps_of(channel, x, y) / 512;
}

static void put_attribute(bytes *to, const char *name, const char *type, const void *value,
                          int32_t size)
{
    put(to, name, strlen(name) + 1);
    put(to, type, strlen(type) + 1);
    put(to, &size, 4);
    put(to, value, (size_t)size);
}

static void put_header(bytes *to, exr_kind kind)
{
    const int32_t window[] = {LEFT, TOP, LEFT + WIDTH - 1, TOP + HEIGHT - 1};
    bytes list = {0};
    for (const char *c = kind.channels; *c; c++) {
        put(&list, (char[]){*c, 0}, 2);
        put(&list, (int32_t[]){kind.type, 0, 1, 1}, 16);
    }
    put(to, (int32_t[]){20000630, kind.tiled ? 0x202 : 2}, 8);
    put_attribute(to, "channels", "chlist", list.data, (int32_t)list.size + 1);
    put_attribute(to, "compression", "compression", &kind.compression, 1);
    put_attribute(to, "dataWindow", "box2i", window, 16);
    put_attribute(to, "displayWindow", "box2i", window, 16);
    put_attribute(to, "lineOrder", "lineOrder", "", 1);
    put_attribute(to, "pixelAspectRatio", "float", &(float){1}, 4);
    put_attribute(to, "screenWindowCenter", "v2f", (float[]){0, 0}, 8);
    put_attribute(to, "screenWindowWidth", "float", &(float){1}, 4);
    if (kind.tiled)
        put_attribute(to, "tiles", "tiledesc", (int32_t[]){TILE_WIDTH, TILE_HEIGHT, 0}, 9);
    put(to, "", 1);
}

/* The even bytes and then the odd ones, each as a step from the last, in runs. */
static bytes run_length_encoded(const bytes *raw)
{
    bytes runs = {0};
    uint8_t last = 128;
    for (size_t i = 0, half = raw->size / 2; i < raw->size; i++) {
        uint8_t byte = raw->data[2 * (i % half) + i / half], step = (uint8_t)(byte - last + 128);
        last = byte;
        if (runs.size && runs.data[runs.size - 1] == step && runs.data[runs.size - 2] < 127)
            runs.data[runs.size - 2]++;
        else
            put(&runs, (uint8_t[]){0, step}, 2);
    }
    return runs;
}

static void put_samples(bytes *to, exr_kind kind, rz_rect area)
{
    bytes raw = {0};
    for (int y = area.y; y < area.y + area.height && y < HEIGHT; y++)
        for (const char *c = kind.channels; *c; c++)
            for (int x = area.x; x < area.x + area.width && x < WIDTH; x++)
                if (kind.type == HALF)
                    put(&raw, &(uint16_t){(uint16_t)(0x4000 + steps_of(*c, x, y))}, 2);
                else
                    put(&raw, &(float){sample_of(*c, x, y)}, 4);
    if (kind.compression == RLE) {
        size_t size = raw.size;
        raw = run_length_encoded(&raw);
        assert_true(raw.size < size); /* or else the format would have it stored as it is */
    }
    put(to, &(int32_t){(int32_t)raw.size}, 4);
    put(to, raw.data, raw.size);
}

static bytes exr_file(exr_kind kind)
{
    bytes file = {0};
    put_header(&file, kind);
    int count = kind.tiled ? 4 : HEIGHT;
    uint8_t *offsets = file.data + file.size;
    file.size += 8 * (size_t)count;
    for (int i = 0; i < count; i++, offsets += 8) {
        memcpy(offsets, &(uint64_t){file.size}, 8);
        if (kind.tiled) {
            put(&file, (int32_t[]){i % 2, i / 2, 0, 0}, 16);
            put_samples(
                &file, kind,
                (rz_rect){i % 2 * TILE_WIDTH, i / 2 * TILE_HEIGHT, TILE_WIDTH, TILE_HEIGHT});
        } else {
            put(&file, &(int32_t){TOP + i}, 4);
            put_samples(&file, kind, (rz_rect){0, i, WIDTH, 1});
        }
    }
    return file;
}

#ifdef RZ_EXR_SONAME
static const bool reads_exr = true;
#else
static const bool reads_exr = false;
#endif

TEST(exr_files_of_each_kind_have_their_samples)
{
    static const exr_kind kinds[] = {
        {"BGR", HALF, NO_COMPRESSION, false}, {"ABGRZ", FLOAT, NO_COMPRESSION, true},
        {"ABGR", HALF, RLE, false},           {"BGR", FLOAT, NO_COMPRESSION, false},
        {"Y", HALF, NO_COMPRESSION, true},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        bytes file = exr_file(kinds[i]);
        if (!reads_exr) {
            assert_refused(&file, file.size, "libopenexr-dev");
            continue;
        }
        const char *names = kinds[i].channels[0] == 'Y' ? "YYY" : "RGB";
        rz_radiance_image image = decode(&file, WIDTH, HEIGHT);
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++)
                assert_texel(&image, x, y, sample_of(names[0], x, y), sample_of(names[1], x, y),
                             sample_of(names[2], x, y));
        free(image.rgb);
        for (size_t size = 4; size < file.size; size += 7)
            assert_refused(&file, size, "cut short");
    }
}

TEST(exr_files_that_cannot_be_read_say_why)
{
    static const struct {
        exr_kind kind;
        const char *phrase;
    } cases[] = {
        {{"BGR", HALF, DWAB, false}, "DWAB compression"},
        {{"BGR", FLOAT, B44, false}, "B44 compression"},
        {{"Z", FLOAT, NO_COMPRESSION, false}, "neither the channels"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bytes file = exr_file(cases[i].kind);
        assert_refused(&file, file.size, reads_exr ? cases[i].phrase : "libopenexr-dev");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_row_has_its_own_encoding),
        cmocka_unit_test(an_old_count_may_have_two_bytes),
        cmocka_unit_test(rows_and_columns_may_be_reversed),
        cmocka_unit_test(bad_radiance_files_are_named),
        cmocka_unit_test(an_ordinary_image_is_srgb),
        cmocka_unit_test(exr_files_of_each_kind_have_their_samples),
        cmocka_unit_test(exr_files_that_cannot_be_read_say_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
