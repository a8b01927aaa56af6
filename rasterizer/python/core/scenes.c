/* Loading scenes, editing them and asking what they hold. */
#include "core.h"

static const char scene_name[] = "rasterizer.scene";

int to_scene(PyObject *capsule, void *scene)
{
    return (*(rz_scene **)scene = PyCapsule_GetPointer(capsule, scene_name)) != NULL;
}

static void destroy_scene(PyObject *capsule)
{
    rz_scene_destroy(PyCapsule_GetPointer(capsule, scene_name));
}

/* ---- Arrays ---- */

typedef struct arrays {
    rz_named_array *items;
    Py_buffer *buffers;
    size_t count;
} arrays;

static void release_arrays(arrays *a)
{
    for (size_t i = 0; i < a->count; i++)
        PyBuffer_Release(&a->buffers[i]);
    PyMem_Free(a->items);
    PyMem_Free(a->buffers);
}

static bool describe_array(const Py_buffer *buffer, rz_named_array *array)
{
    static const char *const formats[] = {
        [RZ_ELEMENT_U8] = "B",  [RZ_ELEMENT_U16] = "H", [RZ_ELEMENT_I32] = "i",
        [RZ_ELEMENT_I64] = "l", [RZ_ELEMENT_F32] = "f", [RZ_ELEMENT_F64] = "d"};
    array->data = buffer->buf;
    for (int i = 0; i < 3; i++)
        array->shape[i] = i < buffer->ndim ? (size_t)buffer->shape[i] : 1;
    for (array->element = 0; array->element <= RZ_ELEMENT_F64; array->element++)
        if (buffer->ndim <= 3 && strcmp(buffer->format, formats[array->element]) == 0)
            return true;
    PyErr_SetString(PyExc_TypeError, "an array has too many dimensions, or an unknown type");
    return false;
}

/* From a dict of arrays by name. release_arrays must follow. */
static bool take_arrays(PyObject *dict, arrays *a)
{
    size_t count = (size_t)PyDict_Size(dict);
    *a =
        (arrays){PyMem_Calloc(count, sizeof *a->items), PyMem_Calloc(count, sizeof *a->buffers), 0};
    if (!a->items || !a->buffers)
        return PyErr_NoMemory();
    PyObject *name, *array;
    for (Py_ssize_t at = 0; a->count < count && PyDict_Next(dict, &at, &name, &array);) {
        rz_named_array *item = &a->items[a->count];
        Py_buffer *buffer = &a->buffers[a->count++];
        if (!(item->name = PyUnicode_AsUTF8AndSize(name, NULL)) ||
            PyObject_GetBuffer(array, buffer, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) < 0 ||
            !describe_array(buffer, item))
            return false;
    }
    return true;
}

/* ---- Loading and editing ---- */

static PyObject *load(PyObject *module, PyObject *arguments)
{
    const char *name, *root;
    Py_buffer contents;
    PyObject *dict;
    arrays a;
    if (!PyArg_ParseTuple(arguments, "yz*O!y", &name, &contents, &PyDict_Type, &dict, &root))
        return NULL;
    bool ready = take_arrays(dict, &a);
    rz_load_options options = {sizeof options, *root ? root : NULL, .arrays = a.items,
                               .array_count = a.count};
    rz_scene *scene = NULL;
    rz_error error;
    if (ready)
        WITHOUT_GIL(scene = contents.obj
                                ? rz_scene_load_bytes(name, contents.buf, (size_t)contents.len,
                                                      &options, &error)
                                : rz_scene_load(name, &options, &error));
    release_arrays(&a);
    PyBuffer_Release(&contents);
    if (!scene)
        return ready ? raise_error(module, &error) : NULL;
    PyObject *capsule = PyCapsule_New(scene, scene_name, destroy_scene);
    if (!capsule)
        rz_scene_destroy(scene);
    return capsule;
}

static PyObject *set(PyObject *module, PyObject *arguments)
{
    rz_scene *scene;
    const char *key, *value;
    PyObject *dict;
    arrays a;
    if (!PyArg_ParseTuple(arguments, "O&ssO!", to_scene, &scene, &key, &value, &PyDict_Type, &dict))
        return NULL;
    rz_error error;
    bool ready = take_arrays(dict, &a), ok = false;
    if (ready)
        WITHOUT_GIL(ok = rz_scene_set(scene, key, value, a.items, a.count, &error));
    release_arrays(&a);
    return ready ? none_or_error(module, ok, &error) : NULL;
}

static PyObject *set_matrix(PyObject *module, PyObject *arguments)
{
    rz_scene *scene;
    unsigned id;
    Py_buffer numbers;
    if (!PyArg_ParseTuple(arguments, "O&Iz*", to_scene, &scene, &id, &numbers))
        return NULL;
    rz_mat4 matrix;
    rz_error error;
    bool ready = check_buffer(&numbers, 1, sizeof matrix);
    const rz_mat4 *given =
        ready && numbers.obj ? memcpy(&matrix, numbers.buf, sizeof matrix) : NULL;
    PyBuffer_Release(&numbers);
    return ready ? none_or_error(module, rz_scene_set_matrix(scene, id, given, &error), &error)
                 : NULL;
}

static PyObject *set_visible(PyObject *module, PyObject *arguments)
{
    rz_scene *scene;
    unsigned id;
    int visible;
    rz_error error;
    if (!PyArg_ParseTuple(arguments, "O&Ip", to_scene, &scene, &id, &visible))
        return NULL;
    return none_or_error(module, rz_scene_set_visible(scene, id, visible, &error), &error);
}

