/* Every key of the scene file, and every word that a key chooses from. Lists end with NULL. */
#ifndef RZ_FORMATS_SCENE_KEYS_H
#define RZ_FORMATS_SCENE_KEYS_H

#include "scene/material/properties.h"

typedef enum rz_section_id {
    RZ_SECTION_SCENE,
    RZ_SECTION_IMAGE,
    RZ_SECTION_OBJECT,
    RZ_SECTION_MATERIAL,
    RZ_SECTION_CAMERA,
    RZ_SECTION_MESH,
    RZ_SECTION_ROTATE,
    RZ_SECTION_PERSPECTIVE,
    RZ_SECTION_ORTHO,
    RZ_SECTION_FRUSTUM,
    RZ_SECTION_INTRINSICS,
    RZ_SECTION_OBLIQUE,
    RZ_SECTION_ORBIT,
    RZ_SECTION_STEREO,
    RZ_SECTION_VIEW,
    RZ_SECTION_ANIMATION,
    RZ_SECTION_OBJECT_KEY,
    RZ_SECTION_CAMERA_KEY,
    RZ_SECTION_KEY_INTRINSICS,
    RZ_SECTION_CHECK,
    RZ_SECTION_EDGES,
    RZ_SECTION_SAMPLER,
    RZ_SECTION_LIGHT,         /* the keys of all types */
    RZ_SECTION_AMBIENT_LIGHT, /* and then each type's, in the order of rz_light_type */
    RZ_SECTION_DIRECTIONAL_LIGHT,
    RZ_SECTION_POINT_LIGHT,
    RZ_SECTION_SPOT_LIGHT,
    RZ_SECTION_ENVIRONMENT_LIGHT,
    RZ_SECTIONS,
} rz_section_id;

/* As messages name it. */
const char *rz_section_title(rz_section_id section);

typedef struct rz_key_buffer {
    const char *keys[RZ_MAX_MATERIAL_PROPERTIES + 1];
} rz_key_buffer;

/* The list may be built in `buffer`, and then lives only as long. */
const char *const *rz_section_keys(rz_section_id section, rz_key_buffer *buffer);

/* Groups of keys of which a map has at most one. */
extern const char *const rz_content_keys[], *const rz_camera_placement_keys[],
                                                *const rz_lens_keys[];
extern const char *const *const rz_rival_keys[];

/* Each in the order of the enumeration that it stands for, where there is one. */
extern const char *const rz_gamma_names[], *const rz_tonemap_names[];
extern const char *const rz_convention_names[], *const rz_axes_names[], *const rz_preset_names[];
extern const char *const rz_order_names[], *const rz_normals_names[];

#endif
