/* From a sketch to pixels, through the public builder. The scene is built in the framing's view
 * space, so that floats are precise enough however far from the origin the sketch lies. */
#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "inspect/stages/sketch.h"
#include "math/vector.h"

enum { PAPER = 0x11151c };

typedef struct style {
    uint32_t rgb;
    bool lit;
    double face_opacity, opacity; /* the second is of lines and dots */
    double width, dot;            /* pixels */
    double depth_offset;          /* towards the viewer, to win ties in depth */
} style;

#define BODY(rgb)                \
    {                            \
        rgb, true, 1, 1, 2, 5, 0 \
    }

static const style styles[] = {
    BODY(0x7fb2f0),
    BODY(0x6fd3bd),
    BODY(0xb3a5f2),
    BODY(0x9aa8bc),
    BODY(0xa9d48a),
    [RZ_INK_GHOST] = {0x8a94a6, true, 0.16, 0.3, 1.2, 4, 0},
    [RZ_INK_BACKDROP] = {0x7fb2f0, true, 0.07, 0.25, 1.2, 4, -2},
    [RZ_INK_CUT_BACKDROP] = {0xf09a4a, true, 0.2, 0.6, 1.5, 4, -1},
    [RZ_INK_EDGE] = {0x0d1830, false, 1, 0.55, 1.1, 0, 1},
    [RZ_INK_CUT] = {0xf09a4a, true, 1, 1, 2.5, 5, 0.5},
    [RZ_INK_CUT_AWAY] = {0xf09a4a, false, 0.025, 0.4, 1.2, 0, -0.5},
    [RZ_INK_CUT_EDGE] = {0xffc48a, false, 1, 1, 1.6, 0, 2},
    [RZ_INK_NEW] = {0xfff45c, false, 1, 1, 1, 12, 6},
    [RZ_INK_FOLLOWED] = {0xff6cb3, true, 1, 1, 3.5, 8, 1.5},
    [RZ_INK_VOLUME] = {0xe8edf5, false, 0.012, 1, 2, 10, 2},
    [RZ_INK_GUIDE] = {0xc2cad8, false, 0.05, 0.35, 1.2, 3, 1},
    [RZ_INK_GRID] = {0x8fa0bd, false, 1, 0.1, 1.1, 0, -1},
    [RZ_INK_PLANE] = {0x5fe3e0, false, 0.035, 0.9, 1.8, 0, 2},
    [RZ_INK_X] = {0xff6b6b, false, 1, 1, 2.8, 0, 3},
    [RZ_INK_Y] = {0x7ddf72, false, 1, 1, 2.8, 0, 3},
    [RZ_INK_Z] = {0x62a0ff, false, 1, 1, 2.8, 0, 3},
    [RZ_INK_FRONT] = {0xdce8ff, false, 1, 1, 1.2, 2, 1.2},
    [RZ_INK_BACK] = {0x4a6a9c, false, 1, 0.8, 1, 2, 0.8},
    [RZ_INK_CULLED] = {0xb0454f, false, 1, 0.7, 1, 2, 0.4},
};

_Static_assert(RZ_COUNT(styles) == RZ_INKS, "the last ink has a style");

