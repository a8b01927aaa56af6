format_sources += files(
)

format_sources += files('save.c', 'png/encode.c', 'png/portable.c')
if isal.found()
  format_sources += files('png/fast.c')
endif
