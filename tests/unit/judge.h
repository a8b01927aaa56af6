/* A second renderer, written from the manual and sharing nothing with the pipeline: it casts a ray
 * through every sample at every triangle, in world space and double precision, with libm. It knows
 * untextured triangles under unlit, Lambert and Phong shading, blending, culling and clipping. */
#ifndef RZ_TESTS_JUDGE_H
#define RZ_TESTS_JUDGE_H

#include "drawing.h"

enum { MOST_FACETS = 128 };

typedef struct facet {
    const rz_material *material;
    rz_vec3 corners[3], normals[3];
    rz_vec4 colors[3];
    bool mirrored;
} facet;

typedef struct judge {
    const rz_scene *scene;
    rz_view view;
    rz_mat4 from_ndc;
    int count;
    facet facets[MOST_FACETS];
    bool unsure; /* the pixel in hand depends on something closer than snapping can promise */
} judge;

/* From the near plane, at t = 0, to the far plane at t = 1. */
typedef struct ray {
    rz_vec3 start, step;
} ray;

typedef struct hit {
    const facet *facet;
    double t, weights[3];
    rz_vec3 point;
    bool inside, front;
} hit;

static inline void add_facet(judge *j, const rz_node *node, size_t triangle)
{
    const rz_mesh *mesh = node->parts->mesh;
    facet *f = &j->facets[j->count++];
    const rz_mat4 *m = &node->local;
    f->material = node->parts->material;
    f->mirrored =
        rz_dot(rz_xyz(rz_row(m, 0)), rz_cross(rz_xyz(rz_row(m, 1)), rz_xyz(rz_row(m, 2)))) < 0;
    rz_mat4 inverse;
    require(j->count <= MOST_FACETS && rz_mat4_invert(m, &inverse), NULL);
    rz_mat4 for_normals = rz_mat4_transpose(&inverse);
    for (size_t c = 0; c < 3; c++) {
        size_t vertex = mesh->indices[3 * triangle + c];
        const float *p = &mesh->positions[3 * vertex];
        const float *n = mesh->normals ? &mesh->normals[3 * vertex] : (float[3]){0};
        const float *color = mesh->colors ? &mesh->colors[4 * vertex] : (float[]){1, 1, 1, 1};
        f->corners[c] = rz_transform_point(m, (rz_vec3){p[0], p[1], p[2]});
        f->normals[c] = rz_transform_direction(&for_normals, (rz_vec3){n[0], n[1], n[2]});
        f->colors[c] = (rz_vec4){color[0], color[1], color[2], color[3]};
    }
}

static inline void open_judge(judge *j, const rz_scene *scene, rz_view view)
{
    *j = (judge){.scene = scene, .view = view};
    rz_mat4 to_ndc = rz_mat4_multiply(&view.projection, &view.view);
    require(rz_mat4_invert(&to_ndc, &j->from_ndc), NULL);
    for (uint32_t i = 0; i < scene->graph.node_count; i++)
        for (size_t t = 0; t < scene->graph.nodes[i].parts->mesh->primitive_count; t++)
            add_facet(j, &scene->graph.nodes[i], t);
}

static inline ray ray_through(const judge *j, double x, double y)
{
    rz_vec3 ends[2];
    for (int i = 0; i < 2; i++) {
        rz_vec4 ndc = {2 * x / j->scene->image.width - 1, 1 - 2 * y / j->scene->image.height,
                       2 * i - 1, 1};
        rz_vec4 p = rz_mat4_apply(&j->from_ndc, ndc);
        ends[i] = rz_scale(rz_xyz(p), 1 / p.w);
    }
    return (ray){ends[0], rz_subtract(ends[1], ends[0])};
}

static inline rz_vec3 facet_normal(const facet *f)
{
    rz_vec3 n = rz_cross(rz_subtract(f->corners[1], f->corners[0]),
                         rz_subtract(f->corners[2], f->corners[0]));
    return rz_scale(n, f->mirrored ? -1 : 1);
}

static inline hit cast(const judge *j, const facet *f, ray r)
{
    rz_vec3 n = facet_normal(f);
    hit h = {f, rz_dot(n, rz_subtract(f->corners[0], r.start)) / rz_dot(n, r.step),
             .front = rz_dot(n, r.step) < 0};
    h.point = rz_add(r.start, rz_scale(r.step, h.t));
    h.inside =
        h.t >= 0 && h.t <= 1 && f->material->cull != (h.front ? RZ_CULL_FRONT : RZ_CULL_BACK);
    for (int c = 0; c < 3; c++) {
        rz_vec3 part = rz_cross(rz_subtract(f->corners[(c + 1) % 3], h.point),
                                rz_subtract(f->corners[(c + 2) % 3], h.point));
        h.weights[c] = rz_dot(part, n) / rz_dot(n, n) * (f->mirrored ? -1 : 1);
        h.inside &= h.weights[c] >= 0;
    }
    for (int p = 0; p < j->scene->clip_plane_count; p++)
        h.inside &= rz_dot4(j->scene->clip_planes[p], rz_point(h.point)) >= 0;
    return h;
}

/* Also casts four rays 1/200 pixel away. `doubt` receives how far t moves among them. */
static inline hit cast_with_care(judge *j, const facet *f, const ray rays[5], double *doubt)
{
    hit h = cast(j, f, rays[0]);
    *doubt = 1e-6;
    for (int i = 1; i < 5; i++) {
        hit beside = cast(j, f, rays[i]);
        j->unsure |= beside.inside != h.inside;
        *doubt = fmax(*doubt, fabs(beside.t - h.t));
    }
    return h;
}

