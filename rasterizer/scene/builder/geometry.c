/* Adding meshes, shapes and the objects that place them. */
#include "base/memory.h"
#include "math/vector.h"
#include "scene/builder/builder.h"
#include "scene/mesh/creases.h"
#include "scene/mesh/shapes.h"

/* One of the arrays that hold a few floats for each vertex. */
typedef struct attribute {
    const char *field;
    const float *source;
    size_t width;
    rz_range range;
} attribute;

static bool copy_attribute(rz_builder *builder, const rz_mesh_desc *desc, attribute from,
                           float **copy)
{
    size_t size = from.width * sizeof(float), stride = desc->stride ? desc->stride : size;
    if (!from.source)
        return true;
    if (stride < size)
        return rz_refuse(builder, "stride is %zu bytes, but one vertex's %s take %zu", stride,
                         from.field, size);
    float *to = *copy = rz_builder_allocate(builder, desc->vertex_count, size);
    for (size_t vertex = 0; to && vertex < desc->vertex_count; vertex++, to += from.width) {
        memcpy(to, (const char *)from.source + vertex * stride, size);
        for (size_t i = 0; i < from.width; i++)
            if (!rz_in_range(to[i], from.range)) {
                (void)rz_check_number(builder, from.field, to[i], from.range);
                rz_error_prefix(&builder->error, "vertex %zu: ", vertex);
                return false;
            }
    }
    return to != NULL;
}

/* Moves a mesh that lies far from zero to an origin of its own, as reading it from a file does. */
static void recentre(rz_mesh *mesh)
{
    float *end = mesh->positions + 3 * (size_t)mesh->vertex_count;
    rz_box box = rz_box_empty();
    for (const float *p = mesh->positions; p < end; p += 3)
        rz_box_include(&box, (rz_vec3){p[0], p[1], p[2]});
    mesh->origin = rz_mesh_origin_for(&box);
    for (float *p = mesh->positions; p < end; p += 3) {
        p[0] = (float)(p[0] - mesh->origin.x);
        p[1] = (float)(p[1] - mesh->origin.y);
        p[2] = (float)(p[2] - mesh->origin.z);
    }
}

static bool copy_vertices(rz_builder *builder, const rz_mesh_desc *desc, rz_mesh *mesh)
{
    attribute positions = {"positions", desc->positions, 3, RZ_FINITE};
    attribute normals = {"normals", desc->normals, 3, RZ_FINITE};
    attribute uvs = {"uvs", desc->uvs, 2, RZ_FINITE};
    attribute colors = {"colors", desc->colors, 4, RZ_FRACTION};
    if (!copy_attribute(builder, desc, positions, &mesh->positions) ||
        !copy_attribute(builder, desc, normals, &mesh->normals) ||
        !copy_attribute(builder, desc, uvs, &mesh->uvs[0]) ||
        !copy_attribute(builder, desc, colors, &mesh->colors))
        return false;
    mesh->vertex_count = (uint32_t)desc->vertex_count;
    if (mesh->positions)
        recentre(mesh);
    for (size_t i = 0; mesh->colors && i < desc->vertex_count; i++) {
        float *c = &mesh->colors[4 * i];
        rz_store_color((rz_color){c[0], c[1], c[2], c[3]}, builder->scene->image.srgb, c, 3);
    }
    return true;
}

static size_t count_corners(const rz_mesh_desc *desc)
{
    return desc->indices ? desc->index_count : desc->vertex_count;
}

static bool copy_indices(rz_builder *builder, const rz_mesh_desc *desc, rz_mesh *mesh)
{
    size_t count = count_corners(desc);
    mesh->primitive = desc->primitive;
    mesh->primitive_count = (uint32_t)(count / desc->primitive);
    mesh->indices = rz_builder_allocate(builder, count, sizeof *mesh->indices);
    for (size_t i = 0; mesh->indices && i < count; i++) {
        mesh->indices[i] = desc->indices ? desc->indices[i] : (uint32_t)i;
        if (mesh->indices[i] >= desc->vertex_count)
            return rz_refuse(builder, "indices[%zu] is %u, but vertex_count is %zu", i,
                             mesh->indices[i], desc->vertex_count);
    }
    return mesh->indices != NULL;
}

static bool check_mesh(rz_builder *builder, const rz_mesh_desc *desc)
{
    size_t corners = count_corners(desc);
    if (desc->primitive < RZ_POINTS || desc->primitive > RZ_TRIANGLES)
        return rz_refuse(builder, "primitive must be RZ_TRIANGLES, RZ_LINES or RZ_POINTS");
    if (!desc->positions && desc->vertex_count)
        return rz_refuse(builder, "positions is NULL, but vertex_count is not 0");
    if (!desc->indices && desc->index_count)
        return rz_refuse(builder, "indices is NULL, but index_count is not 0");
    if (desc->smooth && desc->normals)
        return rz_refuse(builder, "smooth computes normals, so give it or them, not both");
    if (!rz_check_number(builder, "crease", desc->crease, RZ_CREASE_ANGLES))
        return false;
    if (desc->crease > 0 && !desc->smooth)
        return rz_refuse(builder, "crease limits the smoothing, so set smooth too");
    if (desc->vertex_count > RZ_MAX_PRIMITIVES || corners / desc->primitive > RZ_MAX_PRIMITIVES)
        return rz_fail(&builder->error, RZ_ERROR_LIMIT,
                       "it is too large; the limit is %d vertices, and as many primitives",
                       RZ_MAX_PRIMITIVES);
    return corners % desc->primitive == 0 ||
           rz_refuse(builder, "%s is %zu, which is no multiple of %d",
                     desc->indices ? "index_count" : "vertex_count", corners, (int)desc->primitive);
}

