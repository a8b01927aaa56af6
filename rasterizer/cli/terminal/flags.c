#include "cli/terminal/flags.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "base/suggest.h"
#include "cli/terminal/console.h"

enum { MAX_FLAGS = 64, HELP_COLUMN = 24 };

/* ---- Help ---- */

static void print_flag(const flag *f)
{
    int width = printf("  %s%s %s", strcmp(f->name, "--output") == 0 ? "-o, " : "", f->name,
                       f->value ? f->value : "");
    printf("%*s", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "");
    for (const char *c = f->help; *c; c++)
        printf("%c%*s", *c, *c == '\n' ? HELP_COLUMN : 0, "");
    putchar('\n');
}

static void print_help(const command *self, const flag_group *groups)
{
    printf("Usage: rasterizer %s %s\n\n%s", self->name, self->operands, self->details);
    for (const flag_group *group = groups; group->title; group++) {
        if (group->title[0])
            printf("\n%s:\n", group->title);
        for (const flag *f = group->flags; f->name; f++)
            print_flag(f);
    }
    printf("\nExamples:\n%s", self->examples);
}

/* ---- Parsing ---- */

static const flag *find_flag(const command *self, const flag_group *groups, const char *name,
                             void **field)
{
    const char *names[MAX_FLAGS + 1] = {0};
    size_t count = 0;
    for (const flag_group *group = groups; group->title; group++)
        for (const flag *f = group->flags; f->name; f++) {
            *field = (char *)group->target + f->offset;
            if (strcmp(f->name, name) == 0)
                return f;
            assert(count < MAX_FLAGS);
            names[count++] = f->name;
        }
    const char *nearest = rz_nearest_word(names, name);
    if (nearest)
        refuse("%s has no flag %s; did you mean %s?", self->name, name, nearest);
    else
        refuse("%s has no flag %s; see `rasterizer %s --help`", self->name, name, self->name);
    return NULL;
}

/* Takes the flag at argv[*at], and its value. */
static bool take_flag(const command *self, const flag_group *groups, int argc, char **argv, int *at)
{
    char name[64];
    const char *equals = strchr(argv[*at], '='), *text = equals ? equals + 1 : NULL;
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argv[*at], "="), argv[*at]);
    void *field = NULL;
    const flag *f = find_flag(self, groups, strcmp(name, "-o") == 0 ? "--output" : name, &field);
    if (!f)
        return false;
    if (f->value && !text) {
        if (*at + 1 == argc || strncmp(argv[*at + 1], "--", 2) == 0) {
            refuse("%s needs a value: %s %s", name, name, f->value);
            return false;
        }
        text = argv[++*at];
    }
    rz_error error;
    if (f->read(text, field, &error))
        return true;
    if (error.status == RZ_ERROR_MEMORY)
        report_error(&error);
    else
        refuse("%s needs %s, not `%s`", name, error.message, text ? text : "");
    return false;
}

static bool asks_for_help(int argc, char **argv)
{
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0)
            return true;
    return false;
}

bool parse_arguments(const command *self, const flag_group *groups, int argc, char **argv,
                     int least, int most, operands *rest)
{
    *rest = (operands){.items = argv, .status = EXIT_ERROR};
    if (asks_for_help(argc, argv)) {
        print_help(self, groups);
        rest->status = EXIT_DONE;
        return false;
    }
    bool flags_ended = false;
    for (int i = 0; i < argc; i++) {
        if (flags_ended || argv[i][0] != '-' || argv[i][1] == '\0')
            argv[rest->count++] = argv[i];
        else if (strcmp(argv[i], "--") == 0)
            flags_ended = true;
        else if (!take_flag(self, groups, argc, argv, &i))
            return false;
    }
    if (rest->count < least)
        refuse("an input is missing: rasterizer %s %s", self->name, self->operands);
    else if (rest->count > most)
        refuse("`%s` is one input too many: rasterizer %s %s", argv[most], self->name,
               self->operands);
    return rest->count >= least && rest->count <= most;
}
