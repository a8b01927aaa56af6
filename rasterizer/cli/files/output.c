#include "cli/files/output.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/save.h"
#include "base/stream.h"
#include "base/suggest.h"
#include "cli/process/signals.h"

bool promises_another_format(const char *path, const char *own)
{
    static const char *const known[] = {"png", "rgba", "npy", "html", "jpg",  "jpeg", "gif",
                                        "bmp", "tga",  "tif", "tiff", "webp", "avif", "heic",
                                        "jxl", "exr",  "hdr", "ppm",  "pgm",  "pfm",  "npz",
                                        "mp4", "webm", "mov", "mkv",  "avi",  "svg",  "pdf"};
    for (size_t i = 0; i < RZ_COUNT(known); i++)
        if (rz_path_has_extension(path, known[i]))
            return strcmp(known[i], own) != 0;
    return false;
}

static bool check_png_name(const char *path, rz_error *error)
{
    return !promises_another_format(path, "png") ||
           rz_fail(error, RZ_ERROR_UNSUPPORTED,
                   "%s: this command writes only PNG; end the name in .png", path);
}

bool names_stdout(const char *path)
{
    static const char *const names[] = {"-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", NULL};
    return rz_find_word(names, path) >= 0;
}

bool check_stdout_is_redirected(rz_error *error)
{
    return !isatty(STDOUT_FILENO) ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "standard output is a terminal; send it to a file or a pipe");
}

/* Opening /dev/stdout would fail on a socket, and in a file would write over what is printed. */
static bool write_to_stdout(const void *data, size_t size, rz_error *error)
{
    return (fflush(stdout) == 0 && rz_write_all(STDOUT_FILENO, data, size)) ||
           rz_fail_to_write("standard output", error);
}

bool save_text(const char *path, const char *text, size_t length, rz_error *error)
{
    return names_stdout(path) ? write_to_stdout(text, length, error)
                              : rz_save_file(path, text, length, error);
}

static bool check_length(int length, const output *out, rz_error *error)
{
    return length < PATH_MAX ||
           rz_fail(error, RZ_ERROR_INPUT, "the output's path is too long: %.100s...", out->path);
}

/* The length of the %d or %0Nd at `text`, or 0. */
static size_t number_length(const char *text, int *digits)
{
    if (text[0] != '%')
        return 0;
    bool padded = text[1] == '0' && text[2] >= '1' && text[2] <= '9' && text[3] == 'd';
    if (padded || text[1] == 'd')
        *digits = padded ? text[2] - '0' : 1;
    return padded ? 4 : text[1] == 'd' ? 2 : 0;
}

bool output_from_pattern(output *out, const char *pattern, rz_error *error)
{
    *out = (output){0};
    size_t at = 0, skipped = 0;
    for (; pattern[at]; at++) {
        skipped = number_length(pattern + at, &out->digits);
        if (skipped)
            break;
    }
    out->number_at = (int)at;
    out->is_stream = !skipped && (strcmp(pattern, "-") == 0 || rz_is_stream(pattern));
    return check_length(
        snprintf(out->path, PATH_MAX, "%.*s%s", (int)at, pattern, pattern + at + skipped), out,
        error);
}

bool output_for_one_png(output *out, const char *pattern, rz_error *error)
{
    if (names_folder(pattern))
        return rz_fail(error, RZ_ERROR_INPUT, "%s is a folder; give -o a file's name", pattern);
    return output_from_pattern(out, pattern, error) &&
           (out->is_stream || check_png_name(pattern, error));
}

bool output_in_folder(output *out, const char *folder, const char *stem, const char *extension,
                      bool numbered, rz_error *error)
{
    *out = (output){.digits = numbered ? 4 : 0};
    int length = snprintf(out->path, PATH_MAX, "%s%s%s%s.%s", folder, separator_after(folder), stem,
                          numbered ? "/" : "", extension);
    out->number_at = length - (int)strlen(extension) - 1;
    return check_length(length, out, error);
}

const char *output_path(const output *out, int frame, char path[OUTPUT_PATH_SIZE])
{
    if (!out->digits)
        return out->path;
    snprintf(path, OUTPUT_PATH_SIZE, "%.*s%0*d%s", out->number_at, out->path, out->digits, frame,
             out->path + out->number_at);
    return path;
}

bool output_is_wanted(const output *out)
{
    return out->path[0] || out->digits;
}

bool output_is_stdout(const output *out)
{
    return out->is_stream && names_stdout(out->path);
}

static bool write_to_stream(output *out, const void *data, size_t size, rz_error *error)
{
    if (output_is_stdout(out))
        return check_stdout_is_redirected(error) && write_to_stdout(data, size, error);
    if (!out->is_open) {
        out->descriptor = rz_open_stream(out->path);
        out->is_open = out->descriptor >= 0;
    }
    return (out->is_open && rz_write_all(out->descriptor, data, size)) ||
           rz_fail_to_write(out->path, error);
}

bool output_write(output *out, int frame, const void *data, size_t size, rz_error *error)
{
    char path[OUTPUT_PATH_SIZE];
    return out->is_stream ? write_to_stream(out, data, size, error)
                          : save_from_any_thread(output_path(out, frame, path), data, size, error);
}

bool output_write_png(output *out, int frame, const rz_image *image, const rz_png_options *options,
                      rz_error *error)
{
    size_t size;
    uint8_t *file = rz_png_encode(image, options, &size, error);
    bool ok = file && output_write(out, frame, file, size, error);
    free(file);
    return ok;
}

void output_close(output *out)
{
    if (out->is_open)
        close(out->descriptor);
    out->is_open = false;
}
