/* YAML, from libyaml's events. */
#include <stdio.h>
#include <string.h>

#include "base/table.h"
#include "formats/document/array.h"
#include "formats/document/yaml_errors.h"

typedef struct yaml_reader {
    const rz_document *document;
    rz_tree tree;
    rz_table anchors;
} yaml_reader;

static void **anchor_slot(yaml_reader *r, const yaml_char_t *name)
{
    void **slot = rz_table_slot(&r->anchors, name, strlen((const char *)name));
    if (!slot)
        (void)rz_fail_memory(r->tree.error);
    return slot;
}

static bool name_value(yaml_reader *r, const yaml_char_t *anchor, const rz_value *value)
{
    if (!value || !anchor)
        return value != NULL;
    void **slot = anchor_slot(r, anchor);
    if (slot)
        *slot = (void *)value;
    return slot != NULL;
}

static bool take_array(yaml_reader *r, const rz_named_array *array, rz_place place, void **slot)
{
    rz_value *value = rz_tree_scalar(&r->tree, RZ_VALUE_ARRAY, place, "", 0);
    if (!value || !(value->array = rz_copy_array(array, r->tree.arena, r->tree.error)))
        return false;
    *slot = value;
    return true;
}

static bool take_alias(yaml_reader *r, const yaml_char_t *anchor, rz_place place)
{
    const rz_arrays *arrays = &r->document->arrays;
    void **slot = anchor_slot(r, anchor);
    for (size_t i = 0; slot && !*slot && i < arrays->count; i++)
        if (arrays->items[i].name && strcmp(arrays->items[i].name, (const char *)anchor) == 0)
            return take_array(r, &arrays->items[i], place, slot);
    if (slot && !*slot)
        return rz_fail_at(r->tree.error, place, RZ_ERROR_INPUT,
                          "there is no anchor &%.60s before this alias", (const char *)anchor);
    return slot && rz_tree_alias(&r->tree, *slot, place);
}

static bool take_scalar(yaml_reader *r, const yaml_event_t *event, rz_place place)
{
    bool plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    const rz_value *value =
        rz_tree_scalar(&r->tree, plain ? RZ_VALUE_WORD : RZ_VALUE_STRING, place,
                       (const char *)event->data.scalar.value, event->data.scalar.length);
    return name_value(r, event->data.scalar.anchor, value);
}

static const char *tag_of(const yaml_event_t *event)
{
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return (const char *)event->data.scalar.tag;
    case YAML_SEQUENCE_START_EVENT:
        return (const char *)event->data.sequence_start.tag;
    case YAML_MAPPING_START_EVENT:
        return (const char *)event->data.mapping_start.tag;
    default:
        return NULL;
    }
}

/* YAML's own tags, such as !!float, say nothing that a key does not. */
static void record_tag(rz_ignored_tag *first, const char *tag, rz_place place)
{
    static const char standard[] = "tag:yaml.org,2002:";
    if (!first || first->name[0] || !tag || strncmp(tag, standard, strlen(standard)) == 0)
        return;
    first->place = place;
    snprintf(first->name, sizeof first->name, "%s", tag);
}

static bool take_event(yaml_reader *r, const yaml_event_t *event)
{
    rz_tree *tree = &r->tree;
    rz_place place = rz_yaml_place(r->document, event->start_mark);
    record_tag(r->document->first_tag, tag_of(event), place);
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return take_scalar(r, event, place);
    case YAML_ALIAS_EVENT:
        return take_alias(r, event->data.alias.anchor, place);
    case YAML_SEQUENCE_START_EVENT:
        return name_value(r, event->data.sequence_start.anchor,
                          rz_tree_begin(tree, RZ_VALUE_LIST, place));
    case YAML_MAPPING_START_EVENT:
        return name_value(r, event->data.mapping_start.anchor,
                          rz_tree_begin(tree, RZ_VALUE_MAP, place));
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        return rz_tree_end(tree);
    case YAML_DOCUMENT_START_EVENT:
        return tree->item_count == 0 ||
               rz_fail_at(tree->error, place, RZ_ERROR_INPUT,
                          "a second YAML document begins here, and a file holds one scene");
    case YAML_STREAM_END_EVENT:
        place = rz_yaml_place(r->document, (yaml_mark_t){0});
        return tree->item_count > 0 || rz_tree_scalar(tree, RZ_VALUE_WORD, place, "", 0);
    default:
        return true;
    }
}

static bool take_events(yaml_reader *r, yaml_parser_t *parser)
{
    for (;;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event))
            return rz_explain_yaml_error(r->document, &r->tree, parser);
        bool taken = take_event(r, &event), ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
        if (!taken || ended)
            return taken;
    }
}

const rz_value *rz_parse_yaml(const rz_document *document, rz_arena *arena, rz_error *error)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        (void)rz_fail_memory(error);
        return NULL;
    }
    yaml_parser_set_input_string(&parser, (const unsigned char *)document->text, document->size);
    yaml_reader r = {.document = document, .tree = {.arena = arena, .error = error}};
    bool ok = take_events(&r, &parser);
    yaml_parser_delete(&parser);
    rz_table_release(&r.anchors);
    return rz_tree_finish(&r.tree, ok);
}
