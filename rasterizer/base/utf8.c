#include "base/utf8.h"

size_t rz_decode_character(const uint8_t *at, uint32_t *code)
{
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    *code = at[0];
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
