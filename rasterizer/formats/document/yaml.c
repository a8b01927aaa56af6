/* YAML, from libyaml's events. */
#include <string.h>

#include <yaml.h>

#include "base/memory.h"
#include "base/table.h"
#include "formats/document/tree.h"

typedef struct yaml_reader {
    const rz_document *document;
    rz_tree tree;
    rz_table anchors;
} yaml_reader;

static rz_place place_of(const yaml_reader *r, yaml_mark_t mark)
{
    rz_place place = {.source = r->document->source};
    if (r->document->is_file) {
        place.line = mark.line + 1;
        place.column = mark.column + 1;
    }
    return place;
}

/* ---- Syntax errors, and the slips that usually cause them ---- */

static bool is_comment_like_a_colour(const char *line, const char *c)
{
    size_t digits = *c == '#' ? strspn(c + 1, "0123456789abcdefABCDEF") : 0;
    if ((digits != 3 && digits != 4 && digits != 6 && digits != 8) ||
        !strchr(",]} \r\n", c[digits + 1]))
        return false;
    while (c > line && c[-1] == ' ')
        c--;
    return c > line && strchr(":,[", c[-1]);
}

static const char *slip_at(const char *line, const char *c, bool is_failing_line)
{
    bool in_indent = strspn(line, " -") == (size_t)(c - line);
    if (*c == '\t' && in_indent && is_failing_line)
        return "this is a tab, and YAML is indented with spaces only";
    if (strncmp(c, "\xc2\xa0", 2) == 0 && (in_indent || c[-1] == ':'))
        return "this is a no-break space, as text copied from a web page has; type a plain one";
    if (is_comment_like_a_colour(line, c))
        return "# begins a comment in YAML; put the colour in quotes: \"#rrggbb\"";
    return NULL;
}

static yaml_mark_t mark_at_offset(const char *text, size_t offset)
{
    yaml_mark_t mark = {0};
    for (size_t i = 0; i < offset; i++) {
        mark.line += text[i] == '\n';
        mark.column = text[i] == '\n' ? 0 : mark.column + ((text[i] & 0xc0) != 0x80);
    }
    return mark;
}

/* Looks through the lines from *mark to `last`, and moves the mark to the slip if there is one. */
static const char *find_slip(const char *text, yaml_mark_t *mark, size_t last)
{
    const char *line = text;
    for (size_t number = 0; *line && number <= last; number++) {
        const char *end = line + strcspn(line, "\n");
        for (const char *c = line; number >= mark->line && c < end; c++) {
            const char *slip = slip_at(line, c, number == last);
            if (slip) {
                *mark = mark_at_offset(text, c - text);
                return slip;
            }
            if (*c == '#' && (c == line || c[-1] == ' '))
                break;
        }
        line = *end ? end + 1 : end;
    }
    return NULL;
}

/* What libyaml's `problem` usually means, or NULL. */
static const char *usual_cause(const char *problem)
{
    static const char backslash[] =
        "\\ begins an escape inside double quotes; write a path with / instead";
    static const char *const causes[][2] = {
        {"Unicode character escape", "YAML has no surrogate pairs; type the character itself"},
        {"escape", backslash},
        {"hexdecimal", backslash},
        {"expected '-' indicator",
         "in YAML, indent it like the keys above, or begin an item with a dash"},
        {"mapping values",
         "no YAML key can begin here; check its indentation, or quote text with a colon"},
    };
    for (size_t i = 0; i < RZ_COUNT(causes); i++)
        if (strstr(problem, causes[i][0]))
            return causes[i][1];
    return NULL;
}

static bool explain(yaml_reader *r, const yaml_parser_t *parser)
{
    rz_error *error = r->tree.error;
    const char *text = r->document->text;
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return rz_fail_memory(error);
    if (parser->error == YAML_READER_ERROR)
        return rz_fail_at(error, place_of(r, mark_at_offset(text, parser->problem_offset)),
                          RZ_ERROR_INPUT, "this is not YAML or JSON text: %s", parser->problem);

    /* A comment that swallows a closing bracket is noticed lines later. */
    yaml_mark_t mark = parser->context ? parser->context_mark : parser->problem_mark;
    size_t opened = r->tree.depth ? r->tree.open[r->tree.depth - 1].value->place.line : 1;
    if (opened > 0 && opened <= mark.line)
        mark.line = opened - 1;
    const char *slip = find_slip(text, &mark, parser->problem_mark.line);
    if (slip)
        return rz_fail_at(error, place_of(r, mark), RZ_ERROR_INPUT, "%s", slip);
    rz_place place = place_of(r, parser->problem_mark);
    const char *cause = usual_cause(parser->problem);
    if (cause)
        return rz_fail_at(error, place, RZ_ERROR_INPUT, "%s", cause);
    if (!parser->context || !place.line)
        return rz_fail_at(error, place, RZ_ERROR_INPUT, "this is not valid YAML: %s",
                          parser->problem);
    return rz_fail_at(error, place, RZ_ERROR_INPUT,
                      "this is not valid YAML: %s, %s that begins on line %zu", parser->problem,
                      parser->context, parser->context_mark.line + 1);
}

/* ---- Events ---- */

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

static bool take_alias(yaml_reader *r, const yaml_char_t *anchor, rz_place place)
{
    void **slot = anchor_slot(r, anchor);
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

static bool take_event(yaml_reader *r, const yaml_event_t *event)
{
    rz_tree *tree = &r->tree;
    rz_place place = place_of(r, event->start_mark);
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
        place = place_of(r, (yaml_mark_t){0});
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
            return explain(r, parser);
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
