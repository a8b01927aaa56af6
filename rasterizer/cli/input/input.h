/* A scene file or a model that was named on the command line, loaded as the flags ask. */
#ifndef RZ_CLI_INPUT_INPUT_H
#define RZ_CLI_INPUT_INPUT_H

#include "cli/input/input_flags.h"
#include "formats/scene/load.h"

typedef struct input {
    const char *path;
    const input_flags *flags;
    rz_scene *scene;
    rz_scene_info info;
    rz_rect region; /* the part that is drawn: --region, or the whole image */
} input;

rz_scene *load_scene(rz_load_purpose purpose, const char *path, const input_flags *flags,
                     rz_error *error);

/* Loads the scene, and checks the flags against it. There is nothing to close after a failure. */
bool open_input(input *in, const char *path, const input_flags *flags, rz_error *error);
bool open_input_for(rz_load_purpose purpose, input *in, const char *path, const input_flags *flags,
                    rz_error *error);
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
