/* The first step of a view: gives the materials' own shaders their uniforms, and runs the vertex
 * shaders. The later steps then see a pose whose meshes have moved. */
#include <stdlib.h>

#include "accel/kernels.h"
#include "base/clock.h"
#include "pipeline/geometry/matrices.h"
#include "pipeline/programmable/stages.h"
#include "renderer/shaders/uniforms.h"

enum { BATCH_VERTICES = 4096 };

typedef struct vertex_work {
    rz_view_job *job;
    const rz_kernels *kernels; /* NULL for the plain pipeline */
    bool needs_positions;
    rz_vertex_batch *batches;
    size_t count, capacity;
} vertex_work;

/* A picture of unlit things alone needs nothing but gl_Position. */
static bool needs_positions(const rz_view_job *job)
{
    bool needs = !rz_pass_is_lit(&job->pass) || job->pass.observer || rz_has_ground(job) ||
                 job->scene->image.edges.on;
    for (size_t i = 0; !needs && i < job->pose->instance_count; i++)
        needs = rz_receives_light(&job->pose->instances[i]);
    return needs;
}

static void set_z_row(const rz_pass *pass, rz_shaded *shaded)
{
    rz_vec4 z = pass->volume.textbook_z;
    const double terms[4] = {z.x, z.y, z.z, z.w};
    for (int i = 0; i < 4; i++)
        shaded->z_row[i] =
            rz_to_float(pass->view.convention == RZ_CONVENTION_SIGNED ? -terms[i] : terms[i]);
    shaded->is_parallel = pass->volume.parallel;
}

/* A shader's sums round by the size of their terms, which may be far larger than their result. */
static void set_way_back(const rz_pass *pass, const rz_instance *instance, rz_shaded *shaded)
{
    const rz_mesh *mesh = instance->mesh;
    rz_mat4 model_view = rz_model_view(pass, instance), from_clip = {0};
    rz_mat4 to_clip = rz_mat4_multiply(&pass->volume.to_clip, &model_view);
    rz_mat4_invert(&to_clip, &from_clip);
    for (int i = 0; i < 16; i++)
        shaded->from_clip[i / 4][i % 4] = rz_to_float(from_clip.m[i / 4][i % 4]);
    double radius =
        rz_length(mesh->origin) + rz_max(rz_length(mesh->bounds.low), rz_length(mesh->bounds.high));
    double unit = rz_instance_unit(instance);
    double reach = radius * unit + rz_length(rz_column(&instance->world, 3)) +
                   rz_length(rz_column(&pass->view.view, 3));
    shaded->z_rounding = rz_to_float(0x1p-20 * reach * fabsf(shaded->z_row[3]));
    shaded->position_rounding = rz_to_float(0x1p-18 * reach / unit);
}

static bool add_batches(vertex_work *work, const rz_shaded *shaded)
{
    for (uint32_t first = 0, count = shaded->mesh->vertex_count; first < count;
         first += BATCH_VERTICES) {
        if (!rz_reserve(work->batches, work->capacity, work->count + 1))
            return false;
        work->batches[work->count++] = (rz_vertex_batch){
            shaded, first, count - first < BATCH_VERTICES ? count : first + BATCH_VERTICES, 0};
    }
    return true;
}

/* One buffer holds all that the vertex shader gives. */
static bool make_room(vertex_work *work, rz_shaded *shaded)
{
    const rz_shaders *shaders = shaded->shaders;
    size_t count = shaded->mesh->vertex_count,
           rows = 1 + shaders->stages[RZ_STAGE_FRAGMENT].feed_count;
    bool has_sizes = shaders->specials[RZ_GL_POINT_SIZE] && shaded->mesh->primitive == RZ_POINTS;
    count += -count % RZ_VERTEX_PADDING;
    shaded->padded_count = count;
    shaded->clip =
        rz_scratch_take(&work->job->renderer->view_memory, count,
                        (4 * rows + has_sizes + 3 * work->needs_positions) * sizeof(float));
    if (!shaded->clip)
        return false;
    float *rest = (float *)(shaded->clip + rows * count);
    shaded->varyings = shaded->clip + count;
    shaded->point_sizes = has_sizes ? rest : NULL;
    shaded->positions = work->needs_positions ? rest + has_sizes * count : NULL;
    return add_batches(work, shaded);
}

