/* An object's vertices and triangles. An object of one colour gets a material of that colour; any
 * other gets a colour at each corner. */
#include "formats/model/3mf/3mf.h"

/* NULL if there is none. */
static const rz_3mf_property *property_at(const rz_3mf_parser *p, const rz_3mf_group *group,
                                          uint32_t index)
{
    return group && index < group->count ? &p->properties[group->first + index] : NULL;
}

static bool note_missing_property(rz_3mf_parser *p)
{
    return rz_reader_note(p->reader, p->package->path,
                          "a colour or texture that is used but not defined is left out");
}

static void paint_plain(rz_3mf_parser *p, const uint8_t color[4])
{
    /* Only a material can be translucent, and none is meant to be invisible. */
    bool blends = p->mesh.group->holds_materials && color[3] > 0 && color[3] < 255;
    rz_color value = {color[0] / 255.0, color[1] / 255.0, color[2] / 255.0,
                      blends ? color[3] / 255.0 : 1};
    rz_store_color(value, p->reader->scene->image.srgb, p->mesh.plain->color, 4);
    p->mesh.plain->alpha = blends ? RZ_ALPHA_BLEND : RZ_ALPHA_OPAQUE;
    p->mesh.plain->color_is_default = false;
}

bool rz_3mf_begin_mesh(rz_3mf_parser *p)
{
    rz_3mf_mesh *mesh = &p->mesh;
    mesh->builder = (rz_mesh_builder){.reader = p->reader, .path = p->package->path};
    uint32_t object, id = RZ_NO_INDEX, index = 0;
    if (!rz_3mf_index(p, "id", &object) || !rz_3mf_optional_index(p, "pid", &id) ||
        !rz_3mf_optional_index(p, "pindex", &index))
        return false;
    mesh->modifier = rz_table_find(&p->package->modifiers, &object, sizeof object);
    mesh->group = rz_3mf_find(p->package, p->member, RZ_3MF_GROUP, id);
    mesh->own = property_at(p, mesh->group, index);
    return mesh->own || id == RZ_NO_INDEX || note_missing_property(p);
}

bool rz_3mf_vertex(rz_3mf_parser *p)
{
    double xyz[3];
    return rz_3mf_number(p, "x", &xyz[0]) && rz_3mf_number(p, "y", &xyz[1]) &&
           rz_3mf_number(p, "z", &xyz[2]) && rz_mesh_builder_add_position(&p->mesh.builder, xyz);
}

/* The first colour is the object's own. */
static bool add_own_color(rz_3mf_mesh *mesh)
{
    rz_material unpainted = rz_material_default(false);
    double value[4] = {0, 0, 0, 1};
    for (int k = 0; k < 3; k++)
        value[k] = mesh->own ? mesh->own->color[k] / 255.0 : unpainted.color[k];
    return rz_mesh_builder_add_value(&mesh->builder, RZ_COLOR, value);
}

static bool find_color(rz_3mf_mesh *mesh, const uint8_t color[4], uint32_t *index)
{
    const rz_channel *colors = &mesh->builder.channels[RZ_COLOR];
    if (colors->count == 0 && !add_own_color(mesh))
        return false;
    void **slot = rz_table_slot(&mesh->colors, color, 3);
    if (!slot)
        return rz_fail_memory(mesh->builder.reader->error);
    bool is_new = !*slot;
    if (is_new)
        *slot = (void *)(uintptr_t)colors->count; /* NOLINT(performance-no-int-to-ptr) */
    *index = (uint32_t)(uintptr_t)*slot;
    const double value[4] = {color[0] / 255.0, color[1] / 255.0, color[2] / 255.0, 1};
    return !is_new || rz_mesh_builder_add_value(&mesh->builder, RZ_COLOR, value);
}

static bool paint_corner(rz_3mf_mesh *mesh, const rz_3mf_property *property, rz_corner *corner)
{
    if (!property->textured)
        return (mesh->own && memcmp(property->color, mesh->own->color, 3) == 0) ||
               find_color(mesh, property->color, &corner->index[RZ_COLOR]);
    corner->index[RZ_UV] = (uint32_t)mesh->builder.channels[RZ_UV].count;
    const double uv[2] = {property->uv[0], property->uv[1]};
    return rz_mesh_builder_add_value(&mesh->builder, RZ_UV, uv) &&
           find_color(mesh, property->color, &corner->index[RZ_COLOR]);
}

