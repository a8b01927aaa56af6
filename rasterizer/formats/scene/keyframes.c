/* The `keys` of an object or a camera. Each property gets a track from the keys that set it. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/scene/sections.h"
#include "math/decompose.h"

enum { PROPERTIES = RZ_PROPERTY_CY + 1 };

typedef struct keyframe {
    double time;
    uint32_t widths[PROPERTIES]; /* 0 for a property that it does not set */
    double values[PROPERTIES][4];
    rz_mat4 view;
} keyframe;

static void set(keyframe *key, rz_property property, const void *numbers, size_t size)
{
    key->widths[property] = size / sizeof(double);
    memcpy(key->values[property], numbers, size);
}

static bool read_placement(const rz_value *map, keyframe *key, rz_error *error)
{
    rz_mat4 whole;
    rz_trs trs;
    if (!rz_read_transform(map, &whole, &trs, error))
        return false;
    bool all = rz_get(map, "matrix");
    if (all || rz_get(map, "translate"))
        set(key, RZ_PROPERTY_TRANSLATION, &trs.translation, sizeof trs.translation);
    if (all || rz_get(map, "rotate"))
        set(key, RZ_PROPERTY_ROTATION, &trs.rotation, sizeof trs.rotation);
    if (all || rz_get(map, "scale"))
        set(key, RZ_PROPERTY_SCALE, &trs.scale, sizeof trs.scale);
    return true;
}

static bool read_vector(const rz_value *value, rz_property property, keyframe *key, rz_error *error)
{
    if (value)
        key->widths[property] = 3;
    return rz_read_numbers(value, 3, key->values[property], error);
}

static bool read_scalar(const rz_value *value, rz_property property, keyframe *key, rz_error *error)
{
    bool is_length = property == RZ_PROPERTY_DISTANCE || property == RZ_PROPERTY_FX ||
                     property == RZ_PROPERTY_FY;
    rz_range range = is_length ? RZ_POSITIVE : RZ_FINITE;
    key->widths[property] = value != NULL;
    return rz_read_number(value, range, key->values[property], error);
}

static bool read_view(const rz_value *value, keyframe *key, rz_error *error)
{
    if (!value || !rz_read_matrix(value, &key->view, error))
        return !value;
    key->widths[RZ_PROPERTY_VIEW] = 16;
    const double *last = key->view.m[3];
    rz_mat4 placement;
    rz_trs trs;
    return (last[0] == 0 && last[1] == 0 && last[2] == 0 && last[3] == 1 &&
            rz_mat4_invert(&key->view, &placement) &&
            rz_mat4_decompose(&placement, &trs.translation, &trs.rotation, &trs.scale)) ||
           rz_reject(error, value,
                     "a `view` in `keys` needs three axes at right angles, and [0, 0, 0, 1] as its "
                     "last row; if it is written as columns, transpose it");
}

static bool read_intrinsics(const rz_value *map, keyframe *key, rz_error *error)
{
    return rz_expect_map(map, RZ_SECTION_KEY_INTRINSICS, error) &&
           read_scalar(rz_get(map, "fx"), RZ_PROPERTY_FX, key, error) &&
           read_scalar(rz_get(map, "fy"), RZ_PROPERTY_FY, key, error) &&
           read_scalar(rz_get(map, "cx"), RZ_PROPERTY_CX, key, error) &&
           read_scalar(rz_get(map, "cy"), RZ_PROPERTY_CY, key, error);
}

static bool read_keyframe(const rz_value *map, rz_section_id section, keyframe *key,
                          rz_error *error)
{
    const rz_value *orbit = rz_get(map, "orbit");
    return rz_expect_map(map, section, error) && rz_require(map, "time", "each of `keys`", error) &&
           rz_read_number(rz_get(map, "time"), RZ_FINITE, &key->time, error) &&
           read_placement(map, key, error) &&
           read_vector(rz_get(map, "eye"), RZ_PROPERTY_TRANSLATION, key, error) &&
           read_vector(rz_get(map, "target"), RZ_PROPERTY_TARGET, key, error) &&
           read_vector(rz_get(map, "up"), RZ_PROPERTY_UP, key, error) &&
           read_vector(rz_get(map, "normal"), RZ_PROPERTY_NORMAL, key, error) &&
           rz_expect_map(orbit, RZ_SECTION_ORBIT, error) &&
           read_scalar(rz_get(orbit, "azimuth"), RZ_PROPERTY_AZIMUTH, key, error) &&
           read_scalar(rz_get(orbit, "elevation"), RZ_PROPERTY_ELEVATION, key, error) &&
           read_scalar(rz_get(orbit, "distance"), RZ_PROPERTY_DISTANCE, key, error) &&
           read_view(rz_get(map, "view"), key, error) &&
           read_intrinsics(rz_get(map, "intrinsics"), key, error);
}

static bool read_all(const rz_value *list, rz_section_id section, keyframe *keys, rz_error *error)
{
    for (size_t i = 0; i < list->count; i++) {
        if (!read_keyframe(list->items[i], section, &keys[i], error))
            return false;
        if (i > 0 && keys[i].time < keys[i - 1].time)
            return rz_reject(error, rz_get(list->items[i], "time"),
                             "`keys` go in order of time, and this is earlier than the one before");
    }
    return true;
}

static bool add_track(rz_scene_reader *r, const keyframe *keys, size_t count, rz_property property,
                      rz_tracks *tracks)
{
    rz_track track = {.node = RZ_NO_NODE, .property = property};
    for (size_t i = 0; i < count; i++)
        if (keys[i].widths[property]) {
            track.width = keys[i].widths[property];
            track.key_count++;
        }
    if (track.key_count == 0)
        return true;
    double *times = rz_scene_allocate(r, track.key_count, (1 + track.width) * sizeof *times);
    if (!times)
        return false;
    double *values = times + track.key_count;
    track.times = times;
    track.values = values;
    for (size_t i = 0; i < count; i++)
        if (keys[i].widths[property]) {
            *times++ = keys[i].time;
            const void *numbers = keys[i].values[property];
            values = mempcpy(values, property == RZ_PROPERTY_VIEW ? &keys[i].view : numbers,
                             track.width * sizeof *values);
        }
    tracks->items[tracks->count++] = track;
    return true;
}

static rz_tracks *build_tracks(rz_scene_reader *r, const rz_value *list, rz_section_id section)
{
    rz_tracks *tracks = rz_scene_allocate(r, 1, sizeof *tracks);
    if (!tracks)
        return NULL;
    tracks->items = rz_scene_allocate(r, PROPERTIES, sizeof *tracks->items);
    keyframe *keys = rz_allocate_zeroed(list->count, sizeof *keys);
    bool ok =
        tracks->items && keys ? read_all(list, section, keys, r->error) : rz_fail_memory(r->error);
    for (int property = 0; ok && property < PROPERTIES; property++)
        ok = add_track(r, keys, list->count, property, tracks);
    free(keys);
    return ok ? tracks : NULL;
}

bool rz_read_keyframes(rz_scene_reader *r, const rz_value *keys, rz_section_id section,
                       rz_tracks *tracks)
{
    *tracks = (rz_tracks){0};
    if (!keys)
        return true;
    void **slot = rz_cache_slot(r, RZ_CACHED_TRACKS, keys, (int)section);
    if (!slot || !rz_expect_list(keys, r->error))
        return false;
    if (!*slot)
        *slot = build_tracks(r, keys, section);
    if (*slot)
        *tracks = *(const rz_tracks *)*slot;
    return *slot != NULL;
}
