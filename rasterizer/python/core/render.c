/* Drawing into the caller's arrays. */
#include "core.h"

#include <unistd.h>

static const char renderer_name[] = "rasterizer.renderer";

typedef struct owned_renderer {
    rz_renderer *renderer;
    pid_t owner;
} owned_renderer;

/* After a fork its threads are gone, so the child must not wait for them to end. */
static void destroy_renderer(PyObject *capsule)
{
    owned_renderer *owned = PyCapsule_GetPointer(capsule, renderer_name);
    if (owned->owner == getpid())
        rz_renderer_destroy(owned->renderer);
    PyMem_Free(owned);
}

static PyObject *create_renderer(PyObject *module, PyObject *arguments)
{
    rz_renderer_options options = {.struct_size = sizeof options};
    if (!PyArg_ParseTuple(arguments, "i", &options.threads))
        return NULL;
    rz_error error;
    rz_renderer *renderer = rz_renderer_create(&options, &error);
    if (!renderer)
        return raise_error(module, &error);
    owned_renderer *owned = PyMem_Malloc(sizeof *owned);
    PyObject *capsule =
        owned ? PyCapsule_New(owned, renderer_name, destroy_renderer) : PyErr_NoMemory();
    if (owned && capsule) {
        *owned = (owned_renderer){renderer, getpid()};
    } else {
        rz_renderer_destroy(renderer);
        PyMem_Free(owned);
    }
    return capsule;
}

static PyObject *view_object(const rz_view *view)
{
    rz_rect r = view->viewport;
    rz_mat4 matrices[] = {view->view, view->projection, rz_view_from_opencv(&view->view)};
    if (view->convention == RZ_CONVENTION_SIGNED)
        matrices[1] = rz_projection_flip_depth(&view->projection);
    rz_intrinsics k = {.width = r.width, .height = r.height};
    PyObject *pinhole = rz_projection_to_intrinsics(&view->projection, &k)
                            ? Py_BuildValue("dddd", k.fx, k.fy, k.cx, k.cy)
                            : Py_NewRef(Py_None);
    return Py_BuildValue("(iiii)NN", r.x, r.y, r.width, r.height,
                         bytes_object(matrices, sizeof matrices), pinhole);
}

/* Returns the views that it was drawn through. */
static PyObject *draw(PyObject *module, rz_renderer *renderer, const rz_scene *scene,
                      rz_frame frame, size_t view_count)
{
    rz_view *views = frame.drawn_views = PyMem_Calloc(view_count, sizeof *views);
    if (!views)
        return PyErr_NoMemory();
    rz_error error;
    bool drawn;
    WITHOUT_GIL(drawn = rz_render(renderer, scene, &frame, &error));
    PyObject *list = drawn ? PyList_New(0) : raise_error(module, &error);
    for (size_t i = 0; list && i < view_count; i++)
        list = appended(list, view_object(&views[i]));
    PyMem_Free(views);
    return list;
}

static PyObject *render(PyObject *module, PyObject *arguments)
{
    enum { BUFFERS = 4 };
    static const size_t pixel_sizes[BUFFERS] = {4, sizeof(float), sizeof(float[3]),
                                                sizeof(uint32_t)};
    PyObject *capsule, *arrays[BUFFERS];
    rz_scene *scene;
    rz_frame frame = {.struct_size = sizeof frame};
    if (!PyArg_ParseTuple(arguments, "OO&ddOOOO", &capsule, to_scene, &scene, &frame.time,
                          &frame.turn, &arrays[0], &arrays[1], &arrays[2], &arrays[3]))
        return NULL;
    rz_scene_info info = {.struct_size = sizeof info};
    rz_scene_describe(scene, &info);
    const owned_renderer *owned = PyCapsule_GetPointer(capsule, renderer_name);
    Py_buffer buffers[BUFFERS] = {0};
    bool ready = owned != NULL;
    for (int i = 0; ready && i < BUFFERS; i++)
        ready = arrays[i] == Py_None ||
                (PyObject_GetBuffer(arrays[i], &buffers[i], PyBUF_WRITABLE) == 0 &&
                 check_buffer(&buffers[i], (size_t)info.width * info.height, pixel_sizes[i]));
    frame.rgba = buffers[0].buf;
    frame.depth = buffers[1].buf;
    frame.normals = buffers[2].buf;
    frame.ids = buffers[3].buf;
    PyObject *views = ready ? draw(module, owned->renderer, scene, frame, info.view_count) : NULL;
    for (int i = 0; i < BUFFERS; i++)
        PyBuffer_Release(&buffers[i]);
    return views;
}

PyMethodDef render_functions[] = {
    {"create_renderer", create_renderer, METH_VARARGS, NULL},
    {"render", render, METH_VARARGS, NULL},
    {0},
};
