#include "formats/image/textures.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/image/image.h"
#include "formats/io/file.h"
#include "formats/io/search.h"

typedef struct request {
    rz_texture *texture;
    rz_file file; /* until it is decoded */
    bool srgb;
    bool required; /* a scene file asked for it, so damage is an error rather than a note */
    rz_error failure;
    const char *flaw;
    const rz_texture *by_channel[RZ_CHANNEL_CHOICES]; /* made when first asked for */
    const rz_texture *levelled;                       /* the last copy made, and what from */
    const rz_texture *levelled_source;
    rz_levels levels;
    int levelled_count;
} request;

typedef struct pending_use {
    rz_texture_use use;
    rz_map_options options;
    request *source;
} pending_use;

typedef struct rz_texture_queue {
    rz_arena arena;
    rz_table by_name[2]; /* requests, without and with sRGB decoding */
    request **waiting;
    size_t waiting_count, waiting_capacity;
    pending_use *uses;
    size_t use_count, use_capacity;
} texture_queue;

static request *find_request(const rz_reader *reader, const char *name, bool is_color)
{
    bool srgb = is_color && reader->scene->image.srgb;
    return reader->queue ? rz_table_find(&reader->queue->by_name[srgb], name, strlen(name)) : NULL;
}

static request *new_request(rz_reader *reader, const char *name, bool is_color)
{
    if (!reader->queue)
        reader->queue = rz_allocate_zeroed(1, sizeof *reader->queue);
    texture_queue *queue = reader->queue;
    if (!queue || !rz_grow(&queue->waiting, &queue->waiting_capacity, queue->waiting_count + 1,
                           sizeof(request *)))
        return NULL;
    request *item = rz_arena_allocate(&queue->arena, 1, sizeof *item);
    if (!item)
        return NULL;
    item->srgb = is_color && reader->scene->image.srgb;
    item->texture = rz_reader_allocate(reader, 1, sizeof *item->texture);
    if (!item->texture || !rz_table_set(&queue->by_name[item->srgb], name, strlen(name), item))
        return NULL;
    item->texture->name = name;
    queue->waiting[queue->waiting_count++] = item;
    return item;
}

/* Takes over the file, even on failure. */
static request *queue_file(rz_reader *reader, rz_file *file, bool is_color)
{
    rz_encoded_image encoded = {file->data, file->size, file->path};
    rz_decoded_image header;
    request *item = NULL;
    if (rz_probe_image(&encoded, &header, reader->error)) {
        item = new_request(reader, file->path, is_color);
        if (!item)
            (void)rz_fail_memory(reader->error);
    }
    if (item)
        item->file = *file;
    else
        rz_file_release(file);
    return item;
}

static request *request_path(rz_reader *reader, const char *path, bool is_color)
{
    request *item = find_request(reader, path, is_color);
    if (item)
        return item;
    /* However its path is spelt, a file is decoded once. */
    rz_path real;
    rz_path_canonical(path, &real);
    item = find_request(reader, real.text, is_color);
    rz_file file;
    if (!item && rz_file_read_named(reader, "", path, &file))
        item = queue_file(reader, &file, is_color);
    if (!item ||
        rz_table_set(&reader->queue->by_name[item->srgb], real.text, strlen(real.text), item))
        return item;
    (void)rz_fail_memory(reader->error);
    return NULL;
}

const rz_texture *rz_request_texture(rz_reader *reader, const char *referrer, const char *name,
                                     bool is_color)
{
    rz_path path;
    if (!rz_path_join(reader, referrer, name, &path))
        return NULL;
    request *item = request_path(reader, path.text, is_color);
    if (!item)
        return NULL;
    item->required = true;
    return item->texture;
}

static bool holds_color(const rz_texture_use *use)
{
    return rz_map_roles[use->role].is_color;
}

bool rz_skip_texture(rz_reader *reader, const rz_texture_use *use)
{
    /* Files often set these factors to 1 and leave the real values to the texture, so without it
     * the surface would glow, or be metal or a mirror all over. */
    if (use->role == RZ_MAP_EMISSIVE)
        memset(use->material->emissive, 0, sizeof use->material->emissive);
    if (use->role == RZ_MAP_METALLIC_ROUGHNESS)
        use->material->metallic = 0;
    if (use->role == RZ_MAP_GLOSSINESS) {
        use->material->ior = (float)rz_material_defaults().ior;
        use->material->roughness = (float)rz_material_defaults().roughness;
    }
    return rz_reader_demote_error(reader, use->model, "the material goes without this texture");
}

