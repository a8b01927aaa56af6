/* An object's `animation`: which of its model's clips plays. */
#include <stdio.h>
#include <string.h>

#include "formats/scene/sections.h"

enum { REST_POSE = -1, EVERY_CLIP = -2 };

/* The first few names, as ": `a`, `b`". Returns `text`. */
static const char *list_clips(const rz_graph *model, char *text, size_t room)
{
    text[0] = '\0';
    for (size_t i = 0, used = 0; i < model->clip_count && used < room; i++)
        if (model->clips[i].name)
            used += (size_t)snprintf(text + used, room - used, "%s `%.60s`", used ? "," : ":",
                                     model->clips[i].name);
    return text;
}

/* A number without quotes is an index before it is a name. */
static bool find_clip(rz_scene_reader *r, const rz_graph *model, const rz_value *choice, int *index)
{
    const char *name = "";
    if (!rz_read_text(choice, &name, r->error))
        return false;
    if (rz_read_integer(choice, 0, (int)model->clip_count - 1, index, NULL))
        return true;
    for (*index = 0; *index < (int)model->clip_count; ++*index)
        if (model->clips[*index].name && strcmp(model->clips[*index].name, name) == 0)
            return true;
    *index = REST_POSE;
    if (strcmp(name, "none") == 0)
        return true;
    if (model->clip_count == 0)
        return rz_reject(r->error, choice, "the model has no animations, so none is `%.60s`", name);
    char names[320];
    return rz_reject(
        r->error, choice,
        "the model has no animation `%.60s`; give `none`, an index from 0 to %zu, or a "
        "name that `rasterizer info MODEL` lists%s",
        name, model->clip_count - 1, list_clips(model, names, sizeof names));
}

static const rz_graph *with_every_clip(rz_scene_reader *r, const rz_graph *model)
{
    size_t silent = 0;
    for (size_t i = 0; i < model->clip_count; i++)
        silent += !model->clips[i].plays;
    char text[200];
    snprintf(text, sizeof text,
             "animations that move what an earlier one moves do not play (%zu of %zu); an object's "
             "`animation`, or --animation, chooses one",
             silent, model->clip_count);
    return silent == 0 || rz_reader_remark(r->files, model->path, text) ? model : NULL;
}

/* The copy shares the nodes and their meshes. */
static const rz_graph *with_one_clip(rz_scene_reader *r, const rz_graph *model, int index)
{
    const rz_clip *chosen = index == REST_POSE ? &(rz_clip){0} : &model->clips[index];
    if (chosen->damage) {
        rz_error_set(r->error, RZ_ERROR_INPUT, "%s", chosen->damage);
        return NULL;
    }
    rz_graph *copy = rz_reader_allocate(r->files, 1, sizeof *copy);
    rz_clip *clips = copy ? rz_reader_allocate(r->files, model->clip_count, sizeof *clips) : NULL;
    if (!clips)
        return NULL;
    for (size_t i = 0; i < model->clip_count; i++) {
        clips[i] = model->clips[i];
        clips[i].plays = &model->clips[i] == chosen;
    }
    *copy = *model;
    copy->clips = clips;
    copy->tracks = chosen->tracks;
    copy->track_count = chosen->track_count;
    return copy;
}

const rz_graph *rz_choose_clip(rz_scene_reader *r, const rz_graph *model, const rz_value *choice)
{
    int index = EVERY_CLIP;
    if (r->files->names_only)
        return model;
    if (choice && !find_clip(r, model, choice, &index))
        return NULL;
    void **slot = rz_cache_slot(r, RZ_CACHED_CLIP, model, index);
    if (slot && !*slot)
        *slot = (void *)(choice ? with_one_clip(r, model, index) : with_every_clip(r, model));
    return slot ? *slot : NULL;
}
