/* Which frames `render` draws, and the names of their files. */
#include <string.h>

#include "base/destination.h"
#include "base/memory.h"
#include "base/stream.h"
#include "cli/render/job.h"

static const char *const flag_names[] = {"-o", "--depth", "--normals", "--ids"};
_Static_assert(RZ_COUNT(flag_names) == OUTPUT_KINDS, "each kind of output has a flag");

const char *folder_for(const render_flags *flags, int kind, int input_count)
{
    const char *path = flags->paths[kind];
    if (!path)
        return kind == OUTPUT_PICTURE ? "output" : NULL;
    bool could_be_folder = !strpbrk(rz_path_base(path), ".%") && strcmp(path, "-") != 0;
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

static bool fail_as_one_output(const char *first, const char *second, const char *path,
                               rz_error *error)
{
    return rz_fail(error, RZ_ERROR_INPUT, "%s and %s name the same output, %s", first, second,
                   path);
}

static bool check_format(const render_flags *flags, int kind, rz_error *error)
{
    const char *path = flags->paths[kind];
    if (!path || names_folder(path))
        return true;
    if (kind == OUTPUT_PICTURE && !flags->raw)
        return check_png_name(path, error);
    if (!promises_another_format(path, kind == OUTPUT_PICTURE ? "rgba" : "npy"))
        return true;
    if (kind == OUTPUT_PICTURE)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "%s: --raw writes bare RGBA bytes; end the name in .rgba, or pipe them to "
                       "ffmpeg with -o -",
                       path);
    return rz_fail(error, RZ_ERROR_INPUT,
                   "%s: %s writes a NumPy array; end the name in .npy, or use `--show %s` for a "
                   "picture",
                   path, flag_names[kind], flag_names[kind] + strlen("--"));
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
    if (!out->is_stream && !check_format(j->flags, kind, error))
        return false;
    if (output_is_stdout(out) && j->flags->json)
        return rz_fail(error, RZ_ERROR_INPUT, "%s - and --json both need standard output", name);
    for (const output *other = j->outputs; other < out; other++)
        if (output_is_stdout(other) && output_is_stdout(out))
            return fail_as_one_output(flag_names[other - j->outputs], name, "-", error);
    return true;
}

static bool is_file(const output *out)
{
    return output_is_wanted(out) && !out->is_stream;
}

typedef bool file_test(void *context, int kind, const char *path, rz_error *error);

/* Whether `test` holds for the path of every file that the job will write. */
static bool every_file(const job *j, file_test *test, void *context, rz_error *error)
{
    char path[OUTPUT_PATH_SIZE];
    for (int kind = 0; kind < OUTPUT_KINDS; kind++) {
        const output *out = &j->outputs[kind];
        for (int frame = j->first_frame; is_file(out) && frame <= j->last_frame; frame++)
            if (!test(context, kind, output_path(out, frame, path), error))
                return false;
    }
    return true;
}

static bool is_no_input(void *guard, int kind, const char *path, rz_error *error)
{
    (void)kind;
    return protect_all_inputs(guard, path, error);
}

bool protect_inputs(const job *j, input_guard *guard, rz_error *error)
{
    return every_file(j, is_no_input, guard, error);
}

/* Fails if another output has claimed the file, however it is spelled: out.png, ./out.png or a link
 * to it. */
static bool claim_file(void *claims, int kind, const char *path, rz_error *error)
{
    char real[PATH_MAX];
    if (!rz_find_destination(path, real))
        return true; /* writing to it will say why */
    const char *rival = rz_table_find(claims, real, strlen(real));
    if (rival)
        return fail_as_one_output(rival, flag_names[kind], path, error);
    return rz_table_set(claims, real, strlen(real), flag_names[kind]) || rz_fail_memory(error);
}

/* Two patterns may give one name at different frames: %d at frame 10 and 1%d at frame 0. So every
 * name goes into a table, unless there is only one output. */
static bool check_files_differ(const job *j, rz_error *error)
{
    int count = 0;
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        count += is_file(&j->outputs[kind]);
    rz_table claims = {0};
    bool ok = count < 2 || every_file(j, claim_file, &claims, error);
    rz_table_release(&claims);
    return ok;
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
    return check_files_differ(j, error);
}
