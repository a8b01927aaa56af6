#include "recipe.h"

#include <float.h>
#include <limits.h>
#include <math.h>

#include "base/memory.h"

enum { MAX_VERTICES = 12, MAX_TEXTURE_SIDE = 5, MAX_SKY_SIDE = 4, MATERIALS = 2 };

int choose(recipe *r, int count)
{
    return r->next < r->end ? *r->next++ % count : 0;
}

static bool one_in(recipe *r, int count)
{
    return choose(r, count) == count - 1;
}

static bool is_wild(recipe *r)
{
    return choose(r, 256) > 255 - r->wildness;
}

static double extreme(recipe *r)
{
    static const double edges[] = {0, NAN, INFINITY, DBL_MAX, FLT_MAX, 1e30, FLT_MIN, DBL_TRUE_MIN};
    double sign = choose(r, 2) ? -1 : 1;
    if (one_in(r, 4))
        return sign * edges[choose(r, RZ_COUNT(edges))];
    double fraction = 1 + choose(r, 256) / 256.0;
    return sign * ldexp(fraction, choose(r, 256) - 156);
}

/* The steps are coarse, so that vertices often coincide or line up. */
double number(recipe *r, double low, double high)
{
    return is_wild(r) ? extreme(r) : low + (high - low) * choose(r, 33) / 32;
}

/* For settings with a narrow range, where an extreme number would only end in a refusal. */
static double tame(recipe *r, double low, double high)
{
    return low + (high - low) * choose(r, 33) / 32;
}

static rz_vec3 vector(recipe *r, double reach)
{
    double x = number(r, -reach, reach), y = number(r, -reach, reach);
    return (rz_vec3){x, y, number(r, -reach, reach)};
}

static rz_color color(recipe *r)
{
    int bits = choose(r, 256);
    return (rz_color){(bits & 3) / 3.0, (bits >> 2 & 3) / 3.0, (bits >> 4 & 3) / 3.0,
                      1 - (bits >> 6) / 3.0};
}

rz_mat4 disturb(recipe *r, rz_mat4 usual)
{
    while (one_in(r, 2)) {
        int at = choose(r, 16);
        usual.m[at / 4][at % 4] = number(r, -2, 2);
    }
    return usual;
}

rz_rect rectangle(recipe *r, int width, int height)
{
    static const int edges[] = {0, -1, -100, 1000, RZ_MAX_SIDE, -RZ_MAX_SIDE, INT_MAX, INT_MIN};
    int x = choose(r, width), y = choose(r, height), across = 1 + choose(r, width - x);
    int sides[4] = {x, y, across, 1 + choose(r, height - y)};
    while (is_wild(r)) {
        int which = choose(r, 4);
        sides[which] = edges[choose(r, RZ_COUNT(edges))];
    }
    return (rz_rect){sides[0], sides[1], sides[2], sides[3]};
}

static uint32_t add_texture(recipe *r, rz_builder *builder, bool normal_map)
{
    uint8_t rgba[4 * MAX_TEXTURE_SIDE * MAX_TEXTURE_SIDE];
    int step = choose(r, 256);
    for (size_t i = 0; i < sizeof rgba; i++)
        rgba[i] = (uint8_t)(255 + i * step);
    rz_texture_desc texture = rz_texture_defaults();
    texture.width = 1 + choose(r, MAX_TEXTURE_SIDE);
    texture.height = 1 + choose(r, MAX_TEXTURE_SIDE);
    texture.rgba = rgba;
    texture.normal_map = normal_map;
    return rz_builder_add_texture(builder, &texture);
}

/* A layer is usually absent, so that each is also drawn without the others. */
static double amount(recipe *r)
{
    return one_in(r, 3) ? tame(r, 0, 1) : 0;
}

static void add_layers(recipe *r, rz_material_desc *m)
{
    m->shading = RZ_SHADING_PBR;
    m->clearcoat = amount(r);
    m->clearcoat_roughness = tame(r, 0, 1);
    m->clearcoat_normal_scale = number(r, -2, 2);
    m->sheen = one_in(r, 3) ? color(r) : m->sheen;
    m->sheen_roughness = tame(r, 0, 1);
    m->transmission = amount(r);
    m->ior = one_in(r, 8) ? 0 : 1 + fabs(number(r, 0, 2));
    m->thickness = fabs(number(r, 0, 4));
    m->attenuation_color = color(r);
    m->attenuation_distance = fabs(number(r, 0, 2));
    m->iridescence = amount(r);
    m->iridescence_ior = 1 + fabs(number(r, 0, 2));
    m->iridescence_thickness_min = fabs(number(r, 0, 400));
    m->iridescence_thickness_max = fabs(number(r, 0, 1200));
    m->anisotropy = amount(r);
    m->anisotropy_rotation = number(r, -360, 360);
    m->specular_strength = 1 - amount(r);
    m->specular_color = one_in(r, 3) ? color(r) : m->specular_color;
}

