/* Depth offset, as glPolygonOffset has it: moves a decal or a wireframe towards the eye in the
 * z-buffer alone, so that it wins over the surface that it lies on.
 *
 * Snapping moves a triangle on the screen, and a line has a width. On a slope either changes the
 * depth at a sample, so the offset grows with the slope. */
#include "pipeline/geometry/triangles.h"

/* The change in depth that goes with a step of one pixel's width towards the eye. */
INLINED floats pixel_of_depth(const rz_pass *pass, floats depth)
{
    float pixel =
        (float)(2 / (fabs(pass->volume.to_clip.m[1][1]) * pass->view.viewport.height + 1e-30));
    return pass->volume.parallel ? splat(pixel) : pixel * absolute(depth);
}

/* The change in depth for each pixel, along the steepest way across the triangle's plane. It needs
 * no divide, so it holds before clipping too: depth = a x + b y + c, by Cramer's rule. */
void rz_find_depth_slope(rz_triangles *triangles)
{
    const vec4 *clip = triangles->clip;
    vec3 p0 = {clip[0].x, clip[0].y, clip[0].w};
    vec3 e1 = subtract((vec3){clip[1].x, clip[1].y, clip[1].w}, p0);
    vec3 e2 = subtract((vec3){clip[2].x, clip[2].y, clip[2].w}, p0);
    vec3 plane =
        add(add(scale(cross(e1, e2), clip[0].z), scale(cross(e2, p0), clip[1].z - clip[0].z)),
            scale(cross(p0, e1), clip[2].z - clip[0].z));
    rz_rect port = triangles->pass->view.viewport;
    triangles->slope = (absolute(plane.x) * (2.0f / (float)port.width) +
                        absolute(plane.y) * (2.0f / (float)port.height)) /
                       absolute(dot(p0, cross(e1, e2)));
}

/* A line or a point has no plane, and is taken to lie on a steep one. */
void rz_offset_depth(rz_triangles *triangles)
{
    const float steep = 10, steepest = 32;
    const rz_draw *draw = triangles->draw;
    float reach = draw->stroke > 0 ? draw->stroke + 0.5f : 0.25f;
    for (int corner = 0; corner < 3; corner++) {
        floats *depth = &triangles->ndc[corner].z, pixel = pixel_of_depth(triangles->pass, *depth);
        floats slope = draw->mesh->primitive == RZ_TRIANGLES
                           ? min(triangles->slope, steepest * pixel)
                           : steep * pixel;
        *depth += draw->material->depth_offset *
                  (reach * (slope + 0.25f * pixel) + 0x1p-20f * absolute(*depth));
    }
}
