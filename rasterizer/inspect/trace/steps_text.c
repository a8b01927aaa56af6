/* A shader's run for people: its source, with each line's values beside it. */
#include <inttypes.h>
#include <math.h>

#include "base/error.h"
#include "inspect/text.h"
#include "inspect/trace/steps.h"

enum {
    VALUE_COLUMN = 64,
    MOST_VALUES = 6,    /* that a line shows before its last */
    LONG_SOURCE = 120,  /* lines; of a longer one only those that ran are shown */
    LONGEST_LINE = 200, /* bytes */
};

static void print_scalar(FILE *out, double value, rz_scalar_type type)
{
    if (type == RZ_TYPE_BOOL || isnan(value))
        fputs(isnan(value) ? "NaN" : value != 0 ? "true" : "false", out);
    else
        fprintf(out, type == RZ_TYPE_FLOAT ? "%.6g" : "%.0f", value + 0.0);
}

/* A vector is in round brackets, and a matrix is rows of those. */
static void print_step(FILE *out, const rz_step_event *step, const rz_step_event *nan)
{
    int count = step->rows * step->columns, width = step->columns > 1 ? step->columns : step->rows;
    print_name(out, step->name);
    fputs(count == 0 ? "ed" : step->columns > 1 ? " = rows " : " = ", out);
    for (int i = 0; i < count; i++) {
        fputs(count == 1 ? "" : i == 0 ? "(" : i % width == 0 ? ") (" : ", ", out);
        print_scalar(out, step->value[i], step->type);
    }
    fprintf(out, "%s%s\n", count > 1 ? ")" : "", step == nan ? "   <-- the first NaN" : "");
}

/* Returns how many columns it took. */
static int print_source_line(FILE *out, uint32_t number, const char *line)
{
    char text[4 * LONGEST_LINE + 1];
    int length = 0;
    for (int i = 0; line && i < LONGEST_LINE && line[i] && !strchr("\r\n", line[i]); i++) {
        int width = line[i] == '\t' ? 4 - length % 4 : 1;
        memset(&text[length], line[i] == '\t' ? ' ' : line[i], (size_t)width);
        length += width;
    }
    text[length] = '\0';
    rz_make_printable(text);
    return fprintf(out, "%6" PRIu32 " |%s%s", number, length ? " " : "", text);
}

static void print_values(FILE *out, const shader_run *run, const rz_step_event *nan, uint32_t line,
                         int column)
{
    size_t count = 0, shown = 0, skipped = 0;
    for (size_t i = 0; i < run->count; i++)
        count += run->steps[i].line == line;
    if (count == 0 || column > VALUE_COLUMN - 2) {
        fputc('\n', out);
        column = 0;
    }
    for (const rz_step_event *step = run->steps; shown < count; step++) {
        if (step->line != line)
            continue;
        if (++shown > MOST_VALUES && shown < count && step != nan && count > MOST_VALUES + 2) {
            skipped++;
            continue;
        }
        if (skipped > 0)
            fprintf(out, "%*s... %zu more\n", VALUE_COLUMN, "", skipped);
        fprintf(out, "%*s", VALUE_COLUMN - column, "");
        print_step(out, step, nan);
        column = 0;
        skipped = 0;
    }
}

/* The first line after `line` that has a step, or 0. */
static uint32_t next_line_run(const shader_run *run, uint32_t line)
{
    uint32_t next = 0;
    for (size_t i = 0; i < run->count; i++)
        if (run->steps[i].line > line && (next == 0 || run->steps[i].line < next))
            next = run->steps[i].line;
    return next;
}

/* NULL at the end. */
static const char *line_after(const char *line)
{
    line = line ? strchr(line, '\n') : NULL;
    return line && line[1] ? line + 1 : NULL;
}

static void print_listing(FILE *out, const shader_run *run, const rz_step_event *nan)
{
    const char *source = run->steps->source, *text = source;
    for (int i = 0; i < LONG_SOURCE; i++)
        text = line_after(text);
    bool is_whole = source && !text;
    text = source;
    for (uint32_t at = 1, line = 0;;) {
        uint32_t next =
            is_whole && (line == 0 || line_after(text)) ? line + 1 : next_line_run(run, line);
        if (next == 0)
            return;
        line = next;
        for (; text && at < line; at++)
            text = line_after(text);
        print_values(out, run, nan, line, print_source_line(out, line, text));
    }
}

void print_run(FILE *out, const shader_run *run)
{
    const rz_step_event *nan = find_first_nan(run);
    if (run->count == 0)
        return;
    fputs("  ", out);
    print_name(out, run->steps->path);
    fputs(run->steps->source ? "\n" : ", whose lines are known only if it was compiled with -g\n",
          out);
    for (const rz_step_event *step = run->steps; step < run->steps + run->count; step++)
        if (step->line == 0) {
            fputs(step->kind == RZ_STEP_INPUT     ? "    in      "
                  : step->kind == RZ_STEP_UNIFORM ? "    uniform "
                                                  : "    ",
                  out);
            print_step(out, step, nan);
        }
    print_listing(out, run, nan);
    if (run->left_out > 0)
        fprintf(out, "  It took %" PRIu64 " more steps, which are not shown.\n", run->left_out);
    if (!nan)
        return;
    fputs("  The first NaN is in ", out);
    print_name(out, nan->name);
    if (nan->line > 0)
        fprintf(out, ", at line %" PRIu32 ".\n", nan->line);
    else
        fputs(nan->kind == RZ_STEP_INPUT ? ", which came in so; try `trace --triangle`.\n" : ".\n",
              out);
}
