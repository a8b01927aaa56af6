#include "cli/check/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/destination.h"
#include "base/memory.h"
#include "cli/files/paths.h"

int count_results(const test_scene *scene)
{
    return scene->frames ? scene->frame_count : 1;
}

const result *result_of(const test_scene *scene, int frame)
{
    return scene->frames ? &scene->frames[frame] : &scene->still;
}

size_t count_outcome(const suite *s, outcome wanted)
{
    size_t count = 0;
    for (size_t i = 0; i < s->scene_count; i++)
        for (int frame = 0; frame < count_results(&s->scenes[i]); frame++)
            count += result_of(&s->scenes[i], frame)->outcome == wanted;
    return count;
}

const char *outcome_name(outcome which)
{
    static const char *const names[] = {"passed",  "created", "updated",
                                        "missing", "broken",  "failed"};
    _Static_assert(RZ_COUNT(names) == OUTCOMES, "each outcome has a name");
    return names[which];
}

const char *frame_name(const test_scene *scene, const char *stem, int frame, char text[LONG_PATH])
{
    if (scene->frames)
        snprintf(text, LONG_PATH, "%s/%04d", stem, frame);
    else
        snprintf(text, LONG_PATH, "%s", stem);
    return text;
}

const char *picture_path(const suite *s, const test_scene *scene, int frame, picture which,
                         char text[LONG_PATH])
{
    static const char *const endings[] = {".png", ".old.png", ".actual.png", ".diff.png"};
    _Static_assert(RZ_COUNT(endings) == PICTURES, "each picture has an ending");
    char stem[2 * PATH_MAX + 2];
    const char *folder = s->flags->output;
    snprintf(stem, sizeof stem, "%s%s%s", folder, separator_after(folder), scene->name);
    size_t length = strlen(frame_name(scene, which == GOLDEN ? scene->golden : stem, frame, text));
    snprintf(text + length, LONG_PATH - length, "%s", endings[which]);
    return text;
}

bool may_touch_golden(const suite *s, const char *path)
{
    const char *root = s->flags->input.load.root, *folder = s->flags->golden;
    return !root || rz_lies_within(path, root, RZ_REFUSE_DANGLING, NULL) ||
           (folder && rz_lies_within(path, folder, RZ_REFUSE_DANGLING, NULL));
}

void note_error(result *r, const rz_error *error)
{
    free(r->error_message);
    r->has_error = true;
    r->error_message = strdup(error->message);
}

void break_result(result *r, const rz_error *error)
{
    r->outcome = BROKEN;
    note_error(r, error);
}

static void release_result(result *r)
{
    release_suspects(&r->suspects);
    free(r->error_message);
}

void release_suite(suite *s)
{
    for (size_t i = 0; i < s->scene_count; i++) {
        test_scene *scene = &s->scenes[i];
        for (int frame = 0; scene->frames && frame < scene->frame_count; frame++)
            release_result(&scene->frames[frame]);
        release_result(&scene->still);
        rz_arena_release(&scene->arena);
    }
    free(s->scenes);
    free(s->folders);
    free(s->orphans);
    rz_table_release(&s->by_key);
    rz_arena_release(&s->arena);
}
