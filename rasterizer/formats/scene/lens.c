/* A camera's lens. What is left out stays NaN; fitting fills it in and judges the whole. */
#include "base/memory.h"
#include "formats/scene/sections.h"

static bool read_numbers(const rz_value *map, rz_lens *lens, rz_error *error)
{
    const struct {
        const char *key;
        rz_range range;
        double *number;
    } fields[] = {
        {"near", RZ_FINITE, &lens->near},
        {"far", RZ_BETWEEN(-INFINITY, INFINITY), &lens->far},
        {"fovy", {0, 180, true}, &lens->fovy},
        {"aspect", RZ_POSITIVE, &lens->aspect},
        {"left", RZ_FINITE, &lens->left},
        {"right", RZ_FINITE, &lens->right},
        {"bottom", RZ_FINITE, &lens->bottom},
        {"top", RZ_FINITE, &lens->top},
        {"height", RZ_POSITIVE, &lens->height},
        {"fx", RZ_POSITIVE, &lens->fx},
        {"fy", RZ_POSITIVE, &lens->fy},
        {"cx", RZ_FINITE, &lens->cx},
        {"cy", RZ_FINITE, &lens->cy},
        {"plane", RZ_FINITE, &lens->plane},
    };
    for (size_t i = 0; i < RZ_COUNT(fields); i++)
        if (!rz_read_number(rz_get(map, fields[i].key), fields[i].range, fields[i].number, error))
            return false;
    return rz_forbid_both(map, "height", "left", error) &&
           rz_forbid_both(map, "height", "right", error) &&
           rz_forbid_both(map, "height", "bottom", error) &&
           rz_forbid_both(map, "height", "top", error);
}

static bool read_shear_angle(const rz_value *value, double *angle, rz_error *error)
{
    return !value ||
           (rz_read_number(value, RZ_FINITE, angle, error) &&
            (fmod(*angle, 180) != 0 ||
             rz_fail_expected(value, "an angle with a cotangent (90 is no shear)", error)));
}

static bool read_shear(const rz_value *map, rz_lens *lens, rz_error *error)
{
    const rz_value *theta = rz_get(map, "theta"), *phi = rz_get(map, "phi");
    double theta_angle = 90, phi_angle = 90;
    int cabinet = 0;
    if (!rz_forbid_both(map, "preset", "theta", error) ||
        !rz_forbid_both(map, "preset", "phi", error) ||
        !rz_read_choice(rz_get(map, "preset"), rz_preset_names, &cabinet, error) ||
        !read_shear_angle(theta, &theta_angle, error) || !read_shear_angle(phi, &phi_angle, error))
        return false;
    rz_shear shear = theta || phi ? rz_shear_from_angles(theta_angle, phi_angle, 0)
                     : cabinet    ? rz_shear_cabinet(0)
                                  : rz_shear_cavalier(0);
    lens->cot_theta = shear.cot_theta;
    lens->cot_phi = shear.cot_phi;
    return rz_read_bool(rz_get(map, "widen"), &lens->widen, error);
}

bool rz_read_lens(const rz_value *camera, rz_lens *lens, rz_error *error)
{
    static const rz_section_id sections[] = {
        [RZ_LENS_PERSPECTIVE] = RZ_SECTION_PERSPECTIVE, [RZ_LENS_FRUSTUM] = RZ_SECTION_FRUSTUM,
        [RZ_LENS_INTRINSICS] = RZ_SECTION_INTRINSICS,   [RZ_LENS_ORTHO] = RZ_SECTION_ORTHO,
        [RZ_LENS_OBLIQUE] = RZ_SECTION_OBLIQUE,
    };
    int index;
    if (!rz_pick_key(camera, rz_lens_keys, &index, error))
        return false;
    if (index < 0)
        return true;
    const rz_value *value = rz_get(camera, rz_lens_keys[index]);
    lens->type = RZ_LENS_PERSPECTIVE + index;
    if (lens->type >= RZ_LENS_MATRIX)
        return rz_read_matrix(value, &lens->matrix, error);
    return rz_expect_map(value, sections[lens->type], error) && read_numbers(value, lens, error) &&
           (lens->type != RZ_LENS_OBLIQUE || read_shear(value, lens, error));
}
