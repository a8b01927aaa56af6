/* The table of material properties, and the schema and the manual that must agree with it.
 * `test_material --rewrite-schema` writes the schema's material section from the table. */
#include <stdio.h>
#include <stdlib.h>

#include "check.h"
#include "scene/material/material.h"

#define SCHEMA SOURCE_ROOT "/rasterizer/share/scene.schema.json"
#define MANUAL SOURCE_ROOT "/docs/scene-file.md"

enum { LARGEST_FILE = 1 << 18 };

static void read_file(const char *path, char text[LARGEST_FILE])
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    size_t size = fread(text, 1, LARGEST_FILE, file);
    fclose(file);
    assert_true(size < LARGEST_FILE);
    text[size] = '\0';
}

static void print_number(FILE *out, const rz_material_property *property, double value)
{
    rz_range range = *property->range;
    if (property->allows_zero) {
        fprintf(out, "\"not\": {\"exclusiveMinimum\": 0, \"exclusiveMaximum\": %g},\n          ",
                range.low);
        range.low = 0;
    }
    fprintf(out, "\"type\": \"number\", \"%s\": %g, \"%s\": %g, \"default\": %g",
            range.open ? "exclusiveMinimum" : "minimum", range.low,
            range.open ? "exclusiveMaximum" : "maximum", range.high, value);
}

static void print_color(FILE *out, rz_color color)
{
    fputs("\"$ref\": \"#/definitions/color\"", out);
    if (color.r != RZ_AUTO)
        fprintf(out, ", \"default\": [%g, %g, %g]", color.r, color.g, color.b);
}

static void print_choice(FILE *out, const char *const *choices, int value)
{
    for (int i = 0; choices[i]; i++)
        fprintf(out, "%s\"%s\"", i ? ", " : "\"enum\": [", choices[i]);
    fputc(']', out);
    if (choices[value])
        fprintf(out, ", \"default\": \"%s\"", choices[value]);
}

static void print_property(FILE *out, const rz_material_property *property)
{
    rz_material_desc defaults = rz_material_defaults();
    const void *value = rz_desc_field(&defaults, property);
    fprintf(out, "        \"%s\": {\n          \"description\": \"%s\",\n          ",
            rz_property_key(property), property->help);
    switch (property->kind) {
    case RZ_PROPERTY_NUMBER:
        print_number(out, property, *(const double *)value);
        break;
    case RZ_PROPERTY_COLOR:
        print_color(out, *(const rz_color *)value);
        break;
    case RZ_PROPERTY_CHOICE:
        print_choice(out, property->choices, *(const int *)value);
        break;
    case RZ_PROPERTY_FLAG:
        fprintf(out, "\"type\": \"boolean\", \"default\": %s",
                *(const bool *)value ? "true" : "false");
        break;
    case RZ_PROPERTY_SHADER:
        fputs("\"type\": [\"string\", \"null\"]", out);
        break;
    case RZ_PROPERTY_BINDINGS:
        fputs("\"type\": [\"object\", \"null\"],\n          "
              "\"additionalProperties\": {\"$ref\": \"#/definitions/binding\"}",
              out);
        break;
    case RZ_PROPERTY_MAP:
        fprintf(out, "\"$ref\": \"#/definitions/text\"%s",
                property->is_color ? ", \"examples\": [\"checker\"]" : "");
        break;
    }
    fputs("\n        }", out);
}

/* Prints `schema` with the table's rows in place of its material's properties. */
static void print_schema(FILE *out, const char *schema)
{
    const char *section = strstr(schema, "\n    \"material\": {");
    assert_non_null(section);
    const char *start = strchr(strstr(section, "\"properties\": {"), '\n');
    fwrite(schema, 1, (size_t)(start - schema), out);
    const char *separator = "\n";
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++)
        if (rz_property_key(property)) {
            fputs(separator, out);
            print_property(out, property);
            separator = ",\n";
        }
    fputs(strstr(start, "\n      }"), out);
}

static int rewrite_schema(void)
{
    static char schema[LARGEST_FILE];
    read_file(SCHEMA, schema);
    FILE *out = fopen(SCHEMA, "w");
    assert_non_null(out);
    print_schema(out, schema);
    return fclose(out) != 0;
}

