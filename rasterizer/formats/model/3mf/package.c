/* A 3MF package as a whole: its root part, and the resources of all its parts. */
#include "formats/io/paths.h"
#include "formats/model/3mf/3mf.h"
#include "formats/model/format.h"

typedef struct resource_key {
    const rz_zip_member *part;
    uint32_t kind, id;
} resource_key;

void *rz_3mf_define(rz_3mf_parser *p, rz_3mf_kind kind, size_t size)
{
    resource_key key = {p->member, kind, 0};
    if (!rz_3mf_index(p, "id", &key.id))
        return NULL;
    void **slot = rz_table_slot(&p->package->resources, &key, sizeof key);
    if (slot && *slot) {
        (void)rz_3mf_fail(p, "the id %u is used twice", key.id);
        return NULL;
    }
    if (slot && (*slot = rz_arena_allocate(&p->package->scratch, 1, size)))
        return *slot;
    (void)rz_fail_memory(p->reader->error);
    return NULL;
}

void *rz_3mf_find(const rz_3mf *package, const rz_zip_member *part, rz_3mf_kind kind, uint32_t id)
{
    resource_key key = {part, kind, id};
    return rz_table_find(&package->resources, &key, sizeof key);
}

const rz_zip_member *rz_3mf_member(const rz_3mf *package, const char *name)
{
    bool is_exact;
    const rz_zip_member *member = rz_zip_find(&package->zip, name, &is_exact);
    if (!member)
        rz_error_set(package->reader->error, RZ_ERROR_INPUT, "%.200s is not in the package", name);
    return member;
}

bool rz_3mf_parse(rz_3mf *package, const rz_zip_member *member, const rz_xml_handler *handler)
{
    rz_file file = {0};
    bool ok = rz_zip_read(package->reader, &package->zip, member, &file) &&
              rz_parse_xml(package->reader, &file, handler);
    rz_file_release(&file);
    return ok;
}

typedef struct root_search {
    const rz_3mf *package;
    const rz_zip_member *root;
} root_search;

static bool read_relationship(void *context, const rz_xml_element *element)
{
    root_search *search = context;
    const char *type = rz_xml_attribute(element, "Type");
    const char *target = rz_xml_attribute(element, "Target");
    if (search->root || !type || !target || !rz_word_is(rz_word_of(rz_path_base(type)), "3dmodel"))
        return true;
    search->root = rz_3mf_member(search->package, target);
    return search->root != NULL;
}

/* The package's relationships name it. Without them, it is looked for under its usual name. */
static const rz_zip_member *find_root(rz_3mf *package)
{
    root_search search = {package, NULL};
    bool is_exact;
    const rz_zip_member *list = rz_zip_find(&package->zip, "_rels/.rels", &is_exact);
    if (list && !rz_3mf_parse(package, list, &(rz_xml_handler){read_relationship, NULL, &search}))
        return NULL;
    if (!search.root && !(search.root = rz_3mf_member(package, "3D/3dmodel.model")))
        rz_error_prefix(package->reader->error, "%s: ", package->path);
    return search.root;
}

static rz_graph *read_package(rz_3mf *package)
{
    /* One archive within another does not multiply the limit. */
    const rz_zip *outer = package->reader->archive;
    if (outer && outer->allowance < package->zip.allowance)
        package->zip.allowance = outer->allowance;
    const rz_zip_member *member = find_root(package);
    rz_3mf_part *root =
        member && rz_3mf_list_modifiers(package) ? rz_3mf_read_part(package, member) : NULL;
    return root ? rz_3mf_build(package, root) : NULL;
}

static rz_graph *read_3mf(rz_reader *reader, rz_file *file)
{
    if (reader->names_only)
        return rz_empty_model(reader);
    rz_3mf package = {.reader = reader, .path = file->path};
    rz_graph *graph =
        rz_zip_open(&package.zip, file, reader->error) ? read_package(&package) : NULL;
    rz_zip_close(&package.zip);
    rz_table_release(&package.parts);
    rz_table_release(&package.resources);
    rz_table_release(&package.modifiers);
    rz_arena_release(&package.scratch);
    return graph;
}

/* Its first bytes are those of any ZIP archive, so zip.c recognises it. */
const rz_model_format rz_3mf_format = {
    .name = "3MF",
    .extensions = (const char *const[]){"3mf", NULL},
    .read = read_3mf,
    .z_up = true,
    .is_package = true,
};