static inline rz_vec3 times(rz_vec3 a, rz_vec3 b)
{
    return (rz_vec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

static inline rz_vec3 light_term(judge *j, const rz_light *light, const hit *h, rz_vec3 base,
                                 rz_vec3 n, rz_vec3 v)
{
    const rz_material *m = h->facet->material;
    if (light->type == RZ_LIGHT_AMBIENT)
        return times(base, light->energy);
    bool is_sun = light->type == RZ_LIGHT_DIRECTIONAL;
    rz_vec3 l = is_sun ? rz_scale(light->direction, -1) : rz_subtract(light->position, h->point);
    rz_vec3 energy = rz_scale(light->energy, is_sun ? 1 : 1 / rz_dot(l, l));
    l = rz_unit(l);
    j->unsure |= fabs(rz_dot(n, l)) < 1e-4;
    if (rz_dot(n, l) <= 0)
        return (rz_vec3){0};
    double gloss = m->shading == RZ_SHADING_PHONG
                       ? pow(fmax(rz_dot(n, rz_unit(rz_add(l, v))), 0), m->shininess)
                       : 0;
    rz_vec3 specular = {m->specular[0], m->specular[1], m->specular[2]};
    return times(rz_add(rz_scale(base, rz_dot(n, l)), rz_scale(specular, gloss)), energy);
}

static inline rz_vec4 shade_hit(judge *j, const hit *h, ray r)
{
    const facet *f = h->facet;
    const rz_material *m = f->material;
    rz_vec3 tint = {0}, n = {0}, sum = {0};
    double alpha = 0;
    for (int c = 0; c < 3; c++) {
        tint = rz_add(tint, rz_scale(rz_xyz(f->colors[c]), h->weights[c]));
        n = rz_add(n, rz_scale(f->normals[c], h->weights[c]));
        alpha += f->colors[c].w * h->weights[c];
    }
    rz_vec3 base = times(tint, (rz_vec3){m->color[0], m->color[1], m->color[2]});
    n = rz_scale(rz_unit(rz_length(n) > 0 ? n : facet_normal(f)), h->front ? 1 : -1);
    for (size_t i = 0; i < j->scene->light_count; i++)
        sum = rz_add(
            sum, light_term(j, &j->scene->lights[i], h, base, n, rz_unit(rz_scale(r.step, -1))));
    sum = m->shading == RZ_SHADING_UNLIT ? base : sum;
    return (rz_vec4){fmin(sum.x, 1), fmin(sum.y, 1), fmin(sum.z, 1),
                     m->alpha == RZ_ALPHA_BLEND ? alpha * m->color[3] : 1};
}

/* Spot 0 is the pixel's centre, and the samples follow. */
static inline void aim_rays(const judge *j, int x, int y, ray rays[RZ_MAX_SAMPLES + 1][5])
{
    static const int one[][2] = {{8, 8}, {8, 8}},
                     four[][2] = {{8, 8}, {6, 2}, {14, 6}, {2, 10}, {10, 14}};
    static const int eight[][2] = {{8, 8},  {9, 5}, {7, 11},  {13, 9}, {5, 3},
                                   {3, 13}, {1, 7}, {11, 15}, {15, 1}};
    static const int nudges[5][2] = {{0, 0}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
    int samples = j->scene->image.samples;
    const int(*spots)[2] = samples == 1 ? one : samples == 4 ? four : eight;
    for (int s = 0; s <= samples; s++)
        for (int i = 0; i < 5; i++)
            rays[s][i] = ray_through(j, x + spots[s][0] / 16.0 + nudges[i][0] / 200.0,
                                     y + spots[s][1] / 16.0 + nudges[i][1] / 200.0);
}

typedef struct layer {
    double t, doubt;
    rz_vec4 color;
} layer;

static inline int by_falling_t(const void *a, const void *b)
{
    double first = ((const layer *)a)->t, second = ((const layer *)b)->t;
    return (first < second) - (first > second);
}

static inline rz_vec3 composite(judge *j, layer *layers, int count)
{
    const float *background = j->scene->image.background;
    rz_vec3 color = {background[0], background[1], background[2]};
    qsort(layers, count, sizeof *layers, by_falling_t);
    for (int i = 0; i < count; i++) {
        j->unsure |= i > 0 && layers[i - 1].t - layers[i].t < layers[i - 1].doubt + layers[i].doubt;
        color = rz_add(rz_scale(rz_xyz(layers[i].color), layers[i].color.w),
                       rz_scale(color, 1 - layers[i].color.w));
    }
    return color;
}

/* The pixel's colour in linear light. Sets `unsure`. */
static inline rz_vec3 judge_pixel(judge *j, int x, int y)
{
    int samples = j->scene->image.samples, counts[RZ_MAX_SAMPLES + 1] = {0};
    ray rays[RZ_MAX_SAMPLES + 1][5];
    layer layers[RZ_MAX_SAMPLES + 1][MOST_FACETS];
    aim_rays(j, x, y, rays);
    j->unsure = false;
    for (int i = 0; i < j->count; i++) {
        rz_vec4 color = {.w = -1};
        for (int s = 0; s <= samples; s++) {
            double doubt;
            hit h = cast_with_care(j, &j->facets[i], rays[s], &doubt);
            if (h.inside && color.w < 0)
                color = shade_hit(j, &h, rays[s][0]);
            if (h.inside)
                layers[s][counts[s]++] = (layer){h.t, doubt, color};
        }
    }
    rz_vec3 sum = {0};
    for (int s = 1; s <= samples; s++)
        sum = rz_add(sum, composite(j, layers[s], counts[s]));
    return rz_scale(sum, 1.0 / samples);
}

#endif
