/* Which frames `render` draws, and the names of their files. */
#include <string.h>
#include <strings.h>

#include "base/destination.h"
#include "base/memory.h"
#include "base/stream.h"
#include "cli/job.h"

static const char *const flag_names[OUTPUT_KINDS] = {"-o", "--depth", "--normals", "--ids"};

const char *folder_for(const render_flags *flags, int kind, int input_count)
{
    const char *path = flags->paths[kind];
    if (!path)
        return kind == OUTPUT_PICTURE ? "output" : NULL;
    bool could_be_folder = !strpbrk(file_name(path), ".%") && strcmp(path, "-") != 0;
    return names_folder(path) || (input_count > 1 && could_be_folder && !rz_is_stream(path)) ? path
                                                                                             : NULL;
}

/* An animation is drawn whole only when something asks for frames. */
static void choose_frames(job *j)
{
    const render_flags *flags = j->flags;
    const output *picture = &j->outputs[OUTPUT_PICTURE];
    bool wants_all =
        flags->input.turntable ||
        (!flags->input.has_time && (picture->digits || (flags->raw && picture->is_stream)));
    j->first_frame = flags->input.first_frame;
    j->last_frame = flags->input.last_frame;
    if (!flags->input.has_frames && wants_all && count_frames(&j->in) > 0)
        j->last_frame = count_frames(&j->in) - 1;
}

static bool name_files(job *j, int input_count, rz_error *error)
{
    for (int kind = 0; kind < OUTPUT_KINDS; kind++) {
        const char *path = j->flags->paths[kind];
        if (path && !folder_for(j->flags, kind, input_count) &&
            !output_from_pattern(&j->outputs[kind], path, error))
            return false;
    }
    return true;
}

static bool name_in_folders(job *j, int input_count, rz_error *error)
{
    const char *extensions[OUTPUT_KINDS] = {j->flags->raw ? "rgba" : "png", "depth.npy",
                                            "normals.npy", "ids.npy"};
    bool numbered = j->last_frame > j->first_frame || j->flags->input.has_frames;
    char stem[NAME_MAX + 1];
    input_stem(j->in.path, stem);
    for (int kind = 0; kind < OUTPUT_KINDS; kind++) {
        const char *folder = folder_for(j->flags, kind, input_count);
        if (folder &&
            !output_in_folder(&j->outputs[kind], folder, stem, extensions[kind], numbered, error))
            return false;
    }
    return true;
}

/* A PNG under such a name would mislead whoever opens it. */
static bool names_another_format(const char *path)
{
    static const char *const others[] = {".jpg",  ".jpeg", ".gif", ".bmp", ".tga",  ".tif", ".tiff",
                                         ".webp", ".exr",  ".ppm", ".mp4", ".webm", ".svg", ".pdf"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < RZ_COUNT(others); i++)
        if (strcasecmp(dot, others[i]) == 0)
            return true;
    return false;
}

/* However they are spelled: out.png, ./out.png or a link to it. */
static bool are_one_output(const output *a, const output *b, int frame)
{
    if (a->is_stream || b->is_stream)
        return output_is_stdout(a) && output_is_stdout(b);
    char buffers[2][OUTPUT_PATH_SIZE], real[2][PATH_MAX];
    const char *first = output_path(a, frame, buffers[0]),
               *second = output_path(b, frame, buffers[1]);
    return rz_find_destination(first, real[0]) && rz_find_destination(second, real[1]) &&
           strcmp(real[0], real[1]) == 0;
}

static bool check_output(const job *j, int kind, int input_count, rz_error *error)
{
    const output *out = &j->outputs[kind];
    const char *name = flag_names[kind];
    if (out->is_stream && !output_is_stdout(out))
        return true;
    bool takes_frames = out->digits || out->is_stream;
    if (!takes_frames && j->last_frame > j->first_frame)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "%s %s is one file, but there are %d frames; put %%04d in its name for the "
                       "frame's number, or name a folder or a pipe",
                       name, out->path, j->last_frame - j->first_frame + 1);
    if (input_count > 1 && !out->is_stream && !folder_for(j->flags, kind, input_count))
        return rz_fail(error, RZ_ERROR_INPUT, "with several inputs, %s must be a folder, like out/",
                       name);
    if (kind == OUTPUT_PICTURE && names_another_format(out->path))
        return rz_fail(error, RZ_ERROR_UNSUPPORTED,
                       "%s: only PNG is written; end the name in .png, or pipe --raw to ffmpeg",
                       j->flags->paths[kind]);
    if (output_is_stdout(out) && j->flags->json)
        return rz_fail(error, RZ_ERROR_INPUT, "%s - and --json both need standard output", name);
    for (const output *other = j->outputs; other < out; other++)
        if (output_is_wanted(other) && are_one_output(other, out, j->first_frame))
            return rz_fail(error, RZ_ERROR_INPUT, "%s and %s name the same output",
                           flag_names[other - j->outputs], name);
    return true;
}

typedef bool file_test(void *context, const char *path, rz_error *error);

/* Whether `test` holds for the path of every file that the job will write. */
static bool every_file(const job *j, file_test *test, void *context, rz_error *error)
{
    char path[OUTPUT_PATH_SIZE];
    for (const output *out = j->outputs; out < j->outputs + OUTPUT_KINDS; out++) {
        if (!output_is_wanted(out) || out->is_stream)
            continue;
        for (int frame = j->first_frame; frame <= j->last_frame; frame++)
            if (!test(context, output_path(out, frame, path), error))
                return false;
    }
    return true;
}

static bool is_new(void *unused, const char *path, rz_error *error)
{
    (void)unused;
    (void)error;
    return !would_replace(path);
}

bool job_replaces_a_file(const job *j)
{
    return !every_file(j, is_new, NULL, NULL);
}

static bool is_no_input(void *files, const char *path, rz_error *error)
{
    return protect_remembered(files, path, error);
}

bool protect_inputs(const job *j, const rz_table *files, rz_error *error)
{
    return every_file(j, is_no_input, (void *)files, error);
}

bool plan_job(job *j, int input_count, rz_error *error)
{
    if (!name_files(j, input_count, error))
        return false;
    choose_frames(j);
    if (!name_in_folders(j, input_count, error))
        return false;
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        if (output_is_wanted(&j->outputs[kind]) && !check_output(j, kind, input_count, error))
            return false;
    return true;
}
