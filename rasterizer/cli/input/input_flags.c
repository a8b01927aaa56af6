#include "cli/input/input_flags.h"

#include <stdlib.h>
#include <string.h>

#include "base/cpus.h"
#include "base/memory.h"
#include "base/pool.h"
#include "base/rect.h"
#include "cli/terminal/console.h"
#include "math/elementary.h"
#include "math/vector.h"
#include "scene/scene.h"

#define FIELD(name) offsetof(input_flags, name)
#define ALL_FIELDS 0 /* the offset for a reader that takes the whole input_flags */

static bool read_size(const char *text, void *field, rz_error *error)
{
    rz_load_options *load = field;
    double n[2];
    if (!scan_numbers(text, "xX,", n, 2) || !is_whole(n[0], 1, INFINITY) ||
        !is_whole(n[1], 1, INFINITY))
        return flag_needs(error, "a width and a height, such as 1920x1080");
    if (n[0] > RZ_MAX_SIDE || n[1] > RZ_MAX_SIDE)
        return flag_needs(error, "to keep to the limit of %d pixels a side", RZ_MAX_SIDE);
    load->width = (int)n[0];
    load->height = (int)n[1];
    return true;
}

static bool read_samples(const char *text, void *field, rz_error *error)
{
    int index;
    return scan_choice(text, (const char *[]){"1", "4", "8", NULL}, &index, error) &&
           scan_integer(text, 1, RZ_MAX_SAMPLES, field, error);
}

static bool read_quality(const char *text, void *field, rz_error *error)
{
    int index;
    if (!scan_choice(text, rz_quality_names, &index, error))
        return false;
    *(rz_quality *)field = RZ_QUALITY_FAST + index;
    return true;
}

static bool read_override(const char *text, void *field, rz_error *error)
{
    input_flags *flags = field;
    if (!rz_reserve(flags->overrides, flags->override_capacity, flags->load.override_count + 1))
        return rz_fail_memory(error);
    flags->overrides[flags->load.override_count++] = text;
    flags->load.overrides = flags->overrides;
    return true;
}

bool flag_strict(const char *text, void *field, rz_error *error)
{
    treat_warnings_as_errors();
    return flag_switch(text, field, error);
}

const flag scene_flags[] = {
    {"--size", "WxH", "the image's size in pixels", read_size, FIELD(load)},
    {"--samples", "N", "samples in a pixel: 1, 4 or 8", read_samples, FIELD(load.samples)},
    {"--background", "COLOR", "such as white, '#20242c', transparent or environment", flag_text,
     FIELD(load.background)},
    {"--environment", "F.hdr", "light the scene with this .hdr, .exr or other image", flag_text,
     FIELD(load.environment)},
    {"--quality", "LEVEL", "fast, good or best (default: by the scene's version)", read_quality,
     FIELD(load.quality)},
    {"--edges", NULL, "draw lines on silhouettes and creases", flag_switch, FIELD(load.edges)},
    {"--variant", "NAME", "a bare glTF model's material variant", flag_text, FIELD(load.variant)},
    {"--scene", "NAME", "a bare glTF model's scene, by name or index", flag_text,
     FIELD(load.scene)},
    {"--set", "KEY=VALUE", "override any key, as in 'camera.eye=[1,2,3]'; repeatable",
     read_override, ALL_FIELDS},
    {"--root", "DIR", "read nothing outside DIR, links followed", flag_text, FIELD(load.root)},
    {"--strict", NULL, "make any warning an error", flag_strict, FIELD(strict)},
    {0},
};

static bool set_orbit(rz_load_options *load, const double angles[2])
{
    load->orbit = true;
    load->azimuth = angles[0];
    load->elevation = angles[1];
    return true;
}

static bool read_orbit(const char *text, void *field, rz_error *error)
{
    double angles[2];
    return scan_numbers(text, ",", angles, 2)
               ? set_orbit(field, angles)
               : flag_needs(error, "an azimuth and an elevation in degrees, such as 30,20");
}

static bool read_view(const char *text, void *field, rz_error *error)
{
    static const char *const names[] = {"front", "back",   "left", "right",
                                        "top",   "bottom", "iso",  NULL};
    const double angles[][2] = {
        {0, 0}, {180, 0}, {-90, 0}, {90, 0}, {0, 90}, {0, -90}, {45, rz_atan2(1, sqrt(2))}};
    int index;
    return scan_choice(text, names, &index, error) && set_orbit(field, angles[index]);
}

static bool read_up(const char *text, void *field, rz_error *error)
{
    int index;
    if (!scan_choice(text, (const char *[]){"x", "y", "z", "-x", "-y", "-z", NULL}, &index, error))
        return false;
    double up[3] = {0};
    up[index % 3] = index < 3 ? 1 : -1;
    *(rz_vec3 *)field = (rz_vec3){up[0], up[1], up[2]};
    return true;
}

