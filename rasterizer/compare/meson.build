core_sources += files(
  'diff.c',
  'draw.c',
  'perceptual.c',
)
