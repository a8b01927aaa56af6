core_sources += files(
  'decompose.c',
  'elementary.c',
  'matrix.c',
  'plane.c',
  'projection.c',
  'quaternion.c',
  'rotation.c',
  'view.c',
)