static void add_layer_maps(recipe *r, rz_builder *builder, rz_material_desc *m)
{
    uint32_t *const colors[] = {&m->emissive_map, &m->sheen_map, &m->specular_color_map};
    uint32_t *const data[] = {
        &m->roughness_map,           &m->occlusion_map,        &m->clearcoat_map,
        &m->clearcoat_roughness_map, &m->clearcoat_normal_map, &m->transmission_map,
        &m->thickness_map,           &m->iridescence_map,      &m->iridescence_thickness_map,
        &m->anisotropy_map,          &m->sheen_roughness_map,  &m->specular_strength_map,
        &m->glossiness_map};
    while (one_in(r, 2)) {
        bool is_data = !one_in(r, 5);
        uint32_t *map =
            is_data ? data[choose(r, RZ_COUNT(data))] : colors[choose(r, RZ_COUNT(colors))];
        *map = add_texture(r, builder, is_data);
    }
}

static void add_material(recipe *r, rz_builder *builder)
{
    rz_material_desc material = rz_material_defaults();
    material.shading = choose(r, RZ_SHADING_PBR + 1);
    material.color = color(r);
    material.emissive = one_in(r, 4) ? color(r) : material.emissive;
    material.shininess = fabs(number(r, 1, 200));
    material.metallic = tame(r, 0, 1);
    material.roughness = tame(r, 0, 1);
    material.texture = one_in(r, 2) ? add_texture(r, builder, false) : 0;
    material.normal_map = one_in(r, 4) ? add_texture(r, builder, true) : 0;
    material.filter = choose(r, RZ_FILTER_NEAREST + 1);
    material.wrap = choose(r, RZ_WRAP_MIRROR + 1);
    material.alpha = choose(r, RZ_ALPHA_AUTO + 1);
    material.cull = choose(r, RZ_CULL_FRONT + 1);
    material.wireframe = one_in(r, 5);
    material.line_width = fabs(number(r, 0.25, 8.25));
    material.point_size = fabs(number(r, 0.25, 64.25));
    material.depth_offset = one_in(r, 4) ? number(r, -4, 4) : 0;
    if (one_in(r, 2)) {
        add_layers(r, &material);
        add_layer_maps(r, builder, &material);
    }
    rz_builder_add_material(builder, &material);
}

static const float *fill(recipe *r, float *numbers, size_t count, double reach)
{
    for (size_t i = 0; i < count; i++)
        numbers[i] = (float)number(r, -reach, reach);
    return numbers;
}

static uint32_t add_mesh(recipe *r, rz_builder *builder)
{
    float positions[3 * MAX_VERTICES], normals[3 * MAX_VERTICES], uvs[2 * MAX_VERTICES];
    float colors[4 * MAX_VERTICES];
    uint32_t indices[3 * MAX_VERTICES];
    rz_mesh_desc mesh = rz_mesh_defaults();
    mesh.primitive = one_in(r, 3) ? RZ_POINTS + choose(r, 2) : RZ_TRIANGLES;
    mesh.vertex_count = 3 + choose(r, MAX_VERTICES - 2);
    mesh.positions = fill(r, positions, 3 * mesh.vertex_count, 2);
    mesh.normals = one_in(r, 4) ? fill(r, normals, 3 * mesh.vertex_count, 1) : NULL;
    mesh.uvs = one_in(r, 2) ? fill(r, uvs, 2 * mesh.vertex_count, 2) : NULL;
    mesh.smooth = !mesh.normals && one_in(r, 4);
    mesh.crease = mesh.smooth ? tame(r, 0, 180) : 0;
    if (one_in(r, 4)) {
        for (size_t i = 0; i < 4 * mesh.vertex_count; i++)
            colors[i] = (float)tame(r, 0, 1);
        mesh.colors = colors;
    }
    mesh.index_count = (size_t)mesh.primitive * (1 + choose(r, MAX_VERTICES));
    for (size_t i = 0; i < mesh.index_count; i++)
        indices[i] = (i + choose(r, 256)) % mesh.vertex_count;
    mesh.indices = indices;
    return rz_builder_add_mesh(builder, &mesh);
}

static uint32_t add_shape(recipe *r, rz_builder *builder)
{
    rz_shape shape = choose(r, RZ_SHAPE_AXES + 1);
    bool is_refined = shape != RZ_SHAPE_CUBE && shape != RZ_SHAPE_AXES;
    return rz_builder_add_shape(builder, shape, is_refined ? 4 + choose(r, 12) : 0);
}

static rz_mat4 placement(recipe *r)
{
    rz_mat4 matrix = rz_mat4_translation(vector(r, 1));
    if (one_in(r, 2))
        matrix.m[0][0] = matrix.m[1][1] = matrix.m[2][2] = number(r, -4, 4);
    matrix = disturb(r, matrix);
    memcpy(matrix.m[3], (double[]){0, 0, 0, 1}, sizeof matrix.m[3]);
    return matrix;
}

