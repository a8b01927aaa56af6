#include "formats/document/yaml_errors.h"

#include <string.h>

#include "base/memory.h"

rz_place rz_yaml_place(const rz_document *document, yaml_mark_t mark)
{
    rz_place place = {.source = document->source};
    if (document->is_file) {
        place.line = mark.line + 1;
        place.column = mark.column + 1;
    }
    return place;
}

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

static const char *mistake_at(const char *line, const char *c, bool is_failing_line)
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

/* Looks through the lines from *mark to `last`, and moves the mark to the mistake if there is one.
 */
static const char *find_mistake(const char *text, yaml_mark_t *mark, size_t last)
{
    const char *line = text;
    for (size_t number = 0; *line && number <= last; number++) {
        const char *end = line + strcspn(line, "\n");
        for (const char *c = line; number >= mark->line && c < end; c++) {
            const char *mistake = mistake_at(line, c, number == last);
            if (mistake) {
                *mark = mark_at_offset(text, c - text);
                return mistake;
            }
            if (*c == '#' && (c == line || c[-1] == ' '))
                break;
        }
        line = *end ? end + 1 : end;
    }
    return NULL;
}

static const char *find_fence(const char *text)
{
    if (strncmp(text, "```", 3) == 0)
        return text;
    const char *line_end = strstr(text, "\n```");
    return line_end ? line_end + 1 : NULL;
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

bool rz_explain_yaml_error(const rz_document *document, const rz_tree *tree,
                           const yaml_parser_t *parser)
{
    rz_error *error = tree->error;
    const char *text = document->text;
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return rz_fail_memory(error);
    if (parser->error == YAML_READER_ERROR)
        return rz_fail_at(error,
                          rz_yaml_place(document, mark_at_offset(text, parser->problem_offset)),
                          RZ_ERROR_INPUT, "this is not YAML or JSON text: %s", parser->problem);

    const char *fence = find_fence(text);
    if (fence)
        return rz_fail_at(error, rz_yaml_place(document, mark_at_offset(text, fence - text)),
                          RZ_ERROR_INPUT,
                          "this is a Markdown code fence; remove the lines that begin with ```");

    /* A comment that swallows a closing bracket is noticed lines later. */
    yaml_mark_t mark = parser->context ? parser->context_mark : parser->problem_mark;
    size_t opened = tree->depth ? tree->open[tree->depth - 1].value->place.line : 1;
    if (opened > 0 && opened <= mark.line)
        mark.line = opened - 1;
    const char *mistake = find_mistake(text, &mark, parser->problem_mark.line);
    if (mistake)
        return rz_fail_at(error, rz_yaml_place(document, mark), RZ_ERROR_INPUT, "%s", mistake);
    rz_place place = rz_yaml_place(document, parser->problem_mark);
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
