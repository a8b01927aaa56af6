#include "accel/geometry/frustum_cull.h"

#include "math/vector.h"

/* A clip coordinate is three float products and three sums, and a plane's distance four more of
 * each. Together they err by less than this share of the size of their terms. */
#define ROUNDING 0x1p-20

/* A box in clip space: centre + s * axes[0] + t * axes[1] + u * axes[2], for s, t, u in -1..1. */
typedef struct clip_box {
    double centre[4], axes[3][4], error[4];
} clip_box;

static clip_box box_to_clip(const float to_clip[4][4], const rz_box *box)
{
    rz_vec3 middle = rz_scale(rz_add(box->low, box->high), 0.5);
    rz_vec3 half = rz_subtract(box->high, middle);
    const double centre[3] = {middle.x, middle.y, middle.z}, radius[3] = {half.x, half.y, half.z};
    clip_box result;
    for (int r = 0; r < 4; r++) {
        double sum = to_clip[r][3], size = fabs(sum);
        for (int c = 0; c < 3; c++) {
            result.axes[c][r] = to_clip[r][c] * radius[c];
            sum += to_clip[r][c] * centre[c];
            size += fabs(to_clip[r][c] * centre[c]) + fabs(result.axes[c][r]);
        }
        result.centre[r] = sum;
        result.error[r] = size < 1e37 ? size * ROUNDING + RZ_LEAST_W : INFINITY;
    }
    return result;
}

static double dot(const float plane[4], const double v[4])
{
    return plane[0] * v[0] + plane[1] * v[1] + plane[2] * v[2] + plane[3] * v[3];
}

static double spread(const clip_box *box, int row)
{
    return fabs(box->axes[0][row]) + fabs(box->axes[1][row]) + fabs(box->axes[2][row]) +
           box->error[row];
}

static bool find_cutting_planes(const rz_view_volume *volume, const clip_box *box, unsigned *planes)
{
    *planes = 0;
    for (int p = 0; p < volume->plane_count; p++) {
        const float *plane = volume->planes[p];
        double distance = dot(plane, box->centre), radius = 0;
        for (int i = 0; i < 3; i++)
            radius += fabs(dot(plane, box->axes[i]));
        for (int i = 0; i < 4; i++)
            radius += fabsf(plane[i]) * box->error[i];
        if (distance + radius < 0)
            return false;
        *planes |= (unsigned)!(distance - radius > 0) << p;
    }
    return true;
}

/* The range of x / w or y / w over the box's corners, all of which are in front of the eye. */
static void ndc_ranges(const clip_box *box, double low[2], double high[2])
{
    low[0] = low[1] = INFINITY;
    high[0] = high[1] = -INFINITY;
    for (int corner = 0; corner < 8; corner++) {
        double s = corner & 1 ? 1 : -1, t = corner & 2 ? 1 : -1, u = corner & 4 ? 1 : -1, at[4];
        for (int r = 0; r < 4; r++)
            at[r] =
                box->centre[r] + s * box->axes[0][r] + t * box->axes[1][r] + u * box->axes[2][r];
        double inverse_w = 1 / at[3];
        for (int r = 0; r < 2; r++) {
            low[r] = rz_min(at[r] * inverse_w, low[r]);
            high[r] = rz_max(at[r] * inverse_w, high[r]);
        }
    }
}

static rz_rect pixels_of(const rz_pass *pass, const clip_box *box, double least_w, double stroke)
{
    double low[2], high[2];
    ndc_ranges(box, low, high);
    double slop = 2 * (box->error[0] + box->error[1] + box->error[3]) / least_w;
    rz_rect port = pass->view.viewport;
    /* A margin for snapping and for truncation towards zero, as well as for strokes. */
    int margin = (int)stroke + 2;
    int left = (int)(rz_clamp(low[0] - slop + 1, 0, 2) * port.width / 2) - margin;
    int right = (int)(rz_clamp(high[0] + slop + 1, 0, 2) * port.width / 2) + margin;
    int top = (int)(rz_clamp(1 - high[1] - slop, 0, 2) * port.height / 2) - margin;
    int bottom = (int)(rz_clamp(1 - low[1] + slop, 0, 2) * port.height / 2) + margin;
    return (rz_rect){port.x + left, port.y + top, right - left + 1, bottom - top + 1};
}

bool rz_find_extent(const rz_pass *pass, const rz_draw *draw, const rz_box *box, rz_extent *extent)
{
    *extent = (rz_extent){(1U << pass->volume.plane_count) - 1, pass->area, INFINITY};
    if (draw->clip) { /* no box is known, but the vertices' outcodes are */
        extent->planes = draw->instance->shaded->outcodes;
        return true;
    }
    clip_box clip = box_to_clip(draw->to_clip, box);
    if (!isfinite(clip.error[0] + clip.error[1] + clip.error[2] + clip.error[3]))
        return true;
    if (!find_cutting_planes(&pass->volume, &clip, &extent->planes))
        return false;

    double least_w = clip.centre[3] - spread(&clip, 3);
    if (least_w <= 0) {
        extent->planes |= 1U << RZ_PLANE_NEAR;
        return true;
    }
    double most_z = clip.centre[2] + spread(&clip, 2);
    double nearest = most_z / (most_z > 0 ? least_w : clip.centre[3] + spread(&clip, 3));
    extent->nearest = fabs(nearest) < 1e37 && !draw->is_offset ? (float)nearest : INFINITY;
    extent->pixels = rz_rect_overlap(pixels_of(pass, &clip, least_w, draw->stroke), pass->area);
    return !rz_rect_is_empty(extent->pixels);
}