/* `item` is NULL if the request failed. */
static bool add_use(rz_reader *reader, const rz_texture_use *use, rz_map_options options,
                    request *item)
{
    if (!item)
        return rz_skip_texture(reader, use);
    texture_queue *queue = reader->queue;
    if (!rz_reserve(queue->uses, queue->use_capacity, queue->use_count + 1))
        return rz_fail_memory(reader->error);
    queue->uses[queue->use_count++] = (pending_use){*use, options, item};
    return true;
}

bool rz_use_texture_file(rz_reader *reader, const rz_texture_use *use, const char *name)
{
    return rz_use_texture_with_options(reader, use, (rz_map_options){0}, name);
}

bool rz_use_texture_with_options(rz_reader *reader, const rz_texture_use *use,
                                 rz_map_options options, const char *name)
{
    rz_path path;
    bool named = rz_find_file(reader, use->model, name, &path);
    return add_use(reader, use, options,
                   named ? request_path(reader, path.text, holds_color(use)) : NULL);
}

bool rz_texture_is_known(const rz_reader *reader, const rz_texture_use *use, const char *name)
{
    return find_request(reader, name, holds_color(use)) != NULL;
}

bool rz_use_texture_bytes(rz_reader *reader, const rz_texture_use *use, const char *name,
                          const uint8_t *bytes, size_t size)
{
    request *item = find_request(reader, name, holds_color(use));
    if (item)
        return add_use(reader, use, (rz_map_options){0}, item);
    rz_file file;
    return rz_file_from_bytes(reader, name, bytes, size, &file) &&
           add_use(reader, use, (rz_map_options){0}, queue_file(reader, &file, holds_color(use)));
}

static void decode_request(void *context, size_t index, int worker)
{
    (void)worker;
    request *item = ((request **)context)[index];
    const char *name = item->texture->name;
    rz_decoded_image image;
    rz_encoded_image encoded = {item->file.data, item->file.size, name};
    bool decoded = rz_decode_image_compactly(&encoded, &image, &item->failure);
    rz_file_release(&item->file);
    item->flaw = decoded ? image.flaw : NULL;
    rz_texture_source source = {image.rgba, image.width,       image.height,
                                image.bits, image.lacks_alpha, item->srgb};
    if (decoded && !rz_texture_build(item->texture, &source))
        (void)rz_fail_image_memory(&item->failure, name);
}

static int larger_file_first(const void *a, const void *b)
{
    size_t first = (*(request *const *)a)->file.size, second = (*(request *const *)b)->file.size;
    return (first < second) - (first > second);
}

/* The longest jobs start first, so that the threads finish together. The queue keeps its own order,
 * which is that of the notes. */
static bool decode_waiting(rz_reader *reader, const texture_queue *queue)
{
    size_t count = queue->waiting_count;
    if (count == 0)
        return true;
    request **sorted = rz_allocate(count, sizeof(request *));
    if (!sorted)
        return false;
    memcpy(sorted, queue->waiting, count * sizeof(request *));
    qsort(sorted, count, sizeof(request *), larger_file_first);
    rz_pool_run(reader->pool, count, decode_request, sorted);
    free(sorted);
    return true;
}

/* On average a normal map points straight out, which is pale blue; a map of heights is grey. */
static bool looks_like_normals(const rz_texture *texture)
{
    rz_texel mean = rz_mean_texel(texture);
    return mean.b > 0xb000 && abs(mean.r - 0x8000) < 0x2000 && abs(mean.g - 0x8000) < 0x2000;
}

static const rz_texture *choose_channel(rz_reader *reader, request *item, rz_channel_choice channel)
{
    if (channel == RZ_CHANNEL_USUAL)
        return item->texture;
    if (!item->by_channel[channel])
        item->by_channel[channel] =
            rz_texture_of_channel(item->texture, channel, &reader->scene->arena);
    return item->by_channel[channel];
}

