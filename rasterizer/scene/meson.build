core_sources += files(
  'camera.c',
  'graph.c',
  'material.c',
  'scene.c',
  'track.c',
)
