/* The XML of one model part: which elements there are, and those that make up objects. */
#include <stdlib.h>

#include "base/suggest.h"
#include "formats/model/3mf/3mf.h"

#define SCHEMAS "http://schemas.microsoft.com/3dmanufacturing/"

static bool open_model(rz_3mf_parser *p)
{
    static const char *const units[] = {"micron", "millimeter", "centimeter", "inch",
                                        "foot",   "meter",      NULL};
    static const double millimetres[] = {0.001, 1, 10, 25.4, 304.8, 1000};
    const char *name = rz_xml_attribute(p->element, "unit");
    int unit = rz_find_word(units, name ? name : "millimeter");
    p->part->unit = unit < 0 ? 1 : millimetres[unit];
    return unit >= 0 || rz_reader_note(p->reader, p->package->path,
                                       "the unknown unit \"%.60s\" is read as millimeter", name);
}

static bool open_object(rz_3mf_parser *p)
{
    rz_3mf_object *object = p->object = rz_3mf_define(p, RZ_3MF_OBJECT, sizeof *object);
    if (!object)
        return false;
    const char *name = rz_xml_attribute(p->element, "name");
    if (name && *name && !(object->name = rz_reader_text(p->reader, name, strlen(name))))
        return false;
    object->part = p->part;
    object->is_printed = !rz_xml_attribute_is(p->element, "type", "other");
    return rz_3mf_begin_mesh(p);
}

/* 3MF multiplies row vectors, so each three numbers are one of our columns. */
static bool read_transform(rz_3mf_parser *p, rz_mat4 *transform)
{
    double numbers[12];
    size_t count = 0;
    if (rz_xml_attribute(p->element, "transform") &&
        !rz_3mf_numbers(p, "transform", numbers, RZ_COUNT(numbers), &count))
        return false;
    if (count != 0 && count != RZ_COUNT(numbers))
        return rz_3mf_fail(p, "a transform has 12 numbers, not %zu", count);
    *transform = rz_node_default().local;
    for (size_t i = 0; i < count; i++)
        transform->m[i % 3][i / 3] = numbers[i];
    return true;
}

static bool add_component(rz_3mf_parser *p, rz_3mf_object *owner)
{
    rz_3mf_component *component = rz_arena_allocate(&p->package->scratch, 1, sizeof *component);
    if (!component)
        return rz_fail_memory(p->reader->error);
    *(owner->components ? &owner->last_component->next : &owner->components) = component;
    owner->last_component = component;
    const char *path =
        rz_xml_attribute(p->element, SCHEMAS "production/2015/06" RZ_XML_SEPARATOR "path");
    component->part = path && *path ? rz_3mf_member(p->package, path) : p->member;
    return component->part && rz_3mf_index(p, "objectid", &component->id) &&
           read_transform(p, &component->transform);
}

static bool open_component(rz_3mf_parser *p)
{
    return add_component(p, p->object);
}

static bool open_item(rz_3mf_parser *p)
{
    return add_component(p, &p->part->build);
}

typedef struct rule {
    const char *parent, *name;
    bool (*open)(rz_3mf_parser *p), (*close)(rz_3mf_parser *p); /* either may be NULL */
} rule;

/* The commonest come first. */
static const rule rules[] = {
    {"triangles", "triangle", rz_3mf_triangle, NULL},
    {"vertices", "vertex", rz_3mf_vertex, NULL},
    {"colorgroup", "color", rz_3mf_group_color, NULL},
    {"texture2dgroup", "tex2coord", rz_3mf_tex2coord, NULL},
    {"multiproperties", "multi", rz_3mf_multi, NULL},
    {"compositematerials", "composite", rz_3mf_composite, NULL},
    {"basematerials", "base", rz_3mf_base, NULL},
    {"components", "component", open_component, NULL},
    {"build", "item", open_item, NULL},
    {"mesh", "vertices", NULL, NULL},
    {"mesh", "triangles", NULL, NULL},
    {"object", "mesh", NULL, NULL},
    {"object", "components", NULL, NULL},
    {"resources", "object", open_object, rz_3mf_finish_mesh},
    {"resources", "basematerials", rz_3mf_basematerials, NULL},
    {"resources", "colorgroup", rz_3mf_colorgroup, NULL},
    {"resources", "texture2d", rz_3mf_texture2d, NULL},
    {"resources", "texture2dgroup", rz_3mf_texture2dgroup, NULL},
    {"resources", "compositematerials", rz_3mf_compositematerials, NULL},
    {"resources", "multiproperties", rz_3mf_multiproperties, NULL},
    {"model", "resources", NULL, NULL},
    {"model", "build", NULL, NULL},
    {"", "model", open_model, NULL},
};

