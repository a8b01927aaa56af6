/* A solid bends a ray again where it comes out, which is what makes a glass ball a lens. An earlier
 * pass has drawn the normals of the far sides: Wyman, "An Approximate Image-Space Approach for
 * Interactive Refraction", 2005. From there the ray steps across the backdrop's z-buffer until it
 * is behind something. */
#include "pipeline/shading/refraction.h"

enum { STEPS = 14, HALVINGS = 6 };

INLINED ints pixel_at(const rz_backdrop *backdrop, vec3 place)
{
    const rz_level *size = backdrop->colors.levels;
    ints column = floor_to_ints(clamp(place.x * (float)size->width, 0, (float)size->width - 1));
    ints row = floor_to_ints(clamp(place.y * (float)size->height, 0, (float)size->height - 1));
    return row * size->width + column;
}

/* A bilinear filter, since a lens may magnify it. It is zero where there is no far side. */
INLINED vec3 exit_normal_at(const rz_backdrop *backdrop, vec3 place)
{
    const rz_level *size = backdrop->colors.levels;
    floats x = clamp(place.x * (float)size->width - 0.5f, 0, (float)size->width - 1);
    floats y = clamp(place.y * (float)size->height - 0.5f, 0, (float)size->height - 1);
    ints left = floor_to_ints(x), top = floor_to_ints(y);
    ints right = min_ints(left + 1, splat_int(size->width - 1));
    vec3 rows[2];
    for (int i = 0; i < 2; i++) {
        ints row = min_ints(top + i, splat_int(size->height - 1)) * size->width;
        rows[i] = mix3(xyz(gather_at(backdrop->exit_normals, 3 * sizeof(float), row + left)),
                       xyz(gather_at(backdrop->exit_normals, 3 * sizeof(float), row + right)),
                       x - to_floats(left));
    }
    return mix3(rows[0], rows[1], y - to_floats(top));
}

/* A surface with no far side near where it should be is taken for a slab, whose sides are parallel.
 */
INLINED vec3 way_out(const rz_shading_batch *batch, int v, vec3 out, vec3 place)
{
    const rz_backdrop *backdrop = batch->pass->backdrop;
    const rz_fragments *f = &batch->vectors[v];
    const rz_layers *layers = &batch->layers[v];
    floats distance =
        gather_at(backdrop->exit_distances, sizeof(float), pixel_at(backdrop, place)).x;
    vec3 normal = exit_normal_at(backdrop, place), back = scale(layers->refracted, splat(-1));
    mask is_there =
        less(absolute(distance + out.z), 2.0f * layers->thickness) & positive(dot(normal, back));
    float ior = batch->draw->material->ior;
    return choose3(is_there, refract(back, normalize(normal), ior > 0 ? ior : 1),
                   scale(f->to_eye, splat(-1)));
}

/* A ray in clip space, where it is still a straight line. */
typedef struct clip_ray {
    const rz_backdrop *backdrop;
    vec4 start, step;
    floats nearest; /* the depth of the glass, in front of which nothing counts */
} clip_ray;

INLINED vec3 place_along(const clip_ray *ray, floats t)
{
    return place_in_view((vec4){ray->start.x + ray->step.x * t, ray->start.y + ray->step.y * t,
                                ray->start.z + ray->step.z * t, ray->start.w + ray->step.w * t});
}

/* How far outside the view, as a share of its side. */
INLINED floats overshoot(vec3 place)
{
    return max(absolute(place.x - 0.5f), absolute(place.y - 0.5f)) - 0.5f;
}

/* Behind something, or out of view. */
INLINED mask has_stopped(const clip_ray *ray, floats t)
{
    vec3 place = place_along(ray, t);
    floats stored =
        gather_at(ray->backdrop->depths, sizeof(float), pixel_at(ray->backdrop, place)).x;
    return (at_most(place.z, stored) & less(stored, ray->nearest)) | positive(overshoot(place));
}

/* A ray that went behind something, rather than into it, has stopped on its outline, where the
 * colours of two things meet. So it goes on a little. */
INLINED floats pass_outline(const clip_ray *ray, floats t, bool parallel)
{
    vec3 place = place_along(ray, t);
    floats stored =
        gather_at(ray->backdrop->depths, sizeof(float), pixel_at(ray->backdrop, place)).x;
    floats gap = parallel ? stored - place.z : 1.0f / place.z - 1.0f / stored;
    return t * (1.0f + 0.15f * smooth_step(0.15f, 0.5f, gap / t));
}

/* In ever longer steps, and then by halving the one that went too far. */
static floats march(const clip_ray *ray, float size, bool parallel)
{
    floats before = splat(0), after = splat(0.02f * size);
    mask has_hit = has_stopped(ray, after);
    for (int step = 0; step < STEPS && !all(has_hit); step++) {
        before = choose(has_hit, before, after);
        after = choose(has_hit, after, 1.6f * after);
        has_hit = has_stopped(ray, after);
    }
    for (int step = 0; step < HALVINGS && any(has_hit); step++) {
        floats middle = 0.5f * (before + after);
        mask is_too_far = has_hit & has_stopped(ray, middle);
        before = choose(is_too_far, before, middle);
        after = choose(is_too_far, middle, after);
    }
    return choose(has_hit, pass_outline(ray, after, parallel), after);
}

void rz_follow_ray(const rz_shading_batch *batch, const float to_clip[4][4], float size, int v,
                   rz_ray_end *end)
{
    const rz_fragments *f = &batch->vectors[v];
    vec3 out = add(f->position, scale(batch->layers[v].refracted, batch->layers[v].thickness));
    clip_ray ray = {.backdrop = batch->pass->backdrop,
                    .start = project(to_clip, out),
                    .nearest = place_in_view(project(to_clip, f->position)).z};
    vec3 d = end->direction = way_out(batch, v, out, place_in_view(ray.start));
    ray.step = (vec4){row_times_direction(to_clip[0], d), row_times_direction(to_clip[1], d),
                      row_times_direction(to_clip[2], d), row_times_direction(to_clip[3], d)};

    /* Through rough glass the edges between near and far things must not stay sharp. */
    floats t = mix(march(&ray, size, batch->pass->volume.parallel), splat(0.15f * size),
                   smooth_step(0.08f, 0.3f, f->roughness));
    end->point = add(out, scale(d, t));
    /* It fades out near the view's edge, unless the glass is there itself. */
    floats edge = overshoot(place_along(&ray, t));
    end->escaped = smooth_step(-0.05f, 0, edge) *
                   smooth_step(0, 0.05f, edge - overshoot(place_along(&ray, splat(0))));
}
