#include "scene/material.h"

#include "math/elementary.h"

rz_material rz_material_default(bool srgb)
{
    float grey = (float)(srgb ? rz_srgb_to_linear(0.8) : 0.8);
    float gloss = (float)(srgb ? rz_srgb_to_linear(0.25) : 0.25);
    return (rz_material){
        .shading = RZ_SHADING_PHONG,
        .color = {grey, grey, grey, 1},
        .color_is_default = true,
        .specular = {gloss, gloss, gloss},
        .shininess = 32,
        .roughness = 0.5F,
        .normal_scale = 1,
        .occlusion_strength = 1,
        .cutoff = 0.5F,
        .line_width = 1,
        .point_size = 3,
    };
}
