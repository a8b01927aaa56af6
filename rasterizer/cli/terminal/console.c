#include "cli/terminal/console.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/clock.h"
#include "cli/process/exit_status.h"

enum { BAR_WIDTH = 24, REDRAW_MS = 100 };

static bool warnings_are_errors;
static atomic_bool bar_is_showing, has_warned;

/* Whether the message begins FILE:LINE:COLUMN:, which editors look for at the start of a line. */
static bool is_located(const char *message)
{
    const char *end = strstr(message, ": ");
    for (int numbers = 0; end && numbers < 2; numbers++) {
        const char *c = end - 1;
        while (c > message && *c >= '0' && *c <= '9')
            c--;
        end = c > message && c < end - 1 && *c == ':' ? c : NULL;
    }
    return end != NULL;
}

static void say(const char *label, const char *format, va_list arguments)
{
    char text[2048];
    vsnprintf(text, sizeof text, format, arguments);
    rz_make_printable(text);
    flockfile(stderr);
    progress_clear();
    fprintf(stderr, "%s%s\n", label ? label : is_located(text) ? "" : "rasterizer: ", text);
    funlockfile(stderr);
}

int refuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(NULL, format, arguments);
    va_end(arguments);
    return EXIT_ERROR;
}

int report_error(const rz_error *error)
{
    return refuse("%s", error->message);
}

void warning(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(warnings_are_errors ? "error under --strict: " : "warning: ", format, arguments);
    va_end(arguments);
    has_warned = true;
}

void remark(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("note: ", format, arguments);
    va_end(arguments);
}

void treat_warnings_as_errors(void)
{
    warnings_are_errors = true;
}

bool has_fatal_warning(void)
{
    return warnings_are_errors && has_warned;
}

/* DEL is the one control character that jansson leaves as it is. A failed write is reported once,
 * as the program ends. */
static int print_json_piece(const char *text, size_t length, void *unused)
{
    (void)unused;
    for (size_t i = 0; i < length; i++)
        if (text[i] == 0x7f)
            fputs("\\u007F", stdout);
        else
            putchar_unlocked(text[i]);
    return 0;
}

bool print_json(json_t *object, rz_error *error)
{
    bool ok = object && json_dump_callback(object, print_json_piece, NULL, JSON_ENSURE_ASCII) == 0;
    json_decref(object);
    if (!ok)
        return rz_fail_memory(error);
    putchar('\n');
    return true;
}

progress progress_begin(const char *label, int total, bool quiet)
{
    bool visible = total > 1 && !quiet && isatty(STDERR_FILENO);
    return (progress){label, total, visible, rz_clock_ms(), -REDRAW_MS};
}

void progress_update(progress *bar, int done)
{
    double elapsed = rz_clock_ms() - bar->start_ms;
    if (!bar->visible || elapsed - bar->drawn_ms < REDRAW_MS)
        return;
    bar->drawn_ms = elapsed;
    char cells[BAR_WIDTH + 1] = "";
    memset(cells, '#', (size_t)done * BAR_WIDTH / bar->total);
    int left = (int)(elapsed / 1000 / done * (bar->total - done) + 0.5);
    flockfile(stderr);
    fprintf(stderr, "\r[%-*s] %s %d of %d, %d:%02d left\033[K", BAR_WIDTH, cells, bar->label, done,
            bar->total, left / 60, left % 60);
    bar_is_showing = true;
    funlockfile(stderr);
}

void progress_clear(void)
{
    if (bar_is_showing)
        fputs("\r\033[K", stderr);
    bar_is_showing = false;
}
