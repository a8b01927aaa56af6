/* What both kinds of shader read: the mesh's attributes, and textures. */
#include "pipeline/programmable/stages.h"
#include "pipeline/shading/shading.h"

INLINED vec4 fetch_floats(const float *array, int width, const uint32_t *vertices)
{
    vec4 value = {splat(0), splat(0), splat(0), splat(1)};
    if (!array)
        return value;
    vec4 stored = gather((records){array, width * sizeof *array, vertices, 1});
    return (vec4){stored.x, stored.y, width > 2 ? stored.z : value.z,
                  width > 3 ? stored.w : value.w};
}

INLINED vec4 constant_of(const rz_feed *feed)
{
    const rz_word *c = feed->constant;
    return (vec4){from_bits(splat_int(c[0].integer)), from_bits(splat_int(c[1].integer)),
                  from_bits(splat_int(c[2].integer)), from_bits(splat_int(c[3].integer))};
}

vec4 rz_fetch_attribute(const rz_shaded *shaded, const rz_feed *feed, const uint32_t *vertices)
{
    const rz_mesh *mesh = shaded->mesh;
    vec4 value;
    switch (feed->source) {
    case RZ_FEED_POSITION:
        value = fetch_floats(mesh->positions, 3, vertices);
        return (vec4){value.x + (float)mesh->origin.x, value.y + (float)mesh->origin.y,
                      value.z + (float)mesh->origin.z, value.w};
    case RZ_FEED_NORMAL:
        return fetch_floats(mesh->normals, 3, vertices);
    case RZ_FEED_UV:
        value = fetch_floats(mesh->uvs[0], 2, vertices);
        value.y = mesh->uvs_from_top && mesh->uvs[0] ? 1.0f - value.y : value.y;
        return value;
    case RZ_FEED_COLOR:
        return mesh->colors ? fetch_floats(mesh->colors, 4, vertices) : constant_of(feed);
    case RZ_FEED_TANGENT:
        return fetch_floats(mesh->tangents, 4, vertices);
    default:
        return constant_of(feed);
    }
}

/* A sampler with no texture is white. */
static void sample_for_shader(const void *shaded, uint32_t sampler, bool fetches, int count,
                              const vec3 *points, vec4 *texels)
{
    const rz_map *map = rz_sampler_map(shaded, sampler);
    for (int v = 0; !map->texture && v < count; v++)
        texels[v] = (vec4){splat(1), splat(1), splat(1), splat(1)};
    if (map->texture)
        (fetches ? rz_fetch_texels : rz_sample_at_levels)(map, count, points, texels);
}

bool rz_open_stage(const rz_shaded *shaded, rz_stage stage, rz_shader_memory *memory,
                   rz_machine *machine)
{
    const rz_shader *shader = shaded->shaders->stages[stage].shader;
    machine->shader = shader;
    machine->uniforms = shaded->uniforms[stage];
    machine->textures = shaded;
    machine->sample = sample_for_shader;
    machine->measure = rz_measure_sampler;
    machine->fault = shaded->fault;
    machine->watch = NULL;
    return rz_open_machine(machine, LANES == 1 ? &shader->plain : &shader->fast, memory);
}
