# It runs on the machine that builds, and by the promise of sameness any machine prints the same.
bake = executable(
  'bake',
  'brdf_integrals.c',
  'main.c',
  'studio.c',
  environment_sources,
  '../base/arena.c',
  '../base/memory.c',
  '../math/elementary.c',
  c_args: exact_args + ['-D_GNU_SOURCE', '-O2'],
  include_directories: includes,
  dependencies: meson.get_compiler('c', native: true).find_library('m', required: false),
  native: true,
)
core_sources += custom_target('baked', output: 'baked.c', command: bake, capture: true)
