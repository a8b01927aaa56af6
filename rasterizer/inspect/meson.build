# embed.process('NAME.html') gives a source that defines rz_NAME_html: see page.h.
embed = generator(
  find_program('python3', native: true),
  output: '@PLAINNAME@.c',
  depfile: '@PLAINNAME@.d',
  arguments: [meson.current_source_dir() / 'embed.py', '@INPUT@', '@OUTPUT@', '@DEPFILE@'],
)

inspect_sources = files(
  'camera.c',
  'contents.c',
  'json.c',
  'page.c',
  'point.c',
  'text.c',
)
