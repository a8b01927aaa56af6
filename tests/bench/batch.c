/* Meshes, matrices and textures, moved into OpenGL's own memory before the clock starts. */
#include <math.h>
#include <stdlib.h>

#include "peer.h"

/* What differs between a batch's instances. OpenGL reads matrices a column at a time. */
typedef struct placement {
    float model_view[4][4], normal_matrix[3][3];
} placement;

static void upload(GLenum target, const void *data, size_t size)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

/* An input takes `width` floats from the buffer that was uploaded last. */
static void feed(GLuint input, int width, size_t offset, size_t stride, bool per_instance)
{
    glEnableVertexAttribArray(input);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes the offset as a pointer */
    glVertexAttribPointer(input, width, GL_FLOAT, GL_FALSE, (GLsizei)stride, (void *)offset);
    glVertexAttribDivisor(input, per_instance);
}

static void upload_vertices(GLuint input, const float *values, int width, uint32_t count)
{
    upload(GL_ARRAY_BUFFER, values, sizeof(float) * width * count);
    feed(input, width, 0, 0, false);
}

static placement place(const rz_instance *instance, const rz_view *view)
{
    rz_mat4 model_view = rz_mat4_multiply(&view->view, &instance->world), inverse;
    if (!rz_mat4_invert(&model_view, &inverse))
        give_up("an object is flattened");
    placement p;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++) {
            p.model_view[column][row] = (float)model_view.m[row][column];
            if (row < 3 && column < 3)
                p.normal_matrix[column][row] = (float)inverse.m[column][row];
        }
    return p;
}

static void upload_placements(const batch *b, const rz_view *view)
{
    placement *all = calloc(b->count, sizeof *all);
    if (!all)
        give_up("out of memory");
    for (int i = 0; i < b->count; i++)
        all[i] = place(b->first + i, view);
    upload(GL_ARRAY_BUFFER, all, sizeof *all * b->count);
    for (int i = 0; i < 4; i++)
        feed(AT_MODEL_VIEW + i, 4, sizeof(float[4]) * i, sizeof *all, true);
    for (int i = 0; i < 3; i++)
        feed(AT_NORMAL_MATRIX + i, 3, offsetof(placement, normal_matrix) + sizeof(float[3]) * i,
             sizeof *all, true);
    free(all);
}

/* The byte that the image's file had. */
static uint8_t texel_byte(uint16_t linear, bool srgb)
{
    double x = linear / 65535.0;
    if (srgb)
        x = x <= 0.0031308 ? 12.92 * x : 1.055 * pow(x, 1 / 2.4) - 0.055;
    return (uint8_t)lround(255 * x);
}

/* Rows go from the bottom, where a scene file's v begins. */
static void upload_texels(const rz_texture *texture, bool srgb)
{
    const rz_level *level = texture->levels;
    uint8_t *bytes = calloc((size_t)level->width * level->height, 4), *out = bytes;
    if (!bytes)
        give_up("out of memory");
    for (int y = level->height - 1; y >= 0; y--)
        for (int x = 0; x < level->width; x++) {
            rz_texel t = rz_texel_at(texture, 0, x, y);
            *out++ = texel_byte(t.r, srgb);
            *out++ = texel_byte(t.g, srgb);
            *out++ = texel_byte(t.b, srgb);
            *out++ = texel_byte(t.a, false);
        }
    glTexImage2D(GL_TEXTURE_2D, 0, srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, level->width, level->height,
                 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    free(bytes);
}

static GLuint upload_texture(const rz_map *map, bool srgb)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    upload_texels(map->texture, srgb);
    bool trilinear = map->sampler.mipmaps == RZ_MIPMAPS_LINEAR;
    if (trilinear)
        glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    trilinear ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    return texture;
}

static int count_alike(const rz_instance *first, const rz_pose *pose)
{
    const rz_instance *next = first + 1, *end = pose->instances + pose->instance_count;
    while (next < end && next->mesh == first->mesh && next->material == first->material)
        next++;
    return (int)(next - first);
}

batch prepare_batch(const rz_scene *scene, const rz_view *view, const rz_instance *first)
{
    const rz_mesh *mesh = first->mesh;
    const rz_map *map = &first->material->maps[RZ_MAP_COLOR];
    if (mesh->primitive != RZ_TRIANGLES || !mesh->normals || (map->texture && !mesh->uvs[0]))
        give_up("only triangles with normals, and with uvs if textured, are supported");
    batch b = {first, count_alike(first, &scene->start),
               .program = compile_program(scene, view, first->material)};
    glGenVertexArrays(1, &b.arrays);
    glBindVertexArray(b.arrays);
    upload(GL_ELEMENT_ARRAY_BUFFER, mesh->indices, sizeof(uint32_t[3]) * mesh->primitive_count);
    upload_vertices(AT_POSITION, mesh->positions, 3, mesh->vertex_count);
    upload_vertices(AT_NORMAL, mesh->normals, 3, mesh->vertex_count);
    upload_placements(&b, view);
    if (map->texture) {
        upload_vertices(AT_UV, mesh->uvs[0], 2, mesh->vertex_count);
        b.texture = upload_texture(map, scene->image.srgb);
    }
    return b;
}

/* Batches are drawn in file order, so a scene lists what is blended last, and back to front. */
void draw_batch(const batch *b)
{
    const rz_material *material = b->first->material;
    bool blended = material->alpha == RZ_ALPHA_BLEND;
    (material->cull == RZ_CULL_BACK ? glEnable : glDisable)(GL_CULL_FACE);
    (blended ? glEnable : glDisable)(GL_BLEND);
    glDepthMask(!blended);
    glUseProgram(b->program);
    glBindTexture(GL_TEXTURE_2D, b->texture);
    glBindVertexArray(b->arrays);
    glDrawElementsInstanced(GL_TRIANGLES, 3 * (GLsizei)b->first->mesh->primitive_count,
                            GL_UNSIGNED_INT, NULL, b->count);
}
