/* The flags that say how to load and draw an input, which most commands share. */
#ifndef RZ_CLI_INPUT_H
#define RZ_CLI_INPUT_H

#include <rasterizer/rasterizer.h>

#include "cli/flags.h"

/* Zeroed, it holds the defaults. */
typedef struct input_flags {
    rz_load_options load;
    const char **overrides;
    size_t override_capacity;
    rz_isa isa;

    bool has_time, has_frames;
    double time;
    int first_frame, last_frame;
    int turntable; /* frames in a turn, or 0 */
    rz_rect region;
    rz_show show;
} input_flags;

/* Tables whose target is an input_flags. */
extern const flag scene_flags[], camera_flags[], time_flags[], picture_flags[], machine_flags[];

/* All of them, as items of a list of flag_group. */
#define INPUT_FLAG_GROUPS(target)                                         \
    {"Scene", scene_flags, target}, {"Camera", camera_flags, target},     \
        {"Time", time_flags, target}, {"Picture", picture_flags, target}, \
    {                                                                     \
        "Machine", machine_flags, target                                  \
    }

void release_input_flags(input_flags *flags);

typedef struct input {
    const char *path;
    const input_flags *flags;
    rz_scene *scene;
    rz_scene_info info;
    rz_rect region; /* the part that is drawn: --region, or the whole image */
} input;

/* Loads the scene, and checks the flags against it. There is nothing to close after a failure. */
bool open_input(input *in, const char *path, const input_flags *flags, rz_error *error);
void close_input(input *in);

/* Prints what was repaired or ignored, as warnings. */
void warn_of_notes(const input *in);

/* Frames in the turntable or the animation; 0 for a still. */
int count_frames(const input *in);

/* What the flags ask for, with no buffers yet. A command that draws one frame draws
 * flags->first_frame. */
rz_frame describe_frame(const input *in, int number);

rz_renderer *create_renderer(const input_flags *flags, rz_error *error);

#endif
