/* The depths by which pipeline/shading/point_cloud.lanes.c gives a cloud its shape. */
#include "renderer/job.h"

/* 0 if there is no cloud. */
static int farthest_neighbour(const rz_pose *pose)
{
    int reach = 0;
    for (size_t i = 0; i < pose->instance_count; i++)
        if (rz_is_point_cloud(&pose->instances[i]))
            reach = rz_max_int((int)rz_neighbour_reach(pose->instances[i].material) + 1, reach);
    return reach;
}

/* A region needs a margin, to have the neighbours that it has in the whole image. */
bool rz_draw_neighbours(rz_view_job *job)
{
    int reach = rz_scene_rules(job->scene)->shades_point_clouds ? farthest_neighbour(job->pose) : 0;
    if (reach == 0)
        return true;
    rz_rect r = job->frame->region;
    r = rz_rect_overlap(
        (rz_rect){r.x - reach, r.y - reach, r.width + 2 * reach, r.height + 2 * reach},
        job->pass.view.viewport);
    rz_target *target = rz_take_for_view(job, 1, sizeof *target);
    rz_pass pass = {
        .pose = job->pose,
        .view = job->pass.view,
        .volume = job->pass.volume,
        .kind = RZ_PASS_DEPTH,
        .samples = 1,
        .exhaustive = job->frame->exhaustive,
        .target = {r, .depths = rz_take_for_view(job, (size_t)r.width * r.height, sizeof(float))}};
    if (!target || !pass.target.depths || !rz_job_run(job, &pass))
        return false;
    *target = pass.target;
    job->pass.neighbours = target;
    return true;
}