static bool prepare(vertex_work *work, rz_instance *instance)
{
    rz_view_job *job = work->job;
    rz_renderer *renderer = job->renderer;
    rz_shaded *shaded = rz_arena_allocate(&renderer->shader_arena, 1, sizeof *shaded);
    if (!shaded)
        return false;
    *shaded = (rz_shaded){.shaders = instance->material->shaders,
                          .material = instance->material,
                          .mesh = instance->mesh,
                          .view = &job->frame->views[job->pass.view_index],
                          .image_height = job->scene->image.height,
                          .fault = &renderer->shader_fault,
                          .watch = &renderer->shader_watch};
    instance->shaded = shaded;
    set_z_row(&job->pass, shaded);
    if (!rz_set_uniforms(job, instance, shaded, &renderer->shader_arena))
        return false;
    if (!rz_shader_of(instance->material, RZ_STAGE_VERTEX))
        return true;
    set_way_back(&job->pass, instance, shaded);
    return make_room(work, shaded);
}

static void shade_batch(void *context, size_t index, int worker)
{
    vertex_work *work = context;
    rz_shader_memory *memory = &work->job->renderer->runner.work.workers[worker].shader_memory;
    (work->kernels ? work->kernels->run_vertex_shader
                   : rz_run_vertex_shader)(&work->batches[index], &work->job->pass.volume, memory);
}

/* A copy of the mesh with the moved positions, and without the clusters that sorted the old ones.
 */
static bool move_mesh(rz_arena *arena, rz_instance *instance, rz_box *bounds)
{
    rz_mesh *mesh = rz_arena_allocate(arena, 1, sizeof *mesh);
    if (!mesh)
        return false;
    *mesh = rz_mesh_variant(instance->mesh);
    instance->mesh = mesh;
    instance->deformed = true;
    if (instance->shaded->positions) {
        mesh->positions = instance->shaded->positions;
        rz_mesh_finish(mesh);
    }
    for (int corner = 0; corner < 8; corner++)
        rz_box_include(bounds, rz_instance_corner(instance, corner));
    return true;
}

static bool shade_pose(vertex_work *work, rz_pose *pose)
{
    rz_view_job *job = work->job;
    rz_renderer *renderer = job->renderer;
    for (size_t i = 0; i < pose->instance_count; i++)
        if (pose->instances[i].material->shaders && !prepare(work, &pose->instances[i]))
            return rz_fail(job->error, RZ_ERROR_MEMORY,
                           "there is not enough memory for the vertices that the shaders give");
    rz_pool_run(work->kernels ? renderer->runner.work.pool : NULL, work->count, shade_batch, work);
    if (!rz_check_shader_fault(&renderer->shader_fault, job->error))
        return false;
    for (size_t i = 0; i < work->count; i++)
        ((rz_shaded *)work->batches[i].shaded)->outcodes |= work->batches[i].outcodes;
    for (size_t i = 0; i < pose->instance_count; i++)
        if (rz_shader_of(pose->instances[i].material, RZ_STAGE_VERTEX) &&
            !move_mesh(&renderer->shader_arena, &pose->instances[i], &pose->bounds))
            return rz_fail_memory(job->error);
    return true;
}

bool rz_run_vertex_shaders(rz_view_job *job)
{
    rz_renderer *renderer = job->renderer;
    if (!job->pose->has_shaders)
        return true;
    double start = rz_clock_ms();
    rz_arena_release(&renderer->shader_arena);
    rz_pose *pose = rz_arena_copy(&renderer->shader_arena, job->pose, 1, sizeof *pose);
    if (!pose || !(pose->instances = rz_arena_copy(&renderer->shader_arena, pose->instances,
                                                   pose->instance_count, sizeof(rz_instance))))
        return rz_fail_memory(job->error);
    vertex_work work = {
        .job = job,
        .kernels = renderer->shader_watch.is_on ? NULL : rz_kernels_for(renderer->runner.isa),
        .needs_positions = needs_positions(job)};
    bool done = shade_pose(&work, pose);
    free(work.batches);
    job->pose = job->pass.pose = pose;
    job->lighting->serves_any_view = false;
    job->frame->stats->geometry_ms += rz_clock_ms() - start;
    return done;
}