TEST(the_schema_is_what_the_table_gives)
{
    static char schema[LARGEST_FILE], wanted[LARGEST_FILE];
    read_file(SCHEMA, schema);
    FILE *out = fmemopen(wanted, sizeof wanted, "w");
    assert_non_null(out);
    print_schema(out, schema);
    fclose(out);
    if (strcmp(schema, wanted) != 0)
        fail_msg("the schema is out of date: run test_material --rewrite-schema");
}

TEST(the_manual_has_every_key)
{
    static char manual[LARGEST_FILE];
    read_file(MANUAL, manual);
    char *section = strstr(manual, "\n## materials");
    assert_non_null(section);
    *strstr(section + 1, "\n## ") = '\0';
    const rz_material_property *property;
    for (size_t i = 0; (property = rz_material_property_at(i)); i++) {
        if (!rz_property_key(property))
            continue;
        char quoted[64];
        snprintf(quoted, sizeof quoted, "`%s`", rz_property_key(property));
        if (!strstr(section, quoted))
            fail_msg("docs/scene-file.md lacks %s", quoted);
    }
}

TEST(every_row_has_what_its_kind_needs)
{
    const rz_material_property *row, *other;
    for (size_t i = 0; (row = rz_material_property_at(i)); i++) {
        bool is_map = row->kind == RZ_PROPERTY_MAP, is_number = row->kind == RZ_PROPERTY_NUMBER;
        assert_true(row->name && row->help);
        assert_true(is_map == !rz_material_property_at(i + RZ_MAP_ROLES));
        assert_true(is_number == (row->range != NULL));
        assert_true((row->kind == RZ_PROPERTY_CHOICE) == (row->choices != NULL));
        assert_true((is_map || row->kind == RZ_PROPERTY_COLOR) == (row->channels != NULL));
        assert_true(is_map ? !row->in_material : row->in_desc || (is_number && row->in_material));
        if (row->gltf.key && !is_map)
            assert_true(row->in_material && (is_number || row->kind == RZ_PROPERTY_COLOR));
        for (size_t j = i + 1; (other = rz_material_property_at(j)); j++) {
            assert_true(!row->in_desc || row->in_desc != other->in_desc);
            assert_true(!row->in_material || row->in_material != other->in_material);
        }
    }
}

static const rz_material_property *named(const char *name)
{
    size_t i = 0;
    while (strcmp(rz_material_property_at(i)->name, name) != 0)
        i++;
    return rz_material_property_at(i);
}

TEST(a_row_finds_its_value_in_a_material)
{
    const rz_texture texture = {0}, *textures[RZ_MAP_ROLES] = {[RZ_MAP_NORMAL] = &texture};
    rz_material_desc desc = rz_material_defaults();
    desc.shading = RZ_SHADING_PBR;
    desc.roughness = 0.25;
    desc.opacity = 0.5;
    rz_material material = rz_material_from(&desc, textures, false);
    rz_property_value value;
    assert_true(rz_material_value(&material, named("roughness"), &value));
    assert_true(value.count == 1 && value.numbers[0] == 0.25);
    assert_true(rz_material_value(&material, named("color"), &value));
    assert_true(value.count == 4 && value.numbers[3] == 0.5);
    assert_true(rz_material_value(&material, named("alpha"), &value));
    assert_string_equal(value.word, "blend");
    assert_true(rz_material_value(&material, named("wireframe"), &value));
    assert_string_equal(value.word, "false");
    assert_true(rz_material_value(&material, named("normal"), &value));
    assert_ptr_equal(value.map->texture, &texture);
    assert_false(rz_material_value(&material, named("occlusion"), &value)); /* no texture */
    assert_false(rz_material_value(&material, named("shininess"), &value)); /* not for pbr */
    assert_false(rz_material_value(&material, named("filter"), &value));    /* not kept */
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--rewrite-schema") == 0)
        return rewrite_schema();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_schema_is_what_the_table_gives),
        cmocka_unit_test(the_manual_has_every_key),
        cmocka_unit_test(every_row_has_what_its_kind_needs),
        cmocka_unit_test(a_row_finds_its_value_in_a_material),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
