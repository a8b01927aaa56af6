#include "formats/image/npy.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum { VERSION_AT = 6, LENGTH_AT = 8, LONGEST_HEADER = 4096 };

/* How the numbers lie in the file. */
typedef struct layout {
    const uint8_t *data;
    char kind; /* 'f', 'i', 'u' or 'b' */
    int size;  /* of each, in bytes */
    bool is_big_endian, is_by_columns;
} layout;

bool rz_is_npy(const rz_encoded_image *file)
{
    return rz_image_starts_with(file, "\x93NUMPY");
}

static uint64_t load_bytes(const uint8_t *at, int size, bool is_big_endian)
{
    uint64_t bits = 0;
    for (int i = 0; i < size; i++)
        bits = bits << 8 | at[is_big_endian ? i : size - 1 - i];
    return bits;
}

/* ---- The header, which is a Python dictionary ---- */

static bool copy_header(const rz_encoded_image *file, char header[LONGEST_HEADER], layout *l)
{
    if (file->size < LENGTH_AT + 4)
        return false;
    int field = file->bytes[VERSION_AT] == 1 ? 2 : 4;
    size_t start = LENGTH_AT + (size_t)field;
    uint64_t length = load_bytes(file->bytes + LENGTH_AT, field, false);
    if (length > file->size - start)
        return false;
    size_t kept = length < LONGEST_HEADER ? length : LONGEST_HEADER - 1;
    memcpy(header, file->bytes + start, kept);
    header[kept] = '\0';
    l->data = file->bytes + start + length;
    return true;
}

/* The text after the key's colon, or "". */
static const char *value_of(const char *header, const char *key)
{
    const char *at = strstr(header, key);
    at = at ? strchr(at, ':') : NULL;
    return at ? at + 1 + strspn(at + 1, " ") : "";
}

/* Such as '<f4'. */
static bool read_type(const char *text, layout *l)
{
    if (strlen(text) < 5 || !strchr("'\"", text[0]) || text[4] != text[0] ||
        !strchr("<>|", text[1]) || !strchr("fiub", text[2]) || !strchr("1248", text[3]))
        return false;
    l->is_big_endian = text[1] == '>';
    l->kind = text[2];
    l->size = text[3] - '0';
    return l->kind != 'f' || l->size > 1;
}

/* Such as (480, 640, 3). Python 2 put an L after each number. */
static bool read_shape(const char *text, long shape[3])
{
    int count = 0;
    if (*text++ != '(')
        return false;
    for (char *end; count < 3 && *text >= '0' && *text <= '9'; text = end + strspn(end, "L, "))
        shape[count++] = strtol(text, &end, 10);
    return *text == ')' && count >= 2 && shape[0] > 0 && shape[1] > 0 && shape[2] > 0 &&
           shape[2] <= RZ_MOST_CHANNELS;
}

static bool open_file(const rz_encoded_image *file, rz_array *array, layout *l, rz_error *error)
{
    char header[LONGEST_HEADER];
    long shape[3] = {0, 0, 1};
    const char *name = file->name;
    *array = (rz_array){0};
    if (!copy_header(file, header, l))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is cut short in its header", name);
    if (!read_type(value_of(header, "descr"), l))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is not an array of floats, integers or booleans",
                       name);
    const char *text = value_of(header, "shape");
    if (!read_shape(text, shape))
        return rz_fail(error, RZ_ERROR_INPUT,
                       "%s has the shape %.*s), not (height, width) or (height, width, 1 to %d)",
                       name, (int)strcspn(text, ")"), text, RZ_MOST_CHANNELS);
    if (shape[0] > RZ_MAX_SIDE || shape[1] > RZ_MAX_SIDE)
        return rz_fail(error, RZ_ERROR_LIMIT, "%s is %ldx%ld, past the limit of %d pixels a side",
                       name, shape[1], shape[0], RZ_MAX_SIDE);
    l->is_by_columns = value_of(header, "fortran_order")[0] == 'T';
    *array = (rz_array){(int)shape[1], (int)shape[0], (int)shape[2], 8 * l->size, NULL};
    return (int64_t)shape[0] * shape[1] * shape[2] * l->size <=
               file->bytes + file->size - l->data ||
           rz_fail(error, RZ_ERROR_INPUT, "%s is cut short: %zu bytes cannot hold %dx%d pixels",
                   name, file->size, array->width, array->height);
}

bool rz_npy_probe(const rz_encoded_image *file, rz_array *array, rz_error *error)
{
    layout l;
    return open_file(file, array, &l, error);
}

/* ---- The numbers ---- */

static double from_half(uint64_t bits)
{
    int exponent = (int)(bits >> 10 & 31), fraction = (int)(bits & 1023);
    double size = exponent == 31  ? (fraction ? NAN : INFINITY)
                  : exponent == 0 ? fraction * 0x1p-24
                                  : (1024 + fraction) * 0x1p-25 * (1 << exponent);
    return bits >> 15 ? -size : size;
}

static double from_float(uint64_t bits, int size)
{
    float narrow;
    double wide;
    memcpy(&narrow, &(uint32_t){(uint32_t)bits}, sizeof narrow);
    memcpy(&wide, &bits, sizeof wide);
    return size == 2 ? from_half(bits) : size == 4 ? narrow : wide;
}

/* False for an integer that a double would round, which could hide a difference. */
static bool read_value(const layout *l, size_t index, double *value)
{
    uint64_t bits = load_bytes(l->data + index * (size_t)l->size, l->size, l->is_big_endian);
    if (l->kind == 'f') {
        *value = from_float(bits, l->size);
        return true;
    }
    uint64_t sign = l->kind == 'i' ? bits & (uint64_t)1 << (8 * l->size - 1) : 0;
    uint64_t size = sign ? sign - (bits - sign) : bits;
    *value = sign ? -(double)size : (double)size;
    return size <= (uint64_t)1 << 53;
}

static bool read_values(const layout *l, const rz_array *array)
{
    size_t width = (size_t)array->width, height = (size_t)array->height, next = 0;
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++)
            for (size_t c = 0; c < (size_t)array->channels; c++, next++)
                if (!read_value(l, l->is_by_columns ? (c * width + x) * height + y : next,
                                &array->values[next]))
                    return false;
    return true;
}

bool rz_npy_decode(const rz_encoded_image *file, rz_array *array, rz_error *error)
{
    layout l;
    if (!open_file(file, array, &l, error))
        return false;
    array->values =
        rz_allocate((size_t)array->width * array->height * array->channels, sizeof *array->values);
    if (!array->values)
        return rz_fail_image_memory(error, file->name);
    if (read_values(&l, array))
        return true;
    free(array->values);
    array->values = NULL;
    return rz_fail(error, RZ_ERROR_INPUT, "%s has an integer past the limit of 2^53", file->name);
}
