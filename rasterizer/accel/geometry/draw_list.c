#include "accel/geometry/draw_list.h"

#include <string.h>

#include "pipeline/geometry/matrices.h"
#include "scene/mesh/clusters.h"

enum { DRAWS_PER_JOB = 256 };

#define UNSEEN UINT32_MAX

/* Nearest first, and blended draws last, since they hide nothing. Of the float's bits it keeps
 * enough to order the draws roughly, which is all that is needed. */
static uint32_t rank_of(const rz_draw *draw, float nearest)
{
    uint32_t bits;
    memcpy(&bits, &nearest, sizeof bits);
    uint32_t descending = bits >> 31 ? bits : ~bits & INT32_MAX;
    return (uint32_t)(draw->queue == RZ_QUEUE_BLENDED) << 23 | descending >> 9;
}

static bool alpha_varies(const rz_draw *draw)
{
    const rz_texture *color = draw->material->maps[RZ_MAP_COLOR].texture;
    return draw->material->shaders || draw->mesh->colors || (color && !color->opaque) ||
           draw->material->maps[RZ_MAP_OPACITY].texture;
}

/* False if the pass can show nothing of the draw. */
static bool prepare_draw(const rz_pass *pass, rz_draw *draw, rz_extent *extent)
{
    /* An alpha that is the same everywhere is tested once. */
    if (draw->queue == RZ_QUEUE_MASKED && !alpha_varies(draw)) {
        if (!(draw->material->color[3] >= draw->cutoff))
            return false;
        draw->queue = RZ_QUEUE_OPAQUE;
    }
    rz_mat4 model_view = rz_model_view(pass, draw->instance);
    rz_set_clip_matrix(pass, &model_view, draw);
    if (!rz_find_extent(pass, draw, &draw->mesh->bounds, extent))
        return false;
    rz_set_eye_matrices(pass, &model_view, draw);
    if (draw->mesh->clusters) {
        draw->indices = draw->mesh->clusters->indices;
        draw->numbers = draw->mesh->clusters->numbers;
    }
    return true;
}

static void prepare_some(void *context, size_t job, int worker)
{
    rz_work *work = context;
    const rz_pass *pass = work->pass;
    size_t end = (job + 1) * DRAWS_PER_JOB;
    for (size_t i = job * DRAWS_PER_JOB; i < end && i < pass->pose->instance_count; i++) {
        rz_visible *visible = &work->sorting[i];
        rz_draw *draw = rz_begin_draw(pass, i);
        bool seen = draw && prepare_draw(pass, draw, &visible->extent);
        visible->draw = (uint32_t)i;
        visible->count = pass->draws[i].count;
        visible->rank = seen ? rank_of(draw, visible->extent.nearest) : UNSEEN;
        work->workers[worker].stats.skipped += seen ? 0 : visible->count;
    }
}

/* One round of a radix sort. It is stable, and drops the unseen. */
static size_t sort_by_byte(const rz_visible *from, size_t count, int shift, rz_visible *to)
{
    size_t starts[257] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(from[i].rank >> shift & 255) + 1] += from[i].rank != UNSEEN;
    for (int value = 0; value < 256; value++)
        starts[value + 1] += starts[value];
    for (size_t i = 0; i < count; i++)
        if (from[i].rank != UNSEEN)
            to[starts[from[i].rank >> shift & 255]++] = from[i];
    return starts[256];
}

void rz_list_draws(rz_work *work, rz_pool *pool)
{
    size_t count = work->pass->pose->instance_count;
    rz_pool_run(pool, (count + DRAWS_PER_JOB - 1) / DRAWS_PER_JOB, prepare_some, work);
    count = sort_by_byte(work->sorting, count, 0, work->visible);
    sort_by_byte(work->visible, count, 8, work->sorting);
    sort_by_byte(work->sorting, count, 16, work->visible);
    work->visible_count = count;
}
