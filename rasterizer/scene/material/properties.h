/* A material's properties, each described once. The scene reader, the builder, the glTF reader, the
 * JSON Schema and `trace` all walk these rows.
 *
 * To add a property: append a field to rz_material_desc, with its default in rz_material_defaults;
 * add a field to rz_material, or for a map a role to rz_map_role; and add a row in properties.c.
 * Then `build/tests/unit/test_material --rewrite-schema` brings the schema up to date. */
#ifndef RZ_SCENE_MATERIAL_PROPERTIES_H
#define RZ_SCENE_MATERIAL_PROPERTIES_H

#include <rasterizer/build.h>

#include "scene/ranges.h"

typedef enum rz_map_role {
    RZ_MAP_COLOR,
    RZ_MAP_METALLIC_ROUGHNESS,
    RZ_MAP_NORMAL,
    RZ_MAP_OCCLUSION,
    RZ_MAP_EMISSIVE,
    RZ_MAP_OPACITY,
    RZ_MAP_CLEARCOAT,
    RZ_MAP_CLEARCOAT_ROUGHNESS,
    RZ_MAP_CLEARCOAT_NORMAL,
    RZ_MAP_SHEEN,
    RZ_MAP_SHEEN_ROUGHNESS,
    RZ_MAP_TRANSMISSION,
    RZ_MAP_THICKNESS,
    RZ_MAP_IRIDESCENCE,
    RZ_MAP_IRIDESCENCE_THICKNESS,
    RZ_MAP_ANISOTROPY,
    RZ_MAP_SPECULAR_STRENGTH,
    RZ_MAP_SPECULAR_COLOR,
    RZ_MAP_GLOSSINESS,
    RZ_MAP_ROLES,
} rz_map_role;

/* Indexed by their enumerations; each ends with NULL. RZ_ALPHA_AUTO has no name. */
extern const char *const rz_shading_names[], *const rz_alpha_names[];
extern const char *const rz_filter_names[], *const rz_wrap_names[];

typedef enum rz_property_kind {
    /*                     in rz_material_desc   in rz_material */
    RZ_PROPERTY_NUMBER, /* double                float */
    RZ_PROPERTY_COLOR,  /* rz_color              a float for each of `channels`, in linear light */
    RZ_PROPERTY_CHOICE, /* an enum               the same enum */
    RZ_PROPERTY_FLAG,   /* bool                  bool */
    RZ_PROPERTY_MAP,    /* a texture's id        maps[role] */
    RZ_PROPERTY_SHADER, /* a shader's id         these two together make `shaders` */
    RZ_PROPERTY_BINDINGS, /* an array */
} rz_property_kind;

/* Where a glTF material keeps a number, a colour or a map: at extensions.EXTENSION.OBJECT.KEY,
 * less the steps that are NULL. Without the extension, the property keeps our own default. */
typedef struct rz_gltf_path {
    const char *extension, *object;
    const char *key;       /* NULL if glTF has no such property */
    double fallback;       /* glTF's default; for a colour, that of each channel */
    const rz_range *clamp; /* NULL for the property's range, which for a colour is 0 to 1 */
    bool in_radians;       /* ours is in degrees */
} rz_gltf_path;

typedef struct rz_material_property {
    const char *name;
    const char *key; /* in a scene file and in the descriptor, if that is not `name` */
    rz_property_kind kind;
    unsigned shadings; /* bit 1 << shading for each rz_shading that uses it; 0 for all */

    /* Offsets, or 0 for none. A number that is not in the descriptor is set only by models, and
     * starts at gltf.fallback. What is not in rz_material is folded into its other fields. */
    size_t in_desc, in_material;

    const rz_range *range;      /* of a number */
    const char *const *choices; /* in the order of the enum; ends with NULL */
    const char *channels; /* of "rgba": those that a colour keeps, or that a map is read from */
    bool has_auto; /* the descriptor may hold RZ_AUTO for red, or the choice after the last name */
    bool is_color; /* a map's texels are sRGB colours, or it is the alpha of such an image */
    bool allows_zero; /* a number may be 0 as well as within its range */
    bool is_quiet;    /* no note says that the shading does not use it */
    const char *help; /* one line, for the schema */
    rz_gltf_path gltf;
} rz_material_property;

enum { RZ_MAX_MATERIAL_PROPERTIES = 96 };

/* Row `index`, or NULL after the last. The maps come last, in the order of their roles. */
const rz_material_property *rz_material_property_at(size_t index);

/* The rows of the maps, indexed by rz_map_role. */
typedef rz_material_property rz_map_role_info;
extern const rz_map_role_info rz_map_roles[];

static inline rz_map_role rz_property_role(const rz_material_property *map)
{
    return (rz_map_role)(map - rz_map_roles);
}

/* Its key in a scene file, or NULL if only models set it. */
static inline const char *rz_property_key(const rz_material_property *property)
{
    return !property->in_desc ? NULL : property->key ? property->key : property->name;
}

static inline bool rz_property_applies(const rz_material_property *property, rz_shading shading)
{
    return !property->shadings || property->shadings >> shading & 1;
}

#endif
