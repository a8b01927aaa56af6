/* `image.edges`: lines on silhouettes, creases and open borders. They are found on the meshes, for
 * each view, and added to the picture's pose as ordinary lines, so the z-buffer hides those that it
 * should. */
#include <stdlib.h>
#include <string.h>

#include "math/elementary.h"
#include "pipeline/geometry/matrices.h"
#include "renderer/edges/adjacency.h"
#include "renderer/job.h"
#include "scene/pointer_map.h"

/* The steepest slope that a line is lifted clear of. */
#define STEEPEST 6.0

typedef struct finder {
    const rz_pass *pass;
    double half_width, least_cosine;
    rz_pointer_map adjacencies;

    /* The instance in hand. */
    const rz_mesh *mesh;
    rz_mat4 to_eye;
    double handedness;

    float (*ends)[3]; /* of all the lines, in eye space */
    size_t end_count, end_capacity;
} finder;

/* One face at an edge, in eye space. */
typedef struct wing {
    rz_vec3 from, to;
    rz_vec3 normal;
    rz_vec3 inwards; /* along the face, away from the edge */
} wing;

static rz_vec3 corner_in_eye(const finder *f, uint32_t corner)
{
    const float *p = &f->mesh->positions[(size_t)3 * f->mesh->indices[corner]];
    return rz_transform_point(&f->to_eye, (rz_vec3){p[0], p[1], p[2]});
}

static wing wing_at(const finder *f, uint32_t corner)
{
    wing w = {.from = corner_in_eye(f, corner), .to = corner_in_eye(f, rz_next_corner(corner))};
    rz_vec3 along = rz_subtract(w.to, w.from);
    rz_vec3 normal = rz_unit(rz_cross(
        along, rz_subtract(corner_in_eye(f, rz_next_corner(rz_next_corner(corner))), w.from)));
    w.inwards = rz_cross(normal, rz_unit(along));
    w.normal = rz_scale(normal, f->handedness);
    return w;
}

static rz_vec3 towards_eye(const finder *f, rz_vec3 point)
{
    return f->pass->volume.parallel ? (rz_vec3){0, 0, 1} : rz_unit(rz_scale(point, -1));
}

static double slope_towards(rz_vec3 direction, rz_vec3 to_eye)
{
    double rise = rz_clamp(rz_dot(direction, to_eye), 0, 0.9999);
    return rise / sqrt(1 - rise * rise);
}

/* A face that rises towards the eye would hide half of the line's width, so the line's end is moved
 * up the line of sight. It also goes on by half its width, which closes the corners. */
static void add_end(finder *f, rz_vec3 point, rz_vec3 outwards, double slope)
{
    const rz_mat4 *to_clip = &f->pass->volume.to_clip;
    double w = rz_dot4(rz_row(to_clip, 3), rz_point(point));
    double pixel =
        2 * rz_max(w, 0) / (fabs(to_clip->m[1][1]) * f->pass->view.viewport.height + 1e-30);
    rz_vec3 lift = rz_scale(towards_eye(f, point),
                            pixel * (0.5 + (f->half_width + 0.5) * rz_min(slope, STEEPEST)));
    point = rz_add(rz_add(point, lift), rz_scale(outwards, 0.7 * pixel * f->half_width));
    memcpy(f->ends[f->end_count++],
           (float[]){(float)rz_clamp(point.x, -1e30, 1e30), (float)rz_clamp(point.y, -1e30, 1e30),
                     (float)rz_clamp(point.z, -1e30, 1e30)},
           sizeof *f->ends);
}

static bool add_if_drawn(finder *f, const rz_shared_edge *edge)
{
    bool is_border = edge->second == RZ_NO_CORNER;
    wing a = wing_at(f, edge->first), b = is_border ? a : wing_at(f, edge->second);
    rz_vec3 to_eye = towards_eye(f, a.from),
            b_normal = rz_scale(b.normal, edge->winds_against ? -1 : 1);
    bool a_front = rz_dot(a.normal, to_eye) > 1e-6, b_front = rz_dot(b_normal, to_eye) > 1e-6;
    bool has_area = rz_dot(a.normal, a.normal) > 0.5 && rz_dot(b.normal, b.normal) > 0.5;
    if (!is_border &&
        !(has_area && (a_front != b_front || rz_dot(a.normal, b_normal) < f->least_cosine)))
        return true;
    if (!rz_reserve(f->ends, f->end_capacity, f->end_count + 2))
        return false;
    rz_vec3 along = rz_unit(rz_subtract(a.to, a.from));
    double slope = rz_max(a_front || is_border ? slope_towards(a.inwards, to_eye) : 0,
                          b_front ? slope_towards(b.inwards, to_eye) : 0);
    add_end(f, a.from, rz_scale(along, -1), slope);
    add_end(f, a.to, along, slope);
    return true;
}

