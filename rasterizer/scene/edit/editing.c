#include "scene/edit/editing.h"

#include <stdlib.h>

#include "base/float_mode.h"
#include "base/memory.h"
#include "scene/builder/builder.h"

rz_editing *rz_editing_create(void)
{
    rz_editing *editing = rz_allocate_zeroed(1, sizeof *editing);
    if (editing)
        pthread_mutex_init(&editing->deriving, NULL);
    return editing;
}

void rz_drop_checker(rz_editing *editing)
{
    rz_arena_release(&editing->checker_arena);
    editing->checker = NULL;
}

void rz_editing_destroy(rz_scene *scene)
{
    rz_editing *editing = scene->editing;
    for (uint32_t i = 0; editing->has_changes && i < scene->graph.node_count; i++)
        rz_drop_changes(&scene->graph.nodes[i]);
    rz_drop_light_changes(editing);
    rz_drop_checker(editing);
    if (editing->source)
        editing->destroy_source(editing->source);
    pthread_mutex_destroy(&editing->deriving);
    free(editing);
}

void rz_mark_stale(rz_scene *scene, rz_staleness stale)
{
    if (scene->editing->stale < stale)
        scene->editing->stale = stale;
}

bool rz_scene_refresh(const rz_scene *scene, rz_error *error)
{
    rz_editing *editing = scene->editing;
    if (editing->stale == RZ_UP_TO_DATE)
        return true;
    pthread_mutex_lock(&editing->deriving);
    rz_float_mode mode = rz_float_mode_enter();
    bool done = editing->stale == RZ_UP_TO_DATE ||
                rz_scene_derive((rz_scene *)scene, editing->stale, error);
    if (done)
        editing->stale = RZ_UP_TO_DATE;
    rz_float_mode_leave(&mode);
    pthread_mutex_unlock(&editing->deriving);
    return done;
}

bool rz_try_edit(rz_scene *scene, rz_staleness stale, rz_error *error)
{
    size_t note_count = scene->note_count, warning_count = scene->warning_count;
    rz_mark_stale(scene, stale);
    if (rz_scene_refresh(scene, error))
        return true;
    rz_scene_forget_notes(scene, note_count, warning_count);
    return false;
}

rz_builder *rz_draft_begin(const rz_scene *scene)
{
    rz_builder *draft = rz_builder_create(NULL);
    if (!draft)
        return NULL;
    draft->is_draft = true;
    draft->scene->version = scene->version;
    draft->scene->image = scene->image;
    draft->textures = (rz_id_list){scene->editing->textures, scene->editing->texture_count, 0};
    draft->shaders = (rz_id_list){scene->editing->shaders, scene->editing->shader_count, 0};
    draft->checker = scene->editing->checker;
    return draft;
}

bool rz_draft_end(rz_builder *draft, const char *noun, size_t number, rz_arena *arena,
                  rz_error *error)
{
    if (!draft)
        return rz_fail_memory(error);
    bool ok = draft->error.status == RZ_OK ||
              rz_fail(error, draft->error.status, "%s %zu: %s", noun, number, draft->error.message);
    if (ok && arena) {
        *arena = draft->scene->arena;
        draft->scene->arena = (rz_arena){0};
    }
    draft->textures = draft->shaders = (rz_id_list){0};
    rz_builder_destroy(draft);
    return ok;
}
