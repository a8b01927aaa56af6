/* The flags that say how to load and draw an input, which most commands share. */
#ifndef RZ_CLI_INPUT_INPUT_FLAGS_H
#define RZ_CLI_INPUT_INPUT_FLAGS_H

#include <rasterizer/rasterizer.h>

#include "cli/terminal/flags.h"

typedef struct input_flags {
    rz_load_options load;
    const char **overrides;
    size_t override_capacity;
    rz_isa isa;
    bool strict;

    bool has_time, has_frames;
    double time;
    int first_frame, last_frame;
    bool draws_every_frame; /* of an animation, though neither of those flags is given */
    int turntable;          /* frames in a turn, or 0 */
    rz_rect region;
    rz_show show;
    int shadow_index;
} input_flags;

/* Tables whose target is an input_flags. */
extern const flag scene_flags[], camera_flags[], time_flags[], picture_flags[], machine_flags[];
extern const flag thread_flags[]; /* the part of machine_flags that needs no renderer */

flag_reader flag_strict; /* for the field `strict` */

/* All of them, as items of a list of flag_group. */
#define INPUT_FLAG_GROUPS(target)                                         \
    {"Scene", scene_flags, target}, {"Camera", camera_flags, target},     \
        {"Time", time_flags, target}, {"Picture", picture_flags, target}, \
    {                                                                     \
        "Machine", machine_flags, target                                  \
    }

/* The CPUs are counted here, once, so that loading and encoding need not for each file. */
input_flags default_input_flags(void);
void release_input_flags(input_flags *flags);

#endif
