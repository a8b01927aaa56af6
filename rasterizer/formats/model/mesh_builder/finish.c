/* From a builder to a graph: a node for each name, and a mesh for each change of material. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/model/mesh_builder/mesh_builder.h"

typedef struct vertex {
    rz_corner corner;
    uint32_t older; /* another vertex at the same position, or RZ_NO_INDEX */
} vertex;

/* Finds the distinct corners of one mesh at a time. */
typedef struct welder {
    uint32_t *newest; /* for each position; stale unless that vertex has the position */
    vertex *vertices;
    size_t count, capacity;
} welder;

static float **mesh_array(rz_mesh *mesh, int attribute)
{
    float **arrays[] = {&mesh->positions, &mesh->uvs[0], &mesh->normals, &mesh->colors};
    return arrays[attribute];
}

static rz_corner corner_of(const rz_mesh_builder *builder, size_t at)
{
    rz_corner corner = rz_corner_at(builder->channels[RZ_POSITION].indices[at]);
    for (int i = RZ_POSITION + 1; i < RZ_ATTRIBUTES; i++) {
        const rz_channel *channel = &builder->channels[i];
        if (channel->indices)
            corner.index[i] = channel->indices[at];
        if (corner.index[i] == RZ_NO_INDEX && channel->per_position)
            corner.index[i] = corner.index[RZ_POSITION];
    }
    return corner;
}

/* Finds the vertex with this corner's attributes, or adds one. The search is bounded, for a
 * position with very many normals such as a cone's tip; giving up only repeats a vertex. */
static bool weld(welder *mesh, const rz_corner *corner, uint32_t *number)
{
    enum { LONGEST_SEARCH = 16 };
    uint32_t position = corner->index[RZ_POSITION], newest = mesh->newest[position];
    if (newest >= mesh->count || mesh->vertices[newest].corner.index[RZ_POSITION] != position)
        newest = RZ_NO_INDEX;
    *number = newest;
    for (int i = 0; *number != RZ_NO_INDEX && i < LONGEST_SEARCH; i++) {
        if (memcmp(&mesh->vertices[*number].corner, corner, sizeof *corner) == 0)
            return true;
        *number = mesh->vertices[*number].older;
    }
    if (!rz_reserve(mesh->vertices, mesh->capacity, mesh->count + 1))
        return false;
    *number = mesh->newest[position] = (uint32_t)mesh->count;
    mesh->vertices[mesh->count++] = (vertex){*corner, newest};
    return true;
}

/* Leaves *values NULL if no vertex has the attribute. */
static bool gather(const rz_mesh_builder *builder, const welder *mesh, int attribute,
                   float **values)
{
    size_t first = 0, width = rz_attribute_width(attribute);
    while (first < mesh->count && mesh->vertices[first].corner.index[attribute] == RZ_NO_INDEX)
        first++;
    if (first == mesh->count)
        return true;
    float *out = *values = rz_reader_allocate(builder->reader, mesh->count, width * sizeof *out);
    for (size_t i = 0; out && i < mesh->count; i++) {
        uint32_t index = mesh->vertices[i].corner.index[attribute];
        for (size_t k = 0; k < width; k++)
            out[width * i + k] = index == RZ_NO_INDEX
                                     ? (float)(attribute == RZ_COLOR)
                                     : builder->channels[attribute].values[width * index + k];
    }
    return out != NULL;
}

