/* rasterizer._core: the C API, a function at a time. The package round it turns arguments into the
 * types that these expect; they check only what would otherwise crash. */
#ifndef RZ_PYTHON_CORE_H
#define RZ_PYTHON_CORE_H

#define Py_LIMITED_API 0x030b0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <stdlib.h>

#include <rasterizer/rasterizer.h>

extern PyMethodDef scene_functions[], render_functions[], image_functions[];

/* Runs a statement while other Python threads run too. */
#define WITHOUT_GIL(statement)                      \
    do {                                            \
        PyThreadState *saved = PyEval_SaveThread(); \
        statement;                                  \
        PyEval_RestoreThread(saved);                \
    } while (0)

/* Raises rasterizer.Error, and returns NULL. */
PyObject *raise_error(PyObject *module, const rz_error *error);
PyObject *none_or_error(PyObject *module, bool ok, const rz_error *error);

/* Bytes that are not UTF-8 are replaced. None for NULL. */
PyObject *text_object(const char *text);

/* A bytearray, which NumPy can wrap. None for NULL. */
PyObject *bytes_object(const void *bytes, size_t size);

/* Appends an item, and takes it over. After any failure it releases the list and returns NULL. */
PyObject *appended(PyObject *list, PyObject *item);

/* Whether a buffer is absent, or holds this many items of this size. Raises if not. */
bool check_buffer(const Py_buffer *buffer, size_t count, size_t size);

/* For "O&": a capsule from load(). */
int to_scene(PyObject *capsule, void *scene);

#endif
