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
  'trace/blank.c',
  'trace/depth_buffer.c',
  'trace/empty.c',
  'trace/fates.c',
  'trace/fates_report.c',
  'trace/object.c',
  'trace/pixel.c',
  'trace/pixel_json.c',
  'trace/pixel_text.c',
  'trace/shading_text.c',
  'trace/steps.c',
  'trace/steps_text.c',
  'trace/tracer.c',
  'trace/triangle.c',
  'trace/triangle_json.c',
  'trace/triangle_text.c',
)

gdb_folder = get_option('datadir') / 'rasterizer'
install_data('rasterizer_gdb.py', install_dir: gdb_folder, install_tag: 'devel')
install_subdir('rz_gdb', install_dir: gdb_folder, exclude_directories: '__pycache__',
               install_tag: 'devel')
subdir('stages')