/* Gives the mesh vertices of its own, and renumbers its indices in place. */
static bool extract_vertices(const rz_mesh_builder *builder, size_t first, welder *scratch,
                             rz_mesh *mesh)
{
    if (!scratch->newest)
        scratch->newest =
            rz_allocate_zeroed(builder->channels[RZ_POSITION].count, sizeof(uint32_t));
    if (!scratch->newest ||
        !rz_reserve(scratch->vertices, scratch->capacity, builder->channels[RZ_POSITION].count))
        return rz_fail_memory(builder->reader->error);
    scratch->count = 0;
    for (size_t i = 0; i < rz_mesh_corners(mesh); i++) {
        rz_corner corner = corner_of(builder, first + i);
        if (!weld(scratch, &corner, &mesh->indices[i]))
            return rz_fail_memory(builder->reader->error);
    }
    mesh->vertex_count = (uint32_t)scratch->count;
    for (int i = 0; i < RZ_ATTRIBUTES; i++)
        if (!gather(builder, scratch, i, mesh_array(mesh, i)))
            return false;
    return true;
}

/* Whether the builder's arrays are already those of one mesh. */
static bool is_one_mesh(const rz_mesh_builder *builder, const rz_mesh *mesh)
{
    for (int i = RZ_POSITION + 1; i < RZ_ATTRIBUTES; i++)
        if (builder->channels[i].indices)
            return false;
    return rz_mesh_corners(mesh) == builder->corner_count;
}

static bool move_vertices(rz_mesh_builder *builder, rz_mesh *mesh)
{
    mesh->vertex_count = (uint32_t)builder->channels[RZ_POSITION].count;
    for (int i = 0; i < RZ_ATTRIBUTES; i++) {
        rz_channel *channel = &builder->channels[i];
        if (i != RZ_POSITION && !channel->per_position)
            continue;
        float *values = *mesh_array(mesh, i) = channel->values;
        channel->values = NULL;
        if (!rz_arena_adopt(&builder->reader->scene->arena, values))
            return rz_fail_memory(builder->reader->error);
    }
    return true;
}

static bool drop_bad_primitives(const rz_mesh_builder *builder, rz_mesh *mesh)
{
    size_t kept = 0, width = mesh->primitive;
    for (size_t i = 0; i < mesh->primitive_count; i++) {
        bool sound = true;
        for (size_t k = 0; k < width; k++)
            sound &= !isnan(mesh->positions[3 * (size_t)mesh->indices[width * i + k]]);
        if (sound)
            memmove(&mesh->indices[width * kept++], &mesh->indices[width * i],
                    width * sizeof *mesh->indices);
    }
    for (size_t i = 0; i < 3 * (size_t)mesh->vertex_count; i++)
        mesh->positions[i] = isnan(mesh->positions[i]) ? 0 : mesh->positions[i];
    bool dropped = kept < mesh->primitive_count;
    mesh->primitive_count = (uint32_t)kept;
    return !dropped || rz_reader_note(builder->reader, builder->path,
                                      "whatever uses a position that is not a number is left out");
}

static rz_mesh *build_mesh(rz_mesh_builder *builder, const rz_run *run, size_t end, welder *scratch)
{
    rz_mesh *mesh = rz_reader_allocate(builder->reader, 1, sizeof *mesh);
    if (!mesh)
        return NULL;
    *mesh = (rz_mesh){.primitive = run->primitive,
                      .primitive_count = (uint32_t)((end - run->first) / run->primitive),
                      .indices = builder->channels[RZ_POSITION].indices + run->first,
                      .origin = builder->origin,
                      .bounds = builder->bounds,
                      .uses_all_vertices = builder->uses_all_positions};
    bool whole = is_one_mesh(builder, mesh);
    if (!(whole ? move_vertices(builder, mesh)
                : extract_vertices(builder, run->first, scratch, mesh)))
        return NULL;
    if (builder->has_bad_positions && !drop_bad_primitives(builder, mesh))
        return NULL;
    if (!whole || builder->has_bad_positions)
        rz_mesh_finish(mesh);
    return mesh;
}

