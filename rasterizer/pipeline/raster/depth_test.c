/* The depth test, and the two classic ways to get it wrong: having none, and having too few bits.
 * scenes/painter.yaml and scenes/z-fighting.yaml show what happens then. */
#include "pipeline/raster/depth_test.h"

/* The pixel and the sample decide nothing. They are here to be seen in a debugger. */
__attribute__((noinline)) bool rz_depth_test(int x, int y, int sample, float depth,
                                             float stored_depth, int32_t id, int32_t stored_id,
                                             rz_depth_buffer method)
{
    (void)x, (void)y, (void)sample;
    /* The painter's algorithm: whatever comes later in the file covers what is there. */
    if (method == RZ_DEPTH_BUFFER_NONE)
        return stored_id == RZ_NO_ID || id > stored_id;
    /* The nearer wins, and on a tie the earlier. So the order of drawing makes no difference. */
    return depth > stored_depth || (depth == stored_depth && id < stored_id);
}

/* OpenGL's window z at a point of the screen: 0 on the near plane, and 1 on the far one.
 * Under the `signed` convention, NDC z runs the other way: from 1 to -1. */
static double window_z(const rz_pass *pass, rz_subpixel point, float depth)
{
    rz_rect port = pass->view.viewport;
    rz_vec4 ndc = {2 * ((double)point.x / RZ_SUBPIXELS - port.x) / port.width - 1,
                   1 - 2 * ((double)point.y / RZ_SUBPIXELS - port.y) / port.height, depth, 1};
    double z = rz_dot4(pass->volume.textbook_z, ndc);
    return ((pass->view.convention == RZ_CONVENTION_SIGNED ? -z : z) + 1) / 2;
}

/* A fixed-point buffer holds window z in equal steps. Under a perspective lens most of them lie
 * just behind the near plane, and distant surfaces that round to one step tie: z-fighting. The
 * step's number is negated here, so that greater is still nearer. */
static void round_depths(const rz_pass *pass, int bits, rz_fragment *fragment)
{
    double last_step = (1 << bits) - 1;
    for (int sample = 0; sample < pass->samples; sample++) {
        rz_subpixel point =
            rz_subpixel_in(fragment->x, fragment->y, rz_sample_position(pass->samples, sample));
        double z = rz_clamp(window_z(pass, point, fragment->depth[sample]), 0, 1);
        fragment->depth[sample] = (float)-floor(z * last_step + 0.5);
    }
}

unsigned rz_test_fragment(const rz_pass *pass, rz_fragment *fragment, const rz_sample *pixel)
{
    int bits = rz_depth_buffer_bits(pass->depth_buffer);
    if (bits > 0)
        round_depths(pass, bits, fragment);
    unsigned passed = 0;
    for (int sample = 0; sample < pass->samples; sample++)
        if (fragment->covered >> sample & 1 &&
            rz_depth_test(fragment->x, fragment->y, sample, fragment->depth[sample],
                          pixel[sample].depth, fragment->triangle->id, pixel[sample].id,
                          pass->depth_buffer))
            passed |= 1U << sample;
    return passed;
}

void rz_write_fragment(const rz_fragment *fragment, unsigned passed, int centroid, rz_sample *pixel)
{
    for (int sample = 0; passed >> sample; sample++)
        if (passed >> sample & 1)
            pixel[sample] = (rz_sample){.depth = fragment->depth[sample],
                                        .id = fragment->triangle->id,
                                        .centroid = (uint8_t)centroid};
}
