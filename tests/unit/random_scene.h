/* Seeded scenes that between them use every feature of scene version 1. A seed gives the same scene
 * with every compiler, so no expression here draws two random numbers.
 *
 * They are frozen: sameness/hashes.txt records their pixels, so nothing here may draw one more
 * random number, or depend on the length of a list that can grow. */
#ifndef RZ_TESTS_RANDOM_SCENE_H
#define RZ_TESTS_RANDOM_SCENE_H

#include "drawing.h"
#include "random.h"

#include "scene/mesh/shapes.h"

static inline float *fill_random(uint64_t *seed, float *values, size_t count, double low,
                                 double high)
{
    for (size_t i = 0; i < count; i++)
        values[i] = (float)random_between(seed, low, high);
    return values;
}

static inline float *random_floats(rz_scene *scene, uint64_t *seed, size_t count, double low,
                                   double high)
{
    return fill_random(seed, allocate(scene, count, sizeof(float)), count, low, high);
}

static inline rz_vec3 random_point(uint64_t *seed, double low, double high)
{
    float v[3];
    fill_random(seed, v, 3, low, high);
    return (rz_vec3){v[0], v[1], v[2]};
}

/* Primitives of about `size`, scattered within `reach` of the origin, with normals and colours. */
static inline rz_mesh *random_soup(rz_scene *scene, uint64_t *seed, rz_primitive primitive,
                                   uint32_t count, double reach, double size)
{
    size_t floats = (size_t)3 * primitive * count;
    float *positions = random_floats(scene, seed, floats, -size, size);
    float *centres = random_floats(scene, seed, (size_t)3 * count, -reach, reach);
    for (size_t i = 0; i < floats; i++)
        positions[i] += centres[i / 3 / primitive * 3 + i % 3];
    rz_mesh *mesh = new_mesh(scene, primitive, count, positions);
    if (random_below(seed, 2))
        mesh->normals = random_floats(scene, seed, floats, 0.1, 1);
    if (random_below(seed, 2))
        mesh->colors = random_floats(scene, seed, (size_t)4 * mesh->vertex_count, 0.2, 1);
    return mesh;
}

static inline rz_map random_map(rz_scene *scene, uint64_t *seed)
{
    uint8_t rgba[40 * 40 * 4];
    int width = 1 + random_below(seed, 40), height = 1 + random_below(seed, 40);
    bool opaque = random_below(seed, 2);
    for (int i = 0; i < width * height * 4; i++)
        rgba[i] = opaque && i % 4 == 3 ? 255 : (uint8_t)random_bits(seed);
    rz_texture *texture =
        rz_texture_new(&(rz_texture_source){rgba, width, height, 8, .srgb = true}, &scene->arena);
    require(texture, NULL);

    uint64_t bits = random_bits(seed);
    rz_map map = {
        .texture = texture,
        .sampler = {bits % 5 == 0, bits % 7 == 0, bits % 3, (bits >> 8) % 3, (bits >> 16) % 3},
        .uv_set = bits >> 24 & 1,
        .transformed = bits >> 25 & 1};
    fill_random(seed, map.transform[0], 3, -2, 2);
    fill_random(seed, map.transform[1], 3, -2, 2);
    return map;
}

static inline rz_material *random_material(rz_scene *scene, uint64_t *seed)
{
    static const rz_map_role roles[] = {RZ_MAP_COLOR,    RZ_MAP_METALLIC_ROUGHNESS,
                                        RZ_MAP_NORMAL,   RZ_MAP_OCCLUSION,
                                        RZ_MAP_EMISSIVE, RZ_MAP_OPACITY};
    rz_material *material = white(scene);
    uint64_t bits = random_bits(seed);
    material->shading = bits % 4;
    material->alpha = bits >> 4 & 1 ? RZ_ALPHA_OPAQUE : (bits >> 8) % 3;
    material->cull = bits >> 5 & 1 ? RZ_CULL_NONE : (bits >> 16) % 3;
    material->wireframe = (bits >> 24) % 11 == 0;
    material->shininess = (float)((bits >> 32) % 200) / 2;
    fill_random(seed, material->color, 4, 0.3, 1);
    fill_random(seed, material->emissive, 3, 0, 0.1);
    fill_random(seed, &material->metallic, 1, 0, 1);
    fill_random(seed, &material->roughness, 1, 0, 1);
    fill_random(seed, &material->line_width, 1, 0.5, 4);
    for (size_t i = 0; i < sizeof roles / sizeof *roles; i++)
        if (random_below(seed, 4) == 0)
            material->maps[roles[i]] = random_map(scene, seed);
    return material;
}

