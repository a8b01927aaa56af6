/* The small pass that works out an environment's occlusion.
 * pipeline/shading/occlusion_cache.lanes.c writes and reads it. */
#include "base/clock.h"
#include "renderer/shadows/deband.h"
#include "renderer/shadows/shadows.h"

static bool has_glass(const rz_pose *pose)
{
    for (size_t i = 0; i < pose->instance_count; i++)
        if (rz_is_glass(&pose->instances[i]))
            return true;
    return false;
}

/* The cache's pixels under the frame's region, with a margin. Glass may show any of them. */
static rz_rect area_to_cache(const rz_view_job *job, int width, int height)
{
    const int margin = 2 + RZ_DEBAND_REACH;
    rz_rect whole = {0, 0, width, height}, port = job->pass.view.viewport;
    rz_rect r = rz_rect_overlap(job->frame->region, port);
    int left = (r.x - port.x) * width / port.width - margin,
        right = (r.x - port.x + r.width) * width / port.width + margin + 1;
    int top = (r.y - port.y) * height / port.height - margin,
        bottom = (r.y - port.y + r.height) * height / port.height + margin + 1;
    return has_glass(job->pose)
               ? whole
               : rz_rect_overlap((rz_rect){left, top, right - left, bottom - top}, whole);
}

static bool draw_cache(const rz_view_job *job, rz_eye_light *light)
{
    rz_rect port = job->pass.view.viewport;
    int step = job->pass.quality == RZ_QUALITY_BEST ? 1 + rz_image_side(job) / 2000
                                                    : rz_min_int(2 + rz_image_side(job) / 512, 8);
    int width = rz_max_int(port.width / step, 2), height = rz_max_int(port.height / step, 2);
    rz_rect area = area_to_cache(job, width, height);
    rz_occlusion_cache *cache = rz_take_for_view(job, 1, sizeof *cache);
    rz_pass pass = {
        .pose = job->pose,
        .view = job->pass.view,
        .volume = job->pass.volume,
        .lights = light,
        .light_count = 1,
        .lights_need = job->pass.lights_need,
        .kind = RZ_PASS_OCCLUSION,
        .samples = 1,
        .exhaustive = job->frame->exhaustive,
        .target = {area, .linear = rz_take_for_view(job, (size_t)area.width * area.height,
                                                    2 * sizeof(rz_rgba))}};
    pass.view.viewport = (rz_rect){0, 0, width, height};
    if (!cache || !pass.target.linear || !rz_job_run(job, &pass))
        return false;
    rz_float_image image = {area.width, area.height, pass.target.linear};
    rz_deband(&image, image.texels + (size_t)area.width * area.height, rz_max_int(width, height),
              pass.volume.parallel, job->renderer->runner.work.pool);
    double pixel = 2 / rz_max(fabs(pass.volume.to_clip.m[1][1]) * height, 1e-30);
    *cache = (rz_occlusion_cache){pass.target.linear, area, width, height, (float)pixel};
    light->cache = cache;
    return true;
}

bool rz_cache_occlusion(rz_view_job *job)
{
    double start = rz_clock_ms();
    for (size_t i = 0; i < job->pass.light_count; i++)
        if (job->pass.lights[i].occlusions && !draw_cache(job, &job->pass.lights[i]))
            return false;
    job->frame->stats->shadows_ms += rz_clock_ms() - start;
    return true;
}
