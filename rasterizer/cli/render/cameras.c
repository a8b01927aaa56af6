#include "cli/render/cameras.h"

#include <stdlib.h>

#include "base/memory.h"

static json_t *intrinsics_json(const rz_view *view)
{
    rz_intrinsics k = {.width = view->viewport.width, .height = view->viewport.height};
    if (!rz_projection_to_intrinsics(&view->projection, &k))
        return json_null();
    return json_pack("{so so so so}", "fx", number_json(k.fx), "fy", number_json(k.fy), "cx",
                     number_json(k.cx), "cy", number_json(k.cy));
}

static json_t *view_json(const rz_view *view, int frame, double time)
{
    rz_mat4 extrinsics = rz_view_from_opencv(&view->view);
    rz_mat4 projection = view->convention == RZ_CONVENTION_SIGNED
                             ? rz_projection_flip_depth(&view->projection)
                             : view->projection;
    return json_pack("{si so so so so so so}", "frame", frame, "time", number_json(time),
                     "viewport", rect_json(view->viewport), "view", matrix_json(&view->view),
                     "projection", matrix_json(&projection), "extrinsics", matrix_json(&extrinsics),
                     "intrinsics", intrinsics_json(view));
}

json_t *cameras_json(const job *j)
{
    size_t count = j->in.info.view_count;
    rz_view *views = rz_allocate(count, sizeof *views);
    json_t *list = views ? json_array() : NULL;
    for (int number = j->first_frame; list && number <= j->last_frame; number++) {
        rz_frame frame = describe_frame(&j->in, number);
        bool found = rz_scene_views(j->in.scene, frame.time, frame.turn, views, NULL);
        for (size_t i = 0; i < count; i++)
            list = append_json(list, found ? view_json(&views[i], number, frame.time) : NULL);
    }
    free(views);
    return list;
}
