/* PLY colours that are not what their properties' types say. */
#include <math.h>

#include "formats/model/ply/ply.h"
#include "math/vector.h"

/* The property that gives red to the vertices or faces, or NULL if there is not exactly one. */
static const rz_ply_property *find_red(const rz_ply *ply)
{
    const rz_ply_property *red = NULL;
    for (size_t k = 0; k < ply->element_count; k++) {
        const rz_ply_element *e = &ply->elements[k];
        for (size_t i = 0; e->count > 0 && i < e->property_count; i++) {
            const rz_ply_property *p = &e->properties[i];
            if (p->role != RZ_PLY_COMPONENT || p->attribute != RZ_COLOR || p->component != 0)
                continue;
            if (red)
                return NULL;
            red = p;
        }
    }
    return red;
}

/* A splat's base colour is the constant term of its spherical harmonics, about a middle grey. */
static void evaluate_harmonics(const rz_channel *colors)
{
    const double constant_term = 0.28209479177387814; /* 1 / (2 sqrt(pi)) */
    for (size_t i = 0; i < 4 * colors->count; i++)
        if (i % 4 != 3)
            colors->values[i] = (float)rz_clamp(0.5 + constant_term * colors->values[i], 0, 1);
}

static bool holds_only_bytes(const rz_channel *colors)
{
    float peak = 0;
    for (size_t i = 0; i < 4 * colors->count && peak * UINT16_MAX < 255.5F; i++)
        if (i % 4 != 3 && colors->values[i] > peak)
            peak = colors->values[i];
    return peak > 0 && peak * UINT16_MAX < 255.5F;
}

bool rz_ply_repair_colors(rz_ply *ply)
{
    rz_reader *reader = ply->text.reader;
    const rz_channel *colors = &ply->builder.channels[RZ_COLOR];
    const rz_ply_property *red = find_red(ply);
    if (!red || !rz_scene_rules(reader->scene)->repairs_colors)
        return true;
    if (rz_word_is(red->name, "f_dc_0")) {
        evaluate_harmonics(colors);
        return rz_reader_note(reader, ply->builder.path,
                              "Gaussian splats are drawn as points of their base colours");
    }
    if (red->type.size != 2 || !holds_only_bytes(colors))
        return true;
    for (size_t i = 0; i < 4 * colors->count; i++)
        colors->values[i] = (float)rz_min(floor(colors->values[i] * UINT16_MAX + 0.5) / 255, 1);
    return rz_reader_note(reader, ply->builder.path,
                          "16-bit colours are read as running from 0 to 255, since none is higher");
}
