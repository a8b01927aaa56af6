/* The matrices that take a mesh to eye space and to clip space. They are composed once for each
 * draw, in double precision, and then rounded to the floats that the stages use. */
#include "pipeline/geometry/matrices.h"

#include "math/vector.h"

/* A factor that brings a very large or very small size near 1. It is a power of two, so that
 * multiplying by it rounds nothing. */
static double scale_towards_one(double size)
{
    if ((size > 0x1p-12 && size < 0x1p12) || !(size > 0x1p-120 && size < 0x1p120))
        return 1;
    int exponent;
    frexp(size, &exponent);
    return ldexp(1, -exponent);
}

static double largest_term(rz_vec3 v)
{
    return rz_max(fabs(v.x), rz_max(fabs(v.y), fabs(v.z)));
}

/* View * model. A mesh far from the world's origin is stored relative to an `origin` of its own; in
 * double precision, that offset and the position of a camera beside it cancel exactly. */
rz_mat4 rz_model_view(const rz_pass *pass, const rz_instance *instance)
{
    rz_mat4 model = instance->world;
    rz_vec3 origin = rz_transform_point(&model, instance->mesh->origin);
    model.m[0][3] = origin.x;
    model.m[1][3] = origin.y;
    model.m[2][3] = origin.z;
    return rz_mat4_multiply(&pass->view.view, &model);
}

/* Clip space is homogeneous, so any positive multiple of the matrix draws the same picture. The
 * one with w near 1 keeps the products of three coordinates within a float's range. */
void rz_set_clip_matrix(const rz_pass *pass, const rz_mat4 *model_view, rz_draw *draw)
{
    rz_mat4 to_clip = rz_mat4_multiply(&pass->volume.to_clip, model_view);
    const rz_box *box = &draw->mesh->bounds;
    double radius = rz_max(largest_term(box->low), largest_term(box->high));
    rz_vec4 w = rz_row(&to_clip, 3);
    draw->clip_scale =
        draw->clip ? 1 : scale_towards_one(largest_term(rz_xyz(w)) * radius + fabs(w.w));
    for (int r = 0; r < 4; r++)
        for (int c = 0; c < 4; c++)
            draw->to_clip[r][c] = rz_to_float(to_clip.m[r][c] * draw->clip_scale);
}

/* Normals go through the inverse transpose, which keeps them perpendicular to the surface. The
 * matrix of cofactors is that times the determinant, and exists even if the mesh is flattened. */
void rz_set_eye_matrices(const rz_pass *pass, const rz_mat4 *model_view, rz_draw *draw)
{
    rz_vec3 cofactors[3];
    for (int r = 0; r < 3; r++) {
        for (int c = 0; c < 4; c++)
            draw->to_eye[r][c] = rz_to_float(model_view->m[r][c]);
    }
    double largest = 0;
    for (int r = 0; r < 3; r++) {
        cofactors[r] = rz_cofactor_row(model_view, r);
        largest = rz_max(largest_term(cofactors[r]), largest);
    }
    draw->mirrored_in_eye = rz_dot(rz_xyz(rz_row(model_view, 0)), cofactors[0]) < 0;
    draw->mirrored = draw->mirrored_in_eye != pass->volume.mirrored;
    double scale = largest > 0 ? (draw->mirrored_in_eye ? -1 : 1) / largest : 0;
    for (int r = 0; r < 3; r++) {
        draw->normal_to_eye[r][0] = rz_to_float(cofactors[r].x * scale);
        draw->normal_to_eye[r][1] = rz_to_float(cofactors[r].y * scale);
        draw->normal_to_eye[r][2] = rz_to_float(cofactors[r].z * scale);
    }
    const rz_box *box = &draw->mesh->bounds;
    draw->edge_scale = (float)scale_towards_one(largest_term(rz_subtract(box->high, box->low)));
}

void rz_compose_matrices(const rz_pass *pass, rz_draw *draw)
{
    rz_mat4 model_view = rz_model_view(pass, draw->instance);
    rz_set_clip_matrix(pass, &model_view, draw);
    rz_set_eye_matrices(pass, &model_view, draw);
}