typedef struct walker {
    rz_3mf_parser parser;
    const rule *open[8]; /* the rules allow no more than six */
    size_t depth;
    size_t skipped_depth; /* within an element that has no rule */
} walker;

/* Other extensions have elements of the same names. */
static bool is_known_namespace(rz_word uri)
{
    return uri.length == 0 || rz_word_starts_with(uri, SCHEMAS "core/") ||
           rz_word_starts_with(uri, SCHEMAS "material/") ||
           rz_word_starts_with(uri, SCHEMAS "2013/01");
}

static const rule *find_rule(const char *parent, const rz_xml_element *element)
{
    for (const rule *r = rules; r < rules + RZ_COUNT(rules); r++)
        if (strcmp(r->name, element->name) == 0 && strcmp(r->parent, parent) == 0)
            return is_known_namespace(element->namespace) ? r : NULL;
    return NULL;
}

static bool skip_element(walker *w, const rz_xml_element *element)
{
    static const char *const invisible[] = {"metadata", "metadatagroup", "trianglesets", NULL};
    rz_3mf_parser *p = &w->parser;
    if (w->depth == 0)
        return rz_3mf_fail(p, "it begins with <%.60s>, which is not 3MF's <model>", element->name);
    w->skipped_depth = 1;
    return w->depth == 1 || rz_find_word(invisible, element->name) >= 0 ||
           rz_reader_note(p->reader, p->package->path, "not supported, and ignored: <%.60s>",
                          element->name);
}

static bool open_element(void *context, const rz_xml_element *element)
{
    walker *w = context;
    if (w->skipped_depth > 0)
        return ++w->skipped_depth <= RZ_MAX_NESTING ||
               rz_fail(w->parser.reader->error, RZ_ERROR_LIMIT,
                       "it is nested past the limit of %d deep", RZ_MAX_NESTING);
    const rule *r = find_rule(w->depth ? w->open[w->depth - 1]->name : "", element);
    if (!r)
        return skip_element(w, element);
    w->open[w->depth++] = r;
    w->parser.element = element;
    return !r->open || r->open(&w->parser);
}

static bool close_element(void *context)
{
    walker *w = context;
    if (w->skipped_depth > 0) {
        w->skipped_depth--;
        return true;
    }
    const rule *r = w->open[--w->depth];
    return !r->close || r->close(&w->parser);
}

rz_3mf_part *rz_3mf_read_part(rz_3mf *package, const rz_zip_member *member)
{
    rz_reader *reader = package->reader;
    void **slot = rz_table_slot(&package->parts, &member, sizeof(const rz_zip_member *));
    if (slot && *slot)
        return *slot;
    rz_3mf_part *part = slot ? rz_arena_allocate(&package->scratch, 1, sizeof *part) : NULL;
    if (!part) {
        (void)rz_fail_memory(reader->error);
        return NULL;
    }
    part->build.part = part;
    walker w = {.parser = {.package = package, .reader = reader, .member = member, .part = part}};
    bool ok = rz_3mf_parse(package, member, &(rz_xml_handler){open_element, close_element, &w});
    rz_3mf_release_mesh(&w.parser.mesh);
    free(w.parser.properties);
    return *slot = ok ? part : NULL;
}
