#include "core.h"

typedef struct module_state {
    PyObject *error;
} module_state;

PyObject *text_object(const char *text)
{
    return text ? PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace")
                : Py_NewRef(Py_None);
}

PyObject *bytes_object(const void *bytes, size_t size)
{
    return bytes ? PyByteArray_FromStringAndSize(bytes, (Py_ssize_t)size) : Py_NewRef(Py_None);
}

PyObject *raise_error(PyObject *module, const rz_error *error)
{
    const module_state *state = PyModule_GetState(module);
    PyObject *message = text_object(error->message);
    if (message)
        PyErr_SetObject(state->error, message);
    Py_XDECREF(message);
    return NULL;
}

PyObject *none_or_error(PyObject *module, bool ok, const rz_error *error)
{
    return ok ? Py_NewRef(Py_None) : raise_error(module, error);
}

PyObject *appended(PyObject *list, PyObject *item)
{
    if (!list || !item || PyList_Append(list, item) < 0)
        Py_CLEAR(list);
    Py_XDECREF(item);
    return list;
}

bool check_buffer(const Py_buffer *buffer, size_t count, size_t size)
{
    if (!buffer->obj || (size_t)buffer->len == count * size)
        return true;
    PyErr_Format(PyExc_ValueError, "a buffer has %zd bytes, not %zu", buffer->len, count * size);
    return false;
}

static int fill_module(PyObject *module)
{
    module_state *state = PyModule_GetState(module);
    state->error = PyErr_NewExceptionWithDoc(
        "rasterizer.Error", "Bad input, with the message that the program would print.", NULL,
        NULL);
    bool ok = PyModule_AddObjectRef(module, "Error", state->error) == 0 &&
              PyModule_AddStringConstant(module, "version", rz_version()) == 0 &&
              PyModule_AddFunctions(module, scene_functions) == 0 &&
              PyModule_AddFunctions(module, render_functions) == 0 &&
              PyModule_AddFunctions(module, image_functions) == 0;
    return ok ? 0 : -1;
}

static void free_module(void *module)
{
    module_state *state = PyModule_GetState(module);
    Py_CLEAR(state->error);
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void)
{
    static PyModuleDef_Slot slots[] = {{Py_mod_exec, (void *)fill_module}, {0}};
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "rasterizer._core",
                                     .m_size = sizeof(module_state), .m_slots = slots,
                                     .m_free = free_module};
    return PyModuleDef_Init(&definition);
}
