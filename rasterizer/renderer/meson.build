core_sources += files(
  'frame.c',
  'renderer.c',
  'run_pass.c',
  'shadow_maps.c',
  'shadow_picture.c',
  'views.c',
)

plain_sources += files(
  'observer/fragment_events.c',
  'observer/geometry_events.c',
  'observer/watch.c',
)
