/* A frame is a list of passes. The list is at the end of this file. */
#include "renderer/frame.h"

#include "renderer/shadow_maps.h"
#include "renderer/shadow_picture.h"
#include "renderer/views.h"

static bool wants_shadow_maps(const rz_frame_job *job)
{
    rz_show show = job->frame->show;
    return job->frame->rgba && (show == RZ_SHOW_COLOR || show == RZ_SHOW_SHADOW);
}

static bool wants_picture(const rz_frame_job *job)
{
    return job->frame->rgba && job->frame->show != RZ_SHOW_SHADOW;
}

static bool wants_shadow_picture(const rz_frame_job *job)
{
    return job->frame->rgba && job->frame->show == RZ_SHOW_SHADOW;
}

static bool wants_data(const rz_frame_job *job)
{
    return job->frame->depth || job->frame->normals || job->frame->ids;
}

static const struct {
    bool (*is_wanted)(const rz_frame_job *job);
    bool (*draw)(const rz_frame_job *job);
} passes[] = {
    {wants_shadow_maps, rz_draw_shadow_maps},
    {wants_picture, rz_draw_picture},
    {wants_shadow_picture, rz_draw_shadow_picture},
    {wants_data, rz_draw_data},
};

bool rz_draw_frame(rz_renderer *renderer, const rz_scene *scene, const rz_pose *pose,
                   const rz_frame *frame, rz_error *error)
{
    rz_frame_job job = {renderer, scene, pose, frame, error};
    for (size_t i = 0; i < RZ_COUNT(passes); i++)
        if (passes[i].is_wanted(&job) && !passes[i].draw(&job))
            return false;
    return true;
}
