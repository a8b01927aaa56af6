/* The shadow of a light that has a size: sharp at contact, and wider with distance. Fernando,
 * "Percentage-Closer Soft Shadows", 2005.
 *
 * First search the map for blockers. Their height above the fragment says how wide the penumbra is.
 * Then test a disc of that width. The taps lie in the surface's own plane, so it cannot shade
 * itself, and they are the same at every pixel, so there is no noise. */
#include "pipeline/shading/shadow.h"

enum { SEARCH_TAPS = 24, FILTER_TAPS = 64, FILTER_TAPS_A_SAMPLE = 40 };

/* A disc about LANES points, in the light's clip space. */
typedef struct disc {
    const rz_shadow_map *map;
    ints first_row;
    vec4 centre, across, down; /* the last two are its radii */
    floats radius;             /* in eye space, at right angles to the light */
} disc;

/* Points that fill the unit disc evenly, by turning through the golden angle: Vogel's spiral. */
typedef struct spiral {
    float x, y;
} spiral;

INLINED spiral turn_on(spiral s)
{
    const float cosine = -0.737368878f, sine = 0.675490294f;
    return (spiral){s.x * cosine - s.y * sine, s.x * sine + s.y * cosine};
}

INLINED vec4 radius_along(const disc *d, const rz_shadow_query *query, vec3 normal, vec3 to_light,
                          vec3 axis)
{
    floats slide = dot(normal, axis) / max(dot(normal, to_light), splat(0.1f));
    vec3 step = scale(subtract(axis, scale(to_light, slide)), d->radius);
    vec4 end = project_to_faces(d->map, query->faces, add(query->point, step));
    return (vec4){end.x - d->centre.x, end.y - d->centre.y, end.z - d->centre.z,
                  end.w - d->centre.w};
}

/* The map's depth at the point (s, t) of the disc, less that point's own. */
INLINED floats height_of_blocker(const disc *d, floats s, floats t)
{
    vec4 clip = {d->centre.x + d->across.x * s + d->down.x * t,
                 d->centre.y + d->across.y * s + d->down.y * t,
                 d->centre.z + d->across.z * s + d->down.z * t,
                 d->centre.w + d->across.w * s + d->down.w * t};
    vec3 place = place_in_map(d->map, clip);
    float last = (float)d->map->size - 1;
    ints row = d->first_row + round_to_ints(clamp(place.y, 0, last));
    ints index = row * d->map->size + round_to_ints(clamp(place.x, 0, last));
    return gather_at(d->map->depths, sizeof(float), index).x - place.z;
}

/* The mean radius of the blockers' penumbras, or 0 if there is none. `spread` turns a height into
 * such a radius. The taps crowd towards the centre, or a small blocker near by would be missed. */
static floats find_penumbra(const disc *d, floats spread, int taps)
{
    floats sum = splat(0), count = splat(0);
    spiral s = {1, 0};
    for (int tap = 0; tap < taps; tap++, s = turn_on(s)) {
        float out = (float)tap / (float)(taps - 1);
        floats radius = spread * height_of_blocker(d, splat(out * s.x), splat(out * s.y));
        mask reaches = less(0.6f * out * d->radius, radius);
        sum += choose(reaches, radius, splat(0));
        count += choose(reaches, splat(1), splat(0));
    }
    return sum / max(count, splat(1));
}

/* A blocker counts only if it is high enough to cover the light from here, or a wall would darken
 * the floor in front of it. */
static floats filter_disc(const disc *d, floats spread, floats radius, int taps)
{
    floats lit = splat(0), share = radius / d->radius;
    spiral s = {1, 0};
    for (int tap = 0; tap < taps; tap++, s = turn_on(s)) {
        floats out = square_root(splat(((float)tap + 0.5f) / (float)taps));
        floats height = height_of_blocker(d, share * out * s.x, share * out * s.y);
        lit += choose(less(0.25f * out * radius, spread * height), splat(0), splat(1));
    }
    return lit / (float)taps;
}

void rz_soften_shadow(const rz_pass *pass, const rz_eye_light *light, const rz_shadow_map *map,
                      const rz_fragments *f, const rz_shadow_query *query,
                      rz_incident_light *incident)
{
    floats w = query->clip.w, texel = map->texel * w, spread = light->softness * w * w;
    floats widest = spread * (map->nearest - query->clip.z / w);
    disc d = {.map = map,
              .first_row = query->faces * map->size,
              .centre = query->clip,
              .radius = max(min(widest, texel * ((float)map->size / 4)), texel)};
    vec3 across = perpendicular_to(incident->to_light);
    bool is_shared = rz_pass_shades_samples(pass);
    if (is_shared) { /* each of a pixel's samples turns the disc differently */
        floats turns = to_floats(f->x & (RZ_SUBPIXELS - 1)) / (float)RZ_SUBPIXELS;
        across = add(scale(across, cosine_of_turns(turns)),
                     scale(cross(incident->to_light, across), cosine_of_turns(turns - 0.25f)));
    }
    d.across = radius_along(&d, query, f->face_normal, incident->to_light, across);
    d.down = radius_along(&d, query, f->face_normal, incident->to_light,
                          cross(incident->to_light, across));

    floats radius = min(find_penumbra(&d, spread, SEARCH_TAPS), d.radius);
    floats softness = smooth_step(1, 3, radius / texel);
    mask is_soft = positive(softness);
    if (any(is_soft))
        incident->visibility = choose(
            is_soft,
            mix(incident->visibility,
                filter_disc(&d, spread, radius, is_shared ? FILTER_TAPS_A_SAMPLE : FILTER_TAPS),
                softness),
            incident->visibility);
}
