/* Which frames `render` draws, and the names of their files. */
#include <string.h>

#include "base/destination.h"
#include "base/memory.h"
#include "base/stream.h"
#include "cli/render/job.h"

static const char *const flag_names[] = {"-o", "--depth", "--normals", "--ids"};
_Static_assert(RZ_COUNT(flag_names) == OUTPUT_KINDS, "each kind of output has a flag");

const char *folder_for(const render_flags *flags, int kind)
{
    const char *path = flags->paths[kind];
    if (!path)
        return kind == OUTPUT_PICTURE ? "output" : NULL;
    bool could_be_folder = !strpbrk(rz_path_base(path), ".%") && !goes_to_stream(flags, kind);
    return names_folder(path) || (flags->has_many_inputs && could_be_folder) ? path : NULL;
}

bool goes_to_stream(const render_flags *flags, int kind)
{
    const char *path = flags->paths[kind];
    return path && !names_folder(path) && (strcmp(path, "-") == 0 || rz_is_stream(path));
}

/* ---- For all the inputs ---- */

static bool names_file(const render_flags *flags, int kind)
{
    return flags->paths[kind] && !folder_for(flags, kind) && !goes_to_stream(flags, kind);
}

static bool check_picture_name(const render_flags *flags, rz_error *error)
{
    const char *path = flags->paths[OUTPUT_PICTURE], *own = picture_extension(flags->format);
    picture_format promised = format_promised_by(path);
    if (promised == flags->format || !promises_another_format(path, own))
        return true;
    if (flags->raw)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "%s: --raw writes bare RGBA bytes; end the name in .rgba, or pipe them to "
                       "ffmpeg with -o -",
                       path);
    if (promised != PICTURE_UNSTATED && promised != PICTURE_RAW)
        return rz_fail(error, RZ_ERROR_INPUT, "%s: --format says %s; end the name in .%s", path,
                       own, own);
    return rz_fail(error, RZ_ERROR_UNSUPPORTED,
                   "%s: only PNG, JPEG and WebP are written; end the name in .png, .jpg or .webp, "
                   "which can be animated, or pipe `render --raw` to ffmpeg",
                   path);
}

static bool check_file_name(const render_flags *flags, int kind, rz_error *error)
{
    const char *path = flags->paths[kind], *name = flag_names[kind];
    if (flags->has_many_inputs)
        return rz_fail(error, RZ_ERROR_INPUT, "with several inputs, %s must be a folder, like out/",
                       name);
    if (kind == OUTPUT_PICTURE)
        return check_picture_name(flags, error);
    return !promises_another_format(path, "npy") ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "%s: %s writes a NumPy array; end the name in .npy, or use `--show %s` for a "
                   "picture",
                   path, name, name + strlen("--"));
}

static bool settle_format(render_flags *flags, rz_error *error)
{
    if (flags->raw && flags->format != PICTURE_UNSTATED)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "--raw and --format both say what to write; give one of them");
    if (flags->format == PICTURE_UNSTATED && names_file(flags, OUTPUT_PICTURE))
        flags->format = format_promised_by(flags->paths[OUTPUT_PICTURE]);
    if (flags->raw)
        flags->format = PICTURE_RAW;
    else if (flags->format == PICTURE_UNSTATED || flags->format == PICTURE_RAW)
        flags->format = PICTURE_PNG;
    return !flags->encode_quality || flags->format == PICTURE_JPEG ||
           flags->format == PICTURE_WEBP ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "--encode-quality is for JPEG and WebP; end the output's name in .jpg or .webp, "
                   "or give --format");
}

bool settle_render_flags(render_flags *flags, rz_error *error)
{
    if (!settle_format(flags, error))
        return false;
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        if (names_file(flags, kind) && !check_file_name(flags, kind, error))
            return false;
    output picture = {0};
    if (!folder_for(flags, OUTPUT_PICTURE) &&
        !output_from_pattern(&picture, flags->paths[OUTPUT_PICTURE], error))
        return false;
    flags->input.draws_every_frame = picture.digits || (flags->raw && picture.is_stream);
    return true;
}

/* ---- For each input ---- */

/* An animation is drawn whole only when something asks for frames. */
static void choose_frames(job *j)
{
    const input_flags *asked = &j->flags->input;
    bool wants_all = asked->turntable || (!asked->has_time && asked->draws_every_frame);
    j->first_frame = asked->first_frame;
    j->last_frame = asked->last_frame;
    if (!asked->has_frames && wants_all && count_frames(&j->in) > 0)
        j->last_frame = count_frames(&j->in) - 1;
}

static bool name_output(job *j, int kind, rz_error *error)
{
    const render_flags *flags = j->flags;
    const char *extensions[OUTPUT_KINDS] = {picture_extension(flags->format), "depth.npy",
                                            "normals.npy", "ids.npy"};
    const char *folder = folder_for(flags, kind), *path = flags->paths[kind];
    if (!folder)
        return !path || output_from_pattern(&j->outputs[kind], path, error);
    bool holds_frames = kind == OUTPUT_PICTURE && flags->format == PICTURE_WEBP;
    bool numbered = j->last_frame > j->first_frame ? !holds_frames : flags->input.has_frames;
    return output_in_folder(&j->outputs[kind], folder, j->name, extensions[kind], numbered, error);
}

static bool prepare_writer(job *j, rz_error *error)
{
    const render_flags *flags = j->flags;
    j->writer = (picture_writer){
        .format = flags->format,
        .png = {sizeof j->writer.png, j->in.info.opaque, flags->portable,
                j->in.flags->load.threads},
        .quality = flags->encode_quality,
        .is_animated = flags->format == PICTURE_WEBP && j->last_frame > j->first_frame &&
                       !j->outputs[OUTPUT_PICTURE].digits,
        .animation.fps = j->in.info.fps,
    };
    return flags->format != PICTURE_JPEG || j->in.info.opaque ||
           rz_fail(error, RZ_ERROR_INPUT,
                   "%s: its background is transparent, and JPEG has no alpha; give --background "
                   "white, or write PNG or WebP",
                   j->in.path);
}

static bool fail_as_one_output(const char *first, const char *second, const char *path,
                               rz_error *error)
{
    return rz_fail(error, RZ_ERROR_INPUT, "%s and %s name the same output, %s", first, second,
                   path);
}

static bool check_output(const job *j, int kind, rz_error *error)
{
    const output *out = &j->outputs[kind];
    const char *name = flag_names[kind];
    bool is_picture = kind == OUTPUT_PICTURE;
    bool takes_frames = out->digits || out->is_stream || (is_picture && j->writer.is_animated);
    if (!takes_frames && j->last_frame > j->first_frame)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "%s %s is one file, but there are %d frames; put %%04d in its name for the "
                       "frame's number, or name a folder%s or a pipe",
                       name, out->path, j->last_frame - j->first_frame + 1,
                       is_picture && !j->flags->raw ? ", a .webp file" : "");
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
        int last = out->digits ? j->last_frame : j->first_frame;
        for (int frame = j->first_frame; is_file(out) && frame <= last; frame++)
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

bool plan_job(job *j, rz_error *error)
{
    choose_frames(j);
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        if (!name_output(j, kind, error))
            return false;
    if (!prepare_writer(j, error))
        return false;
    for (int kind = 0; kind < OUTPUT_KINDS; kind++)
        if (output_is_wanted(&j->outputs[kind]) && !check_output(j, kind, error))
            return false;
    return check_files_differ(j, error);
}
