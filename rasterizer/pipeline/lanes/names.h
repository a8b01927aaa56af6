/* Each build of the stages has its own copy of these functions. The scalar build keeps the plain
 * names, which are the ones to break on; the others add theirs, as in rz_transform_avx2. */
#ifndef RZ_PIPELINE_LANES_NAMES_H
#define RZ_PIPELINE_LANES_NAMES_H

#include "pipeline/lanes/lanes.h"

#if LANES > 1
#define rz_draw_pass BUILD_NAME(rz_draw_pass)
#define rz_transform BUILD_NAME(rz_transform)
#define rz_classify BUILD_NAME(rz_classify)
#define rz_clip_triangles BUILD_NAME(rz_clip_triangles)
#define rz_clip_lines BUILD_NAME(rz_clip_lines)
#define rz_divide BUILD_NAME(rz_divide)
#define rz_viewport BUILD_NAME(rz_viewport)
#define rz_cull_faces BUILD_NAME(rz_cull_faces)
#define rz_cull_wireframe BUILD_NAME(rz_cull_wireframe)
#define rz_bin BUILD_NAME(rz_bin)
#define rz_stroke BUILD_NAME(rz_stroke)
#define rz_open_tile BUILD_NAME(rz_open_tile)
#define rz_note_farthest BUILD_NAME(rz_note_farthest)
#define rz_find_farthest BUILD_NAME(rz_find_farthest)
#define rz_find_hidden BUILD_NAME(rz_find_hidden)
#define rz_set_up BUILD_NAME(rz_set_up)
#define rz_set_up_edges BUILD_NAME(rz_set_up_edges)
#define rz_rasterize BUILD_NAME(rz_rasterize)
#define rz_rasterize_small BUILD_NAME(rz_rasterize_small)
#define rz_set_up_bins BUILD_NAME(rz_set_up_bins)
#define rz_draw_masked BUILD_NAME(rz_draw_masked)
#define rz_count_overdraw BUILD_NAME(rz_count_overdraw)
#define rz_show_overdraw BUILD_NAME(rz_show_overdraw)
#define rz_shade_visible BUILD_NAME(rz_shade_visible)
#define rz_shade_again BUILD_NAME(rz_shade_again)
#define rz_separate_samples BUILD_NAME(rz_separate_samples)
#define rz_blend BUILD_NAME(rz_blend)
#define rz_paint_flat BUILD_NAME(rz_paint_flat)
#define rz_is_flat BUILD_NAME(rz_is_flat)
#define rz_resolve BUILD_NAME(rz_resolve)
#define rz_resolve_empty BUILD_NAME(rz_resolve_empty)
#define rz_export_data BUILD_NAME(rz_export_data)
#define rz_export_shadow BUILD_NAME(rz_export_shadow)
#define rz_drain BUILD_NAME(rz_drain)
#define rz_queue_triangles BUILD_NAME(rz_queue_triangles)
#define rz_interpolate BUILD_NAME(rz_interpolate)
#define rz_interpolate_normals BUILD_NAME(rz_interpolate_normals)
#define rz_interpolate_tangents BUILD_NAME(rz_interpolate_tangents)
#define rz_shade BUILD_NAME(rz_shade)
#define rz_find_base_color BUILD_NAME(rz_find_base_color)
#define rz_apply_maps BUILD_NAME(rz_apply_maps)
#define rz_sample_map BUILD_NAME(rz_sample_map)
#define rz_add_light BUILD_NAME(rz_add_light)
#define rz_add_environment BUILD_NAME(rz_add_environment)
#define rz_find_unshadowed BUILD_NAME(rz_find_unshadowed)
#define rz_show_buffer BUILD_NAME(rz_show_buffer)
#endif

#endif
