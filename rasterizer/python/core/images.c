/* Reading, encoding and comparing pictures. */
#include "core.h"

typedef struct held_image {
    rz_image image;
    Py_buffer buffer;
} held_image;

/* For "O&": an array of height x width x 4, of 8 or 16 bits. The caller releases the buffer. */
static int to_image(PyObject *array, void *address)
{
    held_image *held = address;
    Py_buffer *b = &held->buffer;
    if (!array) { /* a later argument was wrong */
        PyBuffer_Release(b);
        return 0;
    }
    if (PyObject_GetBuffer(array, b, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) < 0)
        return 0;
    if (b->ndim != 3 || b->shape[0] > INT_MAX || b->shape[1] > INT_MAX || b->shape[2] != 4 ||
        (strcmp(b->format, "B") != 0 && strcmp(b->format, "H") != 0)) {
        PyBuffer_Release(b);
        PyErr_SetString(PyExc_ValueError, "a picture is height x width x 4, of uint8 or uint16");
        return 0;
    }
    held->image = rz_image_of((int)b->shape[1], (int)b->shape[0], b->buf);
    held->image.bits = 8 * (int)b->itemsize;
    return Py_CLEANUP_SUPPORTED;
}

static PyObject *load_image(PyObject *module, PyObject *arguments)
{
    const char *path;
    if (!PyArg_ParseTuple(arguments, "y", &path))
        return NULL;
    rz_image image = {.struct_size = sizeof image};
    rz_error error;
    bool ok;
    WITHOUT_GIL(ok = rz_image_load(path, &image, &error));
    if (!ok)
        return raise_error(module, &error);
    size_t size = (size_t)image.width * image.height * 4 * (image.bits / 8);
    PyObject *result = Py_BuildValue("Niii", bytes_object(image.rgba, size), image.width,
                                     image.height, image.bits);
    free(image.rgba);
    return result;
}

static uint8_t *encode_as(const char *format, const rz_image *image, bool opaque, int quality,
                          size_t *size, rz_error *error)
{
    if (strcmp(format, "jpeg") == 0)
        return rz_jpeg_encode(image, quality, size, error);
    if (strcmp(format, "webp") == 0)
        return rz_webp_encode(image, quality, size, error);
    rz_png_options options = {sizeof options, .opaque = opaque};
    return rz_png_encode(image, &options, size, error);
}

static PyObject *encode(PyObject *module, PyObject *arguments)
{
    held_image held;
    const char *format;
    int opaque, quality;
    if (!PyArg_ParseTuple(arguments, "O&spi", to_image, &held, &format, &opaque, &quality))
        return NULL;
    rz_error error;
    size_t size;
    uint8_t *file;
    WITHOUT_GIL(file = encode_as(format, &held.image, opaque, quality, &size, &error));
    PyBuffer_Release(&held.buffer);
    PyObject *result = file ? PyBytes_FromStringAndSize((const char *)file, (Py_ssize_t)size)
                            : raise_error(module, &error);
    free(file);
    return result;
}

/* Draws the picture of the differences too, unless there are none. */
static PyObject *diff_object(PyObject *module, const rz_diff *d, const rz_image *backdrop)
{
    PyObject *picture =
        d->same ? Py_NewRef(Py_None)
                : PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)d->width * d->height * 4);
    rz_error error;
    if (picture && !d->same &&
        !rz_diff_draw(d, backdrop, (uint8_t *)PyByteArray_AsString(picture), &error)) {
        Py_DECREF(picture);
        return raise_error(module, &error);
    }
    rz_rect box = d->bounds;
    return Py_BuildValue("NK(iiii)idd(ii)N", PyBool_FromLong(d->same),
                         (unsigned long long)d->pixels, box.x, box.y, box.width, box.height,
                         d->max_difference, d->psnr, d->flip, d->height, d->width, picture);
}

static PyObject *diff(PyObject *module, PyObject *arguments)
{
    held_image a, b;
    Py_buffer ignore;
    rz_diff_options options = {.struct_size = sizeof options};
    long long max_pixels;
    int perceptual, flip;
    if (!PyArg_ParseTuple(arguments, "O&O&iLdy*pdpd", to_image, &a, to_image, &b,
                          &options.tolerance, &max_pixels, &options.max_percent, &ignore,
                          &perceptual, &options.threshold, &flip, &options.max_flip))
        return NULL;
    options.max_pixels = max_pixels > 0 ? (uint64_t)max_pixels : 0;
    options.ignore = ignore.buf;
    options.ignore_count = (size_t)ignore.len / sizeof(rz_rect);
    options.perceptual = perceptual;
    options.flip = flip;
    rz_error error;
    rz_diff *d;
    WITHOUT_GIL(d = rz_diff_create(&a.image, &b.image, &options, &error));
    PyObject *result = d ? diff_object(module, d, &a.image) : raise_error(module, &error);
    rz_diff_destroy(d);
    PyBuffer_Release(&a.buffer);
    PyBuffer_Release(&b.buffer);
    PyBuffer_Release(&ignore);
    return result;
}

PyMethodDef image_functions[] = {
    {"load_image", load_image, METH_VARARGS, NULL},
    {"encode", encode, METH_VARARGS, NULL},
    {"diff", diff, METH_VARARGS, NULL},
    {0},
};
