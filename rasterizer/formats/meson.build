format_sources += files(
  'encoding.c',
  'image.c',
  'jpeg.c',
  'number.c',
  'paths.c',
  'reader.c',
  'table.c',
  'text.c',
  'textures.c',
)

format_sources += files('save.c', 'png/encode.c', 'png/portable.c')
if isal.found()
  format_sources += files('png/fast.c')
endif
