core_sources += files(
  'arrays.c',
  'diff.c',
  'draw.c',
  'draw_flip.c',
  'marks.c',
  'perceptual.c',
)

# FLIP is fast enough on the lanes that every CPU of the family has, so it is compiled only once.
baseline = {'x86_64': 'sse2', 'aarch64': 'neon'}.get(host_machine.cpu_family(), 'scalar')
lane_libraries += static_library(
  'flip',
  'flip.lanes.c',
  c_args: lane_args[baseline],
  include_directories: includes,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