/* Once there are normals, runs that differ only in their smoothing are one. Counts the nodes. */
static size_t merge_runs(rz_mesh_builder *builder)
{
    size_t kept = 0, nodes = 0;
    for (size_t i = 0; i < builder->run_count; i++) {
        const rz_run *run = &builder->runs[i], *last = kept ? &builder->runs[kept - 1] : NULL;
        bool same_node = last && last->name == run->name;
        if (rz_run_end(builder, i) == run->first ||
            (same_node && last->material == run->material && last->primitive == run->primitive))
            continue;
        nodes += !same_node;
        builder->runs[kept++] = *run;
    }
    builder->run_count = kept;
    return nodes;
}

static bool build_nodes(rz_mesh_builder *builder, rz_graph *graph, welder *scratch)
{
    size_t node_count = merge_runs(builder);
    if (node_count > RZ_MAX_OBJECTS)
        return rz_fail(builder->reader->error, RZ_ERROR_LIMIT,
                       "%s has more groups than the limit of %d objects", builder->path,
                       RZ_MAX_OBJECTS);
    graph->nodes = rz_reader_allocate(builder->reader, node_count, sizeof *graph->nodes);
    rz_part *parts = rz_reader_allocate(builder->reader, builder->run_count, sizeof *parts);
    if (!graph->nodes || !parts)
        return false;
    rz_node *node = NULL;
    for (size_t i = 0; i < builder->run_count; i++) {
        const rz_run *run = &builder->runs[i];
        if (!node || node->name != run->name) {
            node = &graph->nodes[graph->node_count++];
            *node = rz_node_default();
            node->name = run->name;
            node->parts = parts;
        }
        const rz_mesh *mesh = build_mesh(builder, run, rz_run_end(builder, i), scratch);
        if (!mesh)
            return false;
        if (mesh->primitive_count > 0) {
            *parts++ = (rz_part){mesh, run->material};
            node->part_count++;
        }
    }
    return true;
}

/* Scanners number uvs and normals as they do positions, and then nothing needs welding. */
static void share_indices(rz_mesh_builder *builder)
{
    const rz_channel *positions = &builder->channels[RZ_POSITION];
    for (rz_channel *channel = builder->channels + 1; channel < builder->channels + RZ_ATTRIBUTES;
         channel++) {
        if (channel->indices && channel->count >= positions->count &&
            !memcmp(channel->indices, positions->indices,
                    builder->corner_count * sizeof(uint32_t))) {
            free(channel->indices);
            channel->indices = NULL;
            channel->per_position = true;
        }
    }
}

static bool check_size(const rz_mesh_builder *builder)
{
    if (builder->corner_count == 0)
        return rz_fail(builder->reader->error, RZ_ERROR_INPUT, "%s holds no faces, lines or points",
                       builder->path);
    size_t most = builder->corner_count;
    for (int i = 0; i < RZ_ATTRIBUTES; i++)
        most = builder->channels[i].count > most ? builder->channels[i].count : most;
    if (most > RZ_MAX_PRIMITIVES)
        return rz_fail(builder->reader->error, RZ_ERROR_LIMIT,
                       "%s is past the limit of %d vertices or corners", builder->path,
                       RZ_MAX_PRIMITIVES);
    return true;
}

rz_graph *rz_mesh_builder_finish(rz_mesh_builder *builder)
{
    if (!check_size(builder) || !rz_mesh_builder_repair(builder) ||
        !rz_mesh_builder_smooth(builder))
        return NULL;
    share_indices(builder);
    rz_graph *graph = rz_reader_allocate(builder->reader, 1, sizeof *graph);
    welder scratch = {0};
    bool ok = graph && build_nodes(builder, graph, &scratch);
    free(scratch.newest);
    free(scratch.vertices);
    if (!ok)
        return NULL;
    graph->path = builder->path;
    /* The meshes' indices are slices of this one array. */
    uint32_t *indices = builder->channels[RZ_POSITION].indices;
    builder->channels[RZ_POSITION].indices = NULL;
    if (rz_arena_adopt(&builder->reader->scene->arena, indices))
        return graph;
    (void)rz_fail_memory(builder->reader->error);
    return NULL;
}