/* Without `p1` it takes the object's property, and without `p2` or `p3`, its first corner's. */
static bool read_properties(rz_3mf_parser *p, const rz_3mf_property *properties[3])
{
    static const char *const names[] = {"p1", "p2", "p3"};
    properties[0] = properties[1] = properties[2] = p->mesh.own;
    if (!rz_xml_attribute(p->element, "p1"))
        return true;
    uint32_t id = RZ_NO_INDEX, first;
    if (!rz_3mf_optional_index(p, "pid", &id) || !rz_3mf_index(p, "p1", &first))
        return false;
    const rz_3mf_group *group =
        id == RZ_NO_INDEX ? p->mesh.group : rz_3mf_find(p->package, p->member, RZ_3MF_GROUP, id);
    for (int i = 0; i < 3; i++) {
        uint32_t index = first;
        if (!rz_3mf_optional_index(p, names[i], &index))
            return false;
        properties[i] = property_at(p, group, index);
        if (!properties[i] && !note_missing_property(p))
            return false;
    }
    return true;
}

/* Not before it is needed, since many objects hold only components. */
static bool make_plain_material(rz_3mf_parser *p)
{
    p->mesh.plain = rz_reader_allocate(p->reader, 1, sizeof *p->mesh.plain);
    if (p->mesh.plain)
        *p->mesh.plain = rz_material_default(p->reader->scene->image.srgb);
    return p->mesh.plain != NULL;
}

static bool is_modifier(rz_3mf_mesh *mesh, size_t triangle)
{
    while (mesh->modifier && mesh->modifier->last < triangle)
        mesh->modifier = mesh->modifier->next;
    return mesh->modifier && mesh->modifier->first <= triangle;
}

bool rz_3mf_triangle(rz_3mf_parser *p)
{
    static const char *const names[] = {"v1", "v2", "v3"};
    rz_mesh_builder *builder = &p->mesh.builder;
    if (is_modifier(&p->mesh, p->mesh.triangles_read++))
        return true;
    const rz_3mf_property *properties[3];
    if (!read_properties(p, properties) || (!p->mesh.plain && !make_plain_material(p)))
        return false;
    rz_corner corners[3];
    for (int i = 0; i < 3; i++) {
        uint32_t vertex;
        if (!rz_3mf_index(p, names[i], &vertex))
            return false;
        if (vertex >= builder->channels[RZ_POSITION].count)
            return rz_3mf_fail(p, "a triangle uses vertex %u, but there are only %zu", vertex,
                               builder->channels[RZ_POSITION].count);
        corners[i] = rz_corner_at(vertex);
        if (properties[i] && !paint_corner(&p->mesh, properties[i], &corners[i]))
            return false;
    }
    bool is_textured = properties[0] && properties[0]->textured;
    builder->style.material = is_textured ? properties[0]->textured : p->mesh.plain;
    return rz_mesh_builder_add(builder, RZ_TRIANGLES, corners, 3);
}

static void apply_own_color(rz_3mf_parser *p)
{
    uint32_t *indices = p->mesh.builder.channels[RZ_COLOR].indices;
    if (!indices && p->mesh.own)
        paint_plain(p, p->mesh.own->color);
    for (size_t i = 0; indices && i < p->mesh.builder.corner_count; i++)
        indices[i] = indices[i] == RZ_NO_INDEX ? 0 : indices[i];
}

bool rz_3mf_finish_mesh(rz_3mf_parser *p)
{
    if (p->mesh.builder.corner_count > 0) {
        apply_own_color(p);
        const rz_graph *graph = rz_mesh_builder_finish(&p->mesh.builder);
        if (!graph)
            return false;
        p->object->mesh = graph->nodes;
    }
    rz_3mf_release_mesh(&p->mesh);
    return true;
}

void rz_3mf_release_mesh(rz_3mf_mesh *mesh)
{
    rz_mesh_builder_release(&mesh->builder);
    rz_table_release(&mesh->colors);
    *mesh = (rz_3mf_mesh){0};
}