static inline rz_mesh *random_mesh(rz_scene *scene, uint64_t *seed)
{
    int kind = random_below(seed, 10);
    if (kind < 5)
        return rz_shape_build(kind, kind % 2 ? 48 : 0, &scene->arena, NULL);
    rz_mesh *mesh = kind == 5   ? random_soup(scene, seed, RZ_POINTS, 40, 1, 0.1)
                    : kind == 6 ? random_soup(scene, seed, RZ_LINES, 20, 1, 3)
                    : kind == 7 ? random_soup(scene, seed, RZ_TRIANGLES, 1500, 0.7, 0.05)
                                : random_soup(scene, seed, RZ_TRIANGLES, 5, 2, 2);
    for (int set = 0; set < RZ_UV_SETS; set++)
        mesh->uvs[set] = random_floats(scene, seed, (size_t)2 * mesh->vertex_count, -1, 2);
    if (random_below(seed, 2))
        mesh->tangents = random_floats(scene, seed, (size_t)4 * mesh->vertex_count, -1, 1);
    mesh->uvs_from_top = random_below(seed, 2);
    return mesh;
}

static inline rz_mat4 random_placement(uint64_t *seed, double reach)
{
    rz_mat4 rotation = rz_rotation_from_euler(random_point(seed, -180, 180), RZ_ORDER_ZYX);
    rz_vec3 scale = random_point(seed, 0.4, 1.6);
    scale.x *= random_below(seed, 4) ? 1 : -1;
    return rz_mat4_placement(random_point(seed, -reach, reach), &rotation, scale);
}

static inline void add_random_light(rz_scene *scene, uint64_t *seed, rz_light_type type)
{
    rz_light *light = &scene->lights[scene->light_count++];
    bool is_lamp = type == RZ_LIGHT_POINT || type == RZ_LIGHT_SPOT;
    *light = (rz_light){.type = type, .inner_angle = 20, .outer_angle = 50};
    light->energy = rz_scale(random_point(seed, 0.1, 0.3), is_lamp ? 15 : 1);
    light->position = random_point(seed, -4, 4);
    light->direction = rz_scale(light->position, -1);
}

/* Enough objects for several waves. Every sixth seed has shadows, which are slow to draw. */
static inline rz_scene *random_scene(uint64_t number, rz_view *view)
{
    static const int samples[] = {1, 4, 8, 1, 4};
    uint64_t seed = number;
    rz_scene *scene =
        blank_scene(150 + (int)(number % 7), 100 + (int)(number % 3), samples[number % 5]);
    fill_random(&seed, scene->image.background, number % 4 ? 3 : 4, 0, 0.5);
    scene->image.srgb = number % 7 != 0;
    scene->image.tonemap = number % 2;
    scene->image.exposure = random_between(&seed, -0.5, 0.5);
    for (int type = RZ_LIGHT_AMBIENT; type <= RZ_LIGHT_ENVIRONMENT; type++)
        add_random_light(scene, &seed, type);
    scene->lights[RZ_LIGHT_POINT].range = 9;
    scene->lights[RZ_LIGHT_DIRECTIONAL + number / 6 % 3].shadows = number % 6 == 0;
    if (number % 3 == 1)
        scene->clip_planes[scene->clip_plane_count++] = (rz_vec4){0.6, -1, 0.3, 1.5};

    for (int i = 0; i < (number % 6 ? 60 : 12); i++) {
        const rz_mesh *mesh = random_mesh(scene, &seed);
        add_object(scene, mesh, random_material(scene, &seed))->local =
            random_placement(&seed, 2.5);
    }
    finish_scene(scene);
    *view = perspective_view(scene, rz_add(random_point(&seed, -1, 1), (rz_vec3){0, 0, 4.5}),
                             (rz_vec3){0}, 60, 1, 7);
    if (number % 4 == 3)
        view->projection = rz_projection_ortho((rz_sides){-3, 3, -2, 2},
                                               (rz_depth_range){2, 7, RZ_CONVENTION_OPENGL});
    return scene;
}

#endif
