/* PrusaSlicer and its kin join an object's modifiers, negative volumes and support blockers to its
 * mesh, and say only in a part of their own which triangles those are. */
#include "formats/io/number.h"
#include "formats/model/3mf/3mf.h"

typedef struct lister {
    rz_3mf *package;
    uint32_t object;
    rz_3mf_range volume;
    rz_3mf_range *last; /* of this object */
} lister;

static uint32_t read_index(const rz_xml_element *element, const char *name)
{
    const char *text = rz_xml_attribute(element, name);
    double value;
    bool is_sound = text && rz_parse_number(text, &value) && value >= 0 && value < RZ_NO_INDEX;
    return is_sound ? (uint32_t)value : RZ_NO_INDEX;
}

static bool add_volume(lister *l)
{
    rz_3mf_range *range = rz_arena_copy(&l->package->scratch, &l->volume, 1, sizeof *range);
    if (!range ||
        (!l->last && !rz_table_set(&l->package->modifiers, &l->object, sizeof l->object, range)))
        return rz_fail_memory(l->package->reader->error);
    if (l->last)
        l->last->next = range;
    l->last = range;
    return rz_3mf_note_modifiers(l->package);
}

static bool read_element(void *context, const rz_xml_element *element)
{
    lister *l = context;
    if (strcmp(element->name, "object") == 0)
        *l = (lister){.package = l->package, .object = read_index(element, "id")};
    if (strcmp(element->name, "volume") == 0)
        l->volume =
            (rz_3mf_range){read_index(element, "firstid"), read_index(element, "lastid"), NULL};
    return !rz_xml_attribute_is(element, "key", "volume_type") ||
           rz_xml_attribute_is(element, "value", "ModelPart") || add_volume(l);
}

bool rz_3mf_list_modifiers(rz_3mf *package)
{
    bool is_exact;
    const rz_zip_member *member =
        rz_zip_find(&package->zip, "Metadata/Slic3r_PE_model.config", &is_exact);
    lister l = {.package = package};
    return !member || rz_3mf_parse(package, member, &(rz_xml_handler){read_element, NULL, &l}) ||
           rz_reader_demote_error(package->reader, package->path, "any modifiers are drawn");
}

bool rz_3mf_note_modifiers(const rz_3mf *package)
{
    return rz_reader_note(package->reader, package->path,
                          "modifiers and other volumes that are not printed are left out");
}
