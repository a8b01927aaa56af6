#include "cli/input/input.h"

#include "cli/terminal/console.h"

static bool check_flags(const input *in, rz_error *error)
{
    const input_flags *flags = in->flags;
    const rz_rect *r = &in->region;
    int frames = count_frames(in);
    if (r->x + r->width > in->info.width || r->y + r->height > in->info.height)
        return rz_fail(error, RZ_ERROR_INPUT, "%s: --region %d,%d,%d,%d is not within its %dx%d",
                       in->path, r->x, r->y, r->width, r->height, in->info.width, in->info.height);
    if (flags->has_time && flags->has_frames && !flags->turntable)
        return rz_fail(error, RZ_ERROR_INPUT,
                       "--time and --frames both say when; give one of them");
    if (flags->has_frames && frames > 0 && flags->last_frame >= frames)
        return rz_fail(error, RZ_ERROR_INPUT, "%s: there is no frame %d; the frames are 0 to %d",
                       in->path, flags->last_frame, frames - 1);
    return true;
}

static bool check_notes(const input *in, rz_error *error)
{
    size_t count = in->info.warning_count;
    return !in->flags->strict || count == 0 ||
           rz_fail(error, RZ_ERROR_INPUT, "%s (an error under --strict%s)", in->info.notes[0],
                   count > 1 ? "; `rasterizer info` without it lists the rest" : "");
}

rz_scene *load_scene(rz_load_purpose purpose, const char *path, const input_flags *flags,
                     rz_error *error)
{
    rz_load_options options = flags->load;
    options.struct_size = sizeof options;
    options.turntable = flags->turntable > 0;
    options.still =
        flags->has_time || !(flags->has_frames || flags->turntable || flags->draws_every_frame);
    options.still_time = flags->time;
    return rz_scene_load_for(purpose, path, &options, error);
}

bool open_input_for(rz_load_purpose purpose, input *in, const char *path, const input_flags *flags,
                    rz_error *error)
{
    *in = (input){.path = path, .flags = flags, .info.struct_size = sizeof in->info};
    in->scene = load_scene(purpose, path, flags, error);
    if (!in->scene)
        return false;
    rz_scene_describe(in->scene, &in->info);
    in->region =
        flags->region.width ? flags->region : (rz_rect){0, 0, in->info.width, in->info.height};
    if (check_flags(in, error) && check_notes(in, error))
        return true;
    close_input(in);
    return false;
}

bool open_input(input *in, const char *path, const input_flags *flags, rz_error *error)
{
    return open_input_for(RZ_LOAD_TO_DRAW, in, path, flags, error);
}

void close_input(input *in)
{
    rz_scene_destroy(in->scene);
    in->scene = NULL;
}

void warn_of_notes(const input *in)
{
    for (size_t i = 0; i < in->info.note_count; i++)
        (i < in->info.warning_count ? warning : remark)("%s", in->info.notes[i]);
}

int count_frames(const input *in)
{
    return in->flags->turntable ? in->flags->turntable : in->info.frame_count;
}

rz_frame describe_frame(const input *in, int number)
{
    const input_flags *flags = in->flags;
    return (rz_frame){
        .struct_size = sizeof(rz_frame),
        .time = flags->has_time ? flags->time : number / in->info.fps,
        .turn = flags->turntable ? 360.0 * number / flags->turntable : 0,
        .region = flags->region,
        .show = flags->show,
        .shadow_index = (size_t)flags->shadow_index,
    };
}

rz_renderer *create_renderer(const input_flags *flags, rz_error *error)
{
    rz_renderer_options options = {sizeof options, flags->load.threads, flags->isa};
    return rz_renderer_create(&options, error);
}
