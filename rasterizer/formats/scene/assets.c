#include "formats/scene/assets.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { LONGEST_NAME = 4096, MOST_UNUSED_BYTES = 256 << 20 };

/* A key as bytes: the numbers, and then as much of `names` as is used. */
typedef struct flat_key {
    const void *value, *source;
    int64_t variant, kind, version, srgb;
    char names[3 * (LONGEST_NAME + 2)];
} flat_key;

typedef struct asset {
    const void *thing;
    struct rz_store *store;
    struct asset *next;
    const void **key; /* begins with the key's `value` */
    size_t key_size;
} asset;

typedef struct rz_store {
    rz_arena arena;
    asset *assets;
    uint64_t made, used; /* in which readings */
    bool holds_files;
    size_t counted_size; /* its part of built_size */
    const char **inputs;
    size_t input_count;
    struct rz_store *next;
} store;

/* Returns the size. */
static size_t flatten(const rz_asset_key *key, const rz_scene *scene, flat_key *flat)
{
    flat->value = key->value;
    flat->source = key->source;
    flat->variant = key->variant;
    flat->kind = key->kind;
    flat->version = scene->version;
    flat->srgb = scene->image.srgb;
    char *end = flat->names;
    for (size_t i = 0; i < RZ_COUNT(key->names); i++) {
        const char *name = key->names[i];
        *end++ = name ? '+' : '-';
        if (name)
            end = mempcpy(end, name, strnlen(name, LONGEST_NAME));
        *end++ = '\0';
    }
    return (size_t)(end - (char *)flat);
}

static bool build_index(rz_assets *assets)
{
    for (store *s = assets->stores; s; s = s->next)
        for (asset *a = s->assets; a; a = a->next)
            if (!rz_table_set(&assets->index, a->key, a->key_size, a)) {
                rz_table_release(&assets->index);
                return false;
            }
    return true;
}

static store *new_store(rz_assets *assets, bool holds_files, rz_error *error)
{
    store *s = rz_allocate(1, sizeof *s);
    if (!s) {
        (void)rz_fail_memory(error);
        return NULL;
    }
    *s = (store){.made = assets->reading,
                 .used = assets->reading,
                 .holds_files = holds_files,
                 .next = assets->stores};
    return assets->stores = s;
}

static bool keep(rz_assets *assets, asset made, const flat_key *key, rz_arena *arena)
{
    made.key = rz_arena_copy(arena, key, made.key_size, 1);
    made.next = made.store->assets;
    asset *kept = made.key ? rz_arena_copy(arena, &made, 1, sizeof made) : NULL;
    if (!kept || !rz_table_set(&assets->index, key, made.key_size, kept))
        return false;
    made.store->assets = kept;
    return true;
}

const void *rz_get_asset(rz_assets *assets, rz_reader *files, const rz_asset_key *key,
                         rz_asset_maker *make, void *context)
{
    flat_key flat;
    size_t size = flatten(key, files->scene, &flat);
    if (assets->index.count == 0 && !build_index(assets)) {
        (void)rz_fail_memory(files->error);
        return NULL;
    }
    asset *found = rz_table_find(&assets->index, &flat, size);
    if (found) {
        found->store->used = assets->reading;
        return found->thing;
    }
    bool is_file = key->names[0] != NULL;
    store *s = is_file ? assets->files : new_store(assets, false, files->error);
    if (is_file && !s)
        rz_error_set(files->error, RZ_ERROR_IO, "%s has not been read", key->names[0]);
    const void *thing = s ? make(context, &s->arena) : NULL;
    if (thing && !keep(assets, (asset){thing, s, .key_size = size}, &flat,
                       is_file ? &files->scene->arena : &s->arena)) {
        (void)rz_fail_memory(files->error);
        thing = NULL;
    }
    if (s && !is_file)
        assets->built_size += s->counted_size = s->arena.size;
    return thing;
}

bool rz_begin_reading(rz_assets *assets, rz_error *error)
{
    assets->reading++;
    return (assets->files = new_store(assets, true, error)) != NULL;
}

/* The first reading's store has the scene's own path, so it is always in use. */
static bool is_in_use(const rz_assets *assets, const store *s)
{
    return s->used == assets->reading || (s->holds_files && s->made == 1);
}

static bool list_inputs(const rz_assets *assets, rz_scene *scene)
{
    size_t count = 0;
    for (const store *s = assets->stores; s; s = s->next)
        count += is_in_use(assets, s) ? s->input_count : 0;
    scene->inputs = rz_arena_allocate(&scene->arena, count, sizeof *scene->inputs);
    scene->input_count = count;
    for (const store *s = assets->stores; scene->inputs && s; s = s->next)
        for (size_t i = is_in_use(assets, s) ? s->input_count : 0; i > 0; i--)
            scene->inputs[--count] = s->inputs[i - 1];
    return scene->inputs != NULL;
}

bool rz_end_reading(rz_assets *assets, rz_reader *files)
{
    store *s = assets->files;
    assets->files = NULL;
    s->arena = files->scene->arena;
    files->scene->arena = (rz_arena){0};
    s->inputs = rz_arena_copy(&s->arena, files->inputs, files->input_count, sizeof *s->inputs);
    s->input_count = s->inputs ? files->input_count : 0;
    return (s->inputs && list_inputs(assets, files->scene)) || rz_fail_memory(files->error);
}

static void remove_store(rz_assets *assets, store **link)
{
    store *s = *link;
    *link = s->next;
    if (s->assets)
        rz_table_release(&assets->index);
    assets->built_size -= s->counted_size;
    rz_arena_release(&s->arena);
    free(s);
}

void rz_forget_reading(rz_assets *assets)
{
    /* A failed reading's assets may be in its scene's arena, so the index cannot stay. */
    rz_table_release(&assets->index);
    while (assets->stores && assets->stores->made == assets->reading)
        remove_store(assets, &assets->stores);
    assets->files = NULL;
}

void rz_sweep_assets(rz_assets *assets)
{
    size_t unused = 0;
    for (store **link = &assets->stores; *link;) {
        store *s = *link;
        if (is_in_use(assets, s) ||
            (s->holds_files && s->assets && (unused += s->arena.size) <= MOST_UNUSED_BYTES))
            link = &s->next;
        else
            remove_store(assets, link);
    }
}

void rz_move_assets(rz_assets *assets, const rz_copier *copier)
{
    rz_table_release(&assets->index);
    for (store *s = assets->stores; s; s = s->next)
        for (asset *a = s->assets; a; a = a->next)
            if (a->key[0] && !(a->key[0] = rz_copy_of(copier, a->key[0])))
                s->assets = NULL; /* its value is gone, and it was alone in its store */
}

void rz_assets_release(rz_assets *assets)
{
    while (assets->stores)
        remove_store(assets, &assets->stores);
    rz_table_release(&assets->index);
}