/* NULL on failure. Each copy takes as much memory as the image, so there are only a few. */
static const rz_texture *apply_levels(rz_reader *reader, const pending_use *pending,
                                      const rz_texture *texture)
{
    enum { MOST_COPIES = 4 };
    request *item = pending->source;
    rz_levels levels = pending->options.levels;
    if (item->levelled_source == texture && item->levels.base == levels.base &&
        item->levels.gain == levels.gain)
        return item->levelled;
    if (++item->levelled_count > MOST_COPIES)
        return rz_reader_note(reader, pending->use.model,
                              "-mm is ignored past the limit of %d settings for one image",
                              MOST_COPIES)
                   ? texture
                   : NULL;
    bool of_alpha = pending->use.role == RZ_MAP_OPACITY && !texture->opaque;
    item->levelled_source = texture;
    item->levels = levels;
    item->levelled =
        rz_texture_with_levels(texture, levels, of_alpha, item->srgb, &reader->scene->arena);
    return item->levelled;
}

/* An alpha that is 0 everywhere is padding. */
static bool blend_by_alpha(rz_reader *reader, const rz_texture_use *use, const rz_texture *texture)
{
    if (use->material->alpha != RZ_ALPHA_OPAQUE || texture->opaque || rz_mean_texel(texture).a == 0)
        return true;
    use->material->alpha = RZ_ALPHA_BLEND;
    return rz_reader_note(reader, use->model, "the alpha of a colour texture is read as opacity");
}

static bool apply_use(rz_reader *reader, const pending_use *pending)
{
    const rz_texture_use *use = &pending->use;
    request *item = pending->source;
    if (item->failure.status != RZ_OK) {
        *reader->error = item->failure;
        return rz_skip_texture(reader, use);
    }
    if (use->may_hold_heights && !looks_like_normals(item->texture))
        return rz_reader_note(reader, use->model,
                              "the bump map %s is ignored, since it is not a normal map",
                              item->texture->name);
    const rz_texture *texture = choose_channel(reader, item, pending->options.channel);
    if (texture && pending->options.has_levels)
        texture = apply_levels(reader, pending, texture);
    if (!texture)
        return rz_fail_memory(reader->error);
    use->material->maps[use->role].texture = texture;
    if (use->whitens) {
        float *color =
            use->role == RZ_MAP_EMISSIVE ? use->material->emissive : use->material->color;
        color[0] = color[1] = color[2] = 1;
    }
    return !pending->options.alpha_blends || blend_by_alpha(reader, use, texture);
}

/* Hands every texture's memory to the scene, even after a failure. */
static bool collect_textures(rz_reader *reader, texture_queue *queue)
{
    bool ok = true;
    for (size_t i = 0; i < queue->waiting_count; i++) {
        const request *item = queue->waiting[i];
        if (!rz_texture_give_to_arena(item->texture, &reader->scene->arena)) {
            ok = rz_fail_memory(reader->error);
        } else if (ok && item->required && item->failure.status != RZ_OK) {
            *reader->error = item->failure;
            ok = false;
        } else if (ok && item->flaw) {
            ok = rz_reader_note(reader, item->texture->name, "the image %s, but is drawn",
                                item->flaw);
        }
    }
    queue->waiting_count = 0;
    return ok;
}

bool rz_decode_textures(rz_reader *reader)
{
    texture_queue *queue = reader->queue;
    if (!queue)
        return true;
    if (!decode_waiting(reader, queue))
        return rz_fail_memory(reader->error);
    bool ok = collect_textures(reader, queue);
    for (size_t i = 0; ok && i < queue->use_count; i++)
        ok = apply_use(reader, &queue->uses[i]);
    queue->use_count = 0;
    return ok;
}

void rz_release_textures(rz_reader *reader)
{
    texture_queue *queue = reader->queue;
    if (!queue)
        return;
    for (size_t i = 0; i < queue->waiting_count; i++)
        rz_file_release(&queue->waiting[i]->file);
    rz_table_release(&queue->by_name[0]);
    rz_table_release(&queue->by_name[1]);
    rz_arena_release(&queue->arena);
    free(queue->waiting);
    free(queue->uses);
    free(queue);
    reader->queue = NULL;
}
