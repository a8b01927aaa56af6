#include "base/utf8.h"

/* Windows-1252 is Latin-1 with these for the bytes from 0x80 to 0x9f. The five that it leaves out
 * get characters of private use, so that names in other encodings stay distinct. */
static const uint16_t windows_characters[32] = {
    0x20ac, 0xf781, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xf78d, 0x017d, 0xf78f, 0xf790, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xf79d, 0x017e, 0x0178,
};

size_t rz_decode_character(const uint8_t *at, uint32_t *code)
{
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    *code = at[0] >= 0x80 && at[0] < 0xa0 ? windows_characters[at[0] - 0x80] : at[0];
    if (at[0] < 0xc2 || at[0] > 0xf4)
        return 1;
    size_t length = at[0] < 0xe0 ? 2 : at[0] < 0xf0 ? 3 : 4;
    uint32_t value = at[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80)
            return 1;
        value = value << 6 | (at[i] & 0x3f);
    }
    if (value < least[length] || value > 0x10ffff || (value >= 0xd800 && value < 0xe000))
        return 1;
    *code = value;
    return length;
}

size_t rz_encode_character(uint32_t code, uint8_t *out)
{
    static const uint8_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    size_t extra = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    out[0] = (uint8_t)(leads[extra] | code >> 6 * extra);
    for (size_t i = 1; i <= extra; i++)
        out[i] = (uint8_t)(0x80 | (code >> 6 * (extra - i) & 0x3f));
    return extra + 1;
}