static rz_color color_of(uint32_t rgb)
{
    return (rz_color){(rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, 1};
}

static uint32_t add_material(rz_builder *builder, const rz_sketch *sketch, rz_ink ink, int kind)
{
    const style *s = &styles[ink];
    rz_material_desc material = rz_material_defaults();
    material.shading = s->lit ? RZ_SHADING_LAMBERT : RZ_SHADING_UNLIT;
    material.color = color_of(s->rgb);
    material.opacity = kind == RZ_TRIANGLES || kind == RZ_SPLATS ? s->face_opacity : s->opacity;
    if (ink >= RZ_INK_FRONT && kind == RZ_LINES)
        material.opacity *= 1 - sketch->fade;
    material.line_width = s->width;
    /* The more dots there are, the smaller they are drawn. */
    double crowding = sqrt(sqrt(1 + (double)sketch->strokes[ink][kind].count / 40));
    material.point_size = kind == RZ_SPLATS ? 3.5 : rz_max(s->dot / crowding, 2);
    return rz_builder_add_material(builder, &material);
}

static void store(rz_vec3 v, float *floats)
{
    const double far = 1e12;
    floats[0] = (float)rz_clamp(v.x, -far, far);
    floats[1] = (float)rz_clamp(v.y, -far, far);
    floats[2] = (float)rz_clamp(v.z, -far, far);
}

/* Into view space. A splat's position and normal stay interleaved, and the normal is turned to face
 * the viewer. */
static void place(const rz_strokes *strokes, bool splats, const rz_framing *framing,
                  double depth_offset, float *floats)
{
    for (size_t i = 0; i < strokes->count; i++) {
        rz_vec3 v = strokes->points[i];
        if (splats && i % 2) {
            v = rz_direction(rz_transform_direction(&framing->view, v));
            store(v.z < 0 ? rz_scale(v, -1) : v, &floats[3 * i]);
        } else {
            store(rz_add(rz_transform_point(&framing->view, v), (rz_vec3){0, 0, depth_offset}),
                  &floats[3 * i]);
        }
    }
}

static bool add_strokes(rz_builder *builder, const rz_sketch *sketch, const rz_framing *framing,
                        rz_ink ink, int kind)
{
    const rz_strokes *strokes = &sketch->strokes[ink][kind];
    if (strokes->count == 0)
        return true;
    float *floats = rz_allocate(strokes->count, 3 * sizeof *floats);
    if (!floats)
        return false;
    bool splats = kind == RZ_SPLATS;
    place(strokes, splats, framing, styles[ink].depth_offset * 4 / framing->height, floats);
    rz_mesh_desc mesh = rz_mesh_defaults();
    mesh.primitive = splats ? RZ_POINTS : (rz_primitive)kind;
    mesh.vertex_count = splats ? strokes->count / 2 : strokes->count;
    mesh.positions = floats;
    mesh.normals = splats ? floats + 3 : NULL;
    mesh.stride = splats ? 6 * sizeof *floats : 0;
    rz_object_desc object = rz_object_defaults();
    object.mesh = rz_builder_add_mesh(builder, &mesh);
    object.material = add_material(builder, sketch, ink, kind);
    rz_builder_add_object(builder, &object);
    free(floats);
    return true;
}

static void add_light(rz_builder *builder, rz_light_type type, double intensity, rz_vec3 direction)
{
    rz_light_desc light = rz_light_defaults();
    light.type = type;
    light.intensity = intensity;
    light.direction = direction;
    rz_builder_add_light(builder, &light);
}

static void add_camera_and_lights(rz_builder *builder, const rz_sketch *sketch,
                                  const rz_framing *framing)
{
    double aspect = (double)framing->width / framing->height;
    rz_mat4 view = rz_mat4_identity();
    rz_mat4 projection =
        rz_projection_ortho((rz_sides){-aspect, aspect, -1, 1},
                            (rz_depth_range){.near = -framing->depth, .far = framing->depth});
    rz_camera_desc camera = rz_camera_defaults();
    camera.view = &view;
    camera.projection = &projection;
    rz_builder_add_camera(builder, &camera);
    add_light(builder, RZ_LIGHT_AMBIENT, 0.14, (rz_vec3){0, -1, 0});
    add_light(builder, RZ_LIGHT_DIRECTIONAL, 0.72, (rz_vec3){0.55, -0.5, -0.75});
    add_light(builder, RZ_LIGHT_DIRECTIONAL, 0.16, (rz_vec3){-0.6, 0.2, -0.6});
    for (size_t i = 0; i < sketch->crop_count; i++) {
        rz_vec4 plane;
        if (!rz_plane_transform(&framing->view, sketch->crop[i], &plane))
            continue;
        rz_vec3 normal = rz_direction(rz_xyz(plane));
        double offset = plane.w / rz_dot(normal, rz_xyz(plane));
        if (fabs(offset) < framing->depth)
            rz_builder_add_clip_plane(builder, (rz_vec4){normal.x, normal.y, normal.z, offset});
    }
}

static rz_scene *build_scene(const rz_sketch *sketch, const rz_framing *framing, rz_error *error)
{
    rz_scene_desc settings = rz_scene_defaults();
    settings.width = framing->width;
    settings.height = framing->height;
    settings.background = color_of(PAPER);
    rz_builder *builder = rz_builder_create(&settings);
    bool whole = !sketch->failed;
    for (int ink = 0; ink < RZ_INKS; ink++)
        for (int kind = 0; kind < RZ_STROKE_KINDS; kind++)
            whole = whole && add_strokes(builder, sketch, framing, ink, kind);
    add_camera_and_lights(builder, sketch, framing);
    if (whole)
        return rz_builder_finish(builder, error);
    rz_builder_destroy(builder);
    (void)rz_fail_memory(error);
    return NULL;
}

bool rz_sketch_render(const rz_sketch *sketch, const rz_framing *framing, rz_renderer *renderer,
                      rz_image *image, rz_error *error)
{
    *image = rz_image_of(framing->width, framing->height,
                         rz_allocate((size_t)framing->width * (size_t)framing->height, 4));
    if (!image->rgba)
        return rz_fail_memory(error);
    rz_scene *scene = build_scene(sketch, framing, error);
    rz_frame frame = {.struct_size = sizeof frame, .rgba = image->rgba};
    bool drawn = scene && rz_render(renderer, scene, &frame, error);
    rz_scene_destroy(scene);
    return drawn;
}