bool rz_builder_keep_geometry(rz_builder *builder, rz_geometry geometry)
{
    return rz_id_list_append(builder, &builder->geometries,
                             rz_arena_copy(&builder->scene->arena, &geometry, 1, sizeof geometry));
}

static bool add_mesh(rz_builder *builder, const void *argument)
{
    const rz_mesh_desc *desc = argument;
    rz_mesh *mesh = rz_builder_allocate(builder, 1, sizeof *mesh);
    if (!mesh || !check_mesh(builder, desc) || !copy_vertices(builder, desc, mesh) ||
        !copy_indices(builder, desc, mesh))
        return false;
    double crease = desc->crease > 0 ? desc->crease : RZ_NO_CREASES;
    if (desc->smooth && !rz_mesh_crease_normals(mesh, crease, &builder->scene->arena))
        return rz_fail_memory(&builder->error);
    rz_mesh_finish(mesh);
    return rz_builder_keep_geometry(builder, (rz_geometry){.part.mesh = mesh});
}

uint32_t rz_builder_add_mesh(rz_builder *builder, const rz_mesh_desc *desc)
{
    if (!builder)
        return 0;
    rz_mesh_desc defaults = rz_mesh_defaults();
    rz_addition addition = {"mesh",   "rz_mesh_desc", sizeof *desc, builder->geometries.count,
                            add_mesh, &defaults};
    return rz_builder_add(builder, &addition, desc);
}

typedef struct shape_request {
    rz_shape shape;
    int segments;
} shape_request;

static bool add_shape(rz_builder *builder, const void *argument)
{
    const shape_request *request = argument;
    if (!rz_check_choice(builder, "shape", request->shape, RZ_SHAPES - 1))
        return false;
    const rz_mesh *mesh =
        rz_shape_build(request->shape, request->segments, &builder->scene->arena, &builder->error);
    return mesh && rz_builder_keep_geometry(builder, (rz_geometry){.part.mesh = mesh});
}

uint32_t rz_builder_add_shape(rz_builder *builder, rz_shape shape, int segments)
{
    if (!builder)
        return 0;
    rz_addition addition = {.noun = "mesh", .count = builder->geometries.count, .add = add_shape};
    return rz_builder_add(builder, &addition, &(shape_request){shape, segments});
}

static bool check_object(rz_builder *builder, const rz_object_desc *desc)
{
    uint32_t count = builder->scene->graph.node_count;
    if (count == RZ_MAX_OBJECTS)
        return rz_fail(&builder->error, RZ_ERROR_LIMIT, "the limit is %d objects", RZ_MAX_OBJECTS);
    return rz_check_id(builder, "parent", desc->parent, count) &&
           rz_check_id(builder, "mesh", desc->mesh, builder->geometries.count) &&
           rz_check_id(builder, "material", desc->material, builder->materials.count) &&
           rz_check_placement(builder, &desc->matrix);
}

static bool add_object(rz_builder *builder, const void *argument)
{
    const rz_object_desc *desc = argument;
    rz_graph *graph = &builder->scene->graph;
    rz_node node = rz_node_default();
    node.name = desc->name;
    if (!check_object(builder, desc) || !rz_builder_keep_name(builder, &node.name))
        return false;
    node.local = desc->matrix;
    node.material = rz_id_list_item(&builder->materials, desc->material);
    if (desc->parent)
        node.parent = desc->parent - 1;
    node.casts_shadows =
        !desc->casts_no_shadows && (!desc->parent || graph->nodes[node.parent].casts_shadows);
    const rz_geometry *geometry = rz_id_list_item(&builder->geometries, desc->mesh);
    if (geometry && geometry->model) {
        node.model = geometry->model;
    } else if (geometry && geometry->part.mesh->primitive_count) {
        node.parts = &geometry->part;
        node.part_count = 1;
    }
    if (!rz_reserve(graph->nodes, builder->node_capacity, graph->node_count + (size_t)1))
        return rz_fail_memory(&builder->error);
    graph->nodes[graph->node_count++] = node;
    return true;
}

uint32_t rz_builder_add_object(rz_builder *builder, const rz_object_desc *desc)
{
    if (!builder)
        return 0;
    rz_object_desc defaults = rz_object_defaults();
    rz_addition addition = {"object",     "rz_object_desc",
                            sizeof *desc, builder->scene->graph.node_count,
                            add_object,   &defaults};
    return rz_builder_add(builder, &addition, desc);
}
