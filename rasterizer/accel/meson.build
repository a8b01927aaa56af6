core_sources += files(
  'geometry/draw_list.c',
  'geometry/frustum_cull.c',
  'isa.c',
  'linear_allocator.c',
  'output/bucket_sort.c',
  'output/triangle_sort.c',
  'schedule.c',
  'work.c',
)

vector_sources += files(
  'geometry/bin.lanes.c',
  'output/blend.lanes.c',
  'output/blend_flat.lanes.c',
  'output/export.lanes.c',
  'output/layers.lanes.c',
  'output/resolve.lanes.c',
  'pipeline.lanes.c',
  'raster/hi_z.lanes.c',
  'raster/opaque.lanes.c',
  'raster/overdraw.lanes.c',
  'raster/setup.lanes.c',
  'raster/small_triangles.lanes.c',
  'shading/fragment_queue.lanes.c',
  'shading/masked.lanes.c',
  'shading/visibility_buffer.lanes.c',
  'tile.lanes.c',
)
