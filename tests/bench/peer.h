/* The peer: draws a loaded scene with OpenGL ES 3, as a careful OpenGL program would. */
#ifndef RZ_BENCH_PEER_H
#define RZ_BENCH_PEER_H

#include <GLES3/gl3.h>

#include "scene/scene.h"

/* Vertex inputs. A matrix takes one location for each column. */
enum { AT_POSITION = 0, AT_NORMAL = 1, AT_UV = 2, AT_MODEL_VIEW = 3, AT_NORMAL_MATRIX = 7 };

/* One instanced draw: neighbours in the scene that share a mesh and a material. */
typedef struct batch {
    const rz_instance *first;
    int count;
    GLuint program, arrays, texture;
} batch;

RZ_PRINTF(1, 2) _Noreturn void give_up(const char *format, ...);

/* Uploads the batch that begins at `first`. */
batch prepare_batch(const rz_scene *scene, const rz_view *view, const rz_instance *first);
void draw_batch(const batch *b);

/* A program for just this material, with the lens and the lights compiled in. */
GLuint compile_program(const rz_scene *scene, const rz_view *view, const rz_material *material);

#endif
