/* Iridescence: light from the top and the bottom of a thin film interferes, as in a soap bubble.
 * Belcour and Barla, "A Practical Extension to Microfacet Theory for the Modeling of Varying
 * Iridescence", 2017, in the form that KHR_materials_iridescence gives. */
#include "pipeline/shading/layers.h"
#include "pipeline/shading/shading.h"

/* One Gaussian of the eye's response, as seen through a Fourier transform. */
INLINED floats response(floats delay, float height, float frequency, float variance)
{
    return height * cosine_of_turns(frequency * delay) *
           exponential2(-5.69553e-17f * variance * delay * delay);
}

/* The colour of two equal waves, one of which has gone `delay` nanometres farther. */
INLINED vec3 interference(floats delay)
{
    static const float to_rgb[3][3] = {{3.2404542f, -1.5371385f, -0.4985314f},
                                       {-0.9692660f, 1.8760108f, 0.0415560f},
                                       {0.0556434f, -0.2040259f, 1.0572252f}};
    vec3 cie = {response(delay, 0.84659f, 1.6810e-3f, 4.3278e9f) +
                    response(delay, 0.15387f, 2.2399e-3f, 4.5282e9f),
                response(delay, 1.00022f, 1.7953e-3f, 9.3046e9f),
                response(delay, 1.00112f, 2.2084e-3f, 6.6121e9f)};
    return matrix_times(to_rgb, cie);
}

INLINED floats reflectance_between(floats ior, floats other_ior, floats cosine)
{
    floats root = (ior - other_ior) / (ior + other_ior);
    return mix(root * root, splat(1), schlick_weight(cosine));
}

typedef struct thin_film {
    floats ior, cosine; /* of the ray within it */
    floats top;         /* its top's reflectance */
} thin_film;

/* Sums the light that has bounced any number of times, for one channel. `once` and `twice` are the
 * interference of the first two bounces. A wave turns over when it meets a denser medium. */
INLINED floats reflect_channel(const thin_film *film, floats f0, floats once, floats twice)
{
    floats root = square_root(clamp(f0, 0, 0.9999f)), base_ior = (1.0f + root) / (1.0f - root);
    floats bottom = reflectance_between(base_ior, film->ior, film->cosine);
    floats round_trip = clamp(film->top * bottom, 1e-5f, 0.9999f), enters = 1.0f - film->top;
    floats returns = enters * enters * bottom / (1.0f - round_trip);
    floats amplitude =
        choose(less(base_ior, film->ior), splat(1), splat(-1)) * square_root(round_trip);
    return clamp(film->top + returns +
                     2.0f * (returns - enters) * (amplitude * once + round_trip * twice),
                 0, 1);
}

INLINED vec3 reflect_film(float ior, floats thickness, floats n_v, vec3 f0)
{
    thin_film film = {.ior = mix(splat(1), splat(ior), smooth_step(0, 0.03f, thickness))};
    film.cosine = square_root(max(1.0f - (1.0f - n_v * n_v) / (film.ior * film.ior), splat(0)));
    film.top = reflectance_between(film.ior, splat(1), n_v);
    floats delay = 2.0f * film.ior * thickness * film.cosine;
    vec3 once = interference(delay), twice = interference(2.0f * delay);
    return (vec3){reflect_channel(&film, f0.x, once.x, twice.x),
                  reflect_channel(&film, f0.y, once.y, twice.y),
                  reflect_channel(&film, f0.z, once.z, twice.z)};
}

void rz_find_iridescence(rz_shading_batch *batch)
{
    const rz_material *material = batch->draw->material;
    vec4 amounts[BATCH_VECTORS], thicknesses[BATCH_VECTORS];
    rz_sample_or_white(batch, RZ_MAP_IRIDESCENCE, amounts);
    rz_sample_or_white(batch, RZ_MAP_IRIDESCENCE_THICKNESS, thicknesses);
    for (int v = 0; v < batch->count; v++) {
        const rz_fragments *f = &batch->vectors[v];
        rz_layers *layers = &batch->layers[v];
        floats thickness = mix(splat(material->iridescence_thickness_min),
                               splat(material->iridescence_thickness_max), thicknesses[v].y);
        layers->iridescence =
            choose(positive(thickness), material->iridescence * amounts[v].x, splat(0));
        layers->film = reflect_film(material->iridescence_ior, thickness, facing(f->normal, f),
                                    mix3(layers->f0, f->base, f->metallic));
    }
}
