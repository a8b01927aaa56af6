/* Seeded scenes that between them use every feature of scene version 2. Unlike random_scene.h's,
 * their pixels are recorded nowhere, so a new feature belongs here. */
#ifndef RZ_TESTS_RANDOM_EFFECTS_H
#define RZ_TESTS_RANDOM_EFFECTS_H

#include "random_scene.h"

#include "scene/light/environment.h"

static inline float sometimes(uint64_t *seed, double low, double high)
{
    return random_below(seed, 3) ? 0 : (float)random_between(seed, low, high);
}

static inline void add_random_layers(rz_scene *scene, uint64_t *seed, rz_material *m)
{
    m->shading = RZ_SHADING_PBR;
    m->clearcoat = sometimes(seed, 0.2, 1);
    m->iridescence = sometimes(seed, 0.2, 1);
    m->anisotropy = sometimes(seed, 0.2, 1);
    m->transmission = sometimes(seed, 0.5, 1);
    m->thickness = random_below(seed, 2) ? 0.7f : 0;
    m->attenuation_distance = sometimes(seed, 0.2, 2);
    m->specular_strength = 1 - sometimes(seed, 0, 1);
    m->ior = 1.5f + sometimes(seed, -0.5, 1);
    fill_random(seed, m->sheen, random_below(seed, 3) ? 0 : 3, 0, 1);
    fill_random(seed, m->specular_color, random_below(seed, 3) ? 0 : 3, 0, 2);
    fill_random(seed, m->attenuation_color, 3, 0, 1);
    fill_random(seed, &m->clearcoat_roughness, 1, 0, 1);
    fill_random(seed, &m->sheen_roughness, 1, 0, 1);
    fill_random(seed, &m->anisotropy_rotation, 1, -180, 180);
    for (int role = RZ_MAP_CLEARCOAT; role < RZ_MAP_ROLES; role++)
        if (random_below(seed, 4) == 0)
            m->maps[role] = random_map(scene, seed);
}

static inline void add_random_objects(rz_scene *scene, uint64_t *seed)
{
    for (int i = 0; i < 14; i++) {
        rz_material *material = random_material(scene, seed);
        if (i % 2)
            add_random_layers(scene, seed, material);
        material->depth_offset = sometimes(seed, -2, 2);
        const rz_mesh *mesh = i % 3 ? rz_shape_build(random_below(seed, RZ_SHAPE_GRID),
                                                     i % 2 ? 12 : 5, &scene->arena, NULL)
                                    : random_mesh(scene, seed);
        rz_node *node = add_object(scene, mesh, material);
        node->local = random_placement(seed, 1.3);
        node->casts_shadows = random_below(seed, 6);
    }
    rz_mesh *cloud = random_soup(scene, seed, RZ_POINTS, 150, 0.4, 0.1);
    cloud->normals = NULL;
    add_object(scene, cloud, new_material(scene, RZ_SHADING_LAMBERT, 1, 1, 1))->local =
        random_placement(seed, 1.3);
}

/* It is so much larger than the view that shadow maps cascade. */
static inline void add_wide_slab(rz_scene *scene)
{
    rz_mat4 upright = rz_mat4_identity();
    add_object(scene, rz_shape_build(RZ_SHAPE_CUBE, 0, &scene->arena, NULL),
               new_material(scene, RZ_SHADING_PBR, 0.5f, 0.5f, 0.5f))
        ->local = rz_mat4_placement((rz_vec3){0, -2, 0}, &upright, (rz_vec3){300, 1, 300});
}

static inline const rz_environment *random_sky(rz_scene *scene, uint64_t *seed)
{
    float *rgb = random_floats(scene, seed, 16 * 8 * 3, 0, 1);
    rgb[3 * random_below(seed, 16 * 4)] = 200;
    const rz_environment *sky = rz_environment_new(rgb, 16, 8, "sky", &scene->arena);
    require(sky, NULL);
    return sky;
}

static inline void add_random_lighting(rz_scene *scene, uint64_t *seed, uint64_t number)
{
    for (int type = RZ_LIGHT_AMBIENT; type <= RZ_LIGHT_ENVIRONMENT; type++)
        add_random_light(scene, seed, type);
    rz_light *lamp = &scene->lights[RZ_LIGHT_DIRECTIONAL + number % 3];
    lamp->shadows = true;
    lamp->softness = number % 4 ? random_between(seed, 1, 20) : 0;

    rz_light *sky = &scene->lights[RZ_LIGHT_ENVIRONMENT];
    sky->direction = (rz_vec3){0, -1, 0};
    sky->rotate = random_between(seed, 0, 360);
    sky->shadows = number % 5 != 4;
    sky->environment = number % 3 == 0   ? random_sky(scene, seed)
                       : number % 3 == 1 ? rz_studio_environment()
                                         : NULL;
}

static inline void choose_random_image(rz_image_settings *image, uint64_t *seed, uint64_t number)
{
    image->quality = number % 4 == 1 ? RZ_QUALITY_BEST
                     : number == 6   ? RZ_QUALITY_FAST
                                     : RZ_QUALITY_GOOD;
    image->tonemap = number % 3;
    image->exposure = random_between(seed, -0.5, 0.5);
    image->shows_environment = number % 4 == 3;
    if (!image->shows_environment)
        fill_random(seed, image->background, number % 2 ? 3 : 4, 0, 0.8);
    image->ground = number % 3 != 0;
    image->edges.on = number % 5 < 3;
    image->edges.angle = 30;
    image->edges.width = random_between(seed, 0.5, 3);
    fill_random(seed, image->edges.color, 4, 0, 1);
    image->edges.color[3] = number % 2 ? 1 : 0.5f;
}

/* Numbers from 1 to 8 are enough to meet every feature. The eighth is of version 1. */
static inline rz_scene *random_effects(uint64_t number, rz_view *view)
{
    static const int samples[] = {1, 4, 8};
    uint64_t seed = ~number;
    rz_scene *scene = blank_scene(90 + (int)(number % 7), 70, samples[number % 3]);
    scene->version = number % 8 ? 2 : 1;
    scene->has_quality_key = true;
    choose_random_image(&scene->image, &seed, number);
    add_random_lighting(scene, &seed, number);
    add_random_objects(scene, &seed);
    if (number % 3 == 0 || number % 8 == 7)
        add_wide_slab(scene);
    if (number % 4 == 2)
        scene->clip_planes[scene->clip_plane_count++] = (rz_vec4){0.6, -1, 0.3, 1.5};
    finish_scene(scene);
    *view = perspective_view(scene, rz_add(random_point(&seed, -1, 1), (rz_vec3){0, 1.5, 4}),
                             (rz_vec3){0}, 60, 0.5, 200);
    if (number % 4 == 0)
        view->projection = rz_projection_ortho((rz_sides){-3, 3, -2.5, 2},
                                               (rz_depth_range){1, 9, RZ_CONVENTION_OPENGL});
    return scene;
}

#endif
