#include "cli/check/accept.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/utf8.h"

/* ---- Words, quoted for any POSIX shell ---- */

/* A byte that JSON or a page could not carry is spelt in octal, for printf to make. */
static void add_quoted(rz_page *line, const char *text)
{
    while (*text) {
        uint32_t code;
        size_t length = rz_decode_character((const uint8_t *)text, &code);
        if (*text == '\'')
            rz_page_markup(line, "'\\''");
        else if (length > 1 || *text == '\n' || (*text >= ' ' && *text <= '~'))
            rz_page_markup(line, "%.*s", (int)length, text);
        else
            rz_page_markup(line, "'\"$(printf '\\%03o')\"'", (uint8_t)*text);
        text += length;
    }
}

/* `lead` needs no quoting. */
static void add_word(rz_page *line, const char *lead, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
                                "%+,-./:@_";
    const char *quote = word[0] && !word[strspn(word, plain)] ? "" : "'";
    rz_page_markup(line, "%s%s", lead, quote);
    add_quoted(line, word);
    rz_page_markup(line, "%s", quote);
}

static void add_operand(rz_page *line, const char *path)
{
    add_word(line, path[0] == '-' ? " ./" : " ", path);
}

static void add_only(rz_page *line, const char *name)
{
    add_word(line, name[0] == '-' ? " --only=" : " --only ", name);
}

/* ---- What is kept of the command line ---- */

/* How many arguments to leave out from this one on: those that only say how results are shown, or
 * that the new command gives afresh. */
static int count_dropped(const char *argument)
{
    static const char *const switches[] = {"--", "--json", "--quiet", "--update"};
    static const char *const with_values[] = {"--report", "--junit", "--only"};
    for (size_t i = 0; i < RZ_COUNT(switches); i++)
        if (strcmp(argument, switches[i]) == 0)
            return 1;
    size_t length = strcspn(argument, "=");
    for (size_t i = 0; i < RZ_COUNT(with_values); i++)
        if (strlen(with_values[i]) == length && memcmp(argument, with_values[i], length) == 0)
            return argument[length] ? 1 : 2;
    return 0;
}

/* As it was run, since it may not be on the PATH; but from the current folder if it is in that. */
static const char *name_program(void)
{
    char folder[PATH_MAX];
    const char *path = program_invocation_name;
    size_t length = getcwd(folder, sizeof folder) ? strlen(folder) : 0;
    bool is_below = length && strncmp(path, folder, length) == 0 && path[length] == '/' &&
                    strchr(path + length + 1, '/');
    return is_below ? path + length + 1 : path;
}

static bool keep_line(suite *s, rz_page *line, const char **kept, rz_error *error)
{
    bool ok =
        rz_page_finish(line, error) && keep_text(s, line->text ? line->text : "", kept, error);
    rz_page_release(line);
    return ok;
}

bool remember_command(suite *s, char *const *arguments, int count, rz_error *error)
{
    rz_page line = {0};
    add_word(&line, "", name_program());
    if (!keep_line(s, &line, &s->program, error))
        return false;
    for (int i = 0, operand = 0, dropped; i < count; i += dropped ? dropped : 1) {
        bool is_operand = operand < s->operand_count && arguments[i] == s->operands[operand];
        operand += is_operand;
        dropped = is_operand ? 1 : count_dropped(arguments[i]);
        if (!dropped)
            add_word(&line, " ", arguments[i]);
    }
    return keep_line(s, &line, &s->kept_flags, error);
}

/* ---- The commands ---- */

/* `operand` is the only one to give, or NULL for them all. */
static json_t *command_json(const suite *s, const char *operand, const char *only)
{
    rz_page line = {0};
    rz_page_markup(&line, "%s %s", s->program, s->command);
    for (int i = 0; i < (operand ? 1 : s->operand_count); i++)
        add_operand(&line, operand ? operand : s->operands[i]);
    rz_page_markup(&line, "%s", s->kept_flags);
    if (only)
        add_only(&line, only);
    rz_page_markup(&line, " --update");
    json_t *text = rz_page_finish(&line, NULL) ? json_string(line.text) : NULL;
    rz_page_release(&line);
    return text;
}

json_t *accept_result_json(const suite *s, const test_case *test, int frame)
{
    char name[LONG_PATH];
    frame_name(test, test->stem, frame, name);
    return command_json(s, test->operand, test->alone && !test->frames ? NULL : name);
}

json_t *accept_suite_json(const suite *s)
{
    return command_json(s, NULL, s->flags->only);
}
