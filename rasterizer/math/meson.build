core_sources += files(
  'elementary.c',
  'matrix.c',
  'plane.c',
  'projection.c',
  'quaternion.c',
  'rotation.c',
  'view.c',
)
