#include "cli/terminal/flags.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "cli/terminal/console.h"

enum { MAX_FLAGS = 64, HELP_COLUMN = 24 };

/* ---- Values ---- */

bool scan_numbers(const char *text, const char *separators, double *numbers, int count)
{
    /* The program never leaves the C locale, so strtod reads a decimal point. A copy of each
     * number keeps it from taking the "0x" of a size for hexadecimal. */
    for (int i = 0; i < count; i++) {
        char piece[64] = "", *end;
        size_t length = strcspn(text, i + 1 < count ? separators : "");
        if (length == 0 || length >= sizeof piece)
            return false;
        numbers[i] = strtod(memcpy(piece, text, length), &end);
        if (end == piece || *end || !isfinite(numbers[i]))
            return false;
        text += length + (text[length] != '\0');
    }
    return true;
}

bool is_whole(double number, double low, double high)
{
    return number >= low && number <= high && number == floor(number);
}

bool scan_integer(const char *text, int low, int high, int *number, rz_error *error)
{
    double x;
    if (!scan_numbers(text, "", &x, 1) || !is_whole(x, low, high))
        return flag_needs(error, "a whole number from %d to %d", low, high);
    *number = (int)x;
    return true;
}

bool scan_choice(const char *text, const char *const *names, int *index, rz_error *error)
{
    char choices[200];
    *index = rz_find_word(names, text);
    return *index >= 0 || flag_needs(error, "%s", rz_list_words(names, choices, sizeof choices));
}

bool flag_switch(const char *text, void *field, rz_error *error)
{
    *(bool *)field = true;
    return !text || flag_needs(error, "to stand alone");
}

bool flag_text(const char *text, void *field, rz_error *error)
{
    *(const char **)field = text;
    return text[0] || flag_needs(error, "a value");
}

bool flag_number(const char *text, void *field, rz_error *error)
{
    return scan_numbers(text, "", field, 1) || flag_needs(error, "a number, such as 1.5");
}

bool flag_index(const char *text, void *field, rz_error *error)
{
    return scan_integer(text, 0, INT32_MAX, field, error);
}

bool flag_rect(const char *text, void *field, rz_error *error)
{
    double n[4];
    if (!scan_numbers(text, ",", n, 4) || !is_whole(n[0], 0, RZ_MAX_SIDE) ||
        !is_whole(n[1], 0, RZ_MAX_SIDE) || !is_whole(n[2], 1, RZ_MAX_SIDE) ||
        !is_whole(n[3], 1, RZ_MAX_SIDE))
        return flag_needs(error, "X,Y,W,H in whole pixels from the top left, such as 0,0,64,48");
    *(rz_rect *)field = (rz_rect){(int)n[0], (int)n[1], (int)n[2], (int)n[3]};
    return true;
}

bool flag_png_mode(const char *text, void *field, rz_error *error)
{
    int index;
    if (!scan_choice(text, (const char *[]){"fast", "portable", NULL}, &index, error))
        return false;
    *(bool *)field = index;
    return true;
}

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
            if (count < MAX_FLAGS)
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
