/* There are two conventions, each of five bits a channel. Materialise's has "COLOR=" and the
 * part's colour in the header, red in the low bits, and the top bit clear for a facet with its own
 * colour. VisCAM's has blue in the low bits, and the top bit set. */
#include "formats/model/stl_colors.h"

#include "formats/io/bytes.h"

enum { TOP_BIT = 0x8000 };

typedef struct convention {
    bool is_materialise;
    bool by_facet;
    float plain[4]; /* for a facet with no colour of its own */
} convention;

static convention find_convention(const uint8_t *file, unsigned attributes)
{
    static const char key[] = "COLOR=";
    const uint8_t *found = memmem(file, RZ_STL_COUNT_AT - 3, key, strlen(key));
    rz_material plain = rz_material_default(false);
    convention c = {
        found != NULL, found ? attributes != 0 : (attributes & TOP_BIT) != 0, {1, 1, 1, 1}};
    for (size_t k = 0; k < 3; k++)
        c.plain[k] = found ? (float)found[strlen(key) + k] / 255 : plain.color[k];
    return c;
}

static void color_facet(const convention *c, unsigned attribute, float color[4])
{
    memcpy(color, c->plain, sizeof c->plain);
    if (!c->by_facet || (attribute >= TOP_BIT) == c->is_materialise)
        return;
    for (int k = 0; k < 3; k++)
        color[c->is_materialise ? k : 2 - k] = (float)(attribute >> 5 * k & 31) / 31;
}

bool rz_stl_read_colors(rz_mesh_builder *builder, const uint8_t *file, unsigned attributes)
{
    convention c = find_convention(file, attributes);
    if (!rz_scene_rules(builder->reader->scene)->repairs_colors ||
        !(c.is_materialise || c.by_facet))
        return !attributes ||
               rz_reader_note(builder->reader, builder->path,
                              "the triangles' attribute bytes (colours) are ignored");
    rz_channel *colors = &builder->channels[RZ_COLOR];
    size_t count = builder->channels[RZ_POSITION].count;
    if (!rz_reserve(colors->values, colors->capacity, 4 * count))
        return rz_fail_memory(builder->reader->error);
    colors->count = count;
    colors->per_position = true;
    const uint8_t *first = file + RZ_STL_HEADER_SIZE + RZ_STL_ATTRIBUTE_AT;
    for (size_t i = 0; i < count; i++)
        color_facet(&c, rz_load_u16(first + i / 3 * RZ_STL_FACET_SIZE), &colors->values[4 * i]);
    return rz_reader_remark(builder->reader, builder->path,
                            c.is_materialise ? "colours are read as Materialise writes them"
                                             : "colours are read as VisCAM writes them");
}