static bool read_zoom(const char *text, void *field, rz_error *error)
{
    return (scan_numbers(text, "", field, 1) && *(double *)field > 0) ||
           flag_needs(error, "a number above 0, such as 1.5");
}

const flag camera_flags[] = {
    {"--orbit", "AZ,EL", "look from this azimuth and elevation, in degrees", read_orbit,
     FIELD(load)},
    {"--view", "SIDE", "front, back, left, right, top, bottom or iso", read_view, FIELD(load)},
    {"--up", "AXIS", "x, y or z (default: y, or z for STL and 3MF); also -x, -y and -z", read_up,
     FIELD(load.up)},
    {"--ortho", NULL, "use a parallel lens", flag_switch, FIELD(load.ortho)},
    {"--zoom", "F", "magnify F times", read_zoom, FIELD(load.zoom)},
    {0},
};

static bool read_time(const char *text, void *field, rz_error *error)
{
    input_flags *flags = field;
    flags->has_time = true;
    return flag_number(text, &flags->time, error);
}

static bool read_frames(const char *text, void *field, rz_error *error)
{
    input_flags *flags = field;
    double n[2];
    int count = strchr(text, '-') ? 2 : 1;
    if (!scan_numbers(text, "-", n, count) || !is_whole(n[0], 0, INFINITY) ||
        !is_whole(n[count - 1], n[0], INFINITY))
        return flag_needs(error, "a frame, or the first and the last, such as 0-59");
    if (n[count - 1] >= RZ_MAX_FRAMES)
        return flag_needs(error, "to keep to the limit of %d frames", RZ_MAX_FRAMES);
    flags->has_frames = true;
    flags->first_frame = (int)n[0];
    flags->last_frame = (int)n[count - 1];
    return true;
}

static bool read_turntable(const char *text, void *field, rz_error *error)
{
    return scan_integer(text, 1, RZ_MAX_FRAMES, field, error);
}

const flag time_flags[] = {
    {"--time", "T", "the moment T seconds in", read_time, ALL_FIELDS},
    {"--frames", "A-B", "frames A to B, counted from 0; or just frame A", read_frames, ALL_FIELDS},
    {"--animation", "CLIP", "a bare model's clip, by name or index; none is the rest pose",
     flag_text, FIELD(load.animation)},
    {"--turntable", "N", "carry the camera once round the scene in N frames", read_turntable,
     FIELD(turntable)},
    {0},
};

static bool read_show(const char *text, void *field, rz_error *error)
{
    static const char *const names[] = {"color",     "depth",    "normals", "ids", "uv",
                                        "wireframe", "overdraw", "shadow",  NULL};
    int index;
    if (!scan_choice(text, names, &index, error))
        return false;
    *(rz_show *)field = index;
    return true;
}

static bool read_shadow_index(const char *text, void *field, rz_error *error)
{
    return scan_integer(text, 0, INT32_MAX, field, error);
}

const flag picture_flags[] = {
    {"--region", "X,Y,W,H", "only this part, exactly as it is in the whole image", flag_rect,
     FIELD(region)},
    {"--show", "BUFFER", "color, depth, normals, ids, uv, wireframe, overdraw or shadow", read_show,
     FIELD(show)},
    {"--shadow-map", "N", "which one --show shadow shows, counted from 0", read_shadow_index,
     FIELD(shadow_index)},
    {0},
};

static bool read_threads(const char *text, void *field, rz_error *error)
{
    return scan_integer(text, 1, RZ_MAX_THREADS, field, error);
}

static bool read_isa(const char *text, void *field, rz_error *error)
{
    const char *names[16] = {0};
    for (size_t i = 0; i + 1 < RZ_COUNT(names) && rz_isa_name(RZ_ISA_SCALAR + i); i++)
        names[i] = rz_isa_name(RZ_ISA_SCALAR + i);
    int index;
    if (!scan_choice(text, names, &index, error))
        return false;
    *(rz_isa *)field = RZ_ISA_SCALAR + index;
    return true;
}

#define THREADS_FLAG                                                                   \
    {                                                                                  \
        "--threads", "N", "default: the CPUs that this process may use", read_threads, \
            FIELD(load.threads)                                                        \
    }

const flag thread_flags[] = {THREADS_FLAG, {0}};

const flag machine_flags[] = {
    THREADS_FLAG,
    {"--isa", "SET", "scalar, sse2, avx2, avx512 or neon (default: the widest)", read_isa,
     FIELD(isa)},
    {0},
};

input_flags default_input_flags(void)
{
    return (input_flags){.load.threads = rz_min_int(rz_cpu_count(), RZ_MAX_THREADS)};
}

void release_input_flags(input_flags *flags)
{
    free(flags->overrides);
}