static void add_objects(recipe *r, rz_builder *builder)
{
    rz_object_desc object = rz_object_defaults();
    for (int i = 0, count = 1 + choose(r, 4); i < count; i++) {
        if (i == 0 || one_in(r, 2))
            object.mesh = one_in(r, 3) ? add_shape(r, builder) : add_mesh(r, builder);
        object.parent = choose(r, i + 1);
        object.material = choose(r, MATERIALS + 1);
        object.matrix = placement(r);
        object.casts_no_shadows = one_in(r, 8);
        rz_builder_add_object(builder, &object);
    }
}

static void add_light(recipe *r, rz_builder *builder, bool must_be_sky)
{
    rz_light_desc light = rz_light_defaults();
    light.type = must_be_sky ? RZ_LIGHT_ENVIRONMENT : choose(r, RZ_LIGHT_ENVIRONMENT + 1);
    light.intensity = fabs(number(r, 0.5, 8));
    light.position = vector(r, 4);
    light.direction = one_in(r, 2) ? vector(r, 1) : light.direction;
    light.angle = fabs(number(r, 0.01, 89.99));
    /* Rarely, since a shadow map takes as long as hundreds of these pictures. */
    light.shadows =
        light.type != RZ_LIGHT_AMBIENT && one_in(r, light.type == RZ_LIGHT_ENVIRONMENT ? 4 : 32);
    light.softness = light.shadows && light.type != RZ_LIGHT_ENVIRONMENT ? 45 * amount(r) : 0;
    float sky[3 * MAX_SKY_SIDE * MAX_SKY_SIDE];
    if (light.type == RZ_LIGHT_ENVIRONMENT)
        light.rotate = number(r, -360, 360);
    if (light.type == RZ_LIGHT_ENVIRONMENT && one_in(r, 16)) { /* filtering it is slow too */
        light.image_width = 1 + choose(r, MAX_SKY_SIDE);
        light.image_height = 1 + choose(r, MAX_SKY_SIDE);
        light.image = fill(r, sky, (size_t)3 * light.image_width * light.image_height, 4);
    }
    rz_builder_add_light(builder, &light);
}

static void add_camera(recipe *r, rz_builder *builder, const rz_scene_desc *scene)
{
    rz_camera_desc camera = rz_camera_defaults();
    if (one_in(r, 4))
        camera.viewport = rectangle(r, scene->width, scene->height);
    if (one_in(r, 2))
        camera.eye = vector(r, 4);
    camera.parallel = one_in(r, 3);
    if (one_in(r, 2))
        *(camera.parallel ? &camera.height : &camera.fovy) = fabs(number(r, 1, 179));
    if (one_in(r, 2))
        camera.depth.near = number(r, 0.001, 2);
    if (one_in(r, 2))
        camera.depth.far = fabs(number(r, 3, 9));
    rz_builder_add_camera(builder, &camera);
}

static void choose_effects(recipe *r, rz_scene_desc *scene)
{
    scene->version = 1 + choose(r, 2);
    scene->quality = choose(r, RZ_QUALITY_BEST + 1);
    scene->shows_environment = one_in(r, 6);
    scene->ground = one_in(r, 6);
    scene->edges = one_in(r, 4);
    if (!scene->edges)
        return;
    scene->edge_angle = tame(r, 0, 180);
    scene->edge_width = fabs(number(r, 0.25, 8.25));
    scene->edge_color = color(r);
}

/* Version 2 is seldom left to its own lights, whose occlusion is slow. */
static void add_lights(recipe *r, rz_builder *builder, const rz_scene_desc *scene)
{
    int count = choose(r, 3);
    if (count == 0 && scene->version > 1 && !one_in(r, 16))
        count = 1;
    for (int i = 0; i < count; i++)
        add_light(r, builder, i == 0 && scene->shows_environment);
}

rz_scene *cook_scene(recipe *r, rz_error *error)
{
    rz_scene_desc scene = rz_scene_defaults();
    scene.width = 1 + choose(r, MAX_IMAGE_SIDE);
    scene.height = 1 + choose(r, scene.width > 20 ? 20 : MAX_IMAGE_SIDE);
    scene.samples = (int[]){1, 4, 8}[choose(r, 3)];
    scene.background = color(r);
    scene.srgb = !one_in(r, 4);
    scene.tonemap = choose(r, RZ_TONEMAP_ACES + 1);
    scene.exposure = one_in(r, 4) ? tame(r, -64, 64) : 0;
    choose_effects(r, &scene);
    rz_builder *builder = rz_builder_create(&scene);
    for (int i = 0; i < MATERIALS; i++)
        add_material(r, builder);
    add_lights(r, builder, &scene);
    for (int count = choose(r, 3); count > 0; count--)
        add_camera(r, builder, &scene);
    for (int count = one_in(r, 4) ? choose(r, RZ_MAX_CLIP_PLANES + 1) : 0; count > 0; count--) {
        rz_vec3 normal = vector(r, 1);
        rz_builder_add_clip_plane(builder,
                                  (rz_vec4){normal.x, normal.y, normal.z, number(r, 0, 2)});
    }
    add_objects(r, builder);
    return rz_builder_finish(builder, error);
}
