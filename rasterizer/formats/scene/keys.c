#include "formats/scene/keys.h"

#include <assert.h>

#include "base/memory.h"
#include "formats/model/model.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

#define PLACEMENT "translate", "rotate", "scale", "matrix"
#define PLACEMENTS "normal", "rotate", "orbit", "view", "from"
#define LENSES "perspective", "frustum", "intrinsics", "ortho", "oblique", "projection"
#define BOX "left", "right", "bottom", "top", "near", "far"
#define LIGHT "type", "color", "intensity"
#define SHADOWS "shadows", "softness"

static const struct {
    const char *title;
    const char *const *keys;
} sections[RZ_SECTIONS] = {
    [RZ_SECTION_SCENE] = {"the scene",
                          WORDS("version", "image", "camera", "views", "clip_planes", "lights",
                                "materials", "objects", "animation", "check", "$schema")},
    [RZ_SECTION_IMAGE] = {"`image`",
                          WORDS("size", "samples", "background", "gamma", "tonemap", "exposure",
                                "depth_buffer", "quality", "ground", "edges")},
    [RZ_SECTION_OBJECT] = {"an object",
                           WORDS("name", "shape", "segments", "mesh", "model", "animation",
                                 "variant", "scene", "model_lights", "override", "normals",
                                 "crease", "material", "visible", "casts_shadows", PLACEMENT,
                                 "keys", "children")},
    [RZ_SECTION_MATERIAL] = {"a material", NULL}, /* see scene/material/properties.c */
    [RZ_SECTION_CAMERA] = {"a camera", WORDS("eye", "target", "up", PLACEMENTS, "axes", LENSES,
                                             "shift", "convention", "stereo", "keys")},
    [RZ_SECTION_MESH] = {"`mesh`", WORDS("positions", "normals", "uvs", "colors", "triangles",
                                         "polygons", "lines", "points")},
    [RZ_SECTION_ROTATE] = {"`rotate`", WORDS("axis", "angle", "quaternion", "yaw", "pitch", "roll",
                                             "euler", "order")},
    [RZ_SECTION_PERSPECTIVE] = {"`perspective`", WORDS("fovy", "aspect", "near", "far")},
    [RZ_SECTION_ORTHO] = {"`ortho`", WORDS(BOX, "height")},
    [RZ_SECTION_FRUSTUM] = {"`frustum`", WORDS(BOX)},
    [RZ_SECTION_INTRINSICS] = {"`intrinsics`", WORDS("fx", "fy", "cx", "cy", "near", "far")},
    [RZ_SECTION_OBLIQUE] = {"`oblique`",
                            WORDS(BOX, "height", "theta", "phi", "preset", "plane", "widen")},
    [RZ_SECTION_ORBIT] = {"`orbit`", WORDS("azimuth", "elevation", "distance")},
    [RZ_SECTION_STEREO] = {"`stereo`", WORDS("separation", "focus")},
    [RZ_SECTION_VIEW] = {"one of `views`", WORDS("viewport", "camera")},
    [RZ_SECTION_ANIMATION] = {"`animation`", WORDS("frames", "fps")},
    [RZ_SECTION_OBJECT_KEY] = {"one of an object's `keys`", WORDS("time", PLACEMENT)},
    [RZ_SECTION_CAMERA_KEY] = {"one of a camera's `keys`",
                               WORDS("time", "eye", "target", "up", "normal", "rotate", "orbit",
                                     "view", "intrinsics")},
    [RZ_SECTION_KEY_INTRINSICS] = {"a key's `intrinsics`", WORDS("fx", "fy", "cx", "cy")},
    [RZ_SECTION_CHECK] = {"`check`",
                          WORDS("tolerance", "max_pixels", "ignore", "perceptual", "flip")},
    [RZ_SECTION_EDGES] = {"`edges`", WORDS("angle", "color", "width")},
    [RZ_SECTION_SAMPLER] = {"a uniform's texture", WORDS("texture", "filter", "wrap", "gamma")},
    [RZ_SECTION_LIGHT] = {"a light", WORDS(LIGHT, "position", "direction", "angle", "inner_angle",
                                           SHADOWS, "image", "rotate")},
    [RZ_SECTION_AMBIENT_LIGHT] = {"an ambient light", WORDS(LIGHT)},
    [RZ_SECTION_DIRECTIONAL_LIGHT] = {"a directional light", WORDS(LIGHT, "direction", SHADOWS)},
    [RZ_SECTION_POINT_LIGHT] = {"a point light", WORDS(LIGHT, "position", SHADOWS)},
    [RZ_SECTION_SPOT_LIGHT] = {"a spot light", WORDS(LIGHT, "position", "direction", "angle",
                                                     "inner_angle", SHADOWS)},
    [RZ_SECTION_ENVIRONMENT_LIGHT] = {"an environment light",
                                      WORDS(LIGHT, "image", "rotate", "shadows")},
};

static_assert(RZ_SECTION_ENVIRONMENT_LIGHT - RZ_SECTION_AMBIENT_LIGHT == RZ_LIGHT_ENVIRONMENT,
              "a section for each type of light");

const char *rz_section_title(rz_section_id section)
{
    return sections[section].title;
}

const char *const *rz_section_keys(rz_section_id section, rz_key_buffer *buffer)
{
    if (section != RZ_SECTION_MATERIAL)
        return sections[section].keys;
    size_t count = 0;
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++)
        if (rz_property_key(property))
            buffer->keys[count++] = rz_property_key(property);
    buffer->keys[count] = NULL;
    return buffer->keys;
}

const char *const rz_content_keys[] = {"shape", "mesh", "model", NULL};
const char *const rz_camera_placement_keys[] = {PLACEMENTS, NULL};
const char *const rz_lens_keys[] = {LENSES, NULL};

const char *const *const rz_rival_keys[] = {
    rz_content_keys,
    rz_camera_placement_keys,
    rz_lens_keys,
    WORDS("eye", "orbit", "view", "from"),
    WORDS("target", "normal", "rotate", "view", "from"),
    WORDS("up", "rotate", "view", "from"),
    WORDS("axes", "eye", "orbit", "from"),
    WORDS("segments", "mesh", "model"),
    WORDS("matrix", "translate"),
    WORDS("matrix", "rotate"),
    WORDS("matrix", "scale"),
    WORDS("camera", "views"),
    NULL,
};

const char *const rz_gamma_names[] = {"none", "srgb", NULL};
const char *const rz_tonemap_names[] = {"none", "neutral", "aces", NULL};
const char *const rz_convention_names[] = {"opengl", "signed", NULL};
const char *const rz_axes_names[] = {"opengl", "opencv", NULL};
const char *const rz_preset_names[] = {"cavalier", "cabinet", NULL};
const char *const rz_order_names[] = {"xyz", "xzy", "yxz", "yzx", "zxy", "zyx", NULL};
const char *const rz_normals_names[] = {"given", "smooth", "flat", NULL};

static_assert(RZ_COUNT(rz_tonemap_names) == RZ_TONEMAP_ACES + 2, "a name for each");
static_assert(RZ_COUNT(rz_convention_names) == RZ_CONVENTION_SIGNED + 2, "a name for each");
static_assert(RZ_COUNT(rz_normals_names) == RZ_NORMALS_FLAT + 2, "a name for each");
