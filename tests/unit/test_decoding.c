/* Numbers and images must decode to the same bits everywhere, since both become pixels. */
#include "check.h"

#include <stdio.h>
#include <stdlib.h>

#include "formats/image/image.h"
#include "formats/io/number.h"

/* 19x13 with subsampled colour. */
static const uint8_t jpeg[] =
    "\xff\xd8\xff\xe0\x00\x10\x4a\x46\x49\x46\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00\xff\xdb\x00"
    "\x43\x00\x14\x0e\x0f\x12\x0f\x0d\x14\x12\x10\x12\x17\x15\x14\x18\x1e\x32\x21\x1e\x1c\x1c\x1e"
    "\x3d\x2c\x2e\x24\x32\x49\x40\x4c\x4b\x47\x40\x46\x45\x50\x5a\x73\x62\x50\x55\x6d\x56\x45\x46"
    "\x64\x88\x65\x6d\x77\x7b\x81\x82\x81\x4e\x60\x8d\x97\x8c\x7d\x96\x73\x7e\x81\x7c\xff\xdb\x00"
    "\x43\x01\x15\x17\x17\x1e\x1a\x1e\x3b\x21\x21\x3b\x7c\x53\x46\x53\x7c\x7c\x7c\x7c\x7c\x7c\x7c"
    "\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c"
    "\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\x7c\xff\xc0\x00"
    "\x11\x08\x00\x0d\x00\x13\x03\x01\x22\x00\x02\x11\x01\x03\x11\x01\xff\xc4\x00\x17\x00\x00\x03"
    "\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x04\x05\x06\xff\xc4\x00\x20\x10"
    "\x00\x02\x02\x01\x03\x05\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x02\x00\x04\x03\x11\x21"
    "\x91\x05\x12\x22\x41\x61\xff\xc4\x00\x16\x01\x01\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00"
    "\x00\x00\x00\x00\x02\x03\x05\xff\xc4\x00\x1c\x11\x01\x00\x01\x04\x03\x00\x00\x00\x00\x00\x00"
    "\x00\x00\x00\x00\x00\x01\x00\x02\x03\x04\x11\x13\x14\x21\xff\xda\x00\x0c\x03\x01\x00\x02\x11"
    "\x03\x11\x00\x3f\x00\x89\x5f\xa7\x82\x35\x23\x68\xf6\x2a\x03\x6d\x13\x99\x57\x05\x64\xec\x5e"
    "\x63\xb8\xab\x2e\xbb\xfc\xf5\x0f\x20\x52\x79\x21\x8b\x98\xc9\x0b\x41\x4a\x8f\x11\x09\xa2\x4a"
    "\xca\x54\x18\x45\x4d\xcd\x83\xa9\xb1\xdc\x67\xff\xd9";

static void assert_reads_as_strtod(const char *text)
{
    char *end;
    double wanted = strtod(text, &end), got;
    assert_ptr_equal(rz_parse_number(text, &got), end);
    if (got != wanted || !signbit(got) != !signbit(wanted))
        fail_msg("%s is read as %a, not %a", text, got, wanted);
}

TEST(hard_numbers_round_correctly)
{
    static const char *const texts[] = {"-0",
                                        "+.5",
                                        "5.",
                                        "1e",
                                        "1e+x",
                                        "1,5",
                                        "1e23",
                                        "9007199254740993",
                                        "9007199254740993.0001",
                                        "18446744073709551616",
                                        "4.9e-324",
                                        "2.4e-324",
                                        "2.2250738585072011e-308",
                                        "1.7976931348623159e308",
                                        "1e99999999999999999999",
                                        "0e999",
                                        "-1e-99999999999",
                                        "0.000000000000000000000000000000012"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_reads_as_strtod(texts[i]);

    /* Only its last digit lifts this above a tie. */
    char text[1100];
    snprintf(text, sizeof text, "9007199254740993.%01000d", 1);
    assert_reads_as_strtod(text);
}

TEST(random_numbers_round_correctly)
{
    uint64_t seed = 1;
    for (int i = 0; i < 200000; i++) {
        char text[80];
        double value = ldexp(random_between(&seed, -1, 1), (int)(random_bits(&seed) % 160) - 80);
        snprintf(text, sizeof text, i % 2 ? "%.*e" : "%.*f", i / 2 % 22, value);
        assert_reads_as_strtod(text);
    }
}

TEST(words_are_not_numbers)
{
    static const char *const texts[] = {"", "-", ".", "e5", " 1", "nan", "--1"};
    double value;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_null(rz_parse_number(texts[i], &value));
}

/* The hash is of what Pillow decodes with libjpeg-turbo's accurate DCT. */
TEST(a_jpeg_decodes_to_pinned_pixels)
{
    rz_decoded_image image;
    assert_true(rz_decode_image(&(rz_encoded_image){jpeg, sizeof jpeg - 1, "a.jpg"}, &image, NULL));
    assert_true(image.width == 19 && image.height == 13 && image.bits == 8);
    uint32_t hash = 0;
    for (size_t i = 0; i < (size_t)19 * 13 * 4; i++)
        hash = hash * 31 + ((const uint8_t *)image.rgba)[i];
    assert_int_equal(hash, 0xadbf493fU);
    free(image.rgba);
}

TEST(a_jpeg_cut_anywhere_is_refused)
{
    for (size_t size = 0; size < sizeof jpeg - 3; size++) {
        rz_decoded_image image;
        rz_error error;
        assert_false(rz_decode_image(&(rz_encoded_image){jpeg, size, "a.jpg"}, &image, &error));
        assert_int_equal(error.status, RZ_ERROR_INPUT);
        assert_null(image.rgba);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hard_numbers_round_correctly),
        cmocka_unit_test(random_numbers_round_correctly),
        cmocka_unit_test(words_are_not_numbers),
        cmocka_unit_test(a_jpeg_decodes_to_pinned_pixels),
        cmocka_unit_test(a_jpeg_cut_anywhere_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
