/* trace --point */
#include "inspect/trace.h"
#include "math/vector.h"

_Static_assert(ALL_PLANES == 14, "each plane has a name, and a bit in an outcode");

const char *const plane_names[ALL_PLANES] = {
    "left",  "right", "bottom", "top",   "near",  "far",   "user0",
    "user1", "user2", "user3",  "user4", "user5", "user6", "user7",
};

/* A Cohen-Sutherland outcode: a bit for each plane that the point is beyond. */
static unsigned outcode(const point_trace *p, const rz_scene_info *info)
{
    rz_vec4 c = p->clip;
    double z = p->convention == RZ_CONVENTION_SIGNED ? -c.z : c.z;
    double distances[ALL_PLANES] = {c.w + c.x, c.w - c.x, c.w + c.y, c.w - c.y, c.w + z, c.w - z};
    for (size_t i = 0; i < info->clip_plane_count; i++)
        distances[RZ_PLANE_USER + i] = rz_dot4(info->clip_planes[i], p->world);
    /* A point typed to lie on a plane is on it, whichever way its last bit was rounded. */
    double noise = 0x1p-50 * fabs(c.w);
    unsigned code = 0;
    for (int i = 0; i < ALL_PLANES; i++)
        code |= (unsigned)!(distances[i] >= (i < RZ_PLANE_USER ? -noise : 0)) << i;
    return code;
}

point_trace trace_point(rz_vec3 world, const rz_view *view, const rz_scene_info *info)
{
    point_trace p = {
        .world = rz_point(world), .convention = view->convention, .keeps_depth = keeps_depth(view)};
    p.eye = rz_mat4_apply(&view->view, p.world);
    p.clip = rz_mat4_apply(&view->projection, p.eye);
    p.outside = outcode(&p, info);
    p.inside = p.clip.w > 0 && p.outside == 0;
    p.ndc = (rz_vec3){p.clip.x / p.clip.w, p.clip.y / p.clip.w, p.clip.z / p.clip.w};
    rz_mat4 to_window = rz_viewport_matrix(view->viewport, info->height);
    p.window = rz_transform_point(&to_window, p.ndc);
    p.pixel[0] = p.window.x;
    p.pixel[1] = info->height - p.window.y;
    return p;
}

json_t *planes_json(unsigned outcode)
{
    json_t *names = json_array();
    for (int i = 0; i < ALL_PLANES; i++)
        if (outcode >> i & 1)
            names = append_json(names, json_string(plane_names[i]));
    return names;
}

json_t *point_json(const point_trace *p)
{
    return json_pack("{so so so so so so sb so}", "world", vec4_json(p->world), "eye",
                     vec4_json(p->eye), "clip", vec4_json(p->clip), "ndc", vec3_json(p->ndc),
                     "window", vec3_json(p->window), "pixel", numbers_json(p->pixel, 2), "inside",
                     p->inside, "outside", planes_json(p->outside));
}

/* The signed convention has near at z = +w, so there the tests for near and far change places. */
static const char *plane_test(int plane, rz_convention convention)
{
    static const char *const tests[] = {"x < -w", "x > w", "y < -w", "y > w", "z < -w", "z > w"};
    if (plane >= RZ_PLANE_USER)
        return "ax + by + cz + d < 0, in world space";
    bool swapped = plane >= RZ_PLANE_NEAR && convention == RZ_CONVENTION_SIGNED;
    return tests[plane ^ swapped];
}

static void print_verdict(FILE *out, const point_trace *p)
{
    if (p->inside) {
        fprintf(out,
                "\nIt is inside the view volume (-w <= x, y, z <= w), in pixel (%.0f, %.0f).\n",
                floor(p->pixel[0]), floor(p->pixel[1]));
    } else if (p->clip.w <= 0) {
        fprintf(out, "\nIt is %s the eye (w %s 0), so it is clipped before the divide.\n",
                p->clip.w < 0 ? "behind" : "level with", p->clip.w < 0 ? "<" : "=");
    } else {
        fputs("\nIt is clipped, since it is beyond\n", out);
        for (int i = 0; i < ALL_PLANES; i++)
            if (p->outside >> i & 1)
                fprintf(out, "  the %s plane: %s\n", plane_names[i], plane_test(i, p->convention));
    }
}

void print_point(FILE *out, const point_trace *p)
{
    fprintf(out, "%21s%13s%13s%13s\n", "x", "y", "z", "w");
    print_vec4_row(out, "world", p->world, NULL);
    print_vec4_row(out, "eye", p->eye, "V * world");
    print_vec4_row(out, "clip", p->clip, "P * eye");
    if (p->clip.w != 0) {
        print_vec3_row(out, "ndc", p->ndc, "clip / w");
        print_vec3_row(out, "window", p->window, "from the bottom left");
        print_row(out, "pixel", p->pixel, 2, "from the top left");
    }
    print_verdict(out, p);
    if (!p->keeps_depth)
        fputs("\nP has no inverse, so depth is lost: z after the divide does not say how far away "
              "it is.\n",
              out);
}