static bool find_lines(finder *f, const rz_instance *instance)
{
    if (instance->mesh->primitive != RZ_TRIANGLES || instance->material->wireframe)
        return true;
    rz_adjacency *adjacency =
        rz_pointer_map_record(&f->adjacencies, instance->mesh, sizeof *adjacency);
    if (!adjacency ||
        (!adjacency->edges && !rz_find_adjacency(instance->mesh, &f->adjacencies.arena, adjacency)))
        return false;
    f->mesh = instance->mesh;
    f->to_eye = rz_model_view(f->pass, instance);
    f->handedness = rz_dot(rz_column(&f->to_eye, 0),
                           rz_cross(rz_column(&f->to_eye, 1), rz_column(&f->to_eye, 2))) < 0
                        ? -1
                        : 1;
    for (size_t i = 0; i < adjacency->count; i++)
        if (!add_if_drawn(f, &adjacency->edges[i]))
            return false;
    return true;
}

/* What the lines add to the pose. */
typedef struct line_object {
    rz_pose pose;
    rz_mesh mesh;
    rz_material material;
} line_object;

static bool make_mesh(const rz_view_job *job, const finder *f, rz_mesh *mesh)
{
    *mesh = (rz_mesh){.primitive = RZ_LINES,
                      .primitive_count = (uint32_t)(f->end_count / 2),
                      .vertex_count = (uint32_t)f->end_count,
                      .indices = rz_take_for_view(job, f->end_count, sizeof(uint32_t)),
                      .positions = rz_take_for_view(job, f->end_count, sizeof *f->ends)};
    if (!mesh->indices || !mesh->positions)
        return false;
    memcpy(mesh->positions, f->ends, f->end_count * sizeof *f->ends);
    for (uint32_t i = 0; i < mesh->vertex_count; i++)
        mesh->indices[i] = i;
    rz_mesh_finish(mesh);
    return true;
}

/* The lines belong to no object. */
static bool add_to_pose(rz_view_job *job, const finder *f)
{
    const rz_pose *pose = job->pose;
    const float *color = job->scene->image.edges.color;
    if (f->end_count / 2 > (size_t)RZ_MAX_PRIMITIVES - pose->primitive_count)
        return rz_fail(
            job->error, RZ_ERROR_LIMIT,
            "with its edges the scene is over the limit of %u primitives; leave out `edges`",
            (unsigned)RZ_MAX_PRIMITIVES);
    line_object *lines = rz_take_for_view(job, 1, sizeof *lines);
    rz_instance *instances = rz_take_for_view(job, pose->instance_count + 1, sizeof *instances);
    if (!lines || !instances || !make_mesh(job, f, &lines->mesh))
        return false;
    lines->material = (rz_material){.name = "edges",
                                    .shading = RZ_SHADING_UNLIT,
                                    .color = {color[0], color[1], color[2], color[3]},
                                    .alpha = color[3] < 1 ? RZ_ALPHA_BLEND : RZ_ALPHA_OPAQUE,
                                    .line_width = (float)(2 * f->half_width)};
    rz_instance *added = &instances[pose->instance_count];
    memcpy(instances, pose->instances, pose->instance_count * sizeof *instances);
    *added = (rz_instance){&lines->mesh, &lines->material, .first_primitive = pose->primitive_count,
                           .object_first = pose->primitive_count};
    rz_mat4_invert(&job->pass.view.view, &added->world);
    lines->pose = (rz_pose){.instances = instances,
                            .instance_count = pose->instance_count + 1,
                            .primitive_count = pose->primitive_count + lines->mesh.primitive_count};
    job->pass.pose = &lines->pose;
    return true;
}

bool rz_add_edges(rz_view_job *job)
{
    const rz_image_settings *image = &job->scene->image;
    if (!image->edges.on)
        return true;
    finder f = {.pass = &job->pass,
                .half_width = image->edges.width / 2,
                .least_cosine = rz_cos(image->edges.angle) - 1e-6};
    bool done = true;
    for (size_t i = 0; done && i < job->pose->instance_count; i++)
        done = find_lines(&f, &job->pose->instances[i]) || rz_fail_memory(job->error);
    done = done && (f.end_count == 0 || add_to_pose(job, &f));
    rz_pointer_map_release(&f.adjacencies);
    free(f.ends);
    return done;
}
