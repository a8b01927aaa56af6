#include "renderer/shaders/uniforms.h"

static rz_mat4 column(double x, double y, double z, double w)
{
    return (rz_mat4){{{x}, {y}, {z}, {w}}};
}

/* The inverse transpose, or for a matrix that flattens the mesh its cofactors. */
static rz_mat4 normal_matrix(const rz_mat4 *m)
{
    rz_vec3 cofactors[3];
    for (int r = 0; r < 3; r++)
        cofactors[r] = rz_cofactor_row(m, r);
    double determinant = rz_dot(rz_xyz(rz_row(m, 0)), cofactors[0]);
    rz_mat4 normal = rz_mat4_identity();
    for (int r = 0; r < 3; r++) {
        rz_vec3 row = rz_scale(cofactors[r], determinant != 0 ? 1 / determinant : 1);
        normal.m[r][0] = row.x;
        normal.m[r][1] = row.y;
        normal.m[r][2] = row.z;
    }
    return normal;
}

static rz_mat4 built_in_matrix(const rz_view *view, const rz_mat4 *model, rz_built_in which)
{
    rz_mat4 model_view = rz_mat4_multiply(&view->view, model);
    rz_mat4 projection = view->convention == RZ_CONVENTION_SIGNED
                             ? rz_projection_flip_depth(&view->projection)
                             : view->projection;
    switch (which) {
    case RZ_MODEL_MATRIX:
        return *model;
    case RZ_VIEW_MATRIX:
        return view->view;
    case RZ_PROJECTION_MATRIX:
        return projection;
    case RZ_MODEL_VIEW_MATRIX:
        return model_view;
    case RZ_NORMAL_MATRIX:
        return normal_matrix(&model_view);
    case RZ_WORLD_NORMAL_MATRIX:
        return normal_matrix(model);
    default:
        return rz_mat4_multiply(&projection, &model_view);
    }
}

/* A number or a vector is in the first column. */
static rz_mat4 built_in_value(const rz_view_job *job, const rz_instance *instance,
                              rz_built_in which)
{
    const rz_view *view = &job->pass.view;
    const float *color = instance->material->color;
    rz_rect port = view->viewport;
    rz_mat4 to_world = rz_mat4_identity();
    switch (which) {
    case RZ_CAMERA_POSITION:
        rz_mat4_invert(&view->view, &to_world);
        return column(to_world.m[0][3], to_world.m[1][3], to_world.m[2][3], 1);
    case RZ_RESOLUTION:
        return column(port.width, port.height, 1, 1);
    case RZ_VIEWPORT:
        return column(port.x, job->scene->image.height - port.y - port.height, port.width,
                      port.height);
    case RZ_TIME:
        return column(job->frame->time, 0, 0, 1);
    case RZ_FRAME:
        return column(floor(job->frame->time * job->scene->fps + 0.5), 0, 0, 1);
    case RZ_FRAME_TIME:
        return column(1 / job->scene->fps, 0, 0, 1);
    case RZ_FRAME_RATE:
        return column(job->scene->fps, 0, 0, 1);
    case RZ_MATERIAL_COLOR:
        return column(color[0], color[1], color[2], color[3]);
    default:
        return which < RZ_CAMERA_POSITION ? built_in_matrix(view, &instance->world, which)
                                          : column(0, 0, 0, 0);
    }
}

static rz_word to_word(double value, rz_scalar_type type)
{
    if (type == RZ_TYPE_FLOAT)
        return (rz_word){.number = rz_to_float(value)};
    return (rz_word){.integer = type == RZ_TYPE_BOOL
                                    ? value != 0
                                    : (int32_t)rz_clamp(value, INT32_MIN, INT32_MAX)};
}

static const rz_word *stage_uniforms(const rz_view_job *job, const rz_instance *instance,
                                     const rz_shaded *shaded, const rz_linked_stage *stage,
                                     rz_arena *arena)
{
    rz_word *words = rz_arena_copy(arena, stage->words, stage->shader->word_count, sizeof *words);
    if (!words)
        return NULL;
    for (uint32_t i = 0; i < stage->built_in_count; i++) {
        const rz_symbol *symbol = stage->built_ins[i].symbol;
        rz_mat4 value = built_in_value(job, instance, stage->built_ins[i].value);
        for (uint32_t k = 0; k < rz_element_size(symbol); k++)
            words[symbol->first + k] =
                to_word(value.m[k % symbol->rows][k / symbol->rows], symbol->type);
    }
    rz_run_prologue(stage->shader, words, rz_measure_sampler, shaded);
    return words;
}

bool rz_set_uniforms(const rz_view_job *job, const rz_instance *instance, rz_shaded *shaded,
                     rz_arena *arena)
{
    const rz_linked_stage *stages = shaded->shaders->stages;
    for (int stage = 0; stage < 2; stage++)
        if (stages[stage].shader && !(shaded->uniforms[stage] = stage_uniforms(
                                          job, instance, shaded, &stages[stage], arena)))
            return false;
    for (int which = RZ_MODEL_MATRIX; !stages[RZ_STAGE_VERTEX].shader && which < RZ_FEED_MATRICES;
         which++) {
        rz_mat4 matrix = built_in_value(job, instance, which);
        for (int i = 0; i < 12; i++)
            shaded->matrices[which][i / 4][i % 4] = rz_to_float(matrix.m[i / 4][i % 4]);
    }
    return true;
}
