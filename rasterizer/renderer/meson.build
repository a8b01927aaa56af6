core_sources += files(
  'backdrop.c',
  'edges/adjacency.c',
  'edges/edges.c',
  'frame.c',
  'neighbours.c',
  'renderer.c',
  'run_pass.c',
  'scratch.c',
  'shadows/casters.c',
  'shadows/deband.c',
  'shadows/focus.c',
  'shadows/ground.c',
  'shadows/ground_blur.c',
  'shadows/lighting.c',
  'shadows/lit_floor.c',
  'shadows/occlusion_cache.c',
  'shadows/occlusion_maps.c',
  'shadows/shadow_maps.c',
  'shadows/shadow_picture.c',
  'shadows/simplify.c',
)

plain_sources += files(
  'observer/fragment_events.c',
  'observer/geometry_events.c',
  'observer/watch.c',
)