static PyObject *set_vertices(PyObject *module, PyObject *arguments)
{
    rz_scene *scene;
    unsigned id, mesh;
    Py_buffer positions, normals;
    if (!PyArg_ParseTuple(arguments, "O&IIz*z*", to_scene, &scene, &id, &mesh, &positions,
                          &normals))
        return NULL;
    rz_mesh_desc desc = rz_mesh_defaults();
    desc.vertex_count = (size_t)positions.len / sizeof(float[3]);
    desc.positions = positions.buf;
    desc.normals = normals.buf;
    rz_error error;
    bool ready = check_buffer(&normals, desc.vertex_count, sizeof(float[3])), ok = false;
    if (ready)
        WITHOUT_GIL(
            ok = rz_scene_set_vertices(scene, id, mesh, positions.obj ? &desc : NULL, &error));
    PyBuffer_Release(&positions);
    PyBuffer_Release(&normals);
    return ready ? none_or_error(module, ok, &error) : NULL;
}

static PyObject *hold_cameras(PyObject *module, PyObject *arguments)
{
    rz_scene *scene;
    int hold;
    rz_error error;
    if (!PyArg_ParseTuple(arguments, "O&p", to_scene, &scene, &hold))
        return NULL;
    return none_or_error(module, rz_scene_hold_cameras(scene, hold, &error), &error);
}

/* ---- Asking ---- */

static PyObject *describe(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    rz_scene *scene;
    if (!to_scene(capsule, &scene))
        return NULL;
    rz_scene_info info = {.struct_size = sizeof info};
    WITHOUT_GIL(rz_scene_describe(scene, &info));
    PyObject *notes = PyList_New(0);
    for (size_t i = 0; notes && i < info.note_count; i++)
        notes = appended(notes, text_object(info.notes[i]));
    return Py_BuildValue("(ii)idNn", info.width, info.height, info.frame_count, info.fps, notes,
                         (Py_ssize_t)info.warning_count);
}

static PyObject *survey(PyObject *module, PyObject *arguments)
{
    rz_scene *scene;
    double time;
    if (!PyArg_ParseTuple(arguments, "O&d", to_scene, &scene, &time))
        return NULL;
    rz_error error;
    rz_survey *all;
    WITHOUT_GIL(all = rz_scene_survey(scene, time, &error));
    if (!all)
        return raise_error(module, &error);
    PyObject *objects = PyList_New(0);
    for (size_t i = 0; objects && i < all->object_count; i++) {
        const rz_object_info *o = all->objects[i];
        objects = appended(objects, Py_BuildValue("ININ", o->id, text_object(o->name), o->parent,
                                                  PyBool_FromLong(o->visible)));
    }
    PyObject *result = Py_BuildValue("NN", objects, bytes_object(&all->bounds, sizeof all->bounds));
    rz_survey_destroy(all);
    return result;
}

static PyObject *find_object(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    rz_scene *scene;
    const char *name;
    if (!PyArg_ParseTuple(arguments, "O&s", to_scene, &scene, &name))
        return NULL;
    return PyLong_FromUnsignedLong(rz_scene_find_object(scene, name));
}

static PyObject *object_matrix(PyObject *module, PyObject *arguments)
{
    rz_scene *scene;
    unsigned id;
    double time;
    if (!PyArg_ParseTuple(arguments, "O&Id", to_scene, &scene, &id, &time))
        return NULL;
    rz_mat4 matrix;
    rz_error error;
    return rz_scene_object_matrix(scene, id, time, &matrix, &error)
               ? bytes_object(&matrix, sizeof matrix)
               : raise_error(module, &error);
}

static PyObject *mesh_object(const rz_mesh_info *m)
{
    size_t column = m->vertex_count * sizeof(float);
    return Py_BuildValue("iN(ddd)NNNNNN", m->primitive, bytes_object(m->positions, 3 * column),
                         m->origin.x, m->origin.y, m->origin.z,
                         bytes_object(m->normals, 3 * column), bytes_object(m->uvs, 2 * column),
                         PyBool_FromLong(m->uvs_from_top), bytes_object(m->colors, 4 * column),
                         bytes_object(m->indices, m->index_count * sizeof *m->indices),
                         bytes_object(&m->matrix, sizeof m->matrix));
}

static PyObject *meshes(PyObject *module, PyObject *arguments)
{
    rz_scene *scene;
    unsigned id;
    if (!PyArg_ParseTuple(arguments, "O&I", to_scene, &scene, &id))
        return NULL;
    PyObject *list = PyList_New(0);
    for (size_t i = 0, count = rz_scene_mesh_count(scene, id); list && i < count; i++) {
        rz_mesh_info info = {.struct_size = sizeof info};
        rz_error error;
        list = appended(list, rz_scene_mesh(scene, id, i, &info, &error)
                                  ? mesh_object(&info)
                                  : raise_error(module, &error));
    }
    return list;
}

PyMethodDef scene_functions[] = {
    {"load", load, METH_VARARGS, NULL},
    {"set", set, METH_VARARGS, NULL},
    {"set_matrix", set_matrix, METH_VARARGS, NULL},
    {"set_visible", set_visible, METH_VARARGS, NULL},
    {"set_vertices", set_vertices, METH_VARARGS, NULL},
    {"hold_cameras", hold_cameras, METH_VARARGS, NULL},
    {"describe", describe, METH_O, NULL},
    {"survey", survey, METH_VARARGS, NULL},
    {"find_object", find_object, METH_VARARGS, NULL},
    {"object_matrix", object_matrix, METH_VARARGS, NULL},
    {"meshes", meshes, METH_VARARGS, NULL},
    {0},
};
